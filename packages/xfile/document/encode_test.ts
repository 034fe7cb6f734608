import { DirectXError } from "@softdx/core";
import { assert, assertEquals, assertStrictEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import { inflateRawSync } from "node:zlib";
import {
  encodeXDocument,
  loadXDocument,
  type XMembers,
  type XObject,
  type XReference,
  type XTemplate,
} from "../mod.ts";
import { content, ENCODINGS, fileOf, rawBytes, SCENE } from "../testing/samples.ts";

const object = (type: string, members: XMembers, name = ""): XObject => ({
  type,
  name,
  guid: null,
  members,
  children: [],
});
const encodings = fc.constantFrom(...ENCODINGS);
const hostile = fc.string({ unit: fc.constantFrom(...'ab1 "\\{}<>;,/#\n\0é木'), maxLength: 8 });

Deno.test("a document survives every encoding and float size", () => {
  const document = loadXDocument(fileOf(SCENE));
  for (const encoding of ENCODINGS) {
    for (const floatBits of [32, 64] as const) {
      const format = { encoding, floatBits, version: "0302" };
      const copy = loadXDocument(encodeXDocument(document, format));
      assertEquals([copy.format, content(copy)], [format, content(document)]);
    }
  }
});

Deno.test("binary tokens are as the SDK's help lays them out", () => {
  const body = "\x01\0\x06\0\0\0Vector\x01\0\x01\0\0\0v\x0a\0\x07\0\x03\0\0\0\0\0\x80\x3f\0\0\0\0\0\0\0\xc0\x0b\0";
  const vector = object("Vector", { x: 1, y: 0, z: -2 }, "v");
  assertEquals(encodeXDocument({ objects: [vector] }, { encoding: "binary" }).slice(-body.length), rawBytes(body));
  assertEquals(content(loadXDocument(rawBytes(`xof 0302bin 0032${body}\0\0\0`)).objects), [vector]);
});

Deno.test("text has the separators that strict readers want", () => {
  const mesh = object("Mesh", {
    nVertices: 2,
    vertices: Float32Array.of(0.1, 1e-7, -3, 0, 0, 1),
    nFaces: 1,
    faces: Uint32Array.of(3, 0, 1, 0),
  });
  const text = new TextDecoder().decode(encodeXDocument({ objects: [mesh] }));
  assertStringIncludes(text, "Mesh {\n 2;\n 0.1;0.0000001;-3.0;,\n 0.0;0.0;1.0;;\n 1;\n 3;0,1,0;;\n}");
  assertStringIncludes(text, " array Vector vertices[nVertices];\n");
});

Deno.test("MSZIP blocks lean on the one before, and zlib reads them", () => {
  const noise = new Uint32Array(randomBytes(20000, 1).buffer);
  const indices = new Uint32Array(50000).map((_, i) => noise[i % noise.length]);
  const document = { objects: [object("FaceAdjacency", { nIndices: indices.length, indices })] };
  const plain = encodeXDocument(document, { encoding: "binary" });
  const packed = encodeXDocument(document, { encoding: "bzip" });
  assert(packed.length < 30000);
  const view = new DataView(packed.buffer);
  let done = 16;
  for (let at = 20; at < packed.length; at += 4 + view.getUint16(at + 2, true)) {
    const deflated = packed.subarray(at + 6, at + 4 + view.getUint16(at + 2, true));
    // Deno's zlib takes no dictionary for raw streams, so the window goes first, as a stored block.
    const stored = done > 16 ? [0, 0x00, 0x80, 0xff, 0x7f, ...plain.subarray(done - 32768, done)] : [];
    const block = new Uint8Array(inflateRawSync(Uint8Array.from([...stored, ...deflated]))).slice(
      done > 16 ? 32768 : 0,
    );
    assertEquals(block, plain.slice(done, done += view.getUint16(at, true)));
  }
  assertEquals([done, view.getUint32(16, true)], [plain.length, plain.length]);
  assertEquals(loadXDocument(packed).objects[0].members.indices, indices);
});

const template: XTemplate = {
  name: "Numbers",
  guid: "00000000-0000-0000-0000-000000000001",
  members: ["FLOAT", "DOUBLE", "DWORD", "SDWORD"].map((type) => ({ type, name: `a${type}`, dimensions: [] })),
  open: false,
  restrictions: [],
};
const numbers = fc.record({
  aFLOAT: fc.float(),
  aDOUBLE: fc.double(),
  aDWORD: fc.nat(2 ** 32 - 1),
  aSDWORD: fc.integer(),
});

property("every number comes back exactly", fc.tuple(numbers, encodings), ([members, encoding]) => {
  const file = encodeXDocument({ templates: [template], objects: [object("Numbers", members)] }, {
    encoding,
    floatBits: 64,
  });
  assertEquals(loadXDocument(file).objects[0].members, { ...members });
}, 400);

const decimals = fc.array(fc.stringMatching(/^[-+]?\d{1,18}(\.\d{0,18})?(e-?\d{1,2})?$/), { minLength: 1 });

property("decimals read as JavaScript reads them", decimals, (words) => {
  const [{ members }] = loadXDocument(fileOf(`FloatKeys { ${words.length}; ${words.join(",")}; }`)).objects;
  assertEquals(members.values, Float32Array.from(words, Number));
}, 300);

property("a string comes back whole, unless text cannot quote it", fc.tuple(hostile, encodings), ([text, encoding]) => {
  const filename = `${text}.`;
  const document = {
    objects: [object("TextureFilename", { filename }), object("TextureFilename", { filename: "dir\\" })],
  };
  if (filename.includes('"') && encoding.startsWith("t")) {
    assertThrows(() => encodeXDocument(document, { encoding }), DirectXError, "holds a quote");
  } else assertEquals(content(loadXDocument(encodeXDocument(document, { encoding })).objects), document.objects);
}, 200);

property(
  "no name changes the structure, and references keep their targets",
  fc.tuple(fc.array(hostile), encodings),
  ([names, encoding]) => {
    const frames = names.map((name) => object("Frame", {}, name));
    const animation = {
      ...object("Animation", {}),
      children: frames.map((target) => ({ name: "", guid: null, target })),
    };
    const { objects } = loadXDocument(encodeXDocument({ objects: [animation, ...frames] }, { encoding }));
    assertEquals(objects.map(({ children }) => children.length), [names.length, ...names.map(() => 0)]);
    objects[0].children.forEach((child, i) => assertStrictEquals((child as XReference).target, objects[i + 1]));
  },
  200,
);

Deno.test("data that does not fit its template is refused", () => {
  const refuses = (it: XObject, cause: string) =>
    assertThrows(() => encodeXDocument({ objects: [it] }), DirectXError, cause);
  refuses(object("Vector", { x: 1, y: 2 }, "v"), 'Vector "v": z lacks a number');
  refuses(object("FloatKeys", { nValues: 1, values: Float32Array.of(1, 2) }), "values does not hold the 1 elements");
  refuses(object("EffectDWord", { Value: 0.5 }), "not a 32-bit integer");
  refuses(object("Unheard", {}), "no template");
  refuses({ ...object("A { }", {}), loose: [] }, "cannot be");
  const loop = object("Frame", {});
  loop.children.push(loop);
  refuses(loop, "limit of 1024");
});
