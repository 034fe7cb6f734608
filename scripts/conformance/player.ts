/** Plays a recording on softdx, and compares the results. */
import { decodeArgb, type Pixels } from "@softdx/pixel-format";
import { Buffer } from "node:buffer";
import { countDiffering } from "../testing/pictures.ts";
import type { Expected, Recording } from "./recording.ts";

/** What a recording starts from. */
export interface Stage {
  /** By the names that calls use. */
  objects: Record<string, object>;
  /** Finishes the picture, and returns it. */
  finish?(): Pixels;
}

/** How far from the recording a result may be. */
export interface Tolerance {
  /** For a number: a share of its size, or of 1 if it is smaller. */
  relative: number;
  /** By how many levels a channel may differ without its pixel counting as wrong. */
  levels: number;
  /** How many pixels may be wrong. */
  pixels: number;
}

/** 16 by 16 texels, as a `D3DRMIMAGE`: red and green above, blue and white below. */
function chart(): object {
  const colors = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
  const buffer1 = new Uint32Array(256).map((_, i) => colors[(i >> 3 & 1) + 2 * (i >> 7)]);
  const masks = { redMask: 0xff0000, greenMask: 0xff00, blueMask: 0xff };
  return { width: 16, height: 16, depth: 32, rgb: true, bytesPerLine: 64, buffer1, ...masks };
}

function argumentOf(value: unknown, objects: Record<string, unknown>, { files }: Recording): unknown {
  if (typeof value === "string") return value.startsWith("$") ? objects[value.slice(1)] : value;
  if (typeof value !== "object" || !value) return value;
  if ("base64" in value) return new Uint8Array(Buffer.from(value.base64 as string, "base64"));
  if ("file" in value) return new TextEncoder().encode(files[value.file as string]);
  return "chart" in value ? chart() : value;
}

function numbersIn(value: unknown): number[] {
  if (typeof value !== "object" || !value) return [Number(value ?? NaN)];
  if (!("left" in value)) return Object.values(value).flatMap(numbersIn);
  // `GetPlane` has its out parameters in this order.
  const { left, right, bottom, top } = value as Record<string, number>;
  return [left, right, bottom, top];
}

function matches(actual: unknown, expected: Expected, relative: number): boolean {
  if (typeof expected === "number") {
    const isColor = Number.isInteger(expected) && expected > 0xffff;
    const allowed = isColor ? 0 : relative * Math.max(1, Math.abs(expected));
    return typeof actual === "number" && Math.abs(actual - expected) <= allowed;
  }
  if (Array.isArray(expected) && expected.every((item) => typeof item === "number")) {
    const numbers = numbersIn(actual);
    return numbers.length === expected.length && numbers.every((number, i) => matches(number, expected[i], relative));
  }
  const fields = (actual ?? {}) as Record<string, unknown>;
  return Object.entries(expected).every(([field, part]) => matches(fields[field], part, relative));
}

function countWrongPixels(actual: Pixels, expected: Pixels, levels: number): number {
  const [ours, theirs] = [actual, expected].map((pixels) => decodeArgb(pixels));
  return ours.length === theirs.length ? countDiffering(ours, theirs, levels) : Infinity;
}

/** The first way in which softdx differs from the recording, or `null` if it does not. */
export function play(recording: Recording, stage: Stage, tolerance: Tolerance): string | null {
  const objects: Record<string, unknown> = { ...stage.objects };
  for (const [index, { on, method, args, as, gives }] of recording.calls.entries()) {
    const target = objects[on] as Record<string, (...args: unknown[]) => unknown>;
    const result = target[method](...args.map((value) => argumentOf(value, objects, recording)));
    if (as) objects[as] = result;
    if (gives === undefined || matches(result, gives, tolerance.relative)) continue;
    return `call ${index}, ${method}, gives ${numbersIn(result).join(" ")}, not ${numbersIn(gives).join(" ")}`;
  }
  if (!recording.picture) return null;
  const wrong = countWrongPixels(stage.finish!(), recording.picture, tolerance.levels);
  return wrong > tolerance.pixels ? `${wrong} pixels differ` : null;
}
