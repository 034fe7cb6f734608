import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { measureXModel, sceneRoot } from "../../mod.ts";
import { IDENTITY, modelOf, RED, SCENE, SQUARE } from "../../testing/samples.ts";

const scene = modelOf(SCENE);
const [body] = scene.frames;
const [skin] = body.meshes;

Deno.test("frames hold their matrices, children and the meshes they refer to", () => {
  assertEquals(scene.warnings, []);
  assertEquals(scene.format, { encoding: "text", floatBits: 32, version: "0303" });
  assertEquals([body.name, body.guid], ["Body", "AAAAAAAA-0000-0000-0000-000000000001"]);
  assertEquals([...body.matrix.subarray(12)], [10, 0, 5, 1]);
  assertStrictEquals(body.frames[0].meshes[0], scene.meshes[0]);
  assertEquals(sceneRoot(scene).meshes, []);
  assertEquals(measureXModel(scene), { triangles: 4, box: { min: [10, 0, 5], max: [12, 8, 13] } });
});

Deno.test("a mesh's attributes become complete typed arrays", () => {
  assertEquals(skin.faces, { starts: Uint32Array.of(0, 4, 7), indices: Uint32Array.of(0, 1, 2, 3, 0, 4, 1) });
  assertEquals(skin.normals?.indices, Uint32Array.of(0, 0, 0, 0, 1, 1, 1));
  assertEquals(skin.textureCoords, Float32Array.of(0, 1, 0, 0, 1, 0, 1, 1, 0.5, 0.5));
  assertEquals(skin.colors, Float32Array.of(1, 1, 1, 1, 0, 1, 0, 0.5, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 1));
  assertEquals([[...skin.faceMaterials], [...skin.faceWraps!], [...skin.pointReps!]], [[1, 0], [1, 2], [
    0,
    1,
    2,
    3,
    0,
  ]]);
  assertEquals(skin.elements, [{
    type: 4,
    method: 0,
    usage: 10,
    usageIndex: 1,
    data: Uint32Array.of(1, 2, 3, 4, 0xff0000ff),
  }]);
  assertStrictEquals(skin.bones[0].frame, body.frames[0]);
  assertEquals([[...skin.bones[0].vertices], [...skin.bones[0].weights], skin.bones[0].offset[13]], [
    [1, 2],
    [1, 0.25],
    -1,
  ]);
});

Deno.test("materials carry their colours, texture and effect", () => {
  const [paint] = skin.materials;
  assertStrictEquals(paint, scene.materials[0]);
  assertEquals([paint.diffuse, paint.power, paint.emissive.g], [{ r: 1, g: 0.5, b: 0.25, a: 0.75 }, 20, 0.125]);
  assertEquals(paint.texture, "maps\\\\Paint.TGA");
  assertEquals(paint.effect?.file, "shine.fx");
  assertEquals(paint.effect?.parameters.map(({ name, value }) => [name, value]), [
    ["tint", Float32Array.of(0.5, 2)],
    ["map", "bumps.dds"],
    ["passes", 3],
  ]);
});

Deno.test("animations find their frames by name or GUID", () => {
  const [{ ticksPerSecond, animations: [arm, whole] }] = scene.animationSets;
  assertEquals([ticksPerSecond, arm.options, [...arm.position!.times]], [30, { closed: true, spline: false }, [0, 30]]);
  assertStrictEquals(arm.frame, body.frames[0]);
  assertStrictEquals(whole.frame, body);
  assertEquals(modelOf("AnimationSet {}").animationSets[0].ticksPerSecond, 4800);
});

Deno.test("keys are sorted, and matrices may be type 3", () => {
  const [animation] = modelOf(`Animation { AnimationKey { 2; 2; 9;3;9,9,9;;, -1;3;1,1,1;;; }
    AnimationKey { 3; 1; 0;16;${IDENTITY}; } }`).animations;
  assertEquals(animation.position, { times: Float64Array.of(-1, 9), values: Float32Array.of(1, 1, 1, 9, 9, 9) });
  assertEquals(animation.matrix?.values.length, 16);
});

Deno.test("objects of other types are kept, with or without a template", () => {
  const [note] = body.extras;
  assertEquals(note.members, { text: "hello", n: 2, grid: Float64Array.of(0.5, 1.5, -2.5, 3.5) });
  assert("loose" in note.children[0]);
  assertEquals(note.children[0].loose, [{ integers: [7] }, { floats: [0.5] }, "x"]);
});

Deno.test("patch meshes of both generations have a type, degree and basis", () => {
  const ten = `10; ${"0;0;0;,".repeat(10)} 1; 10;0,1,2,3,4,5,6,7,8,9;;`;
  const kinds = [scene, modelOf(`PatchMesh { ${ten} }`)].map(({ patchMeshes: [it] }) => [it.type, it.degree, it.basis]);
  assertEquals(kinds, [[2, 1, 0], [2, 3, 0]]);
});

Deno.test("DeclData and FVFData fill in normals, coordinates and colours", () => {
  const one = 0x3f800000;
  const point = "1; 0;0;0;; 1; 3;0,0,0;;";
  const [declared, flexible, second] = modelOf(`
    Mesh { ${point} DeclData { 2; 2;0;3;0;, 1;0;5;0;; 5; 0,${one},0, ${one},0; } }
    Mesh { ${point} FVFData { ${0x142}; 3; ${0xff00ff00}, 0,${one}; } }
    Mesh { ${point} FVFData { ${0x102}; 2; 0,${one}; } MeshTextureCoords { 1; 5;6;; } }`).meshes;
  assertEquals([[...declared.normals!.values], [...declared.textureCoords!]], [[0, 1, 0], [1, 0]]);
  assertEquals([[...flexible.colors!], [...flexible.textureCoords!]], [[0, 1, 0, 1], [0, 1]]);
  assertEquals([[...second.textureCoords!], second.elements[0].usageIndex], [[5, 6], 1]);
});

Deno.test("a shared name means the object of the type that fits, and the latest so far", () => {
  const model = modelOf(`
    Material Box { ${RED} } Mesh Box { ${SQUARE} MeshMaterialList { 1; 1; 0; { Box } } } Frame Box { { Box } }
    Material Box { 0;1;0;1;; 0; 0;0;0;; 0;0;0;; } Mesh { ${SQUARE} MeshMaterialList { 1; 1; 0; { box } } }
    Animation Box { { Box } }`);
  assertStrictEquals(model.frames[0].meshes[0], model.meshes[0]);
  assertEquals(model.meshes.map((mesh) => mesh.materials[0].diffuse.g), [0, 1]);
  assertStrictEquals(model.animations[0].frame, model.frames[0]);
});

Deno.test("a file's own version of a standard template is honoured", () => {
  const guid = "<00000000-0000-0000-0000-000000000001>";
  const model = modelOf(`
    template Vector { ${guid} DOUBLE a; DOUBLE b; DOUBLE c; }
    template mesh { ${guid} STRING tag; DWORD NVERTICES; array Vector Vertices[nvertices];
      DWORD nFaces; array MeshFace faces[nFaces]; [...] }
    template MeshFaceWraps { ${guid} DWORD nFaceWrapValues; Boolean2d faceWrapValues; }
    Mesh { "mine"; ${SQUARE} MeshFaceWraps { 1; 1;1;; } }`);
  assertEquals([model.warnings, measureXModel(model).triangles, [...model.meshes[0].faceWraps!]], [[], 2, [3, 3]]);
});
