import type { Pixels } from "@softdx/pixel-format";
import { alignedPixels, type Case, type Contender, FILL, HEIGHT, PALETTE, WIDTH } from "./cases.ts";

const { symbols: lib } = Deno.dlopen("libpixman-1.so.0", {
  pixman_image_create_bits: { parameters: ["u32", "i32", "i32", "buffer", "i32"], result: "pointer" },
  pixman_image_set_indexed: { parameters: ["pointer", "buffer"], result: "void" },
  pixman_image_set_transform: { parameters: ["pointer", "buffer"], result: "i32" },
  pixman_image_set_filter: { parameters: ["pointer", "i32", "pointer", "i32"], result: "i32" },
  pixman_image_set_repeat: { parameters: ["pointer", "i32"], result: "void" },
  pixman_fill: { parameters: ["buffer", "i32", "i32", "i32", "i32", "i32", "i32", "u32"], result: "i32" },
  pixman_image_composite32: {
    parameters: ["i32", "pointer", "pointer", "pointer", "i32", "i32", "i32", "i32", "i32", "i32", "i32", "i32"],
    result: "void",
  },
});

const PIXMAN_FORMATS: Record<string, number> = { P8: 0x08040000, R5G6B5: 0x10020565, X8R8G8B8: 0x20020888 };
const OP_SRC = 1;
const REPEAT_PAD = 2;
const NEAREST = 3;
const BILINEAR = 4;
const ONE = 65536;

/** A `pixman_indexed_t`: a flag, the colours, and a reverse table that only writing needs. */
const INDEXED = new Uint32Array(1 + 256 + 8192);
INDEXED.set([1, ...PALETTE]);

function imageOn({ format, bits, width, height, pitch }: Pixels): Deno.PointerValue {
  const image = lib.pixman_image_create_bits(PIXMAN_FORMATS[format.name], width, height, bits, pitch);
  if (format.kind === "palette") lib.pixman_image_set_indexed(image, INDEXED);
  return image;
}

/** `null` for keyed blits, which pixman does not have. */
export function pixman({ operation, source, targetFormat, places }: Case): Contender | null {
  if (operation === "key") return null;
  const target = alignedPixels(targetFormat, WIDTH, HEIGHT);
  const from = imageOn(source);
  const to = imageOn(target);
  if (operation === "stretch" || operation === "filter") {
    const scale = Math.round(ONE * source.width / WIDTH);
    lib.pixman_image_set_transform(from, Int32Array.of(scale, 0, 0, 0, scale, 0, 0, 0, ONE));
    lib.pixman_image_set_filter(from, operation === "filter" ? BILINEAR : NEAREST, null, 0);
    lib.pixman_image_set_repeat(from, REPEAT_PAD);
  }
  const { pixman_fill, pixman_image_composite32 } = lib;
  const { bits, pitch, format: { bitsPerPixel } } = target;
  return {
    run() {
      for (const { left, top, right, bottom } of places) {
        if (operation === "fill") {
          pixman_fill(bits, pitch / 4, bitsPerPixel, left, top, right - left, bottom - top, FILL);
        } else pixman_image_composite32(OP_SRC, from, null, to, 0, 0, 0, 0, left, top, right - left, bottom - top);
      }
    },
    result: () => bits,
  };
}
