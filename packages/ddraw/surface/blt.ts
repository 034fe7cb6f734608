/** `blt` and its kin. Planning throws every error, so a call that fails has drawn nothing. */
import { fail, intersectRects, isEmptyRect, type Rect } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import { blit, type BlitOptions, blitSprite, fill, ropUsesPattern, ropUsesSource } from "@softdx/rasterizer/blit";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import { BLACKNESS, PATCOPY, SRCCOPY } from "../constants.ts";
import type { DDBltFx } from "../structures.ts";
import { chooseKey } from "./color_keys.ts";
import { palettesForBlit } from "./palettes.ts";
import { clippedRect, rectIn } from "./rects.ts";
import type { SurfaceState } from "./state.ts";

/** The arguments of one `blt`, with the states behind its surfaces. */
export interface BltRequest {
  readonly destRect: Partial<Rect> | null;
  readonly source: SurfaceState | null;
  readonly srcRect: Partial<Rect> | null;
  readonly flags: number;
  readonly fx: DDBltFx | null;
  readonly pattern: SurfaceState | null;
}

export interface BltPlan {
  readonly target: SurfaceState;
  readonly to: Rect;
  /** `null` if the result does not depend on one. */
  readonly source: SurfaceState | null;
  readonly from: Rect;
  readonly options: BlitOptions;
}

const ALPHA = dd.DDBLT_ALPHADEST | dd.DDBLT_ALPHADESTCONSTOVERRIDE | dd.DDBLT_ALPHADESTNEG | dd.DDBLT_ALPHAEDGEBLEND |
  dd.DDBLT_ALPHADESTSURFACEOVERRIDE | dd.DDBLT_ALPHASRC | dd.DDBLT_ALPHASRCCONSTOVERRIDE | dd.DDBLT_ALPHASRCNEG |
  dd.DDBLT_ALPHASRCSURFACEOVERRIDE;
const DEPTH_TESTS = dd.DDBLT_ZBUFFER | dd.DDBLT_ZBUFFERDESTCONSTOVERRIDE | dd.DDBLT_ZBUFFERDESTOVERRIDE |
  dd.DDBLT_ZBUFFERSRCCONSTOVERRIDE | dd.DDBLT_ZBUFFERSRCOVERRIDE;
const FILLS = dd.DDBLT_COLORFILL | dd.DDBLT_DEPTHFILL;
const NEED_FX = FILLS | dd.DDBLT_ROP | dd.DDBLT_ROTATIONANGLE | dd.DDBLT_KEYSRCOVERRIDE | dd.DDBLT_KEYDESTOVERRIDE;
const FLAGS = NEED_FX | dd.DDBLT_DDFX | dd.DDBLT_KEYSRC | dd.DDBLT_KEYDEST | dd.DDBLT_WAIT | dd.DDBLT_DONOTWAIT |
  dd.DDBLT_ASYNC | dd.DDBLT_PRESENTATION | dd.DDBLT_LAST_PRESENTATION;
const FAST_FLAGS = dd.DDBLTFAST_SRCCOLORKEY | dd.DDBLTFAST_DESTCOLORKEY | dd.DDBLTFAST_WAIT | dd.DDBLTFAST_DONOTWAIT;
const NO_EFFECTS: DDBltFx = {};

const tableOf = (rop: number): number => rop >> 16;

export function planBlt(call: string, target: SurfaceState, request: BltRequest): BltPlan {
  const { flags, pattern } = request;
  const fx = request.fx ?? NO_EFFECTS;
  const { keys, clipper } = target;
  checkBltFlags(call, flags, request.fx);
  target.checkIdle(call, "the destination");
  const rop = flags & FILLS ? tableOf(PATCOPY) : ropOf(call, flags & dd.DDBLT_ROP ? fx.rop ?? 0 : SRCCOPY);
  const source = ropUsesSource(rop) ? request.source ?? check.refuse(call, "source is missing") : null;
  if (flags & FILLS) checkFill(call, target, request);
  const clip = clipper && clipper[STATE].current(call);
  const effects = flags & dd.DDBLT_DDFX ? fx.ddfx ?? 0 : 0;
  const to = clip ? clippedRect(call, target, request.destRect) : rectIn(call, "destRect", target, request.destRect);
  const options = newOptions(call, target, source);
  options.targetKey = chooseKey(
    call,
    "destination",
    flags & dd.DDBLT_KEYDEST ? keys.ckDestBlt : undefined,
    flags & dd.DDBLT_KEYDESTOVERRIDE ? fx.destColorkey ?? {} : undefined,
  );
  options.sourceKey = source && chooseKey(
    call,
    "source",
    flags & dd.DDBLT_KEYSRC ? source.keys.ckSrcBlt : undefined,
    flags & dd.DDBLT_KEYSRCOVERRIDE ? fx.srcColorkey ?? {} : undefined,
  );
  options.clip = clip;
  options.rop = rop;
  options.pattern = pattern && !(flags & FILLS) && ropUsesPattern(rop)
    ? patternBitmap(call, target, pattern)
    : fx.fillColor ?? fx.fillDepth ?? fx.fillPixel ?? 0;
  if (!source) return { target, to, source, from: to, options };
  options.filter = !!(effects & dd.DDBLTFX_ARITHSTRETCHY);
  options.mirrorX = !!(effects & dd.DDBLTFX_MIRRORLEFTRIGHT);
  options.mirrorY = !!(effects & dd.DDBLTFX_MIRRORUPDOWN);
  options.angle = angleOf(call, effects, flags & dd.DDBLT_ROTATIONANGLE ? fx.rotationAngle ?? 0 : 0);
  return { target, to, source, from: rectIn(call, "srcRect", source, request.srcRect), options };
}

export function bltFast(
  target: SurfaceState,
  x: number,
  y: number,
  source: SurfaceState,
  srcRect: Partial<Rect> | null,
  flags: number,
): void {
  const call = "bltFast";
  const { memory } = target;
  const { bitmap } = memory;
  check.flags(call, "flags", flags, FAST_FLAGS);
  target.checkIdle(call, "the destination");
  source.checkIdle(call, "the source");
  if (target.clipper) fail("DDERR_UNSUPPORTED", call, "the destination has a clipper, which only blt heeds");
  const from = rectIn(call, "srcRect", source, srcRect);
  const right = x + from.right - from.left;
  const bottom = y + from.bottom - from.top;
  const sourceKey = flags & dd.DDBLTFAST_SRCCOLORKEY ? source.keys.ckSrcBlt : null;
  const targetKey = flags & dd.DDBLTFAST_DESTCOLORKEY ? target.keys.ckDestBlt : null;
  const isInside = x >>> 0 === x && y >>> 0 === y && right <= bitmap.width && bottom <= bitmap.height;
  if (
    isInside && !targetKey && bitmap.format === source.memory.bitmap.format && !memory.client && !source.memory.client
  ) {
    blitSprite(bitmap, x, y, source.memory.bitmap, from, sourceKey);
    return target.changed();
  }
  const to = rectIn(call, "the destination rectangle", target, { left: x, top: y, right, bottom });
  runBlt({
    target,
    to,
    source,
    from,
    options: Object.assign(newOptions(call, target, source), { sourceKey, targetKey }),
  });
}

export function runBlt({ target, to, source, from, options }: BltPlan): void {
  const { memory } = target;
  const { bitmap } = memory;
  memory.fetch(to);
  if (source) {
    source.memory.fetch(from);
    blit(bitmap, to, source.memory.bitmap, from, options);
  } else {
    const { clip, rop, pattern, targetKey } = options;
    const isFill = rop === tableOf(PATCOPY) && typeof pattern === "number" && !targetKey &&
      bitmap.format.kind !== "dxt";
    const parts = clip?.map((rect) => intersectRects(intersectRects(rect, to), memory.whole)) ?? [to];
    for (const part of parts) {
      if (isEmptyRect(part)) continue;
      if (isFill) fill(bitmap, part, pattern);
      else blit(bitmap, part, bitmap, part, { ...options, clip: null });
    }
  }
  memory.commit(to);
  target.changed();
}

/** Options of one shape, which keeps the blitter's reads of them quick, with the palettes that conversion needs. */
function newOptions(call: string, target: SurfaceState, source: SurfaceState | null): BlitOptions {
  // deno-fmt-ignore
  const options: BlitOptions = {
    filter: false, mirrorX: false, mirrorY: false, angle: 0, sourceKey: null, targetKey: null, rop: tableOf(SRCCOPY),
    pattern: 0, sourcePalette: null, targetPalette: null, clip: null,
  };
  if (!source) return options;
  source.checkIdle(call, "the source");
  const from = source.memory.bitmap.format;
  const to = target.memory.bitmap.format;
  if (from === to) return options;
  if ((from.kind === "depth") !== (to.kind === "depth")) {
    check.refuse(call, "only one of the surfaces is a z-buffer");
  }
  if (from.kind === "palette" || to.kind === "palette") {
    [options.sourcePalette, options.targetPalette] = palettesForBlit(call, target, source);
  }
  return options;
}

function checkBltFlags(call: string, flags: number, fx: DDBltFx | null): void {
  if (flags & ALPHA) fail("DDERR_NOALPHAHW", call, "the SDK does not implement alpha blits");
  if (flags & DEPTH_TESTS) fail("DDERR_NOZBUFFERHW", call, "the SDK does not implement z-buffered blits");
  if (flags & dd.DDBLT_DDROPS) fail("DDERR_NODDROPSHW", call, "the SDK defines no DirectDraw raster operations");
  check.flags(call, "flags", flags, FLAGS);
  if (flags & NEED_FX) check.struct(call, "fx", fx);
  const operations = flags & (FILLS | dd.DDBLT_ROP);
  if (operations & operations - 1) check.refuse(call, "flags has more than one fill or operation");
}

function checkFill(call: string, target: SurfaceState, { flags, source }: BltRequest): void {
  const { format } = target.memory.bitmap;
  if (source) check.refuse(call, "a fill takes no source");
  if (flags & dd.DDBLT_KEYSRC) check.refuse(call, "a fill has no source to take a key from");
  if (!(flags & dd.DDBLT_DEPTHFILL) === (format.kind === "depth")) {
    check.refuse(call, "z-buffers take DDBLT_DEPTHFILL, and other surfaces DDBLT_COLORFILL");
  }
  if (format.kind === "dxt") fail("DDERR_UNSUPPORTED", call, "a compressed surface has no pixel value to fill with");
}

function ropOf(call: string, rop: number): number {
  if (rop === BLACKNESS || (rop > 0xffff && rop <= 0xffffff)) return tableOf(rop);
  fail("DDERR_NORASTEROPHW", call, `fx.rop is ${rop}, which is not a Win32 raster operation`);
}

function angleOf(call: string, effects: number, hundredths: number): number {
  if (!Number.isFinite(hundredths)) check.refuse(call, `fx.rotationAngle is ${hundredths}`);
  return hundredths / 100 + (effects & dd.DDBLTFX_ROTATE90 ? 90 : 0) + (effects & dd.DDBLTFX_ROTATE180 ? 180 : 0) +
    (effects & dd.DDBLTFX_ROTATE270 ? 270 : 0);
}

function patternBitmap(call: string, target: SurfaceState, pattern: SurfaceState): BlitOptions["pattern"] {
  const { memory } = pattern;
  pattern.checkIdle(call, "the pattern");
  if (memory.bitmap.format !== target.memory.bitmap.format) {
    fail("DDERR_INVALIDPIXELFORMAT", call, "the pattern does not have the destination's format");
  }
  memory.fetch(memory.whole);
  return memory.bitmap;
}
