import type { F32x4, I32 } from "@softdx/jit";
import { PixelValues } from "../layouts/uniforms.ts";
import type { FogState } from "../state/pixel_state.ts";
import { exp2 } from "./functions.ts";

/** How much of a colour shows through the fog at a distance: 1 for all of it. */
export function fogFactor(
  formula: FogState["formula"],
  distance: F32x4,
  values: I32,
  stage: "vertex" | "pixel",
): F32x4 {
  const { end, inverseRange, density } = PixelValues.fog;
  if (formula === "linear") return end.splat(values).sub(distance).mul(inverseRange[stage].splat(values)).clamp(0, 1);
  const depth = distance.mul(density.splat(values));
  return exp2((formula === "exp" ? depth : depth.mul(depth)).mul(-Math.LOG2E).max(-30), "rough").min(1);
}
