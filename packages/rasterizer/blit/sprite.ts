import { isValidRect, type Rect, rectOfSize } from "@softdx/core";
import type { Bitmap } from "../resources/bitmap.ts";
import { blit } from "./blit.ts";
import { findSpriteKernel } from "./kernels/transfer.ts";
import { Work, workspace } from "./kernels/workspace.ts";
import { fastPaths, type KeyRange } from "./options.ts";

/**
 * Does what {@linkcode blit} does with a rectangle that is not stretched, goes to (`x`, `y`) and has at most a source
 * key. It allocates nothing, which matters because the bookkeeping of a full blit takes as long as a 32x32 sprite.
 */
export function blitSprite(
  target: Bitmap,
  x: number,
  y: number,
  source: Bitmap,
  from: Rect,
  key: KeyRange | null,
): void {
  const { format } = source;
  const width = from.right - from.left;
  const height = from.bottom - from.top;
  const isInside = x >>> 0 === x && y >>> 0 === y && x + width <= target.width && y + height <= target.height &&
    isValidRect(from, source.width, source.height);
  // Whole rows are left to `blit`, which joins them.
  const isSimple = isInside && format === target.format && source !== target && width < target.width;
  const size = format.bitsPerPixel >> 3;
  const found = isSimple && fastPaths.enabled && findSpriteKernel(format, key, size * width);
  if (!found) return blit(target, rectOfSize(width, height, x, y), source, from, { sourceKey: key });

  const work = workspace();
  source.sync(false);
  target.sync(true);
  Work.targetPitch.write(work, target.pitch);
  Work.sourcePitch.write(work, source.pitch);
  Work.rowBytes.write(work, size * width);
  Work.height.write(work, height);
  if (key) {
    Work.sourceKey.low.write(work, key.low);
    Work.sourceKey.high.write(work, key.high);
  }
  found.run(
    work,
    target.address + y * target.pitch + size * x,
    source.address + from.top * source.pitch + size * from.left,
  );
}
