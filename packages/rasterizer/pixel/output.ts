/** Blends a shaded quad into a colour target. */
import type { I32x4 } from "@softdx/jit";
import type { PixelFormat } from "@softdx/pixel-format";
import { Draw } from "../layouts/records.ts";
import { PixelValues } from "../layouts/uniforms.ts";
import { type AnyColor, type Arithmetic, BYTES, FLOATS, fromArgb } from "../maths/color.ts";
import type { Pipeline } from "../state/pipeline.ts";
import { blend } from "./blend.ts";
import { maskOf } from "./depth_stencil.ts";
import { BYTE_ENCODING, ditherAt, type Encoding, FLOAT_ENCODING } from "./encoding.ts";
import type { Quad } from "./quad.ts";
import type { Surface, SurfacePlan } from "./surface.ts";

/** All that shapes the writing of one target. */
export interface OutputPlan {
  readonly surface: SurfacePlan;
  readonly channels: PixelFormat["channels"];
  /** Whether it has more than 8 bits in a channel. */
  readonly isWide: boolean;
  readonly isSrgb: boolean;
  readonly blend: Pipeline["blend"];
  readonly writeMask: number;
  readonly dither: boolean;
}

/** The bits of one word of a pixel that the write mask protects. */
function protectedBits({ channels: { r, g, b, a }, writeMask }: OutputPlan, word: number): number {
  return [r, g, b, a].reduce((bits, channel, i) => {
    const isProtected = channel && channel.shift >> 5 === word && !(writeMask >> i & 1);
    return isProtected ? bits | maskOf({ ...channel, shift: channel.shift & 31 }) : bits;
  }, 0);
}

export function writeColor(plan: OutputPlan, surface: Surface, quad: Quad, color: AnyColor, passed: I32x4): void {
  const { channels, isWide } = plan;
  const math: Arithmetic<AnyColor> = isWide ? FLOATS : BYTES;
  const encoding: Encoding<AnyColor> = isWide ? FLOAT_ENCODING : BYTE_ENCODING;
  const rows = surface.quadAt(quad.values.x, quad.values.y);
  const stored = surface.load(rows);
  let result = channels.r?.type === "float" ? math.from(color) : math.saturate(math.from(color));
  if (plan.blend) {
    const constant = math.from(fromArgb(PixelValues.blendConstant.splat(Draw.pixel.load(quad.draw))));
    result = blend(math, plan.blend, { source: result, target: encoding.decode(stored, channels), constant });
  }
  const words = encoding.encode(result, channels, plan.dither ? ditherAt(quad.position) : null).map((word, i) => {
    const keep = protectedBits(plan, i);
    return (keep ? passed.and(~keep) : passed).select(word, stored[i]);
  });
  surface.store(rows, words, passed);
}
