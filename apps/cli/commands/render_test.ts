import { readImage, writeImage } from "@softdx/image";
import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Sandbox } from "../testing/sandbox.ts";

const RED = 0xffff0000;
const BLUE = 0xff0000ff;
const WHITE = 0xffffffff;
const HEADER = "xof 0303txt 0032\n";
const IDENTITY = "1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1;;";

const card = (color = "1;0;0;1", more = "", texture = "") =>
  `Mesh { 4; -1;-1;0;, -1;1;0;, 1;1;0;, 1;-1;0;; 1; 4;0,1,2,3;; ${more}
    MeshMaterialList { 1; 1; 0;; Material { ${color};; 0; 0;0;0;; 0;0;0;; ${texture} } } }`;

/** Each set doubles one side of the frame `Bone` over two seconds. */
const STRETCHES = `AnimTicksPerSecond { 10; }
  AnimationSet Widen { Animation { { Bone } AnimationKey { 1; 2; 0;3;1,1,1;;, 20;3;2,1,1;;; } } }
  AnimationSet Raise { Animation { { Bone } AnimationKey { 1; 2; 0;3;1,1,1;;, 20;3;1,2,1;;; } } }`;

const SKIN = `XSkinMeshHeader { 1; 1; 1; } SkinWeights { "Bone"; 4; 0,1,2,3; 1,1,1,1; ${IDENTITY} }`;
const FRONT = ["--size", "100x100", "--yaw", "0", "--pitch", "0", "--background", "white"];

async function render(model: string, options: string[] = [], files = {}) {
  using box = new Sandbox({ "model.x": HEADER + model, ...files });
  const result = await box.run("render", "model.x", "-o", "out.png", ...FRONT, "--quality", "unlit", ...options);
  assertEquals(result.code, 0, result.stderr);
  const image = readImage(box.read("out.png"));
  const pixels = [...decodeArgb(image)];
  const covered = (at: (i: number) => number) =>
    Array.from({ length: 100 }, (_, i) => pixels[at(i)]).filter((it) => it !== WHITE).length;
  return {
    ...result,
    image,
    pixels,
    center: pixels[5050],
    across: covered((x) => 5000 + x),
    down: covered((y) => 100 * y + 50),
  };
}

const isNear = (actual: number, expected: number) => Math.abs(actual - expected) <= 1.5;

Deno.test("a model is centred and fills the picture, whatever its place and size", async () => {
  for (const scale of [1e-3, 1, 1e4]) {
    const matrix = `FrameTransformMatrix { ${scale},0,0,0, 0,${scale},0,0, 0,0,${scale},0, ${50 * scale},0,${
      -9 * scale
    },1;; }`;
    const { across, down, center, pixels, stderr } = await render(`Frame { ${matrix} ${card()} }`);
    assert(isNear(across, 92) && isNear(down, 92), `${across}x${down}`);
    assertEquals([center, pixels[0], pixels[9999], stderr], [RED, WHITE, WHITE, ""]);
  }
});

Deno.test("options set the size, angle, quality and background", async () => {
  const { image, pixels } = await render(card(), ["--size", "30x20", "--background", "#00F"]);
  assertEquals([image.width, image.height, pixels[0]], [30, 20, BLUE]);
  const [turned, raised] = [await render(card(), ["--yaw", "60"]), await render(card(), ["--pitch", "-60"])];
  assert(turned.across < 50 && turned.down > 60 && raised.down < 50 && raised.across > 60);
  assertStringIncludes((await render(card(), ["--yaw", "900"])).stderr, "nothing shows");
  assertEquals([
    (await render(card(), ["--quality", "wireframe"])).across,
    (await render(card(), ["--quality", "points"])).across,
  ], [2, 0]);
  const { center } = await render(card(), ["--quality", "gouraud"]);
  assert(center > 0xff800000 && center < RED && !(center & 0xffff), center.toString(16));
});

Deno.test("a small model shows even where single precision cannot place its vertices", async () => {
  const { across, down } = await render(`Frame { FrameTransformMatrix { ${IDENTITY.replace("0,0,0,1", "1e9,1e9,0,1")} }
    ${card()} }`);
  assert(isNear(across, 92) && isNear(down, 92), `${across}x${down}`);
});

Deno.test("lines are black or white, to stand out from the background", async () => {
  for (const [background, colors] of [["white", [WHITE, 0xff000000]], ["blue", [BLUE, WHITE]]] as const) {
    const { pixels } = await render(card("1;1;1;1"), ["--quality", "wireframe", "--background", background]);
    assertEquals([...new Set(pixels)], [...colors]);
  }
});

Deno.test("a skin's weights are normalised, and a bone without a frame holds its vertices still", async () => {
  const bone = (name: string) => `SkinWeights { "${name}"; 4; 0,1,2,3; 0.2,0.2,0.2,0.2; ${IDENTITY} }`;
  const model = `Frame Bone {} ${card(undefined, bone("Bone") + bone("Lost"))} ${card()} ${STRETCHES}`;
  const { across, down } = await render(model, ["--time", "2"]);
  assert(isNear(across, 92) && isNear(down, 92 / 1.5), `${across}x${down}`);
});

Deno.test("an alpha of 0 is solid, and others blend", async () => {
  assertEquals((await render(card("1;0;0;0"))).center, RED);
  assert(isNear((await render(card("1;0;0;0.5"))).center & 255, 127));
});

Deno.test("a missing or broken texture costs only a warning", async () => {
  const model = card("1;1;1;1", "", `TextureFilename { "C:\\art\\Skin.bmp"; }`).replace("1;1;1;1", "1;0;1;1");
  const skin = writeImage({
    format: FORMATS.X8R8G8B8,
    width: 1,
    height: 1,
    pitch: 4,
    bits: Uint8Array.of(255, 255, 0, 0),
  }, "bmp");
  assertEquals((await render(model, ["--search-path", "maps"], { "maps/skin.BMP": skin })).center, BLUE);
  for (const files of [{}, { "skin.bmp": skin.subarray(0, 20) }]) {
    const { center, stderr } = await render(model, [], files);
    assertEquals(center, 0xffff00ff);
    assertMatch(stderr, /^warning: .*skin\.bmp.*\n$/i);
  }
});

Deno.test("--time and --animation pose frames and skins, and the animation repeats", async () => {
  for (
    const model of [
      `Frame Bone { ${card()} } ${STRETCHES}`,
      `Frame Bone {} Frame { ${card(undefined, SKIN)} } ${STRETCHES}`,
    ]
  ) {
    const cases: [string, number, number][] = [
      ["--time 2", 92, 46],
      ["--time 3", 92, 61],
      ["--time 2 --animation raise", 46, 92],
      ["--time 2 --animation 1", 46, 92],
      ["--time 2 --animation none", 92, 92],
    ];
    for (const [options, width, height] of cases) {
      const { across, down } = await render(model, options.split(" "));
      assert(isNear(across, width) && isNear(down, height), `${options}: ${across}x${down}`);
    }
  }
});

Deno.test("--frames writes a looping GIF as long as the animation, and shows progress", async () => {
  using box = new Sandbox({ "model.x": `${HEADER}Frame Bone { ${card()} } ${STRETCHES}` });
  const { code, stderr } = await box.run("render", "model.x", "-o", "out.gif", ...FRONT, "--frames", "3");
  assertEquals([code, stderr], [0, "frame 1/3\nframe 2/3\nframe 3/3\n"]);
  const text = String.fromCharCode(...box.read("out.gif"));
  const frames = text.split("\x21\xf9\x04").slice(1);
  assert(text.startsWith("GIF89a") && text.includes("NETSCAPE2.0"));
  assertEquals([frames.map((frame) => frame.charCodeAt(1)), new Set(frames.map((frame) => frame.slice(6))).size], [[
    67,
    66,
    67,
  ], 3]);
});

Deno.test("wrong calls exit with 2, bad input with 1, and neither writes", async () => {
  using box = new Sandbox({ "model.x": HEADER + card(), "empty.x": HEADER, "cut.x": HEADER + card().slice(0, 30) });
  const cases: [number, string, string][] = [
    [2, "model.x --size 0x5", "--size"],
    [2, "model.x --size 16384x16384", "limit"],
    [2, "model.x --background mauve", "--background"],
    [2, "model.x --frames 2", ".gif"],
    [2, "model.x --quality best", "--quality"],
    [2, "model.x -o out.txt", "out.txt"],
    [1, "model.x --animation walk", 'no animation "walk"'],
    [1, "empty.x", "no faces"],
    [1, "cut.x", "cut.x"],
    [1, "absent.x", "absent.x"],
  ];
  for (const [expected, args, cause] of cases) {
    const { code, stderr } = await box.run("render", "-o", "out.png", ...args.split(" "));
    assertEquals(code, expected, args);
    assertStringIncludes(stderr, cause);
  }
  assertEquals(box.list(), ["cut.x", "empty.x", "model.x"]);
});

Deno.test("patches are drawn with their own materials, and one of no known kind costs a warning", async () => {
  const paint = (color: string) => `Material { ${color};; 0; 0;0;0;; 0;0;0;; }`;
  const patches = `PatchMesh9 { 1; 1; 0; 4; -2;-1;0;, -2;1;0;, 2;1;0;, 2;-1;0;; 1; 4;0,1,2,3;;
    MeshMaterialList { 2; 1; 1;; ${paint("1;0;0;1")} ${paint("0;0;1;1")} } }`;
  const { center, across, down, stderr } = await render(
    `Frame { ${patches} } PatchMesh Odd { 2; 0;0;0;, 9;9;9;; 1; 2;0,1;; }`,
  );
  assert(isNear(across, 92) && isNear(down, 46), `${across}x${down}`);
  assertEquals(center, BLUE);
  assertMatch(stderr, /^warning: model.x: left out a patch mesh: .*"Odd".*2 control points.*\n$/);
});

Deno.test("the camera fits every place of a frame, and no vertex that faces leave out", async () => {
  const stray = card().replace("4; -1;-1;0;", "5; -1;-1;0;").replace("1;-1;0;; 1;", "1;-1;0;, 50;50;0;; 1;");
  const at = (x: number) => `Frame { FrameTransformMatrix { 1,0,0,0, 0,1,0,0, 0,0,1,0, ${x},0,0,1;; } { Card } }`;
  const { across, down } = await render(`Frame Card { ${stray} } ${at(5)} ${at(7)}`);
  assert(isNear(across, 92) && isNear(down, 46), `${across}x${down}`);
});
