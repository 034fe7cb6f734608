import { DirectXError } from "@softdx/core";
import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { ManualClock, Monitor } from "./mod.ts";

const nameOf = ({ width, height, format, refreshRate }) => `${width}x${height} ${format.name} ${refreshRate}`;
/** 480 lines and 45 of blank, 60 times a second. */
const LINE = 1000 / 60 / 525;

Deno.test("a monitor lists modes from 320x200 to 1920x1080 at four depths", () => {
  const monitor = new Monitor();
  const names = monitor.modes.map(nameOf);
  assertEquals([names[0], names.at(-1)], ["320x200 P8 60", "1920x1080 X8R8G8B8 85"]);
  assert(names.includes("640x480 R5G6B5 75") && names.includes("800x600 R8G8B8 60"));
  assertEquals(nameOf(monitor.mode), "1920x1080 X8R8G8B8 60");
});

Deno.test("options choose the desktop and the layout of 16 bits", () => {
  const monitor = new Monitor({ width: 100, height: 50, bitsPerPixel: 16, highColor: 555 });
  assertEquals(nameOf(monitor.desktopMode), "100x50 X1R5G5B5 60");
  assert(monitor.modes.includes(monitor.desktopMode));
  assertThrows(() => new Monitor({ bitsPerPixel: 15 }), DirectXError, "15 bits");
  assertThrows(() => new Monitor({ width: 0 }), DirectXError, "0x1080");
});

Deno.test("the beam follows the clock, and its count survives a mode change", () => {
  const clock = new ManualClock();
  const monitor = new Monitor({ width: 640, height: 480, clock });
  const after = (lines) => (clock.advance(lines * LINE), Object.values(monitor.getRasterStatus()));
  assertEquals(after(100.5), [0, 100, false]);
  assertEquals(after(379), [0, 479, false]);
  assertEquals(after(1), [1, 480, true]);
  assertEquals(after(45), [1, 0, false]);
  assertEquals(after(2 * 525), [3, 0, false]);
  monitor.setMode(monitor.modes[0]);
  assertEquals(after(0), [3, 0, false]);
  assertThrows(() => clock.advance(-1), RangeError);
});

Deno.test("a wait ends at its edge of the blank, and no sooner", async () => {
  const clock = new ManualClock();
  const monitor = new Monitor({ width: 640, height: 480, clock });
  const seen = [];
  for (const edge of ["end", "begin"]) monitor.waitForVerticalBlank(edge).then(() => seen.push(edge));
  for (const [lines, expected] of [[479.5, []], [1, ["begin"]], [44, ["begin"]], [1, ["begin", "end"]]]) {
    clock.advance(lines * LINE);
    await Promise.resolve();
    assertEquals(seen, expected);
  }
});

Deno.test("each wait is a frame of its own, on a skipping clock and on the real one", async () => {
  const clock = new ManualClock({ skipWaits: true });
  const monitor = new Monitor({ width: 640, height: 480, clock });
  for (let frame = 0; frame < 600; frame++) await monitor.waitForVerticalBlank();
  assertAlmostEquals(clock.now(), 10000 - 45 * LINE, 1e-6);
  const real = new Monitor();
  for (let frame = 0; frame < 2; frame++) await real.waitForVerticalBlank();
  assert(real.getRasterStatus().refreshCount >= 2);
});

Deno.test("listeners hear of real changes until they stop", () => {
  const monitor = new Monitor();
  const heard = [];
  const stop = monitor.onChange((change) => heard.push(change));
  monitor.setMode(null);
  monitor.setMode(monitor.modes[0]);
  monitor.owner = monitor;
  monitor.setGammaRamp(null);
  stop();
  monitor.owner = null;
  assertEquals(heard, ["mode", "owner", "gamma"]);
});
