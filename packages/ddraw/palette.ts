import { Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import { check } from "./checks.ts";
import * as dd from "./constants.ts";
import type { PaletteEntry } from "./structures.ts";

const BITS_BY_FLAG = { [dd.DDPCAPS_1BIT]: 1, [dd.DDPCAPS_2BIT]: 2, [dd.DDPCAPS_4BIT]: 4, [dd.DDPCAPS_8BIT]: 8 };
const SIZES = dd.DDPCAPS_1BIT | dd.DDPCAPS_2BIT | dd.DDPCAPS_4BIT | dd.DDPCAPS_8BIT;
const FLAGS = SIZES | dd.DDPCAPS_8BITENTRIES | dd.DDPCAPS_ALPHA | dd.DDPCAPS_ALLOW256 | dd.DDPCAPS_INITIALIZE |
  dd.DDPCAPS_PRIMARYSURFACE | dd.DDPCAPS_PRIMARYSURFACELEFT | dd.DDPCAPS_VSYNC;

/** @internal */
type Entries = ArrayLike<Partial<PaletteEntry>> | ArrayLike<number>;

/** What surfaces read of a palette. */
export interface PaletteState {
  readonly front: DirectDrawPalette;
  readonly flags: number;
  /** 0xAARRGGBB, or with `DDPCAPS_8BITENTRIES` indices. A change makes a new array, so a holder keeps a snapshot. */
  colors: Uint32Array;
  /** The primary surface and the overlays that have the palette. */
  readonly viewers: Set<{ readonly caps: number; changed(): void }>;
}

/** `IDirectDrawPalette`: 2, 4, 16 or 256 colours. A change shows at once where the primary surface has the palette. */
export class DirectDrawPalette extends Unknown {
  readonly #owner: Unknown;
  /** @internal */
  readonly [STATE]: PaletteState;
  /** Each entry's `flags`, which is kept even where it is not alpha. */
  readonly #entryFlags: Uint8Array;

  /** @internal */
  constructor(owner: Unknown, flags: number, entries: Entries) {
    super("DDERR_INVALIDOBJECT");
    const call = "createPalette";
    const bits = (BITS_BY_FLAG as Record<number, number>)[flags & SIZES];
    const length = 1 << bits;
    check.flags(call, "flags", flags, FLAGS);
    if (!bits) check.refuse(call, "flags needs exactly one of DDPCAPS_1BIT, 2BIT, 4BIT and 8BIT");
    if (flags & dd.DDPCAPS_8BITENTRIES && (bits === 8 || flags & dd.DDPCAPS_ALPHA)) {
      check.refuse(call, "DDPCAPS_8BITENTRIES excludes DDPCAPS_8BIT and DDPCAPS_ALPHA");
    }
    check.struct(call, "entries", entries);
    const black = flags & (dd.DDPCAPS_8BITENTRIES | dd.DDPCAPS_ALPHA) ? 0 : 0xff000000;
    this[STATE] = { front: this, flags, colors: new Uint32Array(length).fill(black), viewers: new Set() };
    this.#entryFlags = new Uint8Array(length);
    this.#store(call, 0, Array.prototype.slice.call(entries, 0, length));
    this.#owner = owner;
    owner.addRef();
  }

  /** The `DDPCAPS_*` flags. */
  getCaps(): number {
    const { flags, viewers } = this[STATE];
    const isOnPrimary = [...viewers].some((s) => s.caps & dd.DDSCAPS_PRIMARYSURFACE);
    return flags & ~dd.DDPCAPS_PRIMARYSURFACE | (isOnPrimary ? dd.DDPCAPS_PRIMARYSURFACE : 0);
  }

  /** Copies of entries, by default all from `base` on. With `DDPCAPS_8BITENTRIES` they are numbers. */
  getEntries<Entry extends PaletteEntry | number = PaletteEntry>(base = 0, numEntries?: number): Entry[] {
    const { colors, flags } = this[STATE];
    const count = numEntries ?? colors.length - base;
    this.#checkRange("getEntries", base, count);
    return Array.from(colors.subarray(base, base + count), (color, i) => {
      if (flags & dd.DDPCAPS_8BITENTRIES) return color;
      return { red: color >> 16 & 255, green: color >> 8 & 255, blue: color & 255, flags: this.#entryFlags[base + i] };
    }) as Entry[];
  }

  /** Changes entries from `startingEntry` on. With `DDPCAPS_8BITENTRIES` they are numbers. */
  setEntries(startingEntry: number, entries: ArrayLike<Partial<PaletteEntry>> | ArrayLike<number>): void {
    check.struct("setEntries", "entries", entries);
    this.#store("setEntries", startingEntry, entries);
    for (const viewer of this[STATE].viewers) viewer.changed();
  }

  /** Lets go of the DirectDraw object. */
  protected override destroy(): void {
    this.#owner.release();
  }

  #checkRange(call: string, start: number, count: number): void {
    const { length } = this[STATE].colors;
    if (start >>> 0 === start && count >>> 0 === count && start + count <= length) return;
    check.refuse(call, `${count} entries from ${start} do not lie within the palette's ${length}`);
  }

  #store(call: string, start: number, entries: Entries): void {
    this.#checkRange(call, start, entries.length);
    const state = this[STATE];
    const colors = state.colors.slice();
    const list = Array.from<Entries[number]>(entries);
    const kind = state.flags & dd.DDPCAPS_8BITENTRIES ? "number" : "object";
    const wrong = list.findIndex((entry) => entry === null || typeof entry !== kind);
    if (wrong >= 0) {
      check.refuse(call, `entry ${wrong} is not ${kind === "number" ? "an index" : "a PaletteEntry"}`);
    }
    list.forEach((entry, i) => {
      if (typeof entry === "number") return colors[start + i] = entry & 255;
      const { red = 0, green = 0, blue = 0, flags = 0 } = entry;
      const alpha = state.flags & dd.DDPCAPS_ALPHA ? flags : 255;
      colors[start + i] = alpha << 24 | (red & 255) << 16 | (green & 255) << 8 | blue & 255;
      this.#entryFlags[start + i] = flags;
    });
    if ((state.flags & (dd.DDPCAPS_8BIT | dd.DDPCAPS_ALLOW256)) === dd.DDPCAPS_8BIT) {
      colors[0] &= 0xff000000; // Windows keeps the two ends for its own black and white.
      colors[255] |= 0xffffff;
    }
    state.colors = colors;
  }
}
