/** Loads one file in a fresh process, and prints the milliseconds that it took and how far the process grew. */
import { loadXModel } from "@softdx/xfile";
import { time } from "../timing.ts";

const before = Deno.memoryUsage().rss;
const models: unknown[] = [];
const milliseconds = time(() => models.push(loadXModel(Deno.args[0])));
console.log(JSON.stringify({ milliseconds, megabytes: (Deno.memoryUsage().rss - before) / 1e6 }));
