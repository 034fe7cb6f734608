/** Copies between textures: levels, faces, palette and colour key. */
import { DirectXError, fail, formatRect, isValidRect, type Point, type Rect, rectOfSize } from "@softdx/core";
import { DDCKEY_COLORSPACE, DDCKEY_SRCBLT, type DirectDrawPalette, type DirectDrawSurface } from "@softdx/ddraw";
import { type Bitmap, blit } from "@softdx/rasterizer/blit";
import { check } from "../checks.ts";
import type { SurfaceTexture } from "./surface_texture.ts";

/** The part of a texture to load, in pixels of the source's top level. */
export interface LoadArea {
  rect: Rect | null;
  point: Point;
  /** A bit for each face of a cube map, from +x. */
  faces: number;
}

const WHOLE: LoadArea = { rect: null, point: { x: 0, y: 0 }, faces: 63 };

/** Loads each level of `target` from the level of `source` that has its size. */
export function loadTexture(
  call: string,
  target: SurfaceTexture,
  source: SurfaceTexture,
  area: LoadArea = WHOLE,
): void {
  for (const [{ view }, role] of [[target, "destination"], [source, "source"]] as const) {
    if (view.isLost) fail("DDERR_SURFACELOST", call, `the ${role} is lost, and needs restore`);
    if (view.isLocked) fail("DDERR_SURFACEBUSY", call, `the ${role} is locked`);
  }
  const targetFaces = target.view.faces();
  const sourceFaces = source.view.faces();
  const top = source.view.bitmap;
  const { width, height, format } = target.view.bitmap;
  const { rect = null, point: { x, y } } = area;
  if (targetFaces.length !== sourceFaces.length) check.refuse(call, "only one of the textures is a cube map");
  const pairs = targetFaces.map((levels, face) => [levels, sourceFaces[face]])
    .filter(([levels], face) => levels.length && area.faces >> face & 1);
  if (pairs.some(([, levels]) => !levels.length)) check.refuse(call, "the source lacks a face of the destination");
  if (top.format.kind === "palette" && format.kind !== "palette" && !source.view.palette) {
    fail("DDERR_NOPALETTEATTACHED", call, "the source needs a palette to be converted");
  }
  if (format.kind === "palette" && top.format !== format) {
    check.refuse(call, `${top.format.name} cannot become ${format.name}`);
  }

  const from = rect ?? rectOfSize(top.width, top.height);
  const to = rectOfSize(from.right - from.left, from.bottom - from.top, x, y);
  const skipped = Math.max(
    0,
    pairs[0]?.[1].findIndex((level) => level.width === width && level.height === height) ?? 0,
  );
  const room = skipped ? top : { width, height };
  if (!isValidRect(from, top.width, top.height) || !isValidRect(to, room.width, room.height)) {
    check.refuse(
      call,
      `${formatRect(from)} of ${top.width}x${top.height} does not fit at (${x}, ${y}) of ${width}x${height}`,
    );
  }
  if (target === source) return;
  for (const [targets, sources] of pairs) {
    targets.slice(0, sources.length - skipped).forEach((level, i) => {
      copyLevel(level, to, sources[i + skipped], from, i + skipped, source.view.palette);
    });
  }
  if (format.kind === "palette") copyPalette(target.surface, source.surface);
  const key = source.view.colorKey;
  if (key && format === top.format) {
    const range = { colorSpaceLowValue: key.low, colorSpaceHighValue: key.high };
    target.surface.setColorKey(DDCKEY_SRCBLT | (key.low === key.high ? 0 : DDCKEY_COLORSPACE), range);
  }
  target.view.drawn();
}

/** Copies what the rectangles become after `depth` halvings. */
function copyLevel(
  target: Bitmap,
  to: Rect,
  source: Bitmap,
  from: Rect,
  depth: number,
  palette: Uint32Array | null,
): void {
  const left = from.left >> depth;
  const top = from.top >> depth;
  const x = to.left >> depth;
  const y = to.top >> depth;
  const right = Math.min(Math.ceil(from.right / 2 ** depth), source.width);
  const bottom = Math.min(Math.ceil(from.bottom / 2 ** depth), source.height);
  const width = Math.min(right - left, target.width - x);
  const height = Math.min(bottom - top, target.height - y);
  if (width <= 0 || height <= 0) return;
  blit(target, rectOfSize(width, height, x, y), source, rectOfSize(width, height, left, top), {
    sourcePalette: palette,
  });
}

function paletteOf(surface: DirectDrawSurface): DirectDrawPalette | null {
  try {
    return surface.getPalette();
  } catch (error) {
    if (error instanceof DirectXError && error.code === "DDERR_NOPALETTEATTACHED") return null;
    throw error;
  }
}

/** Fills the target's palette or, if it has none, gives it the source's. */
function copyPalette(target: DirectDrawSurface, source: DirectDrawSurface): void {
  const from = paletteOf(source);
  const to = paletteOf(target);
  try {
    if (from && !to) target.setPalette(from);
    else if (from && to !== from) to!.setEntries(0, from.getEntries());
  } finally {
    from?.release();
    to?.release();
  }
}
