/** Draws with two threads, and releases nothing. A test runs it with no permissions, and waits for it to exit. */
import { activeThreads, setThreadCount } from "@softdx/jit";
import { FORMATS } from "@softdx/pixel-format";
import { Bitmap, createPipeline, draw, DrawState } from "../mod.ts";

setThreadCount(2);
while (activeThreads() < 2) await new Promise((resume) => setTimeout(resume, 5));

const target = new Bitmap(FORMATS.A8, 512, 512);
const state = new DrawState();
state.targets.colors[0] = target;
state.viewport = { x: 0, y: 0, width: 512, height: 512, minZ: 0, maxZ: 1 };
state.pipeline = createPipeline({ inputs: { position0: { stream: 0, offset: 0, type: "float2" } } });
state.streams[0] = { source: new Uint8Array(Float32Array.of(-1, 1, 3, 1, -1, -3).buffer), offset: 0, stride: 8 };
draw(state, { topology: "triangles", count: 1, first: 0, indices: null, indexSize: 2, baseVertex: 0 });
console.log(`${target.read().bits.filter((alpha) => alpha === 255).length} white pixels`);
