import { floatToHalf, halfToFloat } from "@softdx/pixel-format";

/** How the components of one `D3DDECLTYPE` are stored. */
export interface Codec {
  width: number;
  read(view: DataView, at: number, component: number): number;
  write(view: DataView, at: number, component: number, value: number): void;
}

function floats(width: number): Codec {
  return {
    width,
    read: (view, at, component) => view.getFloat32(at + 4 * component, true),
    write: (view, at, component, value) => view.setFloat32(at + 4 * component, value, true),
  };
}

function halves(width: number): Codec {
  return {
    width,
    read: (view, at, component) => halfToFloat(view.getUint16(at + 2 * component, true)),
    write: (view, at, component, value) => view.setUint16(at + 2 * component, floatToHalf(value), true),
  };
}

/** Bit fields in 32-bit words. A normalised one stands for 0 to 1, or -1 to 1. `slots` reorders them. */
function integers(width: number, bits: number, traits: string, slots = [0, 1, 2, 3]): Codec {
  const isSigned = traits.includes("signed");
  const mask = 2 ** bits - 1;
  const most = isSigned ? mask >> 1 : mask;
  const scale = traits.includes("normalised") ? most : 1;
  const least = !isSigned ? 0 : scale > 1 ? -most : -most - 1;
  return {
    width,
    read(view, at, component) {
      const bit = slots[component] * bits;
      const top = view.getInt32(at + 4 * (bit >> 5), true) << 32 - bits - (bit & 31);
      return Math.max(least, isSigned ? top >> 32 - bits : top >>> 32 - bits) / scale;
    },
    write(view, at, component, value) {
      const bit = slots[component] * bits;
      const word = at + 4 * (bit >> 5);
      const field = Math.max(least, Math.min(most, Math.round(Math.fround(value * scale)))) & mask;
      view.setInt32(word, view.getInt32(word, true) & ~(mask << bit) | field << bit, true);
    },
  };
}

/** By `D3DDECLTYPE`. */
export const CODECS: readonly Codec[] = /* @__PURE__ */ (() => [
  floats(1),
  floats(2),
  floats(3),
  floats(4),
  integers(4, 8, "normalised", [2, 1, 0, 3]), // D3DCOLOR
  integers(4, 8, ""), // UBYTE4
  integers(2, 16, "signed"), // SHORT2
  integers(4, 16, "signed"), // SHORT4
  integers(4, 8, "normalised"), // UBYTE4N
  integers(2, 16, "signed normalised"), // SHORT2N
  integers(4, 16, "signed normalised"), // SHORT4N
  integers(2, 16, "normalised"), // USHORT2N
  integers(4, 16, "normalised"), // USHORT4N
  integers(3, 10, ""), // UDEC3
  integers(3, 10, "signed normalised"), // DEC3N
  halves(2),
  halves(4),
])();
