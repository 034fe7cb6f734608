import { fail, intersectRects, isEmptyRect, type Rect, rectOfSize } from "@softdx/core";
import { checkPixels, decodeArgb, encodeArgb, type Pixels } from "@softdx/pixel-format";
import { CELL_HEIGHT, CELL_WIDTH, isInked } from "./font.ts";

/** A background mode: text leaves the pixels around its letters alone. */
export const TRANSPARENT = 1;
/** A background mode: text fills its cells with the background colour. */
export const OPAQUE = 2;

const CLR_INVALID = 0xffffffff;

/** The `COLORREF` of three bytes. Unlike a `D3DCOLOR`, it has red lowest. */
export function RGB(red: number, green: number, blue: number): number {
  return red & 255 | (green & 255) << 8 | (blue & 255) << 16;
}

const swapRedAndBlue = (color: number): number => RGB(color >> 16, color >> 8, color);
const toArgb = (colorRef: number): number => (0xff000000 | swapRedAndBlue(colorRef)) >>> 0;

function wholeRect({ left = 0, top = 0, right = 0, bottom = 0 }: Partial<Rect>): Rect {
  return { left: left | 0, top: top | 0, right: right | 0, bottom: bottom | 0 };
}

/** The rectangle from a corner to the opposite one, which a negative size puts before it. */
function spannedRect(x: number, y: number, width: number, height: number): Rect {
  return rectOfSize(Math.abs(width), Math.abs(height), x + Math.min(width, 0), y + Math.min(height, 0));
}

/**
 * An `HDC`, as a surface's `getDC` gives it: a few of GDI's functions as methods. Colours are `COLORREF`s, and become
 * the nearest that the surface holds. Whatever falls outside the surface is cut off.
 */
export class DeviceContext {
  #pixels: Pixels | null;
  #textColor = 0;
  #backgroundColor = 0xffffff;
  #backgroundMode = OPAQUE;

  /** Draws on `pixels`, which need a `palette` if they are paletted. */
  constructor(pixels: Pixels) {
    checkPixels(pixels, null, "create a device context");
    this.#pixels = pixels;
  }

  /** The colour of a pixel, or 0xFFFFFFFF (`CLR_INVALID`) outside the surface. */
  getPixel(x: number, y: number): number {
    const pixels = this.#open("getPixel");
    const rect = this.#visiblePart(rectOfSize(1, 1, x | 0, y | 0));
    return rect ? swapRedAndBlue(decodeArgb(pixels, rect)[0]) : CLR_INVALID;
  }

  /** Sets a pixel. */
  setPixel(x: number, y: number, color: number): void {
    this.#paint("setPixel", rectOfSize(1, 1, x | 0, y | 0), () => toArgb(color));
  }

  /** Fills a rectangle. The colour stands for GDI's solid brush. */
  fillRect(rect: Partial<Rect>, color: number): void {
    const argb = toArgb(color);
    this.#paint("fillRect", wholeRect(rect), () => argb);
  }

  /** Copies part of a picture, or of what a context draws on, to (`x`, `y`). */
  bitBlt(
    x: number,
    y: number,
    width: number,
    height: number,
    source: Pixels | DeviceContext,
    xSrc = 0,
    ySrc = 0,
  ): void {
    this.stretchBlt(x, y, width, height, source, xSrc, ySrc, width, height);
  }

  /** Stretches part of a picture, by default all of it, by repeating or dropping pixels. A negative size mirrors. */
  stretchBlt(
    x: number,
    y: number,
    width: number,
    height: number,
    source: Pixels | DeviceContext,
    xSrc = 0,
    ySrc = 0,
    srcWidth?: number,
    srcHeight?: number,
  ): void {
    const picture = source instanceof DeviceContext ? source.#open("copy an image") : source;
    checkPixels(picture, null, "copy an image");
    const [left, top, across, down] = [x | 0, y | 0, width | 0, height | 0];
    const [u0, v0, uSpan, vSpan] = [
      xSrc | 0,
      ySrc | 0,
      (srcWidth ?? picture.width) | 0,
      (srcHeight ?? picture.height) | 0,
    ];
    // Only the part that is copied is decoded, since a program may take many small tiles from one large sheet.
    const from = intersectRects(spannedRect(u0, v0, uSpan, vSpan), rectOfSize(picture.width, picture.height));
    const colors = isEmptyRect(from) ? [] : decodeArgb(picture, from);
    const stride = from.right - from.left;
    this.#paint("copy an image", spannedRect(left, top, across, down), (column, row) => {
      const u = Math.floor(u0 + (column + 0.5 - left) * uSpan / across) - from.left;
      const v = Math.floor(v0 + (row + 0.5 - top) * vSpan / down) - from.top;
      return u >= 0 && u < stride ? colors[v * stride + u] ?? null : null;
    });
  }

  /** Sets the colour of text, which is black at first, and returns the one before. */
  setTextColor(color: number): number {
    const before = this.#textColor;
    this.#textColor = color & 0xffffff;
    return before;
  }

  /** Sets the colour behind text, which is white at first, and returns the one before. */
  setBkColor(color: number): number {
    const before = this.#backgroundColor;
    this.#backgroundColor = color & 0xffffff;
    return before;
  }

  /** Sets the background mode to `TRANSPARENT` or, as it is at first, `OPAQUE`, and returns the one before. */
  setBkMode(mode: number): number {
    if (mode !== TRANSPARENT && mode !== OPAQUE) {
      fail("E_INVALIDARG", "setBkMode", `mode is ${mode}, not TRANSPARENT or OPAQUE`);
    }
    const before = this.#backgroundMode;
    this.#backgroundMode = mode;
    return before;
  }

  /** The width and height that `textOut` gives a text. */
  getTextExtentPoint32(text: string): { cx: number; cy: number } {
    return { cx: CELL_WIDTH * [...text].length, cy: CELL_HEIGHT };
  }

  /** Writes one line from its top left corner, in a fixed font of 6 by 9 pixels. Anything but ASCII is a box. */
  textOut(x: number, y: number, text: string): void {
    const characters = [...text];
    const rect = rectOfSize(CELL_WIDTH * characters.length, CELL_HEIGHT, x | 0, y | 0);
    const ink = toArgb(this.#textColor);
    const paper = this.#backgroundMode === OPAQUE ? toArgb(this.#backgroundColor) : null;
    this.#paint("textOut", rect, (column, row) => {
      const along = column - rect.left;
      return isInked(characters[Math.floor(along / CELL_WIDTH)], along % CELL_WIDTH, row - rect.top) ? ink : paper;
    });
  }

  /** Ends the drawing, so that any more throws. A surface's `releaseDC` calls this. */
  close(): void {
    this.#pixels = null;
  }

  #open(call: string): Pixels {
    if (this.#pixels) return this.#pixels;
    fail("E_UNEXPECTED", call, "the device context has been released");
  }

  #visiblePart(rect: Rect): Rect | null {
    const part = intersectRects(rect, rectOfSize(this.#pixels!.width, this.#pixels!.height));
    return isEmptyRect(part) ? null : part;
  }

  /** Gives each pixel the ARGB colour that `colorAt` returns. With `null` it keeps its bits, palette index included. */
  #paint(call: string, rect: Rect, colorAt: (x: number, y: number) => number | null): void {
    const pixels = this.#open(call);
    const part = this.#visiblePart(rect);
    if (!part) return;
    const run = new Uint32Array(part.right - part.left);
    for (let y = part.top; y < part.bottom; y++) {
      let length = 0;
      for (let x = part.left; x <= part.right; x++) {
        const color = x < part.right ? colorAt(x, y) : null;
        if (color !== null) run[length++] = color;
        else if (length) {
          encodeArgb(run, pixels, rectOfSize(length, 1, x - length, y));
          length = 0;
        }
      }
    }
  }
}
