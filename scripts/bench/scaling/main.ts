/** How time and memory grow, and what starting costs. Arguments pick parts; each part measures in fresh processes. */
import { denoRun, measureIn } from "../processes.ts";
import { printTable, race } from "../timing.ts";
import type { Garbage } from "./garbage.ts";
import type { Growth } from "./growth.ts";
import type { HugeFrame } from "./huge_frame.ts";
import type { Sample } from "./long_run.ts";
import type { StateCost } from "./new_state.ts";

const MIB = 2 ** 20;
const HUGE_FRAME_MIB = 256;
const START_MS = 150;
const NEW_STATE_MS = 10;

const script = (name: string): URL => new URL(`${name}.ts`, import.meta.url);
const whole = (value: number): string => Math.round(value).toLocaleString("en");
const verdict = (isMet: boolean): string => isMet ? "met" : "missed";

const PARTS: Record<string, () => (string | number)[][]> = {
  growth: () => [
    ["Ten times the", "From", "ms", "To", "ms", "Growth"],
    ...measureIn<Growth[]>(script("growth"), [], { cores: 1 }).map(({ what, sizes, times }) => [
      what,
      ...sizes.flatMap((size, i) => [whole(size), times[i]]),
      times[1] / times[0],
    ]),
  ],

  huge: () => [
    ["Triangles in one frame", "Draws", "ms", "MiB beyond the resources", `At most ${HUGE_FRAME_MIB}`],
    ...[1, 200_000].map((draws) => {
      const { triangles, milliseconds, bytes } = measureIn<HugeFrame>(script("huge_frame"), [String(draws)]);
      return [whole(triangles), whole(draws), whole(milliseconds), bytes / MIB, verdict(bytes <= HUGE_FRAME_MIB * MIB)];
    }),
  ],

  garbage: () => [
    ["Steady frame", "Draws", "Triangles", "Garbage, bytes", "Bytes a draw"],
    ...measureIn<Garbage[]>(script("garbage"), []).map(({ name, draws, triangles, bytes }) => [
      name,
      ...[draws, triangles, bytes].map(whole),
      bytes / draws,
    ]),
  ],

  long: () => [
    ["After frame", "Process, MiB", "JavaScript heap, MiB", "Shared heap, MiB"],
    ...measureIn<Sample[]>(script("long_run"), [], { v8Flags: ["--expose-gc"] }).map(({ frame, bytes }) => [
      whole(frame),
      ...bytes.map((size) => size / MIB),
    ]),
  ],

  start() {
    const run = (name: string) => (): void => {
      if (!denoRun(script(name), []).success) throw new Error(`${name}.ts failed`);
    };
    const [empty, drawing] = race([run("empty"), run("first_frame")], 11, 2);
    return [
      ["Empty script, ms", "First textured frame, ms", "More, ms", `At most ${START_MS}`],
      [empty, drawing, drawing - empty, verdict(drawing - empty <= START_MS)],
    ];
  },

  state: () => [
    ["New state", "States", "Median, ms", "Slowest, ms", `All under ${NEW_STATE_MS}`],
    ...measureIn<StateCost[]>(script("new_state"), []).map(({ kind, count, median, slowest }) => [
      kind,
      whole(count),
      median,
      slowest,
      verdict(slowest < NEW_STATE_MS),
    ]),
  ],
};

const unknown = Deno.args.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Usage: deno task bench scaling -- [${Object.keys(PARTS).join("|")}]…`);
  Deno.exit(2);
}
for (const name of Deno.args.length ? Deno.args : Object.keys(PARTS)) {
  printTable(PARTS[name]());
  console.log();
}
