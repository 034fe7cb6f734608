import { I32x4, type Kernel, kernel } from "@softdx/jit";
import { forEachRow, writeRow } from "./rows.ts";
import { describeRows, type View, Work, workspace } from "./workspace.ts";

const bySize: Kernel[] = [];

/** Pixels of three bytes line up with vectors every 48 bytes. */
function fillKernel(size: number): Kernel {
  return kernel(`blit/fill ${size}`, (work, target) => {
    const pixel = I32x4.splat(Work.pixel.load(work));
    const rowBytes = Work.rowBytes.load(work);
    const vectors = (size === 3 ? [0, 16, 32] : [0]).map((start) =>
      pixel.swizzle(...Array.from({ length: 16 }, (_, i) => (start + i) % size))
    );
    const blocks = {
      targetBytes: 16 * vectors.length,
      inputBytes: 0,
      unroll: size === 3 ? 4 : 16,
      make: () => vectors,
    };
    forEachRow(work, target, (row) => writeRow(work, row, rowBytes, row, blocks));
  });
}

/** For pixels of 1 to 4 whole bytes. */
export function fillView(target: View, width: number, height: number, pixel: number): void {
  const work = workspace();
  const size = target.format.bitsPerPixel >> 3;
  const isGapless = target.pitch === size * width;
  describeRows(work, target, isGapless ? width * height : width, isGapless ? 1 : height);
  Work.pixel.write(work, pixel);
  (bySize[size] ??= fillKernel(size)).run(work, target.address);
}
