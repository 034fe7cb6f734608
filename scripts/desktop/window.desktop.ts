/** Needs Debian's xvfb, xdotool, imagemagick and libsdl2-2.0-0. It starts an X server of its own. */
import * as ddraw from "@softdx/ddraw";
import { DesktopWindow } from "@softdx/display/desktop";
import { assertEquals, assertStringIncludes } from "@std/assert";

const text = (bytes) => new TextDecoder().decode(bytes);

async function run(command, ...args) {
  const { success, stdout, stderr } = await new Deno.Command(command, { args }).output();
  if (!success) throw new Error(`${command} failed: ${text(stderr)}`);
  return stdout;
}

/** Polls the window until `read` gives `expected`, as X does things in its own time. */
async function eventually(win, read, expected) {
  const events = [];
  for (let tries = 0;; tries++) {
    events.push(...win.pollEvents());
    try {
      return assertEquals(await read(events), expected);
    } catch (error) {
      if (tries > 100) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

async function failureOf(options, flags, env = {}) {
  const source = `import { DesktopWindow } from "@softdx/display/desktop"; new DesktopWindow(${options});`;
  const args = ["run", "--quiet", "--no-prompt", ...flags, "-"];
  const child = new Deno.Command(Deno.execPath(), { args, env, stdin: "piped", stderr: "piped" }).spawn();
  await new Blob([source]).stream().pipeTo(child.stdin);
  return text((await child.output()).stderr);
}

Deno.test("a window that cannot open says what is missing", async () => {
  assertStringIncludes(
    await failureOf('{ library: "libabsent.so" }', ["--allow-ffi"]),
    "SDL2 was not found as libabsent.so",
  );
  assertStringIncludes(await failureOf("", []), "it needs --allow-ffi");
  const noDisplay = { DISPLAY: "", WAYLAND_DISPLAY: "", XDG_RUNTIME_DIR: "" };
  assertStringIncludes(await failureOf("", ["--allow-ffi"], noDisplay), "Cannot open a desktop window");
});

// Xlib ends a process whose server has gone, so the window lives in a process that ends before the server does.
if (!Deno.env.get("SOFTDX_XVFB")) {
  Deno.test("the desktop window works under Xvfb", async () => {
    const args = [
      "-a",
      "-s",
      "-screen 0 1024x768x24 -nolisten tcp",
      Deno.execPath(),
      "test",
      "--allow-all",
      "--no-check",
    ];
    const env = { SOFTDX_XVFB: "1", SDL_VIDEODRIVER: "x11" };
    const filter = ["--filter", "on X"];
    const { success, stdout, stderr } = await new Deno.Command("xvfb-run", {
      args: [...args, ...filter, import.meta.filename],
      env: { ...env, NO_COLOR: "1" },
    }).output();
    assertStringIncludes(text(stdout) + text(stderr), "1 passed | 0 failed");
    assertEquals(success, true);
  });
} else {
  Deno.test({ name: "a window on X shows frames and reports input", sanitizeResources: false, fn: exerciseWindow });
}

async function exerciseWindow() {
  using win = new DesktopWindow({ title: "first", width: 320, height: 200, scale: 2 });
  win.setTitle("softdx ✓");
  using dd = ddraw.DirectDrawCreateEx();
  dd.setCooperativeLevel(win, ddraw.DDSCL_EXCLUSIVE | ddraw.DDSCL_FULLSCREEN);
  dd.setDisplayMode(320, 200, 16);
  using primary = dd.createSurface({ caps: ddraw.DDSCAPS_PRIMARYSURFACE });
  primary.blt(null, null, null, ddraw.DDBLT_COLORFILL, { fillColor: 0xf800 });
  primary.blt({ left: 10, top: 20, right: 11, bottom: 21 }, null, null, ddraw.DDBLT_COLORFILL, { fillColor: 0x07e0 });

  const id = text(await run("xdotool", "search", "--sync", "--name", "^softdx")).trim();
  const row = (x, y, width) => async () => [
    ...await run("import", "-silent", "-window", id, "-crop", `${width}x1+${x}+${y}`, "-depth", "8", "rgb:-"),
  ];
  const [RED, GREEN, BLUE, BLACK] = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]];
  await eventually(win, row(19, 41, 4), [RED, GREEN, GREEN, RED].flat());

  const { bits } = primary.lock();
  win.pollEvents();
  bits.set([0x1f, 0]);
  await eventually(win, row(1, 1, 2), [BLUE, RED].flat());
  primary.unlock();

  const ofTypes = (...types) => (events) => events.filter(({ type }) => types.includes(type));
  await run("xdotool", "windowfocus", "--sync", id, "mousemove", "--window", id, "101", "61");
  await eventually(win, () => [win.mouse.x, win.mouse.y], [50, 30]);
  await new Promise((resolve) => setTimeout(resolve, 50)); // SDL drops a click that comes with the focus.
  win.pollEvents();
  await run("xdotool", "click", "3", "click", "4", "key", "a", "keydown", "Left");
  await eventually(win, ofTypes("mousedown", "mouseup", "wheel", "keydown", "keyup"), [
    { type: "mousedown", x: 50, y: 30, button: 2 },
    { type: "mouseup", x: 50, y: 30, button: 2 },
    { type: "wheel", notches: 1 },
    { type: "keydown", code: "KeyA" },
    { type: "keyup", code: "KeyA" },
    { type: "keydown", code: "ArrowLeft" },
  ]);
  assertEquals([...win.keys], ["ArrowLeft"]);

  // 1000x620 holds 320x200 three times over, with a border of 20 and 10.
  await run("xdotool", "keyup", "Left", "windowmove", id, "0", "0", "windowsize", id, "1000", "620");
  await eventually(win, ofTypes("resize"), [{ type: "resize", width: 500, height: 310 }]);
  await eventually(win, row(19, 10, 5), [BLACK, BLUE, BLUE, BLUE, RED].flat());

  askToClose(Number(id));
  await eventually(win, ofTypes("close"), [{ type: "close" }]);
  assertEquals(win.closed, true);
}

/** Sends what a window manager sends when the user clicks the close box. */
function askToClose(id) {
  const { symbols: x } = Deno.dlopen("libX11.so.6", {
    XOpenDisplay: { parameters: ["pointer"], result: "pointer" },
    XInternAtom: { parameters: ["pointer", "buffer", "i32"], result: "u64" },
    XSendEvent: { parameters: ["pointer", "u64", "i32", "i64", "buffer"], result: "i32" },
    XCloseDisplay: { parameters: ["pointer"], result: "i32" },
  });
  const display = x.XOpenDisplay(null);
  const CLIENT_MESSAGE = 33n;
  const event = new BigUint64Array(24);
  const atom = (name) => x.XInternAtom(display, new TextEncoder().encode(`${name}\0`), 0);
  event.set([CLIENT_MESSAGE, 0n, 0n, 0n, BigInt(id), atom("WM_PROTOCOLS"), 32n, atom("WM_DELETE_WINDOW")]);
  x.XSendEvent(display, BigInt(id), 0, 0n, event);
  x.XCloseDisplay(display);
}
