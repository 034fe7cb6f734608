/** A scene's colours and pictures in the forms that every Direct3D version takes. */
import { type Pixels, rowCount } from "@softdx/pixel-format";
import type { Vec3 } from "../scene.ts";

export function packed(color: Vec3): number {
  return color.reduce((sum, channel) => sum * 256 + Math.round(255 * channel), 255);
}

export function copyRows(source: Pixels, { bits, pitch }: { bits: Uint8Array; pitch: number }): void {
  const rows = rowCount(source.format, source.height);
  for (let y = 0; y < rows; y++) {
    bits.set(source.bits.subarray(y * source.pitch, (y + 1) * source.pitch), y * pitch);
  }
}
