/** Runs the project's code in Chromium: bundles a module, serves it on the loopback, and opens it in a page. */
import { join } from "@std/path";
import { chromium, type Page } from "playwright-core";

export type { Page };

/** Chromium otherwise calls home, which a closed network answers with a flood of errors. */
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const ISOLATION = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

const PAGE = `<!doctype html>
<link rel="icon" href="data:,">
<body style="margin: 0">
<script type="module">import * as page from "./bundle.js"; globalThis.page = page;</script>`;

/** The browser in `CHROMIUM`, or else the first on `PATH`. */
function findChromium(): string {
  const folders = (Deno.env.get("PATH") ?? "").split(Deno.build.os === "windows" ? ";" : ":");
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const exists = (path: string): boolean => {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  };
  const found = Deno.env.get("CHROMIUM") ?? names.flatMap((name) => folders.map((at) => join(at, name))).find(exists);
  if (!found) throw new Error("Cannot run browser tests: put chromium on PATH, or its path in CHROMIUM");
  return found;
}

/** The module and all that it imports, as one script for browsers. */
export async function bundle(entry: URL): Promise<string> {
  const args = ["bundle", "--quiet", "--platform=browser", entry.href];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  if (!success) throw new Error(`Cannot bundle ${entry}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** Opens an address in a new Chromium for `body`. It fails if the page throws or logs an error. */
export async function withPage<T>(url: string, body: (page: Page) => Promise<T>): Promise<T> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const errors: string[] = [];
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(url);
    const result = await body(page).catch((cause) => {
      throw errors.length ? new Error(`The page reported: ${errors.join("\n")}`, { cause }) : cause;
    });
    if (errors.length) throw new Error(`The page reported: ${errors.join("\n")}`);
    return result;
  } finally {
    await browser.close();
  }
}

/** Opens a bundle in an empty page, with or without cross-origin isolation. Its exports are `globalThis.page`. */
export async function withBundle<T>(script: string, isolated: boolean, body: (page: Page) => Promise<T>): Promise<T> {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const [text, type] = url.endsWith("/bundle.js") ? [script, "text/javascript"] : [PAGE, "text/html"];
    return new Response(text, { headers: { "content-type": `${type}; charset=utf-8`, ...isolated ? ISOLATION : {} } });
  });
  try {
    return await withPage(`http://127.0.0.1:${server.addr.port}/`, async (page) => {
      await page.waitForFunction("globalThis.page", null, { timeout: 20_000 });
      return body(page);
    });
  } finally {
    await server.shutdown();
  }
}

/** Registers a test. Playwright keeps timers and pipes of its own, which Deno would report as leaks. */
export function browserTest(name: string, fn: () => Promise<void>): void {
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
}
