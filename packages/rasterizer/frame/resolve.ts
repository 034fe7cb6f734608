import { fail } from "@softdx/core";
import { For, I16x8, I32x4, type Kernel } from "@softdx/jit";
import { decodeFloats, encodeFloats, type PixelFormat } from "@softdx/pixel-format";
import { kernelFor } from "../kernel_key.ts";
import { BYTE_ENCODING } from "../pixel/encoding.ts";
import type { Bitmap } from "../resources/bitmap.ts";
import { needsFloats } from "../sampler/texel_decoding.ts";

const SAMPLES = [0, 1, 2, 3];

/** `(to, from, size, samplePitch)` resolves a row of at least four pixels of 16 or 32 bits. */
function rowKernel({ name, bitsPerPixel, channels }: PixelFormat): Kernel {
  return kernelFor("resolve", name, (to, from, size, samplePitch) => {
    const step = bitsPerPixel / 2;
    For(0, size, step, (offset) => {
      const at = offset.min(size.sub(step)); // The last step overlaps the one before, and so stays inside the row.
      const samples = SAMPLES.map((sample) => samplePitch.mul(sample).add(from).add(at))
        .map((address) =>
          BYTE_ENCODING.decode([step === 8 ? I16x8.load(address, 0, 8).widenU(0) : I32x4.load(address)], channels)
        );
      const [blueRed, greenAlpha] = (["blueRed", "greenAlpha"] as const).map((pair) =>
        samples.reduce((sum, sample) => sum.add(sample[pair]), I16x8.of(2)).shrU(2)
      );
      const [pixels] = BYTE_ENCODING.encode({ blueRed, greenAlpha }, channels, null);
      if (step === 8) pixels.narrowU(pixels).storeLane(0, to.add(at), 0, 8);
      else pixels.store(to.add(at));
    });
  });
}

function resolveAnyFormat(source: Bitmap, target: Bitmap): void {
  const mean = new Float32Array(4 * source.width * source.height);
  const values = new Float32Array(mean.length);
  for (let sample = 0; sample < source.slices; sample++) {
    decodeFloats(source.read(sample), null, values);
    for (let i = 0; i < mean.length; i++) mean[i] += values[i] / source.slices;
  }
  encodeFloats(mean, target.write());
}

/** Stores the mean of each pixel's samples in another bitmap of the same size. */
export function resolveSamples(source: Bitmap, target: Bitmap): void {
  const { format, width, height } = source;
  if (width !== target.width || height !== target.height) {
    fail("E_INVALIDARG", "resolve samples", "the target's size is not the source's");
  }
  const hasKernel = format === target.format && format.kind === "rgb" && !needsFloats(format) &&
    format.bitsPerPixel % 16 === 0 && source.slices === SAMPLES.length && width >= 4;
  if (!hasKernel) return resolveAnyFormat(source, target);
  source.sync(false);
  target.sync(true);
  const kernel = rowKernel(format);
  const size = width * format.bitsPerPixel / 8;
  for (let y = 0; y < height; y++) {
    kernel.run(target.address + y * target.pitch, source.address + y * source.pitch, size, source.slicePitch);
  }
}
