/** A bumpy, textured torus of any size, for softdx and for three.js. */
import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";

export interface Model {
  positions: Float32Array;
  textureCoords: Float32Array;
  indices: Uint32Array;
}

const LAYOUT = [
  { offset: 0, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_POSITION },
  { offset: 12, type: d3d.D3DDECLTYPE_FLOAT2, usage: d3d.D3DDECLUSAGE_TEXCOORD },
  { offset: 20, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_NORMAL },
  { offset: 32, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_TANGENT },
];

/** Has about `faces` faces, and a seam in each direction. */
export function createModel(faces: number): Model {
  const n = Math.round(Math.sqrt(faces / 2));
  const count = (n + 1) ** 2;
  const positions = new Float32Array(3 * count);
  const textureCoords = new Float32Array(2 * count);
  const indices = new Uint32Array(6 * n * n);
  for (let vertex = 0; vertex < count; vertex++) {
    const i = vertex % (n + 1);
    const j = Math.floor(vertex / (n + 1));
    const below = vertex + n + 1;
    const p = 2 * Math.PI * (i % n) / n;
    const q = 2 * Math.PI * (j % n) / n;
    const radius = 1 + 0.1 * Math.sin(9 * p) * Math.sin(7 * q);
    const reach = 3 + radius * Math.cos(q);
    positions.set([reach * Math.cos(p), reach * Math.sin(p), radius * Math.sin(q)], 3 * vertex);
    textureCoords.set([i / n, j / n], 2 * vertex);
    if (i < n && j < n) indices.set([vertex, vertex + 1, below, vertex + 1, below + 1, below], 6 * (j * n + i));
  }
  return { positions, textureCoords, indices };
}

/** The model as a mesh, with normals and room for tangents. */
export function createMesh({ positions, textureCoords, indices }: Model): d3dx.D3DXMesh {
  const count = positions.length / 3;
  const mesh = d3dx.D3DXCreateMesh(indices.length / 3, count, d3dx.D3DXMESH_32BIT, LAYOUT);
  const { buffer, byteOffset, length } = mesh.lockVertexBuffer();
  const floats = new Float32Array(buffer, byteOffset, length / 4);
  const stride = floats.length / count;
  for (let vertex = 0; vertex < count; vertex++) {
    floats.set(positions.subarray(3 * vertex, 3 * vertex + 3), vertex * stride);
    floats.set(textureCoords.subarray(2 * vertex, 2 * vertex + 2), vertex * stride + 3);
  }
  mesh.unlockVertexBuffer();
  mesh.lockIndexBuffer().set(new Uint8Array(indices.buffer));
  mesh.unlockIndexBuffer();
  d3dx.D3DXComputeNormals(mesh);
  return mesh;
}
