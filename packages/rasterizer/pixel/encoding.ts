/** Colours to and from the words of a target's pixels. */
import { F32x4, I16x8, type I32, I32x4 } from "@softdx/jit";
import type { Channel, PixelFormat } from "@softdx/pixel-format";
import { Workspace, workspace } from "../layouts/workspace.ts";
import { type ByteColor, type FloatColor, fromArgb, joinHalves, repeatLowHalves, toArgb } from "../maths/color.ts";
import { floatToHalf, halfToFloat } from "../maths/half.ts";
import { nearestBytes } from "../sampler/filter.ts";

type Channels = PixelFormat["channels"];

/**
 * How one kind of colour is stored. `dither` is what is added before rounding down, 0 to 254; half of that by default.
 */
export interface Encoding<C> {
  decode(words: I32x4[], channels: Channels): C;
  encode(color: C, channels: Channels, dither: I32x4 | null): I32x4[];
}

/** The palette's colours come first in its block, then the nearest entry for each 15-bit colour. */
export const NEAREST_ENTRIES = 1024;

const largest = (channel?: Channel): number => channel ? 2 ** channel.bits - 1 : 0;
const isArgb = ({ r, g, b, a }: Channels): boolean =>
  [b, g, r].every((channel, byte) => channel?.bits === 8 && channel.shift === 8 * byte) &&
  (!a || (a.bits === 8 && a.shift === 24));

function extract(words: I32x4[], channel: Channel): I32x4 {
  const word = words[channel.shift >> 5].shrU(channel.shift & 31);
  return channel.bits + (channel.shift & 31) === 32 ? word : word.and(largest(channel));
}

/** `values` are by channel: red, green, blue and alpha. */
function assemble(values: I32x4[], channels: Channels): I32x4[] {
  const words: I32x4[] = [];
  [channels.r, channels.g, channels.b, channels.a].forEach((channel, i) => {
    if (!channel) return;
    const placed = values[i].shl(channel.shift & 31);
    words[channel.shift >> 5] = words[channel.shift >> 5]?.or(placed) ?? placed;
  });
  return words;
}

const lookUp = (offsets: I32x4): I32[] => {
  const palette = Workspace.palette.load(workspace());
  return [0, 1, 2, 3].map((lane) => offsets.lane(lane).add(palette));
};

const FIFTEEN_BITS = Object.fromEntries([..."bgr"].map((name, i) => [name, { shift: 5 * i, bits: 5, type: "unorm" }]));

/** For formats of up to 8 bits a channel, and palettes. */
export const BYTE_ENCODING: Encoding<ByteColor> = {
  decode(words, channels) {
    if (channels.index) return nearestBytes(lookUp(words[0].shl(2)));
    if (isArgb(channels)) return fromArgb(channels.a ? words[0] : words[0].or(255 << 24));
    const [blueRed, greenAlpha] = [[channels.b, channels.r], [channels.g, channels.a]].map((pair) => {
      const [low, high] = pair.map((channel) => channel ? extract(words, channel) : I32x4.of(1));
      const widening = pair.map((channel) => Math.round(255 * 256 / (largest(channel) || 1)));
      return joinHalves(low, high.shl(16)).mul(I16x8.of(...widening)).add(128).shrU(8);
    });
    return { blueRed, greenAlpha };
  },
  encode(color, channels, dither) {
    if (channels.index) {
      const entries = lookUp(this.encode(color, FIFTEEN_BITS, dither)[0]);
      return [entries.reduce((all, at, lane) => all.loadLane(4 * lane, at, NEAREST_ENTRIES, 1), I32x4.of(0))];
    }
    if (isArgb(channels)) return [toArgb(color)];
    const [[b, r], [g, a]] = [[channels.b, channels.r], [channels.g, channels.a]].map((pair, i) => {
      const threshold = dither ? repeatLowHalves(dither).add(1) : I16x8.of(128);
      const scaled = [color.blueRed, color.greenAlpha][i].mul(I16x8.of(...pair.map(largest))).add(threshold);
      const divided = scaled.add(scaled.shrU(8)).shrU(8).as(I32x4); // By 255.
      return [divided.and(0xffff), divided.shrU(16)];
    });
    return assemble([r, g, b, a], channels);
  },
};

/** For wider formats. */
export const FLOAT_ENCODING: Encoding<FloatColor> = {
  decode: (words, { r, g, b, a }) =>
    [r, g, b, a].map((channel) => {
      if (!channel) return F32x4.of(1);
      const bits = extract(words, channel);
      if (channel.type !== "float") return F32x4.fromInt(bits).mul(1 / largest(channel));
      return channel.bits === 16 ? halfToFloat(bits) : bits.as(F32x4);
    }),
  encode(color, channels) {
    const values = [channels.r, channels.g, channels.b, channels.a].map((channel, i) => {
      if (channel?.type !== "float") return color[i].clamp(0, 1).mul(largest(channel)).roundToInt();
      return channel.bits === 16 ? floatToHalf(color[i]) : color[i].as(I32x4);
    });
    return assemble(values, channels);
  },
};

/** The thresholds of a 4x4 Bayer matrix. */
export function ditherAt([x, y]: I32x4[]): I32x4 {
  const mixed = x.xor(y);
  const rank = mixed.and(1).shl(3).or(y.and(1).shl(2)).or(mixed.and(2)).or(y.and(2).shrU(1));
  return rank.shl(4).add(7);
}
