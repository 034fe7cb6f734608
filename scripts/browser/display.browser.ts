import { HeadlessWindow } from "@softdx/display";
import { assert, assertEquals } from "@std/assert";
import { browserTest, bundle, withBundle } from "./harness.ts";
import { drawScene } from "./pages/display.ts";

const script = await bundle(new URL("pages/display.ts", import.meta.url));
const entry = (n) => [n, 255 - n, 7, 255];
const BLACK = [0, 0, 0, 255];

function sceneInDeno() {
  using win = new HeadlessWindow();
  drawScene(win);
  const { bits } = win.readFrame();
  return Array.from(bits, (_, at) => bits[at & 1 ? at : at ^ 2]).join();
}

async function checkDrawing(run, isOffscreen) {
  await run(`page.openCanvas(${isOffscreen}, 320, 200); page.drawScene()`);
  assert(await run("page.read(0, 0, 320, 200).join()") === sceneInDeno(), "the frame differs from Deno's");

  // 700x450 holds 320x200 twice over, with a border of 30 and 25.
  await run(`page.openCanvas(${isOffscreen}, 700, 450); page.drawScene()`);
  assertEquals(await run("page.read(29, 25, 2, 1)"), [...BLACK, ...entry(200)]);
  assertEquals(await run("page.read(669, 424, 1, 2)"), [...entry(200), ...BLACK]);
  assertEquals(await run("page.read(249, 125, 2, 1)"), [...entry(0), ...entry(1)]);
  assertEquals(await run("page.read(255, 140)"), entry(200));

  await run("page.palette.setEntries(200, [{ red: 1, green: 2, blue: 3 }]); page.twoFrames()");
  assertEquals(await run("page.read(30, 25)"), [1, 2, 3, 255]);
  await run("globalThis.locked = page.primary.lock(); page.twoFrames()");
  await run("locked.bits[0] = 9; page.twoFrames()");
  assertEquals(await run("page.read(31, 26)"), entry(9));
  await run("page.primary.unlock()");

  await run(`page.openCanvas(${isOffscreen}, 10, 10, { scale: 3 }); page.drawScene()`);
  assertEquals(await run("[page.canvas.width, page.canvas.height, ...page.read(959, 599)]"), [960, 600, ...entry(200)]);
}

async function checkInput(run, { mouse, keyboard }) {
  await run("page.openCanvas(false, 700, 450); page.drawScene()");
  await mouse.click(30 + 2 * 50, 25 + 2 * 60, { button: "right" });
  await keyboard.down("ArrowLeft");
  await keyboard.down("ArrowLeft");
  await keyboard.press("a");
  await mouse.wheel(0, -120);
  await run("page.twoFrames()");
  await run("page.canvas.width = 800");
  assertEquals((await run("page.window.pollEvents()")).filter(({ type }) => type !== "focus"), [
    { type: "mousemove", x: 50, y: 60 },
    { type: "mousedown", x: 50, y: 60, button: 2 },
    { type: "mouseup", x: 50, y: 60, button: 2 },
    { type: "keydown", code: "ArrowLeft" },
    { type: "keydown", code: "KeyA" },
    { type: "keyup", code: "KeyA" },
    { type: "wheel", notches: 1 },
    { type: "resize", width: 800, height: 450 },
  ]);
  assertEquals(await run("[...page.window.keys, page.window.width]"), ["ArrowLeft", 800]);
  assertEquals(await run("page.read(79, 25, 2, 1)"), [...BLACK, ...entry(200)]);
  await run("page.window.close()");
  await keyboard.press("b");
  assertEquals(await run("page.window.pollEvents()"), [{ type: "close" }]);
}

async function checkTouch(run, page) {
  await run("page.openCanvas(false, 320, 200); page.drawScene(); page.canvas.style.touchAction = 'none'");
  const devTools = await page.context().newCDPSession(page);
  const touch = async (type, ...touchPoints) => {
    await devTools.send("Input.dispatchTouchEvent", { type, touchPoints });
    await run("page.twoFrames()");
  };
  await touch("touchStart", { x: 20, y: 30 });
  await touch("touchMove", { x: 90, y: 70 });
  await touch("touchCancel");
  await touch("touchStart", { x: 5, y: 6 });
  await touch("touchEnd");
  assertEquals((await run("page.window.pollEvents()")).filter(({ type }) => type.startsWith("mouse")), [
    { type: "mousedown", x: 20, y: 30, button: 0 },
    { type: "mousemove", x: 90, y: 70 },
    { type: "mouseup", x: 90, y: 70, button: 0 },
    { type: "mousedown", x: 5, y: 6, button: 0 },
    { type: "mouseup", x: 5, y: 6, button: 0 },
  ]);
}

for (const isolated of [true, false]) {
  browserTest(
    `a canvas window draws and reports input ${isolated ? "with" : "without"} isolation`,
    () =>
      withBundle(script, isolated, async (page) => {
        const run = (code) => page.evaluate(code);
        assertEquals(await run("crossOriginIsolated"), isolated);
        await checkDrawing(run, false);
        await checkDrawing(run, true);
        await checkTouch(run, page);
        await checkInput(run, page);
      }),
  );
}

Deno.test("a DirectDraw bundle carries no 3D or shader code", () => {
  const folders = [...script.matchAll(/^\/\/ \S*packages\/([\w-]+(?:\/\w+(?=\/))?)/gm)].map(([, folder]) => folder);
  const allowed = /^(core|jit|pixel-format|display|ddraw|rasterizer\/(blit|resources))\b/;
  assert(folders.includes("rasterizer/blit"));
  assertEquals(folders.filter((folder) => !allowed.test(folder)), []);
});
