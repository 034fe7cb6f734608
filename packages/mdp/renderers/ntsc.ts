/**
 * Sends each row through a model of composite video: colour is put on a subcarrier and added to brightness, and a
 * receiver's filters fail to part the two again. Dithering melts, colour bleeds, and fine detail grows rainbows.
 *
 * @module
 */
import { F32x4, I32x4 } from "@softdx/jit";
import { black, type Colors, mostly, weigh } from "../engine/colors.ts";
import type { Neighbourhood } from "../engine/filter.ts";
import { createRenderer } from "../engine/tiles.ts";
import { lazyTable, REACH_ACROSS } from "../engine/workspace.ts";
import type { MdpRenderer } from "../renderer.ts";

/**
 * In its 320-pixel mode the Mega Drive makes a pixel from 8 master clocks, and a cycle of the subcarrier from 15, so
 * the phase repeats after 15 pixels. A line is exactly 228 cycles, so every row starts in the same phase.
 */
const PERIOD = 15;
/** The subcarrier's radians in one sample. A pixel has two samples, which are planes 1 and 2. */
const STEP = 2 * Math.PI * 4 / PERIOD;

/** The FCC's Y, I and Q in ten-thousandths of red, green and blue. I and Q add up to zero, so grey has no colour. */
const TO_YIQ = [[2990, 5870, 1140], [5959, -2746, -3213], [2115, -5227, 3112]] as const;
/** What I and Q add to Y to make blue, green and red. */
const FROM_IQ = [[-1.1067, 1.7044], [-0.272, -0.6472], [0.956, 0.6207]];

/** A filter made of smaller ones in series, with a gain of 1 for a constant signal. */
function cascade(...stages: number[][]): number[] {
  const taps = stages.reduce((a, b) =>
    Array.from({ length: a.length + b.length - 1 }, (_, n) => a.reduce((sum, tap, k) => sum + tap * (b[n - k] ?? 0), 0))
  );
  const gain = taps.reduce((a, b) => a + b);
  return taps.map((tap) => tap / gain);
}

/** The three taps that remove one frequency entirely. */
function notch(radians: number): number[] {
  return [1, -2 * Math.cos(radians), 1];
}

/** Brightness is all but the subcarrier, with some sharpening to make up for the width of the notch. */
function lumaTaps(): number[] {
  return cascade(notch(STEP), [1, 2, 1], [-1, 4, -1]);
}

/** Demodulating moves brightness to the subcarrier's frequency, and leaves an image of the colour at twice that. */
function chromaTaps(): number[] {
  return cascade(notch(STEP), notch(2 * STEP), [1, 1, 1, 1, 1], [1, 1, 1, 1, 1, 1, 1]);
}

/** Rows of the cosine and sine at each pixel's first sample, and then at its second. Any four in a row can be read. */
const CARRIER_ROW = PERIOD + 3;
const carrierAddress = /* @__PURE__ */ lazyTable(() =>
  Float32Array.from({ length: 4 * CARRIER_ROW }, (_, index) => {
    const row = Math.floor(index / CARRIER_ROW);
    const sample = 2 * (index % CARRIER_ROW) + (row >> 1);
    return (row & 1 ? Math.sin : Math.cos)(STEP * sample);
  })
);

function carrier(around: Neighbourhood, sample: number): F32x4[] {
  const phase = around.column.add(PERIOD * REACH_ACROSS).remU(PERIOD).shl(2); // Columns in the margin are negative.
  return [0, 1].map((wave) => F32x4.load(phase, carrierAddress() + 4 * CARRIER_ROW * (2 * sample + wave)));
}

function encode(around: Neighbourhood, sample: number): I32x4 {
  // The console's output has a limited bandwidth, so each sample has some of the nearer neighbour.
  const colors = mostly(around.at([0, 0]), around.at([sample ? 1 : -1, 0]));
  const [cosine, sine] = carrier(around, sample);
  const [y, i, q] = TO_YIQ.map(([red, green, blue]) => F32x4.fromInt(weigh(colors, red, green, blue)));
  return y.add(i.mul(cosine)).add(q.mul(sine)).mul(1e-4).as(I32x4);
}

function decode(around: Neighbourhood, sample: number): Colors {
  const signal = (distance: number): F32x4 =>
    around.at([sample + distance >> 1, 0], 1 + (sample + distance & 1)).as(F32x4);
  const filtered = (taps: number[], wave: (radians: number) => number): F32x4 =>
    taps.map((tap, index) => {
      const distance = index - (taps.length >> 1);
      return signal(distance).mul(tap * wave(STEP * distance));
    }).reduce((a, b) => a.add(b));
  // Demodulating against this sample's phase keeps the taps constant. Turning the result gives I and Q.
  const y = filtered(lumaTaps(), () => 1);
  const [cosine, sine] = carrier(around, sample);
  const [inPhase, ahead] = [Math.cos, Math.sin].map((wave) => filtered(chromaTaps(), (angle) => 2 * wave(angle)));
  const i = inPhase.mul(cosine).sub(ahead.mul(sine));
  const q = inPhase.mul(sine).add(ahead.mul(cosine));
  return FROM_IQ.reduce(
    (colors, [fromI, fromQ], channel) =>
      colors.or(y.add(i.mul(fromI)).add(q.mul(fromQ)).roundToInt().max(0).min(255).shl(8 * channel)),
    black(around.at([0, 0])),
  );
}

/** "NTSC": a Mega Drive's composite output on a television, at twice the size. */
export const ntsc: MdpRenderer = /* @__PURE__ */ createRenderer({
  tag: "NTSC",
  scale: 2,
  reach: [5, 0],
  planes: [(around) => encode(around, 0), (around) => encode(around, 1)],
  magnify(around) {
    const row = [decode(around, 0), decode(around, 1)];
    return [...row, ...row];
  },
});
