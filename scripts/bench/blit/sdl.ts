import type { Pixels } from "@softdx/pixel-format";
import { alignedPixels, type Case, type Contender, FILL, HEIGHT, PALETTE, WIDTH } from "./cases.ts";

const { symbols: sdl } = Deno.dlopen("libSDL2-2.0.so.0", {
  SDL_CreateRGBSurfaceWithFormatFrom: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_AllocPalette: { parameters: ["i32"], result: "pointer" },
  SDL_SetPaletteColors: { parameters: ["pointer", "buffer", "i32", "i32"], result: "i32" },
  SDL_SetSurfacePalette: { parameters: ["pointer", "pointer"], result: "i32" },
  SDL_SetColorKey: { parameters: ["pointer", "i32", "u32"], result: "i32" },
  SDL_SetSurfaceRLE: { parameters: ["pointer", "i32"], result: "i32" },
  SDL_FillRect: { parameters: ["pointer", "pointer", "u32"], result: "i32" },
  SDL_UpperBlit: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "i32" },
  SDL_SoftStretch: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "i32" },
  SDL_SoftStretchLinear: { parameters: ["pointer", "pointer", "pointer", "pointer"], result: "i32" },
});

const SDL_FORMATS: Record<string, number> = { P8: 0x13000801, R5G6B5: 0x15151002, X8R8G8B8: 0x16161804 };

function surfaceOn({ format, bits, width, height, pitch }: Pixels): Deno.PointerValue {
  const { name, bitsPerPixel } = format;
  const surface = sdl.SDL_CreateRGBSurfaceWithFormatFrom(bits, width, height, bitsPerPixel, pitch, SDL_FORMATS[name]);
  if (format.kind === "palette") {
    const palette = sdl.SDL_AllocPalette(256);
    const redFirst = PALETTE.map((c) => c & 0xff00ff00 | c >> 16 & 255 | (c & 255) << 16);
    sdl.SDL_SetPaletteColors(palette, redFirst, 0, 256);
    sdl.SDL_SetSurfacePalette(surface, palette);
  }
  return surface;
}

/** With `runLength`, SDL encodes a keyed source once, and afterwards copies its runs. */
export function sdl2({ operation, source, targetFormat, places }: Case, runLength = false): Contender {
  const target = alignedPixels(targetFormat, WIDTH, HEIGHT);
  const from = surfaceOn(source);
  const to = surfaceOn(target);
  const rects = Int32Array.from(places.flatMap((r) => [r.left, r.top, r.right - r.left, r.bottom - r.top]));
  const pointers = places.map((_, i) => Deno.UnsafePointer.offset(Deno.UnsafePointer.of(rects)!, 16 * i));
  if (operation === "key") sdl.SDL_SetColorKey(from, 1, 0);
  if (runLength) sdl.SDL_SetSurfaceRLE(from, 1);
  const { SDL_FillRect, SDL_UpperBlit, SDL_SoftStretch, SDL_SoftStretchLinear } = sdl;
  return {
    run() {
      for (const rect of pointers) {
        if (operation === "copy" || operation === "key") SDL_UpperBlit(from, null, to, rect);
        else if (operation === "fill") SDL_FillRect(to, rect, FILL);
        else (operation === "filter" ? SDL_SoftStretchLinear : SDL_SoftStretch)(from, null, to, rect);
      }
    },
    // Naming the rectangles here keeps their memory from the garbage collector.
    result: () => rects && target.bits,
  };
}
