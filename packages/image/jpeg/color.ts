/**
 * YCbCr to RGB. jpeg-js repeats each chroma sample, which leaves steps of up to 45 levels at coloured edges. This
 * interpolates between the samples, as libjpeg does.
 */
import type { Plot } from "../samples.ts";

/** The pixels across and down that one sample of a component covers. */
export interface Span {
  across: number;
  down: number;
}

/**
 * Where a sample covers two pixels, each takes a quarter from the next sample on its side: this finds a pixel of that.
 */
function neighbour(at: number, span: number, length: number): number {
  return span === 2 ? Math.max(0, Math.min(length - 1, at & 1 ? at + 1 : at - 1)) : at;
}

const toByte = (value: number): number => value <= 0 ? 0 : value >= 255 ? 255 : value + 0.5 | 0;

/** `data` has three bytes for every pixel. */
export function plotYcc(data: Uint8Array, width: number, height: number, spans: Span[], plot: Plot): void {
  const chroma = (component: number, x: number, y: number): number => {
    const { across, down } = spans[component];
    const beside = 3 * neighbour(x, across, width);
    const row = 3 * y * width + component;
    const otherRow = 3 * neighbour(y, down, height) * width + component;
    return (9 * data[row + 3 * x] + 3 * (data[row + beside] + data[otherRow + 3 * x]) + data[otherRow + beside]) / 16;
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const luma = data[3 * (y * width + x)];
      const blue = chroma(1, x, y) - 128;
      const red = chroma(2, x, y) - 128;
      const green = luma - 0.344136 * blue - 0.714136 * red;
      plot(x, y, toByte(luma + 1.402 * red), toByte(green), toByte(luma + 1.772 * blue), 255);
    }
  }
}
