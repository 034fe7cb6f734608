/** Vertices as Direct3D lays them out. */
import { D3DFVF_DIFFUSE, D3DFVF_NORMAL, D3DFVF_TEX1, D3DFVF_XYZ } from "@softdx/d3dim/d3d7";
import type { D3DRMVertex } from "./group.ts";

export const VERTEX_FORMAT = D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_DIFFUSE | D3DFVF_TEX1;
const WORDS = 9;
const COLOR_WORD = 6;

export function writeVertices(vertices: readonly D3DRMVertex[], { buffer, byteOffset }: Uint8Array): void {
  const floats = new Float32Array(buffer, byteOffset, WORDS * vertices.length);
  const words = new Uint32Array(buffer, byteOffset, floats.length);
  vertices.forEach(({ position, normal, color, tu, tv }, i) => {
    const at = WORDS * i;
    floats[at] = position.x;
    floats[at + 1] = position.y;
    floats[at + 2] = position.z;
    floats[at + 3] = normal.x;
    floats[at + 4] = normal.y;
    floats[at + 5] = normal.z;
    words[at + COLOR_WORD] = color;
    floats[at + 7] = tu;
    floats[at + 8] = tv;
  });
}

export function readVertex({ buffer, byteOffset }: Uint8Array, index: number): D3DRMVertex {
  const start = byteOffset + 4 * WORDS * index;
  const [x, y, z, nx, ny, nz, , tu, tv] = new Float32Array(buffer, start, WORDS);
  const color = new Uint32Array(buffer, start, WORDS)[COLOR_WORD];
  return { position: { x, y, z }, normal: { x: nx, y: ny, z: nz }, tu, tv, color };
}
