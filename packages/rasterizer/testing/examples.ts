/** Examples with values that are worked out by hand. Both renderers must give them, which checks the reference too. */
import { decodeFloats, encodeFloats, FORMATS } from "@softdx/pixel-format";
import { assert } from "@std/assert";
import { Bitmap, type Pipeline } from "../mod.ts";
import { times } from "./dice.ts";
import type { Vertex } from "./mesh.ts";
import { RENDERERS, Studio } from "./studio.ts";

/** Registers a test for each renderer. */
export function example(name: string, body: (studio: Studio) => void): void {
  for (const [title, renderer] of Object.entries(RENDERERS)) {
    Deno.test(`${title}: ${name}`, () => {
      using studio = new Studio(renderer);
      body(studio);
    });
  }
}

export function assertClose(actual: ArrayLike<number>, expected: number[], tolerance = 1e-5): void {
  const isClose = (value: number, i: number) => Math.abs(actual[i] - value) <= tolerance * Math.max(1, Math.abs(value));
  assert(
    actual.length === expected.length && expected.every(isClose),
    `Expected ${expected}, got ${Array.from(actual)}`,
  );
}

/** Makes a float target of zeros, with a cleared depth buffer. */
export function blankTarget(studio: Studio, width: number, height: number, samples = 1): void {
  studio.target({ width, height, samples }, ["A32B32G32R32F"], "D24S8");
  studio.clear({ color: { r: 0, g: 0, b: 0, a: 0 }, depth: 1, stencil: 0 });
}

/** Four channels for each pixel of the first target. */
export const colorsOf = (
  { state }: Studio,
  sample = 0,
): number[] => [...decodeFloats(state.targets.colors[0]!.read(sample))];

export const redsOf = (studio: Studio, sample = 0): number[] => colorsOf(studio, sample).filter((_, i) => i % 4 === 0);

/** The rows of the first target, with `#` where there is red. */
export function pictureOf(studio: Studio): string[] {
  const { width, height } = studio.state.targets.colors[0]!;
  const marks = redsOf(studio).map((red) => red ? "#" : ".").join("");
  return times(height, (y) => marks.slice(y * width, (y + 1) * width));
}

/** Covers the target. `elements` gives those of the left (0) and right (1) edges of its outer pixels. */
export function drawAcross(studio: Studio, elements: (side: number) => Vertex, pipeline: Partial<Pipeline> = {}): void {
  const { width, height } = studio.state.viewport;
  const vertices = times(
    4,
    (i) => ({ positiont0: [i % 2 * width - 0.5, (i >> 1) * height - 0.5, 0.5, 1], ...elements(i % 2) }),
  );
  studio.draw({ topology: "triangleStrip", vertices }, pipeline);
}

/** A float bitmap with these rows of red. */
export function redBitmap(studio: Studio, ...rows: number[][]): Bitmap {
  const bitmap = studio.keep(new Bitmap(FORMATS.R32F, rows[0].length, rows.length));
  encodeFloats(Float32Array.from(rows.flat().flatMap((red) => [red, 0, 0, 0])), bitmap.write());
  return bitmap;
}

/** One output of one vertex. */
export function processOne(studio: Studio, vertex: Vertex, pipeline: Partial<Pipeline>, output: string): Float32Array {
  const { first } = studio.load({ topology: "points", vertices: [vertex], isIndexed: false }, pipeline);
  return studio.renderer.processVertices(studio.state, first, 1, [output]);
}
