import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as d3dx from "../mod.ts";
import {
  assertClose,
  createDevice,
  facesOf,
  floatsIn,
  frameOf,
  FRAMES,
  meshOf,
  type Model,
  tangles,
  triangleSet,
  verticesOf,
  XYZ,
  XYZ_NORMAL,
  XYZ_UV,
} from "../testing/meshes.ts";

const quad: Model = { vertices: [[-1, -1, 0], [-1, 1, 0], [1, 1, 0], [1, -1, 0]], indices: [0, 1, 2, 2, 3, 0] };
const withTexcoord = (type: number) => [XYZ[0], { offset: 12, type, usage: d3d.D3DDECLUSAGE_TEXCOORD }];

Deno.test("cloning converts to every type, and back", () => {
  using mesh = meshOf({ vertices: [[0, 0, 0, 0.3, -0.6, 300.7, 0.9]], indices: [0, 0, 0] }, withTexcoord(3));
  // Wine's bytes, but for clamping in UBYTE4, negatives rounded to nearest, and the 10-bit types that it lacks.
  const cases: [string, number[]][] = [
    ["9a99993e", [0.3, 0, 0, 1]],
    ["9a99993e9a9919bf", [0.3, -0.6, 0, 1]],
    ["9a99993e9a9919bf9a599643", [0.3, -0.6, 300.7, 1]],
    ["9a99993e9a9919bf9a5996436666663f", [0.3, -0.6, 300.7, 0.9]],
    ["ff004de6", [0.3, 0, 1, 0.9]],
    ["0000ff01", [0, 0, 255, 1]],
    ["0000ffff", [0, -1, 0, 1]],
    ["0000ffff2d010100", [0, -1, 301, 1]],
    ["4d00ffe6", [0.3, 0, 1, 0.9]],
    ["662634b3", [0.3, -0.6, 0, 1]],
    ["662634b3ff7f3273", [0.3, -0.6, 1, 0.9]],
    ["cd4c0000", [0.3, 0, 0, 1]],
    ["cd4c0000ffff66e6", [0.3, 0, 1, 0.9]],
    ["0000d012", [0, 0, 301, 1]],
    ["9934fb1f", [0.3, -0.6, 1, 1]],
    ["cd34cdb8", [0.3, -0.6, 0, 1]],
    ["cd34cdb8b35c333b", [0.3, -0.6, 300.75, 0.9]],
  ];
  cases.forEach(([hex, values], type) => {
    using clone = mesh.cloneMesh(0, withTexcoord(type));
    using back = clone.cloneMesh(0, withTexcoord(3));
    const bytes = [...clone.lockVertexBuffer().subarray(12)];
    clone.unlockVertexBuffer();
    assertEquals(bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(""), hex, `type ${type}`);
    assertClose(verticesOf(back)[0].slice(3), values, 0.003);
  });
});

property("cloning keeps the triangles", tangles, (model) => {
  using mesh = meshOf(model, XYZ_UV);
  using clone = mesh.cloneMeshFVF(0, d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL | d3d.D3DFVF_TEX1);
  assertEquals(triangleSet(clone), triangleSet(mesh));
  assertEquals(verticesOf(clone), model.vertices.map(([x, y, z, u, v]) => [x, y, z, 0, 0, 0, u, v]));
});

Deno.test("a clone can share the vertex buffer, which then cannot be reordered", () => {
  using mesh = meshOf(quad);
  const clone = mesh.cloneMesh(d3dx.D3DXMESH_VB_SHARE, XYZ);
  floatsIn(mesh.lockVertexBuffer())[0] = 7;
  mesh.unlockVertexBuffer();
  assertEquals(facesOf(clone)[0][0], [7, -1, 0]);
  assertThrows(() => mesh.optimizeInplace(d3dx.D3DXMESHOPT_COMPACT), DirectXError, "shares");
  assertThrows(() => mesh.cloneMesh(d3dx.D3DXMESH_VB_SHARE, XYZ_UV), DirectXError, "same device and declaration");
  clone.release();
  mesh.optimizeInplace(d3dx.D3DXMESHOPT_COMPACT);
});

Deno.test("drawSubset draws its faces, with or without a table", () => {
  using device = createDevice(8);
  using mesh = meshOf({ ...quad, attributes: [5, 2] }, XYZ, device);
  device.setMaterial({ emissive: { r: 1, g: 0, b: 0, a: 1 } });
  const corners = (subset: number) => {
    const pixels = frameOf(device, () => mesh.drawSubset(subset));
    return [pixels[9], pixels[54]];
  };
  for (let pass = 0; pass < 2; pass++) {
    assertEquals([corners(5), corners(2), corners(0)], [[0xff0000, 0], [0, 0xff0000], [0, 0]]);
    mesh.optimizeInplace(d3dx.D3DXMESHOPT_ATTRSORT);
  }
  mesh.setAttributeTable([{ attribId: 9, faceCount: 2, vertexCount: 6 }]);
  assertEquals(corners(9), [0xff0000, 0xff0000]);
  assertThrows(() => mesh.setAttributeTable([{ faceStart: 1, faceCount: 2 }]), DirectXError, "faceCount is 2");
  mesh.lockAttributeBuffer();
  mesh.unlockAttributeBuffer();
  assertEquals(mesh.getAttributeTable(), []);
});

Deno.test("a mesh hands out references, and gives back those that it took", () => {
  const device = createDevice(1);
  const mesh = d3dx.D3DXCreateMeshFVF(2, 4, d3dx.D3DXMESH_MANAGED, d3d.D3DFVF_XYZ, device);
  {
    using vertices = mesh.getVertexBuffer();
    using indices = mesh.getIndexBuffer();
    using own = mesh.getDevice();
    using same = mesh.queryInterface(d3dx.IID_ID3DXMesh);
    assertEquals([vertices.getDesc().size, vertices.getDesc().pool], [48, d3d.D3DPOOL_MANAGED]);
    assertEquals([indices.getDesc().format, indices.getDesc().pool], [d3d.D3DFMT_INDEX16, d3d.D3DPOOL_MANAGED]);
    assert(own === device && same === mesh);
  }
  mesh.release();
  assertEquals(device.release(), 0);
  assertThrows(() => d3dx.D3DXComputeNormals(mesh), DirectXError, "released");
});

Deno.test("updateSemantics renames elements", () => {
  using mesh = meshOf(quad, XYZ_NORMAL);
  mesh.updateSemantics(withTexcoord(d3d.D3DDECLTYPE_FLOAT3));
  assertEquals(mesh.getFVF(), 0x10102);
  assertThrows(() => mesh.updateSemantics(XYZ), DirectXError, "24 bytes");
});

Deno.test("declarations and FVF codes convert", () => {
  const fvf = d3d.D3DFVF_XYZB2 | d3d.D3DFVF_DIFFUSE | d3d.D3DFVF_TEX2;
  const declaration = d3dx.D3DXDeclaratorFromFVF(fvf);
  assertEquals(declaration.map(({ offset }) => offset), [0, 12, 20, 24, 32, 0]);
  assertEquals([d3dx.D3DXGetDeclLength(declaration), d3dx.D3DXFVFFromDeclarator(declaration)], [5, fvf]);
  assertEquals([d3dx.D3DXGetDeclVertexSize(declaration, 0), d3dx.D3DXGetFVFVertexSize(fvf)], [40, 40]);
  assertThrows(() => d3dx.D3DXFVFFromDeclarator(FRAMES), DirectXError, "no FVF code");
});

Deno.test("bad arguments are named", () => {
  using mesh = meshOf(quad);
  using broken = meshOf({ ...quad, indices: [0, 1, 2, 2, 9, 0] });
  assertThrows(() => d3dx.D3DXCreateMesh(0, 3, 0, XYZ), DirectXError, "numFaces is 0");
  assertThrows(() => d3dx.D3DXCreateMesh(1, 70000, 0, XYZ), DirectXError, "D3DXMESH_32BIT");
  assertThrows(() => d3dx.D3DXCreateMesh(2 ** 31, 3, 0, XYZ), DirectXError, "2 GiB");
  assertThrows(() => d3dx.D3DXCreateMesh(1, 3, 0, [{ stream: 1 }]), DirectXError, "stream 1");
  assertThrows(() => d3dx.D3DXCreateMesh(1, 3, 0, [{}, { offset: 4 }]), DirectXError, "POSITION0 twice");
  assertThrows(() => mesh.drawSubset(0), DirectXError, "no device");
  assertThrows(() => mesh.convertAdjacencyToPointReps([0]), DirectXError, "needs 6");
  assertThrows(() => mesh.convertAdjacencyToPointReps([-1, -1, 2, 0, 0, 0]), DirectXError, "adjacency[2] is 2");
  assertThrows(() => broken.generateAdjacency(0), DirectXError, "face 1 uses vertex 9");
});

Deno.test("a clone converts to half floats and back", () => {
  const withTexcoord = (
    type: number,
  ) => [...XYZ_UV.slice(0, 1), { offset: 12, type, usage: d3d.D3DDECLUSAGE_TEXCOORD }];
  using mesh = meshOf({ vertices: [[0, 0, 0, 1.5, -1 / 3]], indices: [0, 0, 0] }, XYZ_UV);
  using half = mesh.cloneMesh(0, withTexcoord(d3d.D3DDECLTYPE_FLOAT16_2));
  using again = half.cloneMesh(0, XYZ_UV);
  assertEquals([...half.lockVertexBuffer().subarray(12)], [0x00, 0x3e, 0x55, 0xb5]);
  assertEquals(verticesOf(again), [[0, 0, 0, 1.5, -1365 / 4096]]);
});
