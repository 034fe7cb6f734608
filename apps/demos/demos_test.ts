import { allocatedBytes, residentKernels, setThreadCount } from "@softdx/jit";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { octopusFile } from "./art/octopus.ts";
import { DEMOS } from "./catalog.ts";
import { readAssets } from "./still.ts";
import { GESTURES, start } from "./testing/gestures.ts";

// Workers start at a moment that depends on the clock, and what they allocate would pass for a leak.
setThreadCount(1);

const isSame = (a, b) => a.length === b.length && a.every((byte, at) => byte === b[at]);
const colorsOf = (frame) => new Set(new Uint32Array(frame.buffer));
const text = (string) => new TextEncoder().encode(string);

for (const name of DEMOS.keys()) {
  Deno.test(`${name} draws, moves, repeats itself, reacts and cleans up`, () => {
    const run = (gesture) => {
      using demo = start(name);
      return [demo.read(), demo.play(gesture)];
    };
    const [still, later] = run();
    assert(colorsOf(still).size > 40, "it draws next to nothing");
    assert(!isSame(still, later), "it stands still");
    const [again, touched] = run(GESTURES[name]);
    const bytes = allocatedBytes();
    const kernels = residentKernels();
    assert(isSame(still, again), "two runs differ");
    assert(!isSame(later, touched), "it ignores the user");
    run(GESTURES[name]);
    // A new shader gets new kernels, of a few KiB, which stay until the kernel cache is full.
    assert(allocatedBytes() <= bytes + 16384 * (residentKernels() - kernels), "it leaves memory behind");
  });
}

Deno.test("every file in demos/ is in the catalog", () => {
  const files = [...Deno.readDirSync(new URL("demos", import.meta.url))].map(({ name }) => name);
  assertEquals(files.sort(), [...DEMOS.keys()].map((name) => `${name}.ts`).sort());
});

Deno.test("the loop restores a demo whose surfaces a mode change has taken", () => {
  using undisturbed = start("execute_buffer");
  using disturbed = start("execute_buffer");
  const { scene } = disturbed.application;
  disturbed.window.monitor.setMode(null);
  assert(isSame(disturbed.play(), undisturbed.play()));
  assert(disturbed.application.scene !== scene);
});

Deno.test("each enumerated mode can be chosen, and leaves no memory behind", () => {
  using demo = start("enumeration");
  const tour = () => {
    const seen = new Set();
    for (let press = 0; press < 18; press++) {
      for (const code of ["ArrowDown", "ArrowRight"]) demo.window.postEvent({ type: "keydown", code });
      demo.application.step(0);
      seen.add(JSON.stringify(demo.window.monitor.mode));
    }
    demo.play();
    return seen.size;
  };
  // The first tour compiles the kernels of each pixel format, and the kernel cache keeps them in the heap.
  assertEquals(tour(), 18);
  const bytes = allocatedBytes();
  tour();
  assert(allocatedBytes() <= bytes);
});

Deno.test("a click chooses the mode under it, whatever the present mode", () => {
  using demo = start("enumeration");
  const click = (x, y) => {
    demo.play({ type: "mousedown", x, y, button: 0 });
    const { width, format } = demo.window.monitor.mode;
    return [width, format.bitsPerPixel];
  };
  assertEquals(click(500, 56), [320, 16]);
  assertEquals(click(250, 198), [1024, 32]);
  assertEquals(click(800, 760), [1024, 32]);
});

Deno.test("the game fires for a tap that is shorter than a frame", () => {
  const after = (code) => {
    using demo = start("game");
    demo.window.postEvent({ type: "keydown", code });
    demo.play({ type: "keyup", code });
    return demo.play();
  };
  assert(!isSame(after("Space"), after("KeyA")));
});

Deno.test("a shader edit shows at once, and a broken one leaves the last picture", () => {
  using demo = start("normal_mapping");
  const { application } = demo;
  const { editor } = application.scene;
  const edit = (source) => (editor.apply(source), application.step(0), demo.read());
  const green = edit(editor.text.replace(/return float4\(tex2D.*/, "return float4(0, 1, 0, 1);"));
  assert(colorsOf(green).has(0xff00ff00));
  assert(isSame(edit("float4 vertex(\n  oops"), green));
  assertMatch(application.message, /^Line 2, column \d+: /);
  assertEquals(application.tone, "error");
});

Deno.test("the viewer opens models, takes textures later, and says what is wrong", () => {
  using demo = start("viewer");
  const { application } = demo;
  const assets = readAssets();
  const open = (...files) => (application.scene.open(new Map(files)), application.step(0), demo.read());
  const whole = open(...assets);
  const bare = open(["MILL.X", assets.get("windmill.x")]);
  assertMatch(application.message, /^MILL.X: \d+ triangles.*\nCannot find the texture "windmill_/);
  assert(!isSame(bare, whole));
  const textures = [...assets].filter(([name]) => name.endsWith(".png"));
  assert(isSame(open(...textures.map(([name, bytes]) => [name.toUpperCase(), bytes])), whole));

  assert(isSame(open(["broken.x", text("not a model")]), whole));
  assertMatch(application.message, /broken\.x/);
  open(["windmill_stone.png", text("not a picture")]);
  assertMatch(application.message, /windmill_stone\.png: /);
  open(["empty.x", text("xof 0303txt 0032\nFrame Empty {}")]);
  assertMatch(application.message, /no meshes/);

  open(["octopus.x", octopusFile()]);
  demo.play({ type: "keydown", code: "Space" });
  assertMatch(application.message, /animation 2 of 2 "Swim"/);
});

Deno.test("the viewer shows a mesh with no material, or one whose alpha is 0, wherever it lies", () => {
  using demo = start("viewer");
  const centreOf = (extra, z = 0) => {
    const mesh = `Mesh { 4; -1;-1;${z};, -1;1;${z};, 1;1;${z};, 1;-1;${z};; 1; 4;0,1,2,3;; ${extra} }`;
    demo.application.scene.open(new Map([["card.x", text(`xof 0303txt 0032 ${mesh}`)]]));
    return [...demo.play().subarray(4 * (240 * 640 + 320)).subarray(0, 3)];
  };
  const [red, ...others] = centreOf("MeshMaterialList { 1; 1; 0;; Material { 1;0;0;0;; 0; 0;0;0;; 0;0;0;; } }");
  assert(red > 100);
  assertEquals(others, [0, 0]);
  for (const z of [0, 5000]) {
    const [r, g, b] = centreOf("", z);
    assert(Math.abs(r - g) < 20 && Math.abs(r - b) < 20, "the grey card does not hide the blue sky");
  }
});
