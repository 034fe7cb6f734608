import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { createHash } from "node:crypto";
import { Buffer } from "node:buffer";
import { DEMOS } from "../../apps/demos/catalog.ts";
import { serve } from "../../apps/demos/site/serve.ts";
import { buildSite } from "../../apps/demos/site/site.ts";
import { readAssets, STILL_TIME } from "../../apps/demos/still.ts";
import { FRAME_SECONDS, FRAMES, GESTURES, start } from "../../apps/demos/testing/gestures.ts";
import { browserTest, withPage } from "./harness.ts";

const site = await buildSite();
const digest = (bytes) => createHash("sha256").update(bytes).digest("base64");

/** Opens the gallery paused at `STILL_TIME`. Its frames then come only from `tick`. */
async function withGallery(files, path, isolated, body) {
  await using server = serve(files, { port: 0, isolated });
  await withPage(`http://127.0.0.1:${server.addr.port}/${path}?time=${STILL_TIME}`, async (page) => {
    // High enough for the picture to have its true size, so that the mouse finds its pixels.
    await page.setViewportSize({ width: 1280, height: 900 });
    await page.waitForSelector("#source span");
    await page.evaluate(async (step) => {
      const waiting = [];
      const nextFrame = new Promise(requestAnimationFrame);
      let now = 0;
      globalThis.requestAnimationFrame = (callback) => waiting.push(callback);
      globalThis.tick = (count) => {
        while (count--) {
          now += step;
          for (const callback of waiting.splice(0)) callback(now);
        }
      };
      await nextFrame;
    }, 1000 * FRAME_SECONDS);
    await body(page);
  });
}

const canvasDigest = (page) =>
  page.locator("canvas").evaluate(async (canvas) => {
    tick(1);
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", data))));
  });

async function choose(page, name) {
  await page.click(`nav a[href="#${name}"]`);
  await page.waitForFunction((name) => document.querySelector("#path").textContent.endsWith(`/${name}.ts`), name);
}

/** Makes the gesture with the real keyboard or mouse, and plays the frames that follow it. */
async function perform(page, { type, code, x = 320, y = 240 }) {
  const { keyboard, mouse } = page;
  const togglePause = () => page.evaluate("document.querySelector('#pause').click()");
  const box = await page.locator("canvas").boundingBox();
  await togglePause();
  if (type === "keydown") await keyboard.down(code);
  else await mouse.move(Math.round(box.x) + x, Math.round(box.y) + y);
  if (type === "mousedown") await mouse.down();
  if (type === "wheel") {
    await page.evaluate("globalThis.wheeled = new Promise((done) => addEventListener('wheel', () => done())), 0");
    await mouse.wheel(0, -100);
    await page.evaluate("wheeled");
  }
  await page.evaluate(`tick(${FRAMES})`);
  await togglePause();
  await (type === "keydown" ? keyboard.up(code) : mouse.up());
}

const messageMatches = (page, pattern) =>
  page.waitForFunction((pattern) => pattern.test(document.querySelector("#message").textContent), pattern);

browserTest(
  "each demo shows its source, and has Deno's bytes before and after a gesture",
  () =>
    withGallery(site, "", true, async (page) => {
      assert(await page.evaluate("crossOriginIsolated"));
      for (const name of DEMOS.keys()) {
        using inDeno = start(name);
        await choose(page, name);
        const source = Deno.readTextFileSync(new URL(`../../apps/demos/demos/${name}.ts`, import.meta.url));
        assertEquals(await page.textContent("#source"), source);
        assertEquals(await canvasDigest(page), digest(inDeno.read()), `${name} differs from Deno`);
        await perform(page, GESTURES[name]);
        assertEquals(await canvasDigest(page), digest(inDeno.play(GESTURES[name])), `${name} reacts differently`);
      }
      assertMatch(await page.textContent("#meters"), /^\d+\.\d ms a frame \d+ threads?$/);
    }),
);

browserTest("the static site works in a folder without isolation: filters, edits, drops and a narrow screen", () => {
  const files = new Map([...site].map(([name, bytes]) => [`folder/${name}`, bytes]));
  return withGallery(files, "folder/index.html", false, async (page) => {
    assertEquals(await page.textContent("#threads"), "1 thread (not isolated)");
    await page.selectOption("#filter", "hq3x");
    assertEquals(await page.evaluate("tick(1), document.querySelector('canvas').width"), 3 * 320);
    await page.selectOption("#filter", "");

    await page.click('#source a[data-path$="direct_draw.ts"]');
    await page.waitForSelector("#source >> text=Sets a display mode");
    await page.click("#back");
    await page.waitForSelector("#path >> text=demos/palette.ts");

    using inDeno = start("normal_mapping");
    await choose(page, "normal_mapping");
    const before = await canvasDigest(page);
    assertEquals(before, digest(inDeno.read()));
    await page.fill("#editor", "<b>wrong</b>");
    await messageMatches(page, /^Line 1, column 1: .*"<"/);
    assertEquals(await canvasDigest(page), before);
    await page.fill("#editor", inDeno.application.scene.editor.text.replace("0.4 * shine", "4 * shine"));
    assert(await canvasDigest(page) !== before, "the edit does not show");

    const assets = readAssets();
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "<img src=x>.X"));
      return transfer;
    }, [...assets.get("windmill.x")]);
    await page.dispatchEvent("body", "drop", { dataTransfer });
    await messageMatches(page, /^<img src=x>\.X: \d+ triangles.*\nCannot find the texture/);
    const textures = [...assets].filter(([name]) => name.endsWith(".png"));
    await page.setInputFiles(
      "#files",
      textures.map(([name, bytes]) => ({ name, mimeType: "image/png", buffer: Buffer.from(bytes) })),
    );
    await messageMatches(page, /as textures\.$/);

    // Only the browser itself can drop a folder.
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files: [join(import.meta.dirname, "../../assets")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 400, data });
    }
    await messageMatches(page, /^assets\/windmill\.x: \d+ triangles[^\n]*$/);

    await page.setViewportSize({ width: 340, height: 640 });
    assertEquals(await page.evaluate("document.documentElement.scrollWidth"), 340);
  });
});
