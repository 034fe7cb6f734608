import { WebIO } from "@gltf-transform/core";
import { readImage, readTexture, writeImage, writeTexture } from "@softdx/image";
import { createPixels, decodeArgb, FORMATS } from "@softdx/pixel-format";
import { loadXModel } from "@softdx/xfile";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { content, ENCODINGS, fileOf, SCENE } from "../../../packages/xfile/testing/samples.ts";
import { Sandbox } from "../testing/sandbox.ts";
import { glbErrors } from "../testing/validate_glb.ts";

const picture = { ...createPixels(FORMATS.R8G8B8, 2, 1), bits: Uint8Array.of(1, 2, 3, 250, 0, 9) };

Deno.test("a model keeps everything through each encoding, in place", async () => {
  using box = new Sandbox({ "a.X": fileOf(SCENE.replace("0.5,1.5", "0.1234567890123,1.5")) });
  const original = content(loadXModel(box.read("a.X")));
  for (const encoding of ENCODINGS) {
    assertEquals(await box.run("convert", "a.X", "a.X", "--format", encoding.toUpperCase()), {
      code: 0,
      stdout: "",
      stderr: "",
    });
    const copy = loadXModel(box.read("a.X"));
    assertEquals([copy.format.encoding, content(copy)], [encoding, original]);
  }
  assertEquals(box.list(), ["a.X"]);
});

Deno.test("an image keeps its colours in each lossless format", async () => {
  using box = new Sandbox({ "a.tga": writeImage(picture, "tga") });
  for (const output of ["b.png", "b.BMP", "b.ppm", "b.dds"]) {
    assertEquals((await box.run("convert", "a.tga", output)).code, 0);
    assertEquals([...decodeArgb(readImage(box.read(output)))], [0xff030201, 0xff0900fa]);
  }
});

Deno.test("a cube stays whole as DDS, and other formats warn of what they leave out", async () => {
  const levels = [2, 1].map((side) => Array.from({ length: 6 }, () => createPixels(FORMATS.DXT1, side, side)));
  using box = new Sandbox({ "a.dds": writeTexture({ kind: "cube", levels }) });
  await box.run("convert", "a.dds", "b.dds");
  assertEquals(readTexture(box.read("b.dds")).levels.map((level) => level.length), [6, 6]);
  assertStringIncludes((await box.run("convert", "a.dds", "b.png")).stderr, "only its first face");
});

Deno.test("a model becomes a valid .glb with its texture", async () => {
  using box = new Sandbox({ "a.x": fileOf(SCENE), "MAPS/paint.tga": writeImage(picture, "tga") });
  const { code, stderr } = await box.run("convert", "a.x", "a.glb");
  assertEquals([code, stderr], [0, ""]);
  assertEquals(await glbErrors(box.read("a.glb")), []);
  assertStringIncludes(new TextDecoder().decode(box.read("a.glb")), '"mimeType":"image/png"');
});

Deno.test("a .glb has a patch mesh as triangles, once for all the frames that place it", async () => {
  const sail = "PatchMesh9 Sail { 2; 1; 0; 3; 0;0;5;, 0;2;5;, 3;0;5;; 1; 3;0,1,2;; }";
  using box = new Sandbox({ "a.x": fileOf(`${sail} Frame A { { Sail } } Frame B { { Sail } }`) });
  assertEquals((await box.run("convert", "a.x", "a.glb")).stderr, "");
  assertEquals(await glbErrors(box.read("a.glb")), []);
  const root = (await new WebIO().readBinary(box.read("a.glb"))).getRoot();
  const [mesh, ...others] = root.listMeshes();
  const [primitive] = mesh.listPrimitives();
  assertEquals([mesh.getName(), others.length, primitive.getIndices().getCount()], ["Sail", 0, 3 * 8 * 8]);
  assertEquals(primitive.getAttribute("POSITION").getMax([]), [3, 2, -5]);
  assertEquals(root.listNodes().filter((node) => node.getMesh()).map((node) => node.getName()), ["A", "B"]);
});

Deno.test("a failure leaves the output as it was", async () => {
  using box = new Sandbox({
    "cut.x": fileOf(SCENE).slice(0, 900),
    "a.x": fileOf(SCENE),
    "a.tga": writeImage(picture, "tga"),
    "out.x": "old",
  });
  const calls = {
    "cut.x out.x": 1,
    "a.x absent/out.x": 1,
    "a.tga out.x": 2,
    "a.x out.png": 2,
    "a.x out.obj": 2,
    "a.x out.glb --format text": 2,
  };
  for (const [call, code] of Object.entries(calls)) {
    assertEquals((await box.run("convert", ...call.split(" "))).code, code, call);
  }
  assertEquals([box.list(), new TextDecoder().decode(box.read("out.x"))], [["a.tga", "a.x", "cut.x", "out.x"], "old"]);
});
