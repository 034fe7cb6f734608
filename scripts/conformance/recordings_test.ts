/** Direct3D 9's pictures and the maths were recorded under Wine 8, and Retained Mode on Microsoft's d3drm.dll 4.06. */
import { assertEquals, assertMatch } from "@std/assert";
import { play } from "./player.ts";
import { readRecordings } from "./recording.ts";
import { direct3D9Stage, mathsStage, RETAINED_SIDE, retainedStage } from "./stages.ts";

/** Where Retained Mode is known to differ from Microsoft's. A case that comes to match must leave the list. */
const KNOWN_DIFFERENCES = new Set([
  "animation-open-splineposition",
  "builder-scale-and-move",
  "builder-second-load",
  "frame-axes",
  "frame-defaults",
  "frame-hierarchy-box",
  "frame-look-at-x",
  "frame-orientation-and-scale",
  "frame-own-reference",
  "frame-reparent",
  "frame-rotation",
  "frame-velocity",
  "mesh-groups-in-turn",
  "view-plane",
  "wrap-box-plain",
  "wrap-chrome-plain",
  "wrap-sheet-plain",
]);

function direct3DTolerance({ title, about }) {
  // Graphics cards round the colours between a DXT block's two ends each in their own way.
  return { relative: 0, levels: title.includes("dxt") ? 8 : 3, pixels: about.endsWith("Exact.") ? 0 : 48 };
}

for (const recording of [...readRecordings("fixed_function"), ...readRecordings("shaders")]) {
  Deno.test(`Direct3D 9 draws ${recording.title} as Wine does`, () => {
    assertEquals(play(recording, direct3D9Stage(), direct3DTolerance(recording)), null, recording.about);
  });
}

for (const recording of readRecordings("shaders")) {
  Deno.test(`Direct3D 9 draws ${recording.title} the same from its assembly`, () => {
    assertEquals(play(recording, direct3D9Stage(true), direct3DTolerance(recording)), null, recording.about);
  });
}

for (const recording of readRecordings("maths")) {
  Deno.test(`the maths of ${recording.title} is Wine's`, () => {
    assertEquals(play(recording, mathsStage(), { relative: 2e-5, levels: 0, pixels: 0 }), null);
  });
}

for (const recording of readRecordings("retained")) {
  const isKnownToDiffer = KNOWN_DIFFERENCES.has(recording.title);
  Deno.test(`Retained Mode ${isKnownToDiffer ? "differs from" : "matches"} Microsoft's in ${recording.title}`, () => {
    const fault = play(recording, retainedStage(), { relative: 2e-3, levels: 8, pixels: 0.03 * RETAINED_SIDE ** 2 });
    if (isKnownToDiffer) assertMatch(fault ?? "it matches: take it off the list", /^call \d+/);
    else assertEquals(fault, null);
  });
}

Deno.test("the player notices a picture of another scene", () => {
  const [first, second] = readRecordings("fixed_function");
  const fault = play({ ...first, picture: second.picture }, direct3D9Stage(), direct3DTolerance(first));
  assertMatch(fault, /^\d+ pixels differ$/);
});
