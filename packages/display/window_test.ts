import { DirectXError } from "@softdx/core";
import { allocatedBytes } from "@softdx/jit";
import { FORMATS } from "@softdx/pixel-format";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { keyCodeOf } from "./desktop/key_codes.ts";
import { CanvasWindow, DisplayWindow, HeadlessWindow } from "./mod.ts";
import { placePicture, pointInFrame } from "./placement.ts";

const row = (...colors) => {
  const bits = new Uint8Array(Uint32Array.from(colors).buffer);
  return { format: FORMATS.A8R8G8B8, width: colors.length, height: 1, pitch: bits.length, bits };
};
const shown = (win) => [...new Uint32Array(win.readFrame().bits.buffer)];

Deno.test("a window is black, and then shows an opaque copy of each frame", () => {
  using win = new HeadlessWindow({ width: 2, height: 1 });
  assertEquals(shown(win), [0xff000000, 0xff000000]);
  const frame = row(0x00123456, 0x80abcdef, 1);
  win.present(frame);
  frame.bits.fill(0);
  assertEquals([...shown(win), win.frameCount], [0xff123456, 0xffabcdef, 0xff000001, 1]);
  assertThrows(() => win.present({ ...frame, width: 4 }), DirectXError, "pitch");
  assertEquals(shown(win)[0], 0xff123456);
});

Deno.test("gamma and then the filter apply to the frame that is already shown", () => {
  using win = new HeadlessWindow();
  win.present(row(0x102030));
  const inverse = Array.from({ length: 256 }, (_, level) => 65535 - 257 * level);
  const { green, blue } = win.monitor.getGammaRamp();
  win.monitor.setGammaRamp({ red: inverse, green, blue });
  assertEquals(shown(win), [0xffef2030]);
  win.filter = { scale: 2, render: (source, target) => target.bits.fill(0).set(source.bits, target.pitch + 4) };
  assertEquals(shown(win), [0xff000000, 0xff000000, 0xff000000, 0xffef2030]);
  assertThrows(() => win.monitor.setGammaRamp({ red: [], green, blue }), DirectXError, "ramp.red");
});

Deno.test("changes to a source are drawn once, a live source again and again, and a detached one never", () => {
  const drawn = [];
  class Recorder extends DisplayWindow {
    draw({ bits }) {
      drawn.push(bits[0]);
    }
  }
  using win = new Recorder();
  let color = 1;
  let isLive = false;
  const source = { scanOut: () => row(color), isLive: () => isLive };
  const poll = () => (win.pollEvents(), color++);
  win.attach(source);
  win.invalidate();
  poll(), poll();
  isLive = true;
  win.invalidate();
  poll(), poll();
  win.detach(source);
  color = 9;
  poll(), poll();
  assertEquals(drawn, [1, 3, 4, 5]);
});

Deno.test("events queue up, and keep the keys, mouse, size and visibility", () => {
  using win = new HeadlessWindow({ left: 10, top: 20 });
  const events = [
    { type: "keydown", code: "KeyA" },
    { type: "keydown", code: "KeyB" },
    { type: "keyup", code: "KeyA" },
    { type: "mousedown", x: 3, y: 4, button: 2 },
    { type: "resize", width: 30, height: 40 },
    { type: "hide" },
  ];
  for (const event of events) win.postEvent(event);
  assertEquals([win.pollEvents(), win.pollEvents()], [events, []]);
  assertEquals([win.keys, win.mouse], [new Set(["KeyB"]), { x: 3, y: 4, buttons: new Set([2]) }]);
  assertEquals([win.clientRect, win.visible], [{ left: 10, top: 20, right: 40, bottom: 60 }, false]);
  for (let i = 0; i < 5000; i++) win.postEvent({ type: "blur" });
  assertEquals([win.keys.size, win.mouse.buttons.size, win.pollEvents().length], [0, 0, 1024]);
});

Deno.test("closing reports once, frees the frames and ignores later ones", () => {
  const before = allocatedBytes();
  const win = new HeadlessWindow();
  win.present(row(1));
  win.postEvent({ type: "close" });
  win.close();
  win.present(row(2));
  assert(win.closed && allocatedBytes() <= before);
  assertEquals(win.pollEvents(), [{ type: "close" }]);
  assertThrows(() => win.readFrame(), DirectXError, "closed");
});

Deno.test("a window refuses a bad size, canvas or scale", () => {
  assertThrows(() => new HeadlessWindow({ width: 1.5 }), DirectXError, "1.5x480");
  assertThrows(() => new CanvasWindow(null), DirectXError, "no 2D context");
  assertThrows(() => new CanvasWindow({ getContext: () => ({}) }, { scale: 0 }), DirectXError, "scale is 0");
});

Deno.test("a picture is centred at a whole scale, or shrunk, and the mouse maps back into it", () => {
  const picture = { width: 320, height: 200 };
  const placed = placePicture(picture, { width: 1000, height: 700 });
  assertEquals(placed, { left: 20, top: 50, right: 980, bottom: 650 });
  assertEquals(placePicture(picture, { width: 160, height: 200 }), { left: 0, top: 50, right: 160, bottom: 150 });
  assertEquals([pointInFrame(25, 56, picture, placed), pointInFrame(0, 699, picture, placed)], [{ x: 1, y: 2 }, {
    x: 0,
    y: 199,
  }]);
});

Deno.test("SDL's scan codes get the names of USB's usage table", () => {
  const names = { 0x1d: "KeyZ", 0x27: "Digit0", 0x33: "Semicolon", 0x39: "CapsLock", 0x45: "F12", 0x4e: "PageDown" };
  Object.assign(names, {
    0x52: "ArrowUp",
    0x62: "Numpad0",
    0xe7: "MetaRight",
    0: "Unidentified",
    0x80: "Unidentified",
  });
  for (const [code, name] of Object.entries(names)) assertEquals(keyCodeOf(+code), name);
});

Deno.test("a window tells its filter, and a monitor its owner", () => {
  const filter = { scale: 1, render() {} };
  const owner = {};
  const heard = [];
  using win = new HeadlessWindow({ filter });
  win.monitor.onChange((change) => heard.push([change, win.monitor.owner]));
  win.monitor.owner = owner;
  win.monitor.owner = owner;
  win.monitor.owner = null;
  assertEquals([win.filter, heard], [filter, [["owner", owner], ["owner", null]]]);
});
