import { assertStrictEquals } from "@std/assert";
import * as maths from "./mod.ts";
import { assertClose } from "./testing/close.ts";

const FIRST = { r: 1, g: 0.5, b: 0, a: 0.25 };
const SECOND = { r: 0.5, g: 0.25, b: 1, a: 0.75 };

for (
  const [name, rest, expected] of [
    ["Add", [SECOND], [1.5, 0.75, 1, 1]],
    ["Subtract", [SECOND], [0.5, 0.25, -1, -0.5]],
    ["Modulate", [SECOND], [0.5, 0.125, 0, 0.1875]],
    ["Lerp", [SECOND, 0.25], [0.875, 0.4375, 0.25, 0.375]],
    ["Scale", [2], [2, 1, 0, 0.5]],
    ["Negative", [], [0, 0.5, 1, 0.25]],
    ["AdjustContrast", [0.5], [0.75, 0.5, 0.25, 0.25]],
    ["AdjustSaturation", [0.5], [0.7851, 0.5351, 0.2851, 0.25]],
  ]
) {
  Deno.test(`D3DXColor${name} gives a new colour, or overwrites its argument`, () => {
    const call = maths[`D3DXColor${name}`];
    const out = { ...FIRST };
    assertClose(call(FIRST, ...rest), expected);
    assertStrictEquals(call(out, ...rest, out), out);
    assertClose(out, expected);
  });
}
