/** What happens to a shaded fragment: the tests, fog, and the write to each target. */
import { intersectRects, type Rect, rectOfSize } from "@softdx/core";
import type { Pixels } from "@softdx/pixel-format";
import { linearToSrgb } from "@softdx/pixel-format/internal";
import { hasGamma } from "../resources/gamma.ts";
import type { DrawState, Targets } from "../state/draw_state.ts";
import { writeColor } from "./color_target.ts";
import { compare, testDepthAndStencil } from "./depth_stencil.ts";
import { fogFactor } from "./fog.ts";
import type { Fragment } from "./rasterization.ts";
import type { Shaded } from "./texture_stages.ts";
import { fromArgb, lerp, saturate, type Vector, withAlpha } from "./vector.ts";

/** One sample of every pixel of the targets. */
export interface Plane {
  readonly colors: readonly (Pixels | null)[];
  readonly depth: Pixels | null;
  /** The pixels that all of them have. */
  readonly bounds: Rect;
}

/** A plane for each sample; none without targets. */
export function planesOf({ colors, depth, palette }: Targets): Plane[] {
  const bitmaps = [...colors, depth].filter((bitmap) => !!bitmap);
  return Array.from({ length: bitmaps[0]?.slices ?? 0 }, (_, sample) => ({
    colors: colors.map((bitmap) => bitmap && { ...bitmap.write(sample), palette }),
    depth: depth && depth.write(sample),
    bounds: bitmaps.map(({ width, height }) => rectOfSize(width, height)).reduce((a, b) => intersectRects(a, b)),
  }));
}

function fogged(state: DrawState, fragment: Fragment, color: Vector): Vector {
  const { fog, pixelShader } = state.pipeline;
  if (!fog || pixelShader?.major === 3) return color;
  const factor = fog.source === "pixelZ" || fog.source === "pixelW"
    ? fogFactor(state, fog.source === "pixelZ" ? fragment.depth : fragment.w)
    : saturate(fragment.varying("fog0")[0]);
  return withAlpha(lerp(fromArgb(state.fogColor), color, factor), color[3]);
}

/** Returns whether the fragment passes every test. */
export function mergeFragment(state: DrawState, plane: Plane, fragment: Fragment, shaded: Shaded): boolean {
  const { alphaTest, srgbWrite, writeMasks } = state.pipeline;
  const alpha = Math.round(255 * saturate(shaded.colors[0]![3]));
  if (!compare(alphaTest, alpha, state.alphaReference & 255)) return false;
  if (plane.depth && !testDepthAndStencil(state, plane.depth, fragment, shaded.depth ?? fragment.depth)) return false;
  plane.colors.forEach((pixels, target) => {
    let color = shaded.colors[target];
    if (!pixels || !color) return;
    if (target === 0) color = fogged(state, fragment, color);
    if (srgbWrite && hasGamma(pixels.format)) color = withAlpha(color.map(saturate).map(linearToSrgb), color[3]);
    writeColor(state, pixels, fragment, color, writeMasks[target] ?? 15);
  });
  return true;
}
