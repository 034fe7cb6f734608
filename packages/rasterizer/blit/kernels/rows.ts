/** The loops that every blit kernel shares. */
import { DoWhile, For, I32, I8x16, If, Var, type Vector, While } from "@softdx/jit";
import { Work } from "./workspace.ts";

/** How a kernel makes a row of the target out of blocks. */
export interface Blocks {
  /** The bytes of the target in one block: a multiple of 8, and at most 64. */
  readonly targetBytes: number;
  /** How far the kernel's input moves for each block. */
  readonly inputBytes: number;
  /** How many blocks the main loop does at once: a power of two. */
  readonly unroll: number;
  /** The vectors of a block. It may read past the ends of its rows, as the heap has margins. */
  make(input: I32, inputOffset: number, target: I32, targetOffset: number): Vector[];
}

/** Runs `body` with the address of each of the target's rows. */
export function forEachRow(work: I32, target: I32, body: (row: I32) => void): void {
  const pitch = Work.targetPitch.load(work);
  const row = new Var(target);
  const left = new Var(Work.height.load(work));
  DoWhile(() => {
    body(row.value);
    row.value = row.value.add(pitch);
    return left.value = left.value.sub(1);
  });
}

/** Writes exactly `size` bytes at `row`. */
export function writeRow(work: I32, row: I32, size: I32, firstInput: I32, blocks: Blocks): void {
  const { targetBytes, inputBytes, unroll, make } = blocks;
  const end = row.add(size);
  const target = new Var(row);
  const input = new Var(firstInput);
  const advance = (count: number): void => {
    writeBlocks(target.value, input.value, count, blocks);
    target.value = target.value.add(count * targetBytes);
    input.value = input.value.add(count * inputBytes);
  };
  const fits = (count: number): I32 => target.value.le(end.sub(count * targetBytes));
  // V8 checks for interrupts on each turn of a loop, so short rows should need no turn at all.
  While(() => fits(2 * unroll), () => advance(unroll));
  for (let count = unroll; count >= 1; count /= 2) If(fits(count), () => advance(count));
  If(target.value.lt(end), () => {
    storeBlock(make(input.value, 0, target.value, 0), work, Work.tail.offset, targetBytes);
    copyTail(target.value, Work.tail.address(work), end.sub(target.value), targetBytes);
  });
}

/** Writes `count` whole blocks, with no loop. */
export function writeBlocks(target: I32, input: I32, count: number, { targetBytes, inputBytes, make }: Blocks): void {
  for (let i = 0; i < count; i++) {
    storeBlock(make(input, i * inputBytes, target, i * targetBytes), target, i * targetBytes, targetBytes);
  }
}

function storeBlock(vectors: Vector[], address: I32, offset: number, size: number): void {
  vectors.forEach((vector, i) => {
    if (size - 16 * i >= 16) vector.store(address, offset + 16 * i);
    else vector.storeLane(0, address, offset + 16 * i, 8);
  });
}

/** `memory.copy` leaves Wasm for each call, which costs more than a whole row of a sprite. */
function copyTail(to: I32, from: I32, size: I32, blockBytes: number): void {
  if (blockBytes > 16) For(0, size.and(~15), 16, (at) => I8x16.load(from.add(at)).store(to.add(at)));
  for (const piece of [8, 4, 2, 1] as const) {
    If(size.and(piece), () => {
      const at = size.and(-2 * piece);
      if (piece === 8) I8x16.load(from.add(at), 0, 8).storeLane(0, to.add(at), 0, 8);
      else I32.load(from.add(at), 0, piece).store(to.add(at), 0, piece);
    });
  }
}
