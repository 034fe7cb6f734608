/** Meshes to test with, and ways to look into them, through the public API alone. */
import * as d3d from "@softdx/d3dim/d3d9";
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { type D3DXBaseMesh, D3DXCreateMesh, D3DXDeclaratorFromFVF, type D3DXMesh, D3DXMESH_32BIT } from "../mod.ts";

export const NONE = 0xffffffff;
export const XYZ = D3DXDeclaratorFromFVF(d3d.D3DFVF_XYZ);
export const XYZ_NORMAL = D3DXDeclaratorFromFVF(d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL);

/** Floats 0 to 2 are the position, 3 and 4 the texture coordinates, and then come normal, tangent and binormal. */
export const FRAMES = [
  { offset: 0, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_POSITION },
  { offset: 12, type: d3d.D3DDECLTYPE_FLOAT2, usage: d3d.D3DDECLUSAGE_TEXCOORD },
  { offset: 20, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_NORMAL },
  { offset: 32, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_TANGENT },
  { offset: 44, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_BINORMAL },
];
export const XYZ_UV = FRAMES.slice(0, 2);

export interface Model {
  /** The first floats of each vertex. */
  vertices: number[][];
  indices: number[];
  attributes?: number[];
}

export const floatsIn = (bytes: Uint8Array) => new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** Fills a mesh or patch mesh that has 32-bit indices. */
export function fill<T extends D3DXBaseMesh>(mesh: T, { vertices, indices, attributes = [] }: Model): T {
  const floats = floatsIn(mesh.lockVertexBuffer());
  vertices.forEach((vertex, i) => floats.set(vertex, i * floats.length / vertices.length));
  mesh.unlockVertexBuffer();
  mesh.lockIndexBuffer().set(new Uint8Array(Uint32Array.from(indices).buffer));
  mesh.unlockIndexBuffer();
  mesh.lockAttributeBuffer().set(attributes);
  mesh.unlockAttributeBuffer();
  return mesh;
}

export function meshOf(
  model: Model,
  declaration: d3d.DeclarationLike = XYZ,
  device: d3d.Direct3DDevice9 | null = null,
) {
  return fill(
    D3DXCreateMesh(model.indices.length / 3, model.vertices.length, D3DXMESH_32BIT, declaration, device),
    model,
  );
}

export function chunks<T>(all: ArrayLike<T>, size: number): T[][] {
  const list = Array.from(all);
  return Array.from({ length: list.length / size }, (_, i) => list.slice(i * size, (i + 1) * size));
}

export function verticesOf(mesh: D3DXBaseMesh): number[][] {
  const floats = floatsIn(mesh.lockVertexBuffer(d3d.D3DLOCK_READONLY));
  mesh.unlockVertexBuffer();
  return chunks(floats, floats.length / mesh.getNumVertices());
}

export function indicesOf(mesh: D3DXBaseMesh): number[] {
  const { buffer } = mesh.lockIndexBuffer(d3d.D3DLOCK_READONLY).slice();
  mesh.unlockIndexBuffer();
  return [...mesh.getOptions() & D3DXMESH_32BIT ? new Uint32Array(buffer) : new Uint16Array(buffer)];
}

export function attributesOf(mesh: D3DXBaseMesh): number[] {
  const attributes = [...mesh.lockAttributeBuffer(d3d.D3DLOCK_READONLY)];
  mesh.unlockAttributeBuffer();
  return attributes;
}

/** The three positions of each face. */
export function facesOf(mesh: D3DXMesh): number[][][] {
  const vertices = verticesOf(mesh);
  return chunks(indicesOf(mesh).map((index) => vertices[index].slice(0, 3)), 3);
}

/** Each face as text, with its subset, in an order that does not depend on the mesh's. */
export function triangleSet(...meshes: D3DXMesh[]): string[] {
  return meshes.flatMap((mesh) => {
    const attributes = attributesOf(mesh);
    return facesOf(mesh).map((face, i) => `${attributes[i]}: ${face.join(" ")}`);
  }).sort();
}

/** The edges, by exact position, that no edge runs back along. A watertight surface has none. */
export function openEdges(mesh: D3DXMesh): number[][][] {
  const open = new Map<string, number[][][]>();
  for (const face of facesOf(mesh)) {
    face.forEach((from, k) => {
      const to = face[(k + 1) % 3];
      if (`${from}` === `${to}` || open.get(`${to} ${from}`)?.pop()) return;
      open.set(`${from} ${to}`, [...open.get(`${from} ${to}`) ?? [], [from, to]]);
    });
  }
  return [...open.values()].flat();
}

export const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const minus = (a: number[], b: number[]) => a.map((value, k) => value - b[k]);
export const unit = (a: number[]) => a.map((value) => value / Math.hypot(...a));
export const cross = (a: number[], b: number[]) => [1, 2, 0].map((k) => a[k] * b[(k + 1) % 3] - a[(k + 1) % 3] * b[k]);

/** The normal of a face, as long as its area. */
export const areaVector = ([a, b, c]: number[][]) => cross(minus(b, a), minus(c, a)).map((value) => value / 2);
export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
export const volumeOf = (mesh: D3DXMesh) => sum(facesOf(mesh).map((face) => dot(face[0], areaVector(face)) / 3));

export function assertClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-5): void {
  assertEquals(actual.length, expected.length);
  Array.from(expected).forEach((value, i) =>
    assert(Math.abs(actual[i] - value) <= tolerance, `element ${i} is ${actual[i]}, not ${value}`)
  );
}

/** A surface over u and v in 0..1, whose faces look along ∂/∂u × ∂/∂v. */
export function sheet(columns: number, rows: number, at: (u: number, v: number) => number[]): Model {
  const vertices: number[][] = [];
  const indices: number[] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const i = vertices.push(at(column / columns, row / rows)) - 1;
      const below = i + columns + 1;
      if (row < rows && column < columns) indices.push(i, i + 1, below, i + 1, below + 1, below);
    }
  }
  return { vertices, indices };
}

/** Faces at random among few places: full of degenerate faces, non-manifold edges and flat texture coordinates. */
export const tangles: fc.Arbitrary<Model> = fc.integer({ min: 1, max: 12 }).chain((count) =>
  fc.record({
    vertices: fc.array(fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 5, maxLength: 5 }), {
      minLength: count,
      maxLength: count,
    }),
    faces: fc.array(fc.tuple(fc.nat(count - 1), fc.nat(count - 1), fc.nat(count - 1), fc.nat(2)), {
      minLength: 1,
      maxLength: 40,
      size: "max",
    }),
  })
).map(({ vertices, faces }) => ({
  vertices,
  indices: faces.flatMap((face) => face.slice(0, 3)),
  attributes: faces.map((face) => face[3]),
}));

export function createDevice(size: number): d3d.Direct3DDevice9 {
  using direct3D = d3d.Direct3DCreate9();
  return direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, null, d3d.D3DCREATE_SOFTWARE_VERTEXPROCESSING, {
    backBufferWidth: size,
    backBufferHeight: size,
    backBufferFormat: d3d.D3DFMT_X8R8G8B8,
    swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
    windowed: true,
    enableAutoDepthStencil: true,
    autoDepthStencilFormat: d3d.D3DFMT_D24S8,
    flags: d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
  });
}

/** Clears, draws, and returns the pixels as 0xRRGGBB. */
export function frameOf(device: d3d.Direct3DDevice9, draw: () => void, background = 0): Uint32Array {
  device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, background, 1, 0);
  device.beginScene();
  draw();
  device.endScene();
  using surface = device.getBackBuffer(0, 0, d3d.D3DBACKBUFFER_TYPE_MONO);
  const { width, height } = surface.getDesc();
  const { bits, pitch } = surface.lockRect(null, d3d.D3DLOCK_READONLY);
  const view = new DataView(bits.buffer, bits.byteOffset);
  const pixels = new Uint32Array(width * height)
    .map((_, i) => view.getUint32(Math.floor(i / width) * pitch + 4 * (i % width), true) & 0xffffff);
  surface.unlockRect();
  return pixels;
}
