import {
  D3DXCreateMeshFVF,
  type D3DXMesh,
  D3DXMESH_32BIT,
  D3DXMESHSIMP_FACE,
  D3DXMESHSIMP_VERTEX,
  D3DXSimplifyMesh,
} from "@softdx/d3dx";
import type { Group } from "./group.ts";
import { readVertex, VERTEX_FORMAT, writeVertices } from "./vertex_memory.ts";

/** A mesh at one level of detail. Its groups take no references. */
export interface Level {
  readonly groups: Group[];
  readonly faces: number;
  readonly vertices: number;
}

const wordsOf = (bytes: Uint8Array): Uint32Array => new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** Every group as one subset. */
function toD3DX({ groups, faces, vertices }: Level): D3DXMesh {
  const mesh = D3DXCreateMeshFVF(faces, vertices, D3DXMESH_32BIT, VERTEX_FORMAT);
  writeVertices(groups.flatMap((group) => group.vertices), mesh.lockVertexBuffer());
  const indices = wordsOf(mesh.lockIndexBuffer());
  const attributes = mesh.lockAttributeBuffer();
  let firstVertex = 0;
  let firstFace = 0;
  groups.forEach((group, attribute) => {
    indices.set(group.triangles().indices.map((index) => firstVertex + index), 3 * firstFace);
    attributes.fill(attribute, firstFace, firstFace += group.triangles().faces.length);
    firstVertex += group.vertices.length;
  });
  mesh.unlockVertexBuffer();
  mesh.unlockIndexBuffer();
  mesh.unlockAttributeBuffer();
  return mesh;
}

/** It leaves the mesh locked, as only its release follows. */
function fromD3DX(mesh: D3DXMesh, appearances: readonly Group[]): Level {
  const bytes = mesh.lockVertexBuffer();
  const indices = wordsOf(mesh.lockIndexBuffer());
  const parts = appearances.map(() => ({ places: new Map<number, number>(), faces: [] as number[][] }));
  mesh.lockAttributeBuffer().forEach((attribute, face) => {
    const { places, faces } = parts[attribute];
    faces.push(
      Array.from(
        indices.subarray(3 * face, 3 * face + 3),
        (it) => places.get(it) ?? places.set(it, places.size).size - 1,
      ),
    );
  });
  return levelOf(
    parts.map(({ places, faces }, i) =>
      appearances[i].with(Array.from(places.keys(), (it) => readVertex(bytes, it)), faces)
    ),
  );
}

export function levelOf(groups: Group[]): Level {
  const sum = (count: (group: Group) => number): number => groups.reduce((total, group) => total + count(group), 0);
  return {
    groups,
    faces: sum((group) => group.triangles().faces.length),
    vertices: sum((group) => group.vertices.length),
  };
}

/** `full` with about `count` faces or vertices, and no fewer. */
export function simplified(full: Level, unit: "faces" | "vertices", count: number): Level {
  if (count >= full[unit] || !full.faces) return full;
  const source = toD3DX(full);
  const result = D3DXSimplifyMesh(
    source,
    null,
    null,
    null,
    count,
    unit === "faces" ? D3DXMESHSIMP_FACE : D3DXMESHSIMP_VERTEX,
  );
  const level = fromD3DX(result, full.groups);
  source.release();
  result.release();
  return level;
}
