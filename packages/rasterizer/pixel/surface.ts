/** Reads and writes the 2x2 pixels of a quad in an ordinary, linear surface. */
import { I16x8, type I32, I32x4, If, transpose } from "@softdx/jit";
import { Scratch, Workspace, workspace } from "../layouts/workspace.ts";

/** How a surface's quads are reached. */
export interface SurfacePlan {
  /** Which of the workspace's targets it is. */
  readonly target: number;
  readonly pixelBytes: number;
  /**
   * Whether the last quad of a row overhangs into the next row, which another thread may be drawing. Pixels are then
   * stored one by one, rather than merged with what was read.
   */
  readonly isRagged: boolean;
  readonly isMultisampled: boolean;
}

/** A surface, within one call of a kernel. */
export class Surface {
  readonly #plan: SurfacePlan;
  readonly #start: I32;
  readonly #pitch: I32;

  constructor(plan: SurfacePlan, scratch: I32) {
    const { address, pitch, samplePitch } = Workspace.targets[plan.target];
    const start = address.load(workspace());
    this.#plan = plan;
    this.#pitch = pitch.load(workspace());
    this.#start = plan.isMultisampled
      ? Scratch.sample.load(scratch).mul(samplePitch.load(workspace())).add(start)
      : start;
  }

  /** The addresses of a quad's two rows. */
  quadAt(x: I32, y: I32): I32[] {
    const top = x.mul(this.#plan.pixelBytes).add(y.mul(this.#pitch).add(this.#start));
    return [top, top.add(this.#pitch)];
  }

  /** Each 32-bit word of the pixels, across the four lanes. */
  load([top, bottom]: I32[]): I32x4[] {
    const size = this.#plan.pixelBytes;
    if (size === 2) return [I16x8.load(top, 0, 4).loadLane(1, bottom, 0, 4).widenU(0)];
    if (size === 4) return [I32x4.load(top, 0, 8).loadLane(1, bottom, 0, 8)];
    if (size === 8) {
      return [[0, 2, 4, 6], [1, 3, 5, 7]].map((lanes) => I32x4.load(top).shuffle(I32x4.load(bottom), lanes));
    }
    if (size === 16) return transpose([top, bottom].flatMap((row) => [I32x4.load(row), I32x4.load(row, 16)]));
    const pixels = [0, 1, 2, 3].reduce(
      (all, lane) => all.loadLane(lane, lane < 2 ? top : bottom, size * (lane & 1)),
      I32x4.of(0),
    );
    return [pixels.and(256 ** size - 1)];
  }

  /** Stores all four pixels, or at least those in `changed`: the others must hold what was loaded. */
  store(rows: I32[], words: I32x4[], changed: I32x4): void {
    const { pixelBytes: size, isRagged } = this.#plan;
    if (isRagged || size % 2) return this.#storeEach(rows, words, changed);
    if (size === 16) return transpose(words).forEach((pixel, lane) => pixel.store(rows[lane >> 1], 16 * (lane & 1)));
    if (size === 8) {
      return [[0, 4, 1, 5], [2, 6, 3, 7]].forEach((lanes, i) => words[0].shuffle(words[1], lanes).store(rows[i]));
    }
    const pixels = size === 2 ? words[0].narrowU(words[0]) : words[0];
    rows.forEach((row, i) => pixels.storeLane(i, row, 0, 2 * size));
  }

  #storeEach(rows: I32[], words: I32x4[], changed: I32x4): void {
    const size = this.#plan.pixelBytes;
    for (let lane = 0; lane < 4; lane++) {
      If(changed.lane(lane), () => {
        const row = rows[lane >> 1];
        const offset = size * (lane & 1);
        if (size >= 4) return words.forEach((word, i) => word.storeLane(lane, row, offset + 4 * i));
        if (size > 1) words[0].storeLane(2 * lane, row, offset, 2);
        if (size % 2) words[0].storeLane(4 * lane + size - 1, row, offset + size - 1, 1);
      });
    }
  }
}
