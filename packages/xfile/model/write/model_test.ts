import { DirectXError } from "@softdx/core";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import {
  createXAnimation,
  createXAnimationSet,
  createXFrame,
  createXMaterial,
  createXMesh,
  encodeXModel,
  loadXDocument,
  loadXModel,
  type XObject,
} from "../../mod.ts";
import { content, ENCODINGS, IDENTITY, modelOf, SCENE, SQUARE } from "../../testing/samples.ts";

Deno.test("a model survives every encoding", () => {
  const model = modelOf(SCENE);
  for (const encoding of ENCODINGS) {
    assertEquals(content(loadXModel(encodeXModel(model, { encoding }))), content(model));
  }
});

const meshes = fc.integer({ min: 1, max: 8 }).chain((count) => {
  const floats = (length: number) =>
    fc.float32Array({ minLength: length, maxLength: length, noNaN: true, noDefaultInfinity: true });
  return fc.tuple(
    floats(3 * count),
    floats(2 * count),
    floats(4 * count),
    fc.array(fc.array(fc.nat(count - 1), { maxLength: 6 })),
  );
}).map(([positions, textureCoords, colors, polygons]) => {
  let end = 0;
  const faces = {
    starts: Uint32Array.of(0, ...polygons.map((it) => end += it.length)),
    indices: Uint32Array.from(polygons.flat()),
  };
  return createXMesh({
    positions,
    textureCoords,
    colors,
    faces,
    normals: { values: positions, indices: faces.indices },
  });
});

property("any mesh comes back exactly", fc.tuple(meshes, fc.constantFrom(...ENCODINGS)), ([mesh, encoding]) => {
  assertEquals(loadXModel(encodeXModel({ meshes: [mesh] }, { encoding })).meshes, [mesh]);
});

Deno.test("unnamed parts that are shared or animated stay so", () => {
  const material = createXMaterial();
  const mesh = createXMesh({ materials: [material, material] });
  const frames = [createXFrame({ meshes: [mesh] }), createXFrame({ meshes: [mesh] })];
  const animationSets = [createXAnimationSet({ animations: [createXAnimation({ frame: frames[1] })] })];
  const copy = loadXModel(encodeXModel({ frames, animationSets }));
  const [shared] = copy.frames[0].meshes;
  assertStrictEquals(copy.frames[1].meshes[0], shared);
  assertStrictEquals(shared.materials[1], shared.materials[0]);
  assertStrictEquals(copy.animationSets[0].animations[0].frame, copy.frames[1]);
});

Deno.test("bones follow frames whose names text cannot hold", () => {
  const model = modelOf(`Frame a_b {} Frame a b { Mesh { ${SQUARE} SkinWeights { "a b"; 1; 0; 1; ${IDENTITY} } } }`);
  const copy = loadXModel(encodeXModel(model));
  assertStrictEquals(copy.frames[1].meshes[0].bones[0].frame, copy.frames[1]);
});

Deno.test("the skin header counts influences", () => {
  const mesh = loadXDocument(encodeXModel({ meshes: modelOf(SCENE).frames[0].meshes })).objects[0];
  const header = (mesh.children as XObject[]).find(({ type }) => type === "XSkinMeshHeader");
  assertEquals(header?.members, { nMaxSkinWeightsPerVertex: 2, nMaxSkinWeightsPerFace: 2, nBones: 2 });
});

Deno.test("a model that could not be loaded again is refused", () => {
  const frame = createXFrame();
  frame.frames.push(frame);
  assertThrows(() => encodeXModel({ frames: [frame] }), DirectXError, "limit of 1024");
  const mesh = createXMesh({ faces: { starts: Uint32Array.of(0, 3), indices: Uint32Array.of(0, 1, 2) } });
  assertThrows(() => encodeXModel({ meshes: [mesh] }), DirectXError, "index 0 is out of range for 0 vertices");
});
