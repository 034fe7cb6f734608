/** Kernels that take pixels across one for one: with conversion, colour keys and a raster operation, or just a copy. */
import { copyMemory, heap, type I16x8, type I32, If, type IntVector, type Kernel, kernel, Var } from "@softdx/jit";
import { convertPixels, createPixels, FORMATS, type PixelFormat } from "@softdx/pixel-format";
import { keyMasks } from "../color_key.ts";
import type { BlitOptions, KeyRange } from "../options.ts";
import { readPixel } from "../pixel_access.ts";
import { COPY_SOURCE, ropUsesPattern } from "../rop.ts";
import { canConvert, convertRgb, convertYuv, lookUpColors } from "./conversion.ts";
import { nativePlanes, type Planes, splitWords, widePlanes } from "./planes.ts";
import { forEachRow, writeBlocks, writeRow } from "./rows.ts";
import { describeRows, type View, Work, workspace } from "./workspace.ts";

/** From this many bytes on, the wider vectors of the host's `memmove` pay for the call. */
const LONG_ROW = 2048;
const NO_KEY = 0;
const ONE_COLOR = 1;
const RANGE = 2;
const KEY_KINDS = 3;
/** A sprite whose rows are up to this many whole vectors gets a kernel with no loop across them. */
const MOST_UNROLLED = 16;
const kindOf = (key: KeyRange | null | undefined): number => !key ? NO_KEY : key.low === key.high ? ONE_COLOR : RANGE;

/** All that a transfer kernel depends on. */
interface Variant {
  from: PixelFormat;
  to: PixelFormat;
  sourceKey: number;
  targetKey: number;
  rop: number;
  /** The exact length of a row, or 0 for any. */
  vectors: number;
}

const kernels = new Map<PixelFormat, Map<PixelFormat, Map<number, Kernel | null>>>();
const sprites = new Map<PixelFormat, (Kernel | null)[]>();

/** The kernel for a transfer, or `null` if it needs the general path. */
export function findTransfer(from: PixelFormat, to: PixelFormat, options: BlitOptions): Kernel | null {
  if (typeof options.pattern === "object") return null;
  const sourceKey = kindOf(options.sourceKey);
  const targetKey = kindOf(options.targetKey);
  const rop = options.rop ?? COPY_SOURCE;
  const code = rop << 4 | sourceKey << 2 | targetKey;
  const byTarget = kernels.get(from) ?? kernels.set(from, new Map()).get(from)!;
  const byCode = byTarget.get(to) ?? byTarget.set(to, new Map()).get(to)!;
  if (!byCode.has(code)) byCode.set(code, makeKernel({ from, to, sourceKey, targetKey, rop, vectors: 0 }));
  return byCode.get(code)!;
}

/** The same for a copy within one format.  */
export function findSpriteKernel(format: PixelFormat, key: KeyRange | null, rowBytes: number): Kernel | null {
  const sourceKey = kindOf(key);
  const vectors = rowBytes % 16 || rowBytes > 16 * MOST_UNROLLED || format.bitsPerPixel === 24 ? 0 : rowBytes >> 4;
  const known = sprites.get(format) ??
    sprites.set(format, Array(KEY_KINDS * (MOST_UNROLLED + 1)).fill(null)).get(format)!;
  return known[KEY_KINDS * vectors + sourceKey] ??= makeKernel({
    from: format,
    to: format,
    sourceKey,
    targetKey: NO_KEY,
    rop: COPY_SOURCE,
    vectors,
  });
}

function makeKernel(variant: Variant): Kernel | null {
  const { from, to, sourceKey, targetKey, rop, vectors } = variant;
  if (from === to ? from.blockWidth > 1 || from.bitsPerPixel < 8 : !canConvert(from, to)) return null;
  // What only moves bits has no need to know where one pixel ends.
  const isBytewise = from === to && !sourceKey && !targetKey && !ropUsesPattern(rop);
  const plain = isBytewise ? { ...variant, from: FORMATS.P8, to: FORMATS.P8 } : variant;
  const key = `blit/transfer ${plain.from.name} to ${plain.to.name} ${sourceKey} ${targetKey} ${rop} ${vectors}`;
  return kernel(key, (work, target, source) => generate(plain, work, target, source));
}

function generate(variant: Variant, work: I32, target: I32, source: I32): void {
  const { from, to, rop } = variant;
  const isNative = from === to && to.bitsPerPixel !== 24;
  const [input, output] = [from, to].map(({ bitsPerPixel }) =>
    (isNative ? nativePlanes : widePlanes)(bitsPerPixel / 8)
  );
  const isLeftOut = keyTest(variant.sourceKey, from, input, Work.sourceKey, work);
  const isWritable = keyTest(variant.targetKey, to, output, Work.targetKey, work);
  const pattern = output.splat(Work.pixel.load(work));
  const isCopy = !isLeftOut && !isWritable && rop === COPY_SOURCE;

  const make = (sourceAt: I32, sourceOffset: number, targetAt: I32, targetOffset: number) => {
    const raw = input.load(sourceAt, sourceOffset);
    const old = output.load(targetAt, targetOffset);
    let ink = raw;
    if (from !== to && from.kind === "palette") {
      const [first, second] = lookUpColors(sourceAt, sourceOffset);
      if (isCopy && to.bitsPerPixel === 32) return [first, second];
      ink = splitWords(first, second);
    } else if (from !== to) {
      ink = from.kind === "yuv" ? convertYuv(raw[0] as I16x8, from) : convertRgb(raw, from, to);
    }
    const leftOut = isLeftOut?.(raw);
    const writable = isWritable?.(old);
    return output.pack(old.map((before, plane) => {
      const result = combine(rop, [before, ink[plane], pattern[plane]]);
      const unlessLeftOut = leftOut ? leftOut.select(before, result) : result;
      return writable ? writable.select(unlessLeftOut, before) : unlessLeftOut;
    }));
  };

  const blocks = { targetBytes: output.bytes, inputBytes: input.bytes, unroll: isNative ? 8 : 4, make };
  const size = Work.rowBytes.load(work);
  const pitch = Work.sourcePitch.load(work);
  const sourceRow = new Var(source);
  forEachRow(work, target, (row) => {
    const write = (): void => writeRow(work, row, size, sourceRow.value, blocks);
    if (variant.vectors) writeBlocks(row, sourceRow.value, variant.vectors, blocks);
    else if (isCopy && from === to) If(size.ge(LONG_ROW), () => copyMemory(row, sourceRow.value, size), write);
    else write();
    sourceRow.value = sourceRow.value.add(pitch);
  });
}

/** What gives the mask of the pixels that a key matches, or `undefined` if there is no key. */
function keyTest(
  kind: number,
  format: PixelFormat,
  planes: Planes,
  fields: typeof Work.sourceKey,
  work: I32,
): ((pixels: IntVector[]) => IntVector) | undefined {
  if (kind === NO_KEY) return undefined;
  const channels = keyMasks(format);
  const masks = kind === RANGE ? channels : [channels.reduce((all, mask) => all | mask)];
  const isWholePixel = planes.bytes === 16 && masks[0] >>> 0 === 2 ** format.bitsPerPixel - 1;
  const tests = masks.flatMap((mask) => {
    const [lows, highs] = [fields.low, fields.high].map((field) => planes.splat(field.load(work).and(mask)));
    return planes.split(mask).map((bits, plane) => ({ bits, plane, low: lows[plane], high: highs[plane] }));
  }).filter(({ bits }) => bits);
  return (pixels) =>
    tests.map(({ bits, plane, low, high }) => {
      const channel = isWholePixel ? pixels[plane] : pixels[plane].and(bits);
      return kind === RANGE ? channel.geU(low).and(channel.leU(high)) : channel.eq(low);
    }).reduce((all, test) => all.and(test));
}

/** The function with this truth table. Its last input picks the table's half. */
function combine(table: number, inputs: IntVector[]): IntVector {
  const [first] = inputs;
  if (inputs.length === 1) return [first.constant(0), first.not(), first, first.constant(-1)][table];
  const rows = 1 << inputs.length - 1;
  const all = (1 << rows) - 1;
  const ifClear = table & all;
  const ifSet = table >> rows;
  const input = inputs.at(-1)!;
  const rest = (half: number): IntVector => combine(half, inputs.slice(0, -1));
  if (ifSet === ifClear) return rest(ifSet);
  if (ifClear === 0) return ifSet === all ? input : input.and(rest(ifSet));
  return ifSet === (~ifClear & all) ? input.xor(rest(ifClear)) : input.select(rest(ifSet), rest(ifClear));
}

/** What `Work.colors` was last made from. */
let loaded: { format: PixelFormat; source: Uint32Array; target: Uint32Array } | undefined;

function isSame(kept: Uint32Array, palette: ArrayLike<number>): boolean {
  if (kept.length !== palette.length) return false;
  for (let i = 0; i < kept.length; i++) if (kept[i] ^ palette[i]) return false;
  return true;
}

function loadColors(work: number, format: PixelFormat, options: BlitOptions): void {
  const source = options.sourcePalette ?? [];
  const target = options.targetPalette ?? [];
  if (loaded?.format === format && isSame(loaded.source, source) && isSame(loaded.target, target)) return;
  const indices = { ...createPixels(FORMATS.P8, 256, 1), palette: source };
  const pixels = { ...createPixels(format, 256, 1), palette: target };
  const first = work + Work.colors.offset >> 2;
  indices.bits.forEach((_, index) => indices.bits[index] = index);
  convertPixels(indices, pixels);
  for (let index = 0; index < 256; index++) heap().i32[first + index] = readPixel(pixels, index, 0);
  loaded = { format, source: Uint32Array.from(source), target: Uint32Array.from(target) };
}

/** Runs the kernel that {@linkcode findTransfer} gave for these formats and options. The views must not overlap. */
export function transfer(
  found: Kernel,
  target: View,
  source: View,
  width: number,
  height: number,
  options: BlitOptions,
): void {
  const work = workspace();
  const { sourceKey, targetKey, pattern } = options;
  if (source.format === FORMATS.P8 && target.format !== FORMATS.P8) loadColors(work, target.format, options);
  // Rows without gaps are one long row.
  const isGapless = 8 * target.pitch === width * target.format.bitsPerPixel &&
    8 * source.pitch === width * source.format.bitsPerPixel;
  describeRows(work, target, isGapless ? width * height : width, isGapless ? 1 : height);
  Work.sourcePitch.write(work, source.pitch);
  if (sourceKey) writeKey(work, Work.sourceKey, sourceKey);
  if (targetKey) writeKey(work, Work.targetKey, targetKey);
  Work.pixel.write(work, typeof pattern === "number" ? pattern : 0);
  found.run(work, target.address, source.address);
}

function writeKey(work: number, fields: typeof Work.sourceKey, { low, high }: KeyRange): void {
  fields.low.write(work, low);
  fields.high.write(work, high);
}
