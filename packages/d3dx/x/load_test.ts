import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { loadXModel } from "@softdx/xfile";
import { assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import {
  assertClose,
  attributesOf,
  facesOf,
  FRAMES,
  indicesOf,
  meshOf,
  tangles,
  triangleSet,
  verticesOf,
  XYZ_UV,
} from "../testing/meshes.ts";

const bytesOf = (text: string) => new TextEncoder().encode(`xof 0303txt 0032 ${text}`);

const SCENE = bytesOf(`
  AnimTicksPerSecond { 10; }
  Frame Body {
    FrameTransformMatrix { 2,0,0,0, 0,1,0,0, 0,0,1,0, 5,0,0,1;; }
    Mesh Card {
      4; 0;0;0;, 1;0;0;, 1;1;0;, 0;1;0;;
      2; 4;0,1,2,3;, 3;0,2,1;;
      MeshNormals { 2; 0;0;1;, 0;0;-1;; 2; 4;0,0,0,0;, 3;1,1,1;; }
      MeshMaterialList {
        2; 2; 1,0;;
        Material { 1;0.5;0;0.25;; 7; 0;0;1;; 0;1;0;; TextureFilename { "skin.bmp"; } }
        Material { 0;1;0;1;; 0; 0;0;0;; 0;0;0;; }
      }
      SkinWeights { "Arm"; 1; 2; 1.0; 1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,3,1;; }
    }
    Frame Arm { FrameTransformMatrix { 1,0,0,0, 0,1,0,0, 0,0,1,0, 0,7,0,1;; } }
    Frame Leg { Mesh { 3; 0;0;0;, 0;1;0;, 0;0;1;; 1; 3;0,1,2;; MeshTextureCoords { 3; 0;0;, 1;0;, 1;1;; } } }
  }
  AnimationSet Wave { Animation { { Arm } AnimationKey { 1; 2; 0;3;1,1,1;;, 20;3;3,3,3;;; } } }
`);

Deno.test("a file's meshes load as one, placed by their frames", () => {
  const { mesh, materials, effectInstances, adjacency } = d3dx.D3DXLoadMeshFromXInMemory(SCENE);
  assertEquals([mesh.getFVF(), mesh.getNumVertices(), attributesOf(mesh), adjacency.length], [
    0x112,
    10,
    [0, 1, 1, 2],
    12,
  ]);
  assertEquals(facesOf(mesh)[0], [[5, 0, 0], [7, 1, 0], [7, 0, 0]]);
  assertEquals(verticesOf(mesh)[indicesOf(mesh)[0]].slice(3, 6), [0, 0, -1]);
  assertEquals(materials.map(({ textureFilename }) => textureFilename), ["skin.bmp", null, null]);
  assertEquals([materials[0].matD3D.diffuse, materials[0].matD3D.power], [{ r: 1, g: 0.5, b: 0, a: 0.25 }, 7]);
  assertEquals(effectInstances[0].defaults[0], {
    paramName: "Texture0@Name",
    type: d3dx.D3DXEDT_STRING,
    value: "skin.bmp",
  });
});

Deno.test("a hierarchy has the file's frames, skin and animation", () => {
  const { frameHierarchy: body, animController } = d3dx.D3DXLoadMeshHierarchyFromXInMemory(SCENE);
  const arm = d3dx.D3DXFrameFind(body, "Arm")!;
  const skin = body.meshContainer!.skinInfo!;
  assertEquals([body.name, body.frameFirstChild, arm.frameSibling!.name, d3dx.D3DXFrameFind(body, "Tail")], [
    "Body",
    arm,
    "Leg",
    null,
  ]);
  // Vertex 2 has two normals, so the bone moves its copy too.
  assertEquals([skin.getBoneName(0), skin.getBoneOffsetMatrix(0)[14], [...skin.getBoneInfluence(0).vertices]], [
    "Arm",
    3,
    [2, 5],
  ]);
  const { objectCenter, objectRadius } = d3dx.D3DXFrameCalculateBoundingSphere(body);
  assertClose([...Object.values(objectCenter), objectRadius], [5.8, 0.4, 0.1, Math.hypot(1.2, 0.6, 0.1)]);
  animController!.advanceTime(3);
  assertClose(arm.transformationMatrix, [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 7, 0, 1]);
  d3dx.D3DXFrameDestroy(body);
  assertThrows(() => skin.getNumBones(), DirectXError, "released");
});

Deno.test("an allocator makes and frees the parts, also after a failure", () => {
  const log: string[] = [];
  const file = bytesOf("Frame A { Mesh M { 3; 0;0;0;, 0;1;0;, 0;0;1;; 1; 3;0,1,2;; } } Frame B { Vector { 1;2;3; } }");
  const alloc: d3dx.D3DXAllocateHierarchy = {
    createFrame: (name) => (log.push(`+${name}`), {}),
    createMeshContainer: (name, { mesh }) => (log.push(`+${name}${mesh.getNumFaces()}`), { name }),
    destroyFrame: ({ name }) => log.push(`-${name}`),
    destroyMeshContainer: ({ name }) => log.push(`-${name}`),
  };
  const loadFrameChildData = ({ name }: d3dx.D3DXFrame) => {
    throw new Error(`data in ${name}`);
  };
  assertThrows(() => d3dx.D3DXLoadMeshHierarchyFromX(file, 0, null, alloc, { loadFrameChildData }), Error, "data in B");
  assertEquals(log.join(" "), "+null +A +M1 +B -B -M -A -null");
});

property("a saved mesh loads again in every format", fc.tuple(tangles, fc.nat(3)), ([model, format]) => {
  const declaration = [...XYZ_UV, { offset: 20, type: d3d.D3DDECLTYPE_D3DCOLOR, usage: d3d.D3DDECLUSAGE_COLOR }, {
    ...FRAMES[3],
    offset: 24,
  }];
  using mesh = meshOf({ ...model, vertices: model.vertices.map((vertex) => [...vertex, 0.3, 4, 5, 6]) }, declaration);
  const materials = [0, 1, 2].map((power) => ({ matD3D: { power }, textureFilename: `maps/a ${power}.bmp` }));
  const effect = { effectFilename: "a.fx", defaults: [{ paramName: "n", type: d3dx.D3DXEDT_DWORD, value: 3 }] };
  const loaded = d3dx.D3DXLoadMeshFromX(
    d3dx.D3DXSaveMeshToX(null, mesh, mesh.generateAdjacency(0), materials, [effect], format),
  );
  assertEquals(triangleSet(loaded.mesh), triangleSet(mesh));
  assertEquals(verticesOf(loaded.mesh.cloneMesh(0, declaration)), verticesOf(mesh));
  assertEquals(
    loaded.materials.map(({ matD3D: { power }, textureFilename }) => ({ matD3D: { power }, textureFilename })),
    materials,
  );
  assertEquals(loaded.effectInstances[0], effect);
}, 40);

Deno.test("files are written and read by name, and failures say why", () => {
  const folder = Deno.makeTempDirSync();
  const path = `${folder}/box.x`;
  using box = d3dx.D3DXCreateBox(null, 1, 2, 3).mesh;
  d3dx.D3DXSaveMeshToX(path, box, null, null, null, d3dx.D3DXF_FILEFORMAT_TEXT);
  assertEquals(verticesOf(d3dx.D3DXLoadMeshFromX(path).mesh), verticesOf(box));
  Deno.removeSync(folder, { recursive: true });
  assertEquals(
    assertThrows(() => d3dx.D3DXLoadMeshFromX(path), DirectXError, "no such file").code,
    "D3DXERR_INVALIDDATA",
  );
  assertThrows(() => d3dx.D3DXLoadMeshFromXInMemory(bytesOf("Frame A {}")), DirectXError, "no triangles");
});

Deno.test("a file may come as an ArrayBuffer, as from fetch", () => {
  const { buffer } = bytesOf("Mesh { 3; 0;0;0;, 0;1;0;, 1;0;0;; 1; 3;0,1,2;; }");
  assertEquals(d3dx.D3DXLoadMeshFromXInMemory(buffer).mesh.getNumFaces(), 1);
});

Deno.test("a frame is appended after its new siblings, unless that makes a cycle", () => {
  const load = (text: string) => d3dx.D3DXLoadMeshHierarchyFromX(bytesOf(text)).frameHierarchy;
  const root = load("Frame A { Frame B { Frame C {} } }");
  const [d, e] = [load("Frame D {}"), load("Frame E {}")];
  d3dx.D3DXFrameAppendChild(root, d);
  d3dx.D3DXFrameAppendChild(d, e);
  assertEquals([root.frameFirstChild?.frameSibling?.name, d.frameFirstChild?.name], ["D", "E"]);
  assertThrows(() => d3dx.D3DXFrameAppendChild(e, root), DirectXError, "one hierarchy");
  assertEquals(d3dx.D3DXFrameNumNamedMatrices(root), 5);
});

Deno.test("the loaders take a model that is parsed already, and leave it as it was", () => {
  const model = loadXModel(SCENE);
  const { mesh, materials } = d3dx.D3DXLoadMeshFromX(model);
  assertEquals(verticesOf(mesh), verticesOf(d3dx.D3DXLoadMeshFromX(SCENE).mesh));
  materials[0].matD3D.diffuse.r = 9;
  const { frameHierarchy, animController } = d3dx.D3DXLoadMeshHierarchyFromXInMemory(model);
  animController.advanceTime(0.5);
  const body = d3dx.D3DXFrameFind(frameHierarchy, "Body");
  body.transformationMatrix.fill(9);
  body.meshContainer.skinInfo.setBoneOffsetMatrix(0, body.transformationMatrix);
  assertEquals(model, loadXModel(SCENE));
});
