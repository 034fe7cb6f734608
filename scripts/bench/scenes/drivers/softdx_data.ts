/** A scene's colours in the form that every Direct3D version takes. */
import type { Vec3 } from "../scene.ts";

export function packed(color: Vec3): number {
  return color.reduce((sum, channel) => sum * 256 + Math.round(255 * channel), 255);
}
