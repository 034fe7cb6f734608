import { readImage, writeImage } from "@softdx/image";
import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Sandbox } from "../testing/sandbox.ts";

function png(width: number, colors: number[]): Uint8Array {
  const bits = new Uint8Array(Uint32Array.from(colors).buffer);
  return writeImage({ format: FORMATS.A8R8G8B8, width, height: colors.length / width, pitch: 4 * width, bits }, "png");
}

Deno.test("scale takes a tag in any case, and keeps transparency", async () => {
  const red = 0xffff0000;
  const clear = 0;
  using box = new Sandbox({ "in.png": png(2, [red, clear, clear, clear]) });
  assertEquals(await box.run("scale", "in.png", "-o", "out.png", "--filter", "SCALE2X"), {
    code: 0,
    stdout: "",
    stderr: "",
  });
  assertEquals([...decodeArgb(readImage(box.read("out.png")))], [red, red, 0, 0, red, ...Array(11).fill(clear)]);
});

Deno.test("scale writes the format that the extension names", async () => {
  using box = new Sandbox({ "in.png": png(1, [0xff804020]) });
  await box.run("scale", "in.png", "-o", "out.BMP", "--filter", "50% scanline");
  assertEquals(new TextDecoder().decode(box.read("out.BMP").subarray(0, 2)), "BM");
  assertEquals([...decodeArgb(readImage(box.read("out.BMP")))], [0xff804020, 0xff804020, 0xff402010, 0xff402010]);
});

Deno.test("scale --list names every renderer with its scale", async () => {
  using box = new Sandbox();
  const { code, stdout } = await box.run("scale", "--list");
  assertEquals([code, stdout.trim().split("\n").length], [0, 24]);
  assertMatch(stdout, /^hq3x +3x$/m);
});

Deno.test("scale names what is wrong, and writes nothing", async () => {
  using box = new Sandbox({ "bad.png": "text", "wide.png": png(4097, Array(4097).fill(0)) });
  const cases: [args: string, code: number, cause: string][] = [
    ["", 2, "in.png is missing"],
    ["wide.png --filter epx", 2, "-o FILE is missing"],
    ["wide.png -o out.png", 2, "--filter TAG is missing"],
    ["wide.png -o out.png --filter hq9x", 2, '"hq9x"'],
    ["wide.png -o out.txt --filter epx", 2, "out.txt"],
    ["none.png -o out.png --filter epx", 1, "none.png"],
    ["bad.png -o out.png --filter epx", 1, "bad.png"],
    ["wide.png -o out.png --filter hq4x", 1, "16388x4, and the limit is 16384"],
  ];
  for (const [args, code, cause] of cases) {
    const result = await box.run("scale", ...args.split(" ").filter(Boolean));
    assertEquals(result.code, code, args);
    assertStringIncludes(result.stderr, cause);
  }
  assertEquals(box.list(), ["bad.png", "wide.png"]);
});
