/** The DirectX SDK's dwarf, which the project may not contain: the scene exists only beside ../shared/corpus. */
import { lookAt, perspective } from "@softdx/core/mat4";
import { D3DFVF_DIFFUSE, D3DFVF_NORMAL, D3DFVF_TEX2, D3DFVF_XYZ } from "@softdx/d3dim/d3d9";
import { D3DXLoadMeshFromX, D3DXMESH_32BIT } from "@softdx/d3dx";
import { readTexture } from "@softdx/image";
import { LIGHTING } from "./basic.ts";
import { pose, type Recipe } from "./builder.ts";

const FOLDER = new URL("../../../../../shared/corpus/x/dwarf/", import.meta.url);
const WORDS_PER_VERTEX = 11;
const COLOR_WORD = 6;

const read = (name: string): Uint8Array => Deno.readFileSync(new URL(name, FOLDER));

export function hasDwarf(): boolean {
  try {
    return Deno.statSync(FOLDER).isDirectory;
  } catch {
    return false;
  }
}

/** Lit, with its DXT textures filtered trilinearly, and as tall as a 1920x1080 target. */
export const dwarf: Recipe = (b) => {
  const { mesh: loaded, materials } = D3DXLoadMeshFromX(read("Dwarf.x"));
  using original = loaded;
  using mesh = original.cloneMeshFVF(D3DXMESH_32BIT, D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_TEX2);
  const vertices = mesh.lockVertexBuffer().slice();
  const indices = new Uint32Array(mesh.lockIndexBuffer().slice().buffer);
  mesh.unlockVertexBuffer();
  mesh.unlockIndexBuffer();
  const words = new Uint32Array(vertices.buffer);
  for (let at = COLOR_WORD; at < words.length; at += WORDS_PER_VERTEX) words[at] = 0xffffffff;

  b.state({ cull: "back", lighting: { ...LIGHTING, ambient: [0.4, 0.4, 0.4] } });
  for (const { attribId, faceStart, faceCount, vertexStart, vertexCount } of mesh.getAttributeTable()) {
    const levels = readTexture(read(materials[attribId].textureFilename!)).levels.map(([level]) => level);
    const range = { firstVertex: vertexStart, vertexCount, firstIndex: 3 * faceStart, indexCount: 3 * faceCount };
    b.draw(range, [b.texture({ levels })], pose(0, 0.4, [0, 0, 0]));
  }
  return {
    width: 1920,
    height: 1080,
    vertices,
    indices,
    filter: "trilinear",
    view: lookAt({ x: 0, y: 1, z: -2.3 }, { x: 0, y: 0.85, z: 0 }, { x: 0, y: 1, z: 0 }),
    projection: perspective(Math.PI / 4, 1920 / 1080, 0.5, 20),
  };
};
