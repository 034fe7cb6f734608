/** The gallery's page. `#name` chooses a demo, and `?time=3` opens it paused at that second. */
import { activeThreads } from "@softdx/jit";
import { presentationFilter, RENDERERS } from "@softdx/mdp";
import { DEMOS } from "../catalog.ts";
import type { Files } from "../framework/application.ts";
import { readDropped, readPicked } from "./dropped.ts";
import { highlight } from "./highlight.ts";
import { Player } from "./player.ts";

const LONGEST_SEEK = 600;

const find = <T extends HTMLElement>(selector: string): T => document.querySelector<T>(selector)!;
const canvas = find<HTMLCanvasElement>("canvas");
const editor = find<HTMLTextAreaElement>("#editor");
const filter = find<HTMLSelectElement>("#filter");
const picker = find<HTMLInputElement>("#files");

function setText(selector: string, text: string): void {
  if (find(selector).textContent !== text) find(selector).textContent = text;
}

async function download(path: string): Promise<Response> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`Cannot fetch ${path}: the server answers ${response.status}`);
  return response;
}

async function downloadBytes(path: string): Promise<Uint8Array> {
  return new Uint8Array(await (await download(path)).arrayBuffer());
}

for (const [name, { title, api }] of DEMOS) {
  const link = Object.assign(document.createElement("a"), { href: `#${name}` });
  link.append(Object.assign(new Image(), { src: `thumbnails/${name}.png`, alt: "" }), title);
  link.append(Object.assign(document.createElement("small"), { textContent: api }));
  find("nav").append(link);
}
for (const { tag, scale } of RENDERERS) if (scale > 1) filter.add(new Option(tag));

const assetNames: string[] = await (await download("assets.json")).json();
const assets = assetNames.map(async (name) => [name, await downloadBytes(`assets/${name}`)] as const);
const player = new Player(canvas, new Map(await Promise.all(assets)));
const startTime = Math.min(LONGEST_SEEK, Number(new URLSearchParams(location.search).get("time")) || 0);
let current = "";
let currentSource = "";

/** Starts the demo that the address names. */
async function show(): Promise<void> {
  const name = DEMOS.has(location.hash.slice(1)) ? location.hash.slice(1) : [...DEMOS.keys()][0];
  const demo = DEMOS.get(name)!;
  if (name === current) return;
  current = name;
  player.play(demo, startTime);
  const scene = player.application?.scene;
  document.title = `${demo.title} · softdx`;
  for (const part of ["title", "api", "summary", "controls"] as const) setText(`#${part}`, demo[part]);
  for (const link of find("nav").querySelectorAll("a")) link.ariaCurrent = String(link.hash === `#${name}`);
  find("nav [aria-current=true]").scrollIntoView({ block: "nearest", inline: "center" });
  find("#open").hidden = !scene?.open;
  find("#editing").hidden = !scene?.editor;
  // A compiler's message belongs under the text that it is about.
  find(scene?.editor ? "#lines" : "#toolbar").after(find("#message"));
  editor.value = scene?.editor?.text ?? "";
  updateStatus();
  editor.scrollTop = editor.scrollHeight;
  numberLines();
  canvas.focus({ preventScroll: true });
  await showSource(`demos/${name}.ts`);
}

/** Shows a file, by its path below `apps/demos`. */
async function showSource(path: string): Promise<void> {
  currentSource = path;
  const source = await (await download(`source/${path}.txt`)).text();
  if (path !== currentSource) return;
  setText("#path", `apps/demos/${path}`);
  find("#back").hidden = path.startsWith("demos/");
  find("#source").replaceChildren(...highlight(source));
  find("#source").scrollTo(0, 0);
}

function numberLines(): void {
  setText("#gutter", editor.value.split("\n").map((_, line) => `${line + 1}\n`).join("") + "\n\n");
  find("#gutter").scrollTop = editor.scrollTop;
}

function updateStatus(): void {
  const threads = activeThreads();
  const { frameTime } = player;
  setText("#pause", player.isPaused ? "Play" : "Pause");
  setText("#frame-time", `${frameTime?.toFixed(1) ?? "–"} ms a frame`);
  setText("#threads", `${threads} thread${threads > 1 ? "s" : ""}${crossOriginIsolated ? "" : " (not isolated)"}`);
  setText("#message", player.failure || (player.application?.message ?? ""));
  find("#message").className = player.failure ? "error" : player.application?.tone ?? "";
  // Square pixels suit a picture that is enlarged a lot, and would look uneven in any other.
  canvas.classList.toggle("blocky", canvas.clientWidth * devicePixelRatio >= 2 * canvas.width);
}

async function openFiles(reading: Promise<Files>): Promise<void> {
  const files = await reading.catch((error: Error) => error);
  location.hash = "viewer";
  await show();
  player.change((application) => {
    if (files instanceof Error) application.report(`Cannot read the files: ${files.message}`, "error");
    else application.scene.open?.(files);
  });
  updateStatus();
}

find("#code").onclick = (event) => {
  const link = (event.target as Element).closest("a");
  if (!link) return;
  event.preventDefault();
  const { path = `/demos/${current}.ts` } = link.dataset;
  showSource(new URL(path, `file:///${currentSource}`).pathname.slice(1));
};
find("#pause").onclick = () => {
  player.isPaused = !player.isPaused;
  if (!player.isPaused) canvas.focus();
  updateStatus();
};
filter.onchange = () => {
  const renderer = RENDERERS.find(({ tag }) => tag === filter.value);
  player.filter = renderer ? presentationFilter(renderer) : null;
};
editor.oninput = () => {
  player.change(({ scene }) => scene.editor?.apply(editor.value));
  numberLines();
  updateStatus();
};
editor.onscroll = numberLines;
find("#open").onclick = () => picker.click();
picker.onchange = () => openFiles(readPicked(picker.files!)).then(() => picker.value = "");
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") openFiles(readDropped(event.dataTransfer));
  });
}
addEventListener("hashchange", show);
setInterval(updateStatus, 250);
player.isPaused = startTime > 0 || matchMedia("(prefers-reduced-motion: reduce)").matches;
await show();
