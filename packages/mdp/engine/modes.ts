/** Kernels that take a tile from its video mode to 32 bits a pixel, and back. They round to the nearest level. */
import { For, I16x8, I32x4, type Kernel, kernel } from "@softdx/jit";
import { MDP_RENDER_VMODE_RGB_565, MDP_RENDER_VMODE_RGB_888 } from "../constants.ts";
import { pixelBytes } from "../screen.ts";
import { outputAddress, REACH_ACROSS } from "./workspace.ts";

/** `(value * factor + bias) >> shift` changes the width of a channel exactly, and stays within 16 bits. */
type Rescaling = [factor: number, bias: number, shift: number];
const TO_BYTE: Record<number, Rescaling> = { 5: [527, 23, 6], 6: [259, 33, 6] };
const FROM_BYTE: Record<number, Rescaling> = { 5: [249, 1014, 11], 6: [253, 505, 10] };

function rescale(channel: I16x8, [factor, bias, shift]: Rescaling): I16x8 {
  return channel.mul(factor).add(bias).shrU(shift);
}

/** The lowest bit and the width of blue, green and red. */
function channelsOf(mode: number): [low: number, bits: number][] {
  return mode === MDP_RENDER_VMODE_RGB_565 ? [[0, 5], [5, 6], [11, 5]] : [[0, 5], [5, 5], [10, 5]];
}

/** Takes two addresses and a width. Unpacks a row from the first to the second, and repeats its ends outwards. */
export function unpackKernel(mode: number): Kernel {
  return kernel(`mdp/unpack ${mode}`, (from, to, width) => {
    For(0, width, 8, (x) => {
      const source = from.add(x.mul(pixelBytes(mode)));
      const target = to.add(x.shl(2));
      const halves = mode === MDP_RENDER_VMODE_RGB_888
        ? [I16x8.load(source), I16x8.load(source, 16)]
        : unpack(I16x8.load(source), mode);
      halves.forEach((colors, half) => colors.store(target, 16 * half));
    });
    const end = to.add(width.shl(2));
    const first = I32x4.loadSplat(to);
    const last = I32x4.loadSplat(end.sub(4));
    for (let distance = 0; distance < 4 * REACH_ACROSS; distance += 16) {
      first.store(to.sub(distance + 16));
      last.store(end, distance);
    }
  });
}

function unpack(packed: I16x8, mode: number): I16x8[] {
  const [blue, green, red] = channelsOf(mode).map(([low, bits]) =>
    rescale(packed.shrU(low).and(2 ** bits - 1), TO_BYTE[bits])
  );
  const low = blue.or(green.shl(8));
  const high = red.or(0xff00);
  return [0, 4].map((lane) => low.shuffle(high, [0, 8, 1, 9, 2, 10, 3, 11].map((index) => lane + index)));
}

/** Takes a number of pixels, and packs that many of the output to 16 bits in place. */
export function packKernel(mode: number): Kernel {
  return kernel(`mdp/pack ${mode}`, (count) => {
    For(0, count.shl(1), 16, (at) => {
      const [first, second] = [0, 16].map((offset) => I32x4.load(at.shl(1), outputAddress() + offset));
      const low = first.and(0xffff).narrowU(second.and(0xffff));
      const high = first.shrU(16).narrowU(second.shrU(16));
      const bytes = [low.and(0xff), low.shrU(8), high.and(0xff)];
      const fields = channelsOf(mode).map(([low, bits], index) => rescale(bytes[index], FROM_BYTE[bits]).shl(low));
      fields.reduce((a, b) => a.or(b)).store(at, outputAddress());
    });
  });
}
