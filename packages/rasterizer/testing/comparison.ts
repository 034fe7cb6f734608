/**
 * Holds the kernels to the reference.
 *
 * Floats and doubles can fall on two sides of a threshold: a texel's edge, a depth test, a branch. So a value that is
 * outside its tolerance gets one more chance. The reference draws the scene again with its inputs moved by a hair, and
 * the value must lie among those results. No pixel is excused, and exact scenes get no second chance.
 */
import { decodeFloats, type Pixels, rowBytes } from "@softdx/pixel-format";
import { disassembleShader, encodeShader } from "@softdx/shader";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { type Bitmap, createPipeline } from "../mod.ts";
import { readField } from "../reference/bit_fields.ts";
import { Dice, times } from "./dice.ts";
import { RENDERERS, Studio } from "./studio.ts";

/** How far the kernels may be off, where 1 is the range of a colour or of depth. What is omitted must be exact. */
export interface Tolerance {
  /** Also for a studio's `results`. It grows in step with values beyond 1. */
  color?: number;
  depth?: number;
}

/** Draws in a studio, with every choice taken from its dice. */
export type Scene = (studio: Studio) => Tolerance;

/** One step of an 8-bit channel. */
export const LEVEL = 1 / 255;

const SHAKEN_DRAWS = 24;

/** One number for each pixel of something. */
interface Reading {
  name: string;
  width: number;
  values: ArrayLike<number>;
  tolerance: number;
}

function readPadding({ format, width, height, pitch, bits }: Pixels): number[] {
  return times(height, (y) => [...bits.subarray(y * pitch + rowBytes(format, width), (y + 1) * pitch)]).flat();
}

function readPixels(name: string, pixels: Pixels, tolerance: Tolerance): Reading[] {
  const { width, height, format } = pixels;
  const colors = format.kind === "depth" || format.kind === "palette" ? null : decodeFloats(pixels);
  return Object.entries(format.channels).map(([part, channel]) => {
    const slot = "rgba".indexOf(part);
    const step = channel.type === "unorm" ? 1 / (2 ** channel.bits - 1) : channel.bits === 16 ? 2 ** -10 : 0;
    const floats = channel.type === "float" ? colors ?? decodeFloats(pixels) : colors;
    const values = times(
      width * height,
      (i) =>
        floats
          ? floats[4 * i + Math.max(slot, 0)]
          : readField(pixels, i % width, Math.floor(i / width), channel) * (step || 1),
    );
    // Values that are close before they are stored may still round to neighbouring steps.
    const allowed = part === "depth" ? tolerance.depth : colors ? tolerance.color : 0;
    return { name: `${name} (${format.name}) ${part}`, width, values, tolerance: allowed ? allowed + 1.001 * step : 0 };
  });
}

function readBitmap(name: string, bitmap: Bitmap | null, tolerance: Tolerance): Reading[] {
  return times(bitmap?.slices ?? 0, (sample) => [
    ...readPixels(`${name}, sample ${sample}`, bitmap!.read(sample), tolerance),
    {
      name: `the gaps between the rows of ${name}`,
      width: Infinity,
      values: readPadding(bitmap!.read(sample)),
      tolerance: 0,
    },
  ]).flat();
}

function perform(scene: Scene, studio: Studio): Reading[] {
  using _ = studio;
  const tolerance = scene(studio);
  const { targets, counter } = studio.state;
  return [
    ...targets.colors.flatMap((bitmap, target) => readBitmap(`target ${target}`, bitmap, tolerance)),
    ...readBitmap("the depth buffer", targets.depth, tolerance),
    { name: "the sample count", width: 1, values: [counter?.read() ?? 0], tolerance: 0 },
    { name: "the results", width: 4, values: studio.results, tolerance: tolerance.color ?? 0 },
  ];
}

function describePipelines({ pipelines }: Studio): string {
  const defaults = new Set(Object.entries(createPipeline({})).map((entry) => JSON.stringify(entry)));
  const texts = pipelines.map(({ vertexShader, pixelShader, ...rest }) => {
    const changes = Object.entries(rest).filter((entry) => !defaults.has(JSON.stringify(entry)));
    const shaders = [vertexShader, pixelShader].flatMap((one) => one ? disassembleShader(encodeShader(one)) : []);
    return [JSON.stringify(Object.fromEntries(changes)), ...shaders].join("\n");
  });
  return [...new Set(texts)].slice(0, 3).join("\n");
}

export function assertMatchesReference(scene: Scene, seed: number): void {
  const studio = new Studio(RENDERERS.kernels, seed);
  const actual = perform(scene, studio);
  const expected = [perform(scene, new Studio(RENDERERS.reference, seed))];
  const isExplained = (reading: number, i: number): boolean => {
    const value = actual[reading].values[i];
    const known = expected.map((readings) => readings[reading].values[i]);
    const slack = actual[reading].tolerance * Math.max(1, Math.abs(known[0]));
    return known.some((other) => Object.is(other, value)) ||
      (value >= Math.min(...known) - slack && value <= Math.max(...known) + slack);
  };
  let faults = actual.flatMap(({ values }, reading) =>
    times(values.length, (i) => i).filter((i) => !isExplained(reading, i)).map((i) => [reading, i])
  );
  const isExact = actual.every(({ tolerance }) => tolerance === 0);
  while (faults.length > 0 && !isExact && expected.length <= SHAKEN_DRAWS) {
    expected.push(perform(scene, new Studio(RENDERERS.reference, seed, new Dice(expected.length))));
    faults = faults.filter(([reading, i]) => !isExplained(reading, i));
  }
  if (faults.length === 0) return;
  const examples = faults.slice(0, 6).map(([reading, i]) => {
    const { name, width, values, tolerance } = actual[reading];
    const place = `(${i % width}, ${Math.floor(i / width)})`;
    return `${name} at ${place} is ${values[i]}, not within ${tolerance} of ${expected[0][reading].values[i]}`;
  });
  throw new Error(
    [`${faults.length} values differ with seed ${seed}:`, ...examples, describePipelines(studio)].join("\n"),
  );
}

/** A smaller seed is not a simpler scene, so there is nothing to shrink. */
export const seeds: fc.Arbitrary<number> = fc.noShrink(fc.noBias(fc.nat()));

/** Registers a test that the kernels draw `runs` versions of a scene as the reference does. */
export function matchesReference(name: string, runs: number, scene: Scene): void {
  property(name, seeds, (seed) => assertMatchesReference(scene, seed), runs);
}
