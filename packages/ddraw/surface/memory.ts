import { fail, formatRect, intersectRects, isEmptyRect, isValidRect, type Rect, rectOfSize } from "@softdx/core";
import { type PixelFormat, type Pixels, rowBytes, rowCount } from "@softdx/pixel-format";
import { Bitmap } from "@softdx/rasterizer/blit";
import { check } from "../checks.ts";

/** Memory that belongs to the program. */
export interface ClientMemory {
  readonly bits: Uint8Array;
  readonly pitch: number;
}

/** Only a whole view keeps its allocation from the garbage collector, so a part of one keeps the whole. */
const wholeViews = new WeakMap<Uint8Array, Uint8Array>();

/**
 * The pixels of a surface. Flips move them between surfaces, and duplicates share them.
 *
 * Kernels reach only the heap, so the program's own memory has a copy there: `fetch` comes before anything reads or
 * writes the bitmap, and `commit` after anything writes it.
 */
export class SurfaceMemory {
  readonly bitmap: Bitmap;
  readonly whole: Rect;
  readonly client: ClientMemory | null;
  /** How many surfaces have it. */
  users = 0;
  isLost = false;
  /** Whether the program may have changed its memory since all of it was last fetched. */
  isCopyStale = true;
  readonly #locks: { rect: Rect; isWriting: boolean }[] = [];
  /** The last batch of 3D drawing that the program's memory shows. */
  #committedBatch = 0;

  constructor(format: PixelFormat, width: number, height: number, client: ClientMemory | null = null) {
    this.bitmap = new Bitmap(format, width, height, { outOfMemory: "DDERR_OUTOFMEMORY" });
    this.whole = rectOfSize(width, height);
    this.client = client;
  }

  get size(): number {
    return this.bitmap.slicePitch;
  }

  get pitch(): number {
    return (this.client ?? this.bitmap).pitch;
  }

  get isLocked(): boolean {
    return this.#locks.length > 0;
  }

  /** Brings the bitmap up to date with the program's memory, at least within `rect`. */
  fetch(rect: Rect): void {
    if (!this.client) return;
    this.commitDrawing();
    this.#copy(this.client, this.bitmap.write(), rect);
    if (rect === this.whole) this.isCopyStale = false;
  }

  /** The reverse of `fetch`. */
  commit(rect: Rect): void {
    if (this.client) this.#copy(this.bitmap.read(), this.client, rect);
  }

  /** Gives the program's memory what Direct3D has drawn. */
  commitDrawing(): void {
    if (this.#committedBatch !== this.bitmap.drawnIn) this.commit(this.whole);
    this.#committedBatch = this.bitmap.drawnIn;
  }

  /** The real memory, from the first pixel of `rect`. */
  lock(call: string, rect: Rect, isWriting: boolean): Pixels {
    const { format, width, height } = this.bitmap;
    // Unlike a blit's, a lock's rectangle may be empty.
    if (!isValidRect({ ...rect, right: rect.right + 1, bottom: rect.bottom + 1 }, width + 1, height + 1)) {
      check.refuse(call, `the rectangle ${formatRect(rect)} is inverted or outside ${width}x${height}`);
    }
    if (rect.left % format.blockWidth || rect.top % format.blockHeight || rect.left * format.bitsPerPixel % 8) {
      check.refuse(call, `the rectangle ${formatRect(rect)} starts inside a block of ${format.name}`);
    }
    if (this.#locks.some((lock) => !isEmptyRect(intersectRects(lock.rect, rect)))) {
      fail("DDERR_SURFACEBUSY", call, "the surface is already locked there");
    }
    this.commitDrawing();
    const { bits, pitch } = this.client ?? (isWriting ? this.bitmap.write() : this.bitmap.read());
    const start = rowCount(format, rect.top) * pitch + rowBytes(format, rect.left);
    this.#locks.push({ rect: { ...rect }, isWriting });
    if (!start) return { format, width, height, pitch, bits };
    const part = bits.subarray(start);
    wholeViews.set(part, bits);
    return { format, width, height, pitch, bits: part };
  }

  /** Ends the lock on `rect`. `null` ends the only lock, wherever it is, as many programs expect. */
  unlock(call: string, rect: Rect | null): void {
    if (!this.isLocked) fail("DDERR_NOTLOCKED", call, "the surface is not locked");
    const at = rect ? this.#locks.findIndex((lock) => formatRect(lock.rect) === formatRect(rect)) : 0;
    if (at < 0) fail("DDERR_NOTLOCKED", call, `the rectangle ${formatRect(rect!)} is not one that was locked`);
    if (!rect && this.#locks.length > 1) fail("DDERR_INVALIDRECT", call, "several rectangles are locked: name one");
    if (!this.#locks.splice(at, 1)[0].isWriting) return;
    this.bitmap.sync(true);
    this.isCopyStale = true;
  }

  /** Frees the pixels, unless the program still holds a lock on them: then that is left to the garbage collector. */
  free(): void {
    this.commitDrawing();
    if (!this.isLocked) this.bitmap.release();
  }

  #copy(from: ClientMemory, to: ClientMemory, rect: Rect): void {
    const { format } = this.bitmap;
    const { left, top, right, bottom } = intersectRects(rect, this.whole);
    const { blockWidth, blockHeight, bitsPerPixel } = format;
    const start = (left - left % blockWidth) * blockHeight * bitsPerPixel >> 3;
    const end = rowBytes(format, right);
    if (isEmptyRect({ left, top, right, bottom })) return;
    for (let row = Math.floor(top / blockHeight); row < rowCount(format, bottom); row++) {
      to.bits.set(from.bits.subarray(row * from.pitch + start, row * from.pitch + end), row * to.pitch + start);
    }
  }
}
