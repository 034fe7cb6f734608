import { assert, assertEquals } from "@std/assert";
import { watchKernels } from "../internal.ts";
import { F32x4, I32x4, If, kernel, Var } from "../mod.ts";

Deno.test("a watched kernel is listed without its dead code, and others are not listed", () => {
  const dumps = [];
  const stop = watchKernels("watched", (dump) => dumps.push(dump));
  const result = kernel("test/watched", (address, step) => {
    const sum = new Var(step.add(-200));
    F32x4.load(address).sqrt();
    If(step, () => sum.value = I32x4.load(address, 300).swizzle(1, 0).minU(I32x4.of(1, 2, 3, 4)).lane(2));
    return sum.value;
  }).run(0, 0);
  kernel("test/other", () => {}).run();
  stop();
  kernel("test/watched later", () => {}).run();

  assertEquals([result, dumps.map(({ key }) => key)], [-200, ["test/watched"]]);
  assert(WebAssembly.validate(dumps[0].wasm));
  assertEquals(dumps[0].listing.trimEnd().split("\n"), [
    "%0 = i32.add arg1, -200",
    "var1 = %0",
    "if arg1",
    "  %4 = v128.load offset=300 arg0",
    "  %5 = i8x16.shuffle [8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7] %4, %4",
    "  %6 = i32x4.min_u %5, <0x1 0x2 0x3 0x4>",
    "  %7 = i32x4.extract_lane lane=2 %6",
    "  var1 = %7",
    "end",
    "%10 = var1",
    "return %10",
  ]);
});
