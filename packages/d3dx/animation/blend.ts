import * as quat from "@softdx/core/quat";
import * as vec3 from "@softdx/core/vec3";
import { D3DXVec4Add, D3DXVec4Scale } from "../maths/vec4.ts";
import type { D3DXSRT } from "./animation_set.ts";

/** A transform, and how much it counts. */
export type Weighted = [transform: D3DXSRT, weight: number];

/** The weighted mean of transforms, or `null` if they weigh nothing. */
export function blendTransforms(parts: Weighted[]): D3DXSRT | null {
  const total = parts.reduce((sum, [, weight]) => sum + weight, 0);
  if (!(total > 0)) return null;
  const scale = vec3.of(0, 0, 0);
  const translation = vec3.of(0, 0, 0);
  const rotation = quat.of(0, 0, 0, 0);
  for (const [part, weight] of parts) {
    // A quaternion and its negative are one rotation: take the one on the side of the sum so far.
    const share = weight / total;
    const turn = quat.dot(rotation, part.rotation) < 0 ? -share : share;
    vec3.add(scale, vec3.scale(part.scale, share), scale);
    vec3.add(translation, vec3.scale(part.translation, share), translation);
    D3DXVec4Add(rotation, D3DXVec4Scale(part.rotation, turn), rotation);
  }
  return { scale, rotation: quat.normalize(rotation), translation };
}
