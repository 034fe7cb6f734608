/** Blends a new colour with the one that a target holds. */
import type { BlendFactor, BlendFunction } from "../state/output_state.ts";
import type { Pipeline } from "../state/pipeline.ts";
import type { Vector } from "./vector.ts";

/** The colours that blending works with. */
export interface BlendInputs {
  readonly source: Vector;
  readonly target: Vector;
  readonly constant: Vector;
}

function weight(factor: BlendFactor, channel: number, { source, target, constant }: BlendInputs): number {
  // deno-fmt-ignore
  switch (factor) {
    case "zero": return 0;
    case "one": return 1;
    case "sourceColor": return source[channel];
    case "inverseSourceColor": return 1 - source[channel];
    case "sourceAlpha": return source[3];
    case "inverseSourceAlpha": return 1 - source[3];
    case "targetColor": return target[channel];
    case "inverseTargetColor": return 1 - target[channel];
    case "targetAlpha": return target[3];
    case "inverseTargetAlpha": return 1 - target[3];
    case "sourceAlphaSaturate": return channel === 3 ? 1 : Math.min(source[3], 1 - target[3]);
    case "constant": return constant[channel];
    case "inverseConstant": return 1 - constant[channel];
  }
}

function blendChannel({ source, target, operation }: BlendFunction, channel: number, inputs: BlendInputs): number {
  const incoming = inputs.source[channel];
  const stored = inputs.target[channel];
  const a = incoming * weight(source, channel, inputs);
  const b = stored * weight(target, channel, inputs);
  // deno-fmt-ignore
  switch (operation) {
    case "add": return a + b;
    case "subtract": return a - b;
    case "reverseSubtract": return b - a;
    case "min": return Math.min(incoming, stored);
    case "max": return Math.max(incoming, stored);
  }
}

export function blend({ color, alpha }: NonNullable<Pipeline["blend"]>, inputs: BlendInputs): Vector {
  return [color, color, color, alpha].map((how, channel) => blendChannel(how, channel, inputs));
}
