import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { loadXModel } from "@softdx/xfile";
import { assertEquals, assertThrows } from "@std/assert";
import * as d3dx from "../mod.ts";
import { assertClose, attributesOf, indicesOf, verticesOf } from "../testing/meshes.ts";

const bytesOf = (text: string) => new TextEncoder().encode(`xof 0303txt 0032 ${text}`);
const load = (text: string) => d3dx.D3DXLoadPatchMeshFromXof(loadXModel(bytesOf(text)).patchMeshes[0]).mesh;
const upTo = (length: number, first = 0) => Array.from({ length }, (_, i) => first + i);
const onePatch = (kind: string, size: number) =>
  `${kind} ${size}; ${"0;0;0;,".repeat(size)} 1; ${size}; ${upTo(size)};; }`;

// Over 0..3 in x and y, with its four inner points raised by 4: z = 36 s (1 - s) t (1 - t) for s = x / 3 and t = y / 3.
const DOME = "000 100 200 300 310 320 330 230 130 030 020 010 114 214 224 124".split(" ");
// A flat triangle in the plane z = 9.
const SAIL = "009 109 209 309 219 129 039 029 019 119".split(" ");
const points = (all: string[]) => `${all.length}; ${all.map((digits) => [...digits].join(";"))};;`;
const WHITE = "Material { 1;1;1;1;; 0; 0;0;0;; 0;0;0;; }";
const MIXED = `PatchMesh Tent { ${points([...DOME, ...SAIL])} 2; 16; ${upTo(16)};, 10; ${upTo(10, 16)};;
  MeshMaterialList { 2; 2; 1, 0;; ${WHITE} ${WHITE} } }`;

Deno.test("a file's spiral of control points becomes rows", () => {
  const rows = (kind: string, size: number) => {
    using mesh = load(onePatch(kind, size));
    return [Object.values(mesh.getPatchInfo()).join(""), indicesOf(mesh).map((i) => i.toString(16)).join("")];
  };
  assertEquals(rows("PatchMesh {", 16), ["130", "0123" + "bcd4" + "afe5" + "9876"]);
  assertEquals(rows("PatchMesh {", 10), ["230", "0" + "18" + "297" + "3456"]);
  assertEquals(rows("PatchMesh {", 15), ["240", "0" + "1b" + "2ca" + "3de9" + "45678"]);
  assertEquals(rows("PatchMesh9 { 1; 2; 1;", 9), ["121", "012" + "783" + "654"]);
  assertEquals(rows("PatchMesh9 { 3; 3; 0;", 3), ["210", "012"]);
});

Deno.test("loading a file as one mesh tessellates its patches", () => {
  const { mesh, materials } = d3dx.D3DXLoadMeshFromX(bytesOf(MIXED));
  assertEquals([mesh.getFVF(), materials.length], [d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL, 2]);
  assertEquals(attributesOf(mesh), [...Array(64).fill(0), ...Array(128).fill(1)]);
  for (const [x, y, z, ...normal] of verticesOf(mesh)) {
    const [s, t] = [x / 3, y / 3];
    const slopes = [12 * (1 - 2 * s) * t * (1 - t), 12 * s * (1 - s) * (1 - 2 * t)];
    const length = Math.hypot(...slopes, 1);
    const dome = [36 * s * (1 - s) * t * (1 - t), -slopes[0] / length, -slopes[1] / length, 1 / length];
    assertClose([z, ...normal], z > 8 ? [9, 0, 0, 1] : dome);
  }
});

Deno.test("a hierarchy has a container for each kind of patch, and frees both of its meshes", () => {
  const root = d3dx.D3DXLoadMeshHierarchyFromX(bytesOf(`Frame Other {} ${MIXED}`)).frameHierarchy;
  const both = [root.meshContainer.meshData, root.meshContainer.nextMeshContainer.meshData];
  assertEquals(
    both.map(({ type, mesh, patchMesh }) => [type, mesh.getNumFaces(), patchMesh.getControlVerticesPerPatch()]),
    [[d3dx.D3DXMESHTYPE_PATCHMESH, 128, 16], [d3dx.D3DXMESHTYPE_PATCHMESH, 64, 10]],
  );
  d3dx.D3DXFrameDestroy(root);
  assertThrows(() => both[0].mesh.getNumFaces(), DirectXError, "released");
  assertThrows(() => both[1].patchMesh.getNumPatches(), DirectXError, "released");
});

Deno.test("a file's N-patches curve to suit its normals", () => {
  const corners = "3; 1;0;0;, 0;1;0;, 0;0;1;; 1; 3;0,1,2;;";
  const { mesh } = d3dx.D3DXLoadMeshFromX(bytesOf(`PatchMesh9 { 3; 3; 0; ${corners} MeshNormals { ${corners} } }`));
  // The control points of an edge are (1, 0), (1, 1/3), (1/3, 1) and (0, 1).
  const middle = verticesOf(mesh).find(([x, y, z]) => !z && Math.abs(x - y) < 1e-6);
  assertClose(middle.slice(0, 3), [0.625, 0.625, 0]);
});

Deno.test("patches that cannot be loaded say why", () => {
  assertThrows(() => load(MIXED), DirectXError, '"Tent" has 2 kinds');
  assertThrows(() => load(onePatch("PatchMesh {", 7)), DirectXError, "7 control points, and its kind has 16");
  assertThrows(() => load(onePatch("PatchMesh9 { 1; 9999; 0;", 4)), DirectXError, "degree is 9999");
  assertThrows(() => load("PatchMesh { 0;; 0;; }"), DirectXError, "no patches");
  assertThrows(() => load("Frame {}"), DirectXError, "not a patch mesh");
});
