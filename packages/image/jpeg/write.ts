import { FORMATS, type Pixels } from "@softdx/pixel-format";
import jpeg from "jpeg-js";
import { converted } from "../layout.ts";

export function writeJpeg(pixels: Pixels, quality: number): Uint8Array<ArrayBuffer> {
  const { width, height, bits } = converted(pixels, FORMATS.A8B8G8R8);
  // jpeg-js hands its result to Node's `Buffer.from`. A browser gets a stand-in for the length of the call.
  const scope = globalThis as { Buffer?: unknown };
  const lacksBuffer = !scope.Buffer;
  if (lacksBuffer) scope.Buffer = Uint8Array;
  try {
    return new Uint8Array(jpeg.encode({ width, height, data: bits }, quality).data);
  } finally {
    if (lacksBuffer) delete scope.Buffer;
  }
}
