/** Format conversion on eight pixels at once, with the same results as `@softdx/pixel-format`. */
import { I16x8, I32, I32x4, type IntVector } from "@softdx/jit";
import { type Channel, FORMATS, type PixelFormat } from "@softdx/pixel-format";
import { Work, workspace } from "./workspace.ts";

const COLORS = ["r", "g", "b", "a"] as const;

/** `(value * factor + offset) >> shift`, which stays within 16 bits. */
interface Rescaling {
  factor: number;
  offset: number;
  shift: number;
}

/** The sum that takes every value of `from` bits to the nearest of `to` bits, if there is one. */
function findRescaling(from: number, to: number): Rescaling | undefined {
  const top = (1 << from) - 1;
  const ratio = ((1 << to) - 1) / top;
  for (let shift = 0; shift + to <= 16; shift++) {
    for (const factor of [Math.floor(ratio * 2 ** shift), Math.ceil(ratio * 2 ** shift)]) {
      const shortfalls = Array.from(
        { length: top + 1 },
        (_, value) => (Math.round(value * ratio) << shift) - value * factor,
      );
      const offset = Math.max(...shortfalls);
      if (offset - Math.min(...shortfalls) < 1 << shift) return { factor, offset, shift };
    }
  }
}

function fitsPlanes({ kind, bitsPerPixel, channels }: PixelFormat): boolean {
  return kind === "rgb" && bitsPerPixel <= 32 &&
    Object.values(channels).every(({ shift, bits }) => bits <= 8 && (shift & 15) + bits <= 16);
}

/** Whether there is a kernel for this conversion. */
export function canConvert(from: PixelFormat, to: PixelFormat): boolean {
  if (from.kind === "yuv") return to === FORMATS.A8R8G8B8;
  if (from === FORMATS.P8) return to.blockWidth === 1 && to.bitsPerPixel >= 8 && to.bitsPerPixel <= 32;
  return fitsPlanes(from) && fitsPlanes(to) &&
    COLORS.every((name) => {
      const source = from.channels[name];
      const target = to.channels[name];
      return !source || !target || findRescaling(source.bits, target.bits);
    });
}

function moveChannel(planes: I16x8[], source: Channel | undefined, target: Channel): I16x8 {
  const place = target.shift & 15;
  if (!source) return I16x8.of((1 << target.bits) - 1 << place);
  const start = source.shift & 15;
  const shifted = planes[source.shift >> 4].shrU(start);
  const value = start + source.bits < 16 ? shifted.and((1 << source.bits) - 1) : shifted;
  const { factor, offset, shift } = findRescaling(source.bits, target.bits)!;
  const scaled = factor === 1 ? value : value.mul(factor);
  return (offset ? scaled.add(offset) : scaled).shrU(shift).shl(place);
}

/** A channel that the source lacks is full, and unused bits are zero. */
export function convertRgb(planes: IntVector[], from: PixelFormat, to: PixelFormat): I16x8[] {
  const parts: I16x8[][] = to.bitsPerPixel > 16 ? [[], []] : [[]];
  for (const name of COLORS) {
    const target = to.channels[name];
    if (target) parts[target.shift >> 4].push(moveChannel(planes as I16x8[], from.channels[name], target));
  }
  return parts.map((channels) => channels.length ? channels.reduce((sum, channel) => sum.or(channel)) : I16x8.of(0));
}

/**
 * Four pairs as A8R8G8B8. The factors of Microsoft's formulas overflow 16 bits, so whole multiples of 256 are taken out
 * of them: 298 = 256 + 42, 409 = 256 + 153, -208 = -256 + 48 and 516 = 512 + 4.
 */
export function convertYuv(pairs: I16x8, { name }: PixelFormat): I16x8[] {
  const [luma, chroma] = name === "YUY2" ? [pairs.and(255), pairs.shrU(8)] : [pairs.shrU(8), pairs.and(255)];
  const y = luma.sub(16);
  const rest = y.mul(42).add(128);
  const centred = chroma.sub(128);
  const u = centred.swizzle(0, 0, 2, 2, 4, 4, 6, 6);
  const v = centred.swizzle(1, 1, 3, 3, 5, 5, 7, 7);
  const [red, green, blue] = [
    y.add(v).add(rest.add(v.mul(153)).shr(8)),
    y.sub(v).add(rest.sub(u.mul(100)).add(v.mul(48)).shr(8)),
    y.add(u.shl(1)).add(rest.add(u.shl(2)).shr(8)),
  ].map((channel) => channel.max(0).min(255));
  return [blue.or(green.shl(8)), red.or(0xff00)];
}

/** The target's pixels for eight palette indices, four to a vector. The workspace never moves, which saves an add. */
export function lookUpColors(indices: I32, offset: number): I32x4[] {
  const table = workspace() + Work.colors.offset;
  return [offset, offset + 4].map((at) => {
    // Loads are what limits this, so four indices come in one.
    const four = I32.load(indices, at);
    const [first, ...rest] = [four.shl(2), four.shrU(6), four.shrU(14), four.shrU(22)].map((entry) => entry.and(0x3fc));
    return rest.reduce((pixels, entry, i) => pixels.loadLane(i + 1, entry, table), I32x4.load(first, table, 4));
  });
}
