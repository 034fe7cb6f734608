/** The depth and stencil tests. */
import { bitsToFloat, floatToBits } from "@softdx/core";
import type { Channel, Pixels } from "@softdx/pixel-format";
import type { DrawState } from "../state/draw_state.ts";
import type { Comparison, StencilOperation } from "../state/output_state.ts";
import { readField, writeField } from "./bit_fields.ts";
import { DEPTH_BITS } from "./conventions.ts";
import type { Fragment } from "./rasterization.ts";
import { roundToEven, saturate } from "./vector.ts";

export function compare(comparison: Comparison, a: number, b: number): boolean {
  // deno-fmt-ignore
  switch (comparison) {
    case "never": return false;
    case "less": return a < b;
    case "equal": return a === b;
    case "lessEqual": return a <= b;
    case "greater": return a > b;
    case "notEqual": return a !== b;
    case "greaterEqual": return a >= b;
    case "always": return true;
  }
}

/** The bits that stand for a depth. A whole-number format cuts 0..1 into equal steps, and the last includes 1. */
export function encodeDepth({ type, bits }: Channel, depth: number): number {
  const rounded = roundToEven(saturate(depth) * 2 ** DEPTH_BITS) / 2 ** DEPTH_BITS;
  return type === "float" ? floatToBits(rounded) : Math.floor(Math.min(rounded, 1 - 2 ** -DEPTH_BITS) * 2 ** bits);
}

/** What the test compares of those bits. */
function significant({ type, bits }: Channel, stored: number): number {
  return type === "float" ? bitsToFloat(stored) : Math.floor(stored / 2 ** Math.max(0, bits - DEPTH_BITS));
}

/** The result may be too wide for the buffer, which keeps its low bits. */
function nextStencil(operation: StencilOperation, stored: number, reference: number, largest: number): number {
  // deno-fmt-ignore
  switch (operation) {
    case "keep": return stored;
    case "zero": return 0;
    case "replace": return reference;
    case "incrementClamp": return Math.min(stored + 1, largest);
    case "decrementClamp": return Math.max(stored - 1, 0);
    case "invert": return ~stored;
    case "increment": return stored + 1;
    case "decrement": return stored - 1;
  }
}

function testStencil(state: DrawState, buffer: Pixels, { x, y, isClockwise }: Fragment, passesDepth: boolean): boolean {
  const { stencilMask, stencilWriteMask, pipeline: { stencil } } = state;
  const channel = buffer.format.channels.stencil;
  if (!stencil || !channel) return true;
  const face = isClockwise ? stencil.clockwise : stencil.counterclockwise;
  const largest = 2 ** channel.bits - 1;
  const stored = readField(buffer, x, y, channel);
  const reference = state.stencilReference & largest;
  const passes = compare(face.test, reference & stencilMask, stored & stencilMask);
  const next = nextStencil(!passes ? face.fail : passesDepth ? face.pass : face.depthFail, stored, reference, largest);
  writeField(buffer, x, y, channel, next & stencilWriteMask | stored & ~stencilWriteMask);
  return passes;
}

/** Runs both tests, stores what they change, and returns whether both pass. */
export function testDepthAndStencil(state: DrawState, buffer: Pixels, fragment: Fragment, depth: number): boolean {
  const { x, y } = fragment;
  const { depthTest, depthWrite } = state.pipeline;
  const channel = buffer.format.channels.depth!;
  const incoming = encodeDepth(channel, depth);
  const stored = readField(buffer, x, y, channel);
  const passesDepth = compare(depthTest, significant(channel, incoming), significant(channel, stored));
  const passes = testStencil(state, buffer, fragment, passesDepth) && passesDepth;
  if (passes && depthWrite) writeField(buffer, x, y, channel, incoming);
  return passes;
}
