import { assertEquals, assertMatch, assertStrictEquals } from "@std/assert";
import { loadXDocument, loadXModel, measureXModel, type XModel, type XObject } from "../../mod.ts";
import { content, fileOf, HEADER, IDENTITY, modelOf, rawBytes, RED, SCENE, SQUARE } from "../../testing/samples.ts";

const plain = content(modelOf(SCENE));

/** Other spellings of the same scene, which need no guess. */
const SPELLINGS: Record<string, (text: string) => string> = {
  "semicolons for commas": (text) => text.replaceAll(",", ";"),
  "commas for semicolons": (text) => text.replaceAll(";", ","),
  "single separators": (text) => text.replace(/([;,])[;,]+/g, "$1"),
  "triple separators": (text) => text.replace(/;+/g, ";;;"),
  "trailing commas": (text) => text.replace(/;\s*}/g, ",; }"),
  "no whitespace": (text) => text.replace(/\s*([{};,<>])\s*/g, "$1"),
  "exponents": (text) => text.replaceAll("0.25", "2.5E-01").replaceAll("20.0", "+.2e+2"),
  "comments": (text) => text.replaceAll("\n", ' // a } "\n# Frame {\n'),
  "letter case": (text) =>
    text.replace(
      /\b(Frame|Mesh\w*|Material|template|STRING|array)\b/g,
      (it) => it === it.toUpperCase() ? it.toLowerCase() : it.toUpperCase(),
    ),
  "CR LF": (text) => text.replaceAll("\n", "//\r\n"),
  "CR": (text) => text.replaceAll("\n", "#\r"),
  "data before its template": (text) => text.replace(/(template .*)([^]*)/, "$2$1"),
  "zero padding": (text) => `${text}\0\0\0\0`,
  "an end-of-file mark and junk": (text) => `${text}\x1a\x1aold 12`,
};
for (const [name, respell] of Object.entries(SPELLINGS)) {
  Deno.test(`a file with ${name} loads the same`, () => assertEquals(content(modelOf(respell(SCENE))), plain));
}

Deno.test("byte-order marks and UTF-16 load the same", () => {
  const text = HEADER + SCENE;
  const units = (text: string) => [...text].map((it) => it.charCodeAt(0));
  const files = [text, `\ufeff${text}`].flatMap((form) => [
    new TextEncoder().encode(form),
    Uint8Array.from(units(form).flatMap((unit) => [unit, unit >> 8])),
    Uint8Array.from(units(form).flatMap((unit) => [unit >> 8, unit])),
  ]);
  for (const file of files) assertEquals(content(loadXModel(file)), plain);
});

Deno.test("names and strings may be UTF-8, Shift-JIS or Latin-1", () => {
  const read = (name: string) => {
    const body = `// ${name}\nMaterial ${name}{ ${RED} TextureFilename { "${name}"; } }`;
    const [material] = loadXModel(rawBytes(HEADER + body)).materials;
    assertEquals(material.texture, material.name);
    return material.name;
  };
  // The second bytes of ソ and 表 are backslashes; those of ボ and マ are braces.
  assertEquals(read("\x83\x5c\x95\x5c"), "ソ表");
  assertEquals(read("\x83\x7b\x83\x7d"), "ボマ");
  assertEquals(read("\xe9b\xe8ne_caf\xe9"), "ébène_café");
  assertEquals(read("\xe6\x9c\xa8"), "木");
});

Deno.test("names may be nearly anything", () => {
  const names = ["a-b", "a.b.001", "R&D", "3rd", "01", "1e5", "Box 01", "Material_#25", "Wood #2", "[x]", ""];
  const model = modelOf(names.map((name) => `Frame ${name} {} Animation { { ${name} } }`).join("\n"));
  assertEquals(model.frames.map(({ name }) => name), names);
  names.slice(0, -1).forEach((_, i) => assertStrictEquals(model.animations[i].frame, model.frames[i]));
});

Deno.test("empty arrays may be bare semicolons, and a file needs no mesh", () => {
  const model = modelOf(`Frame A { Mesh { 0;; 0;; SkinWeights { "A"; 0; ; ; ${IDENTITY} } } }`);
  assertEquals([model.warnings, model.frames[0].meshes[0].bones[0].offset[15]], [[], 1]);
  assertEquals(measureXModel(model), { triangles: 0, box: null });
  assertEquals(modelOf("").frames, []);
});

Deno.test("a program's own objects may hold anything", () => {
  const [object] = loadXDocument(fileOf(`3DSettings { mode; "a\\"b"; [1] { 2; 3; } { Other } Inner {} }`)).objects;
  assertEquals(object.loose, ["mode", 'a"b', { integers: [1] }]);
  assertEquals(object.children.map((child) => (child as XObject).type ?? child.name), ["", "Other", "Inner"]);
});

const three = `Material { ${RED} }`.repeat(3);
const faceMaterials = ({ meshes }: XModel) => [...meshes[0].faceMaterials];
const triangles = (model: XModel) => measureXModel(model).triangles;

/** What a mesh holds, what comes of it, and the warning if that is a guess. */
const MENDED: [string, string, (model: XModel) => unknown, unknown, RegExp?][] = [
  ["one material index for all faces", `${SQUARE} MeshMaterialList { 3; 1; 2;; ${three} }`, faceMaterials, [2, 2]],
  ["no material indices", `${SQUARE} MeshMaterialList { 1; 0;; Material { ${RED} } }`, faceMaterials, [0, 0]],
  ["a short list of indices", `${SQUARE} MeshMaterialList { 3; 0; ${three} }`, faceMaterials, [0, 0], /covers 0 of 2/],
  ["fewer indices than declared", `${SQUARE} MeshMaterialList { 3; 2; 1; ${three} }`, faceMaterials, [1, 1], /fewer/],
  ["an index too many", `${SQUARE} MeshMaterialList { 3; 2; 1,2,0; ${three} }`, faceMaterials, [1, 2], /faceIndexes/],
  ["material -1", `${SQUARE} MeshMaterialList { 3; 2; -1,2; ${three} }`, faceMaterials, [3, 2], /white/],
  [
    "a missing material",
    `${SQUARE} MeshMaterialList { 2; 2; 0,1; { Gone } Material { ${RED} } }`,
    ({ meshes }) => meshes[0].materials.map(({ diffuse }) => diffuse.g),
    [1, 0],
    /no object "Gone"/,
  ],
  ["a vertex too many", SQUARE.replace(";;", ";, 0;0;0;;"), triangles, 2, /past the declared end of vertices/],
  ["a fractional vertex too many", SQUARE.replace(";;", ";, 0.5;7;7;;"), triangles, 2, /vertices/],
  ["a face too many", `${SQUARE} 3;0,1,3;;`, triangles, 2, /past the declared end of faces/],
  ["one too many of both", `${SQUARE.replace(";;", ";, 1;2;3;;")} 3;0,1,3;;`, triangles, 2, /faces and vertices/],
  ["counts written as floats", SQUARE.replace("4;", "4.000000;"), triangles, 2],
  [
    "numbers that are not finite",
    "2; 1.#QNAN0;-1.#IND00;1.#INF00;, nan;-nan(ind);7;; 0;",
    ({ meshes }) => [...meshes[0].positions],
    [0, 0, 0, 0, 0, 7],
    /5 numbers/,
  ],
  [
    "decimal commas",
    "1; 0,5;-1,25;2,0;; 1; 3;0,0,0;;",
    ({ meshes }) => [...meshes[0].positions],
    [0.5, -1.25, 2],
    /decimal/,
  ],
  [
    "a bone that does not exist",
    `${SQUARE} SkinWeights { "Ghost"; 1; 0; 1; ${IDENTITY} }`,
    ({ meshes }) => meshes[0].bones.map(({ name, frame }) => [name, frame]),
    [["Ghost", null]],
    /no frame for the bone "Ghost"/,
  ],
  [
    "too few texture coordinates",
    `${SQUARE} MeshTextureCoords { 1; 1;2;; }`,
    ({ meshes }) => [...meshes[0].textureCoords!],
    [1, 2, 0, 0, 0, 0, 0, 0],
    /covers 1 of 4/,
  ],
  [
    "normals with no faces",
    `${SQUARE} MeshNormals { 4; ${"0;0;1;,".repeat(4)} 0; }`,
    ({ meshes }) => [...meshes[0].normals!.indices],
    [0, 1, 2, 0, 2, 3],
    /its own normal/,
  ],
  [
    "values after its last member",
    `${SQUARE} MeshTextureCoords { 4; ${"1;2;,".repeat(4)} 7; 8; "nine"; }`,
    ({ meshes }) => meshes[0].textureCoords!.length,
    8,
    /ignored 3 more values/,
  ],
  [
    "two sets of texture coordinates",
    `1; 0;0;0;; 0;; MeshTextureCoords { 1; 1;2;; } MeshTextureCoords { 1; 3;4;; }`,
    ({ meshes: [{ textureCoords, elements: [second] }] }) => [
      ...textureCoords!,
      second.usageIndex,
      ...new Float32Array(second.data.buffer),
    ],
    [1, 2, 1, 3, 4],
  ],
  [
    "fewer materials than it uses",
    `${SQUARE} MeshMaterialList { 2; 2; 0,1; Material { ${RED} } }`,
    ({ meshes }) => meshes[0].materials.map(({ diffuse }) => diffuse.g),
    [0, 1],
    /holds 1 of its 2 materials/,
  ],
  [
    "stale duplication indices",
    `${SQUARE} VertexDuplicationIndices { 2; 2; 0,1; }`,
    ({ meshes }) => meshes[0].pointReps,
    null,
    /does not match the mesh's 4 vertices/,
  ],
  [
    "too little DeclData",
    `${SQUARE} DeclData { 1; 0;0;4;0;; 1; 5; }`,
    ({ meshes }) => meshes[0].elements,
    [],
    /need 4/,
  ],
  [
    "a material with no emissive colour",
    `${SQUARE} Material { 1;1;1;1;; 5; 1;1;1;; }`,
    ({ meshes }) => meshes[0].materials[0].emissive,
    { r: 0, g: 0, b: 0, a: 1 },
    /missing emissiveColor/,
  ],
];
for (const [name, data, observe, expected, warning] of MENDED) {
  Deno.test(`a mesh with ${name} loads${warning ? ", with a warning" : ""}`, () => {
    const model = modelOf(`Mesh { ${data} }`);
    assertEquals(observe(model), expected);
    assertEquals(model.warnings.length, warning ? 1 : 0);
    if (warning) assertMatch(model.warnings[0], new RegExp(`^test.x: line 2: .*${warning.source}`));
  });
}

Deno.test("data that fits the standard template wins over a wrong declaration", () => {
  const model = modelOf(`template Mesh { <3D82AB44-62DA-11CF-AB39-0020AF71E433> [...] } Mesh { ${SQUARE} }`);
  assertEquals([triangles(model), model.warnings], [2, []]);
});

Deno.test("warnings stop at a hundred", () => {
  assertEquals(modelOf("Frame { { Gone } }".repeat(500)).warnings.length, 101);
});

Deno.test("a brace that closes nothing is a warning", () => {
  const { frames, warnings } = modelOf("Frame A {} }\nFrame B {}");
  assertEquals([frames.length, warnings], [2, ['test.x: line 2: ignored a "}" that closes nothing']]);
});

Deno.test("a compressed animation set is kept, with a warning that it is not played", () => {
  const { animationSets, extras, warnings } = modelOf("CompressedAnimationSet Run { 4; 30.0; 0; 1; 7; }");
  assertEquals([animationSets, extras[0].members.CompressedData], [[], Uint32Array.of(7)]);
  assertMatch(warnings.join(), /line 2: CompressedAnimationSet "Run": it is not played/);
});
