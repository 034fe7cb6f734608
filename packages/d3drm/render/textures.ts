/** Textures as the surfaces that Direct3D samples. */
import { rectOfSize } from "@softdx/core";
import { DDSCAPS_COMPLEX, DDSCAPS_MIPMAP, DDSCAPS_TEXTURE, type DirectDrawSurface } from "@softdx/ddraw";
import { driverSurface } from "@softdx/ddraw/internal";
import { decodeArgb, encodeArgb, FORMATS, formatToDDPixelFormat, type Pixels } from "@softdx/pixel-format";
import { D3DRMTEXTURE_DOWNSAMPLEPOINT } from "../constants.ts";
import { releaseAll } from "../object/references.ts";
import { pixelsOfImage } from "../texture/image.ts";
import type { TextureState } from "../texture/state.ts";
import { cutOut, halve, type Opacity, opacityOf, reduceColors, type Texels } from "../texture/texels.ts";
import type { DeviceState } from "./device_state.ts";
import type { Target } from "./target.ts";

export interface DeviceTexture {
  readonly surface: DirectDrawSurface;
  readonly opacity: Opacity;
}

function createTexture(target: Target, levels: Texels[], opacity: Opacity): DirectDrawSurface {
  const [{ width, height }] = levels;
  const chain = levels.length > 1 ? { mipMapCount: levels.length } : {};
  const surface = target.ddraw.createSurface({
    width,
    height,
    caps: DDSCAPS_TEXTURE | (levels.length > 1 ? DDSCAPS_MIPMAP | DDSCAPS_COMPLEX : 0),
    pixelFormat: formatToDDPixelFormat(opacity === "opaque" ? FORMATS.X8R8G8B8 : FORMATS.A8R8G8B8),
    ...chain,
  });
  driverSurface(surface).faces()[0].forEach((bitmap, i) => encodeArgb(levels[i].argb, bitmap.write()));
  return surface;
}

function levelsOf(surface: DirectDrawSurface): Pixels[] {
  const view = driverSurface(surface);
  return view.faces().flat().slice(0, surface.getSurfaceDesc().mipMapCount || 1).map((bitmap) => ({
    ...bitmap.read(),
    palette: view.palette,
  }));
}

/** Lets the program make each level from the one before. */
function downsample({ texture, downsample }: TextureState, top: DirectDrawSurface, count: number): void {
  const levels = [top];
  try {
    for (let i = 1; i < count; i++) {
      levels.push(levels[i - 1].getAttachedSurface(DDSCAPS_MIPMAP));
      downsample?.(texture, levels[i - 1], levels[i]);
    }
  } finally {
    releaseAll(levels.slice(1));
  }
}

/** Brings `state.levels` up to date. After the first time, it reads only what the program says has changed. */
function readSource(state: TextureState): Texels[] {
  const { source, invalid, width, height } = state;
  state.invalid = null;
  if (invalid) state.validate?.(state.texture, invalid.flags, invalid.rects);
  const changes = state.levels ? state.changes : [rectOfSize(width, height)];
  const top = state.levels?.[0] ?? { width, height, argb: new Uint32Array(width * height) };
  if (state.levels && !changes.length) return state.levels;
  const [first, ...smaller] = source.image ? [pixelsOfImage("render", source.image)] : levelsOf(source.surface);
  for (const rect of changes) decodeArgb(first, rect, top.argb.subarray(rect.top * width + rect.left), width);
  state.changes = [];
  return state.levels = [top, ...smaller.map((it) => ({ width: it.width, height: it.height, argb: decodeArgb(it) }))];
}

/** Made once for each device, and kept until the texture changes. */
export function textureFor(target: Target, state: TextureState): DeviceTexture {
  const known = state.uploads.find<DeviceTexture>(target, 0);
  if (known) return known;
  const levels = readSource(state).map((level) => state.isKeyed ? cutOut(level, state.key) : level)
    .map((level) => target.isRamp ? reduceColors(level, state.colors) : level);
  const generates = state.isMipmapped && levels.length === 1;
  const isPoint = !!(state.cacheFlags & D3DRMTEXTURE_DOWNSAMPLEPOINT);
  for (let last = levels[0]; generates && last.argb.length > 1;) levels.push(last = halve(last, isPoint));
  const opacity = opacityOf(levels[0]);
  const surface = createTexture(target, levels, opacity);
  const texture = state.uploads.keep(target, 0, { surface, opacity }, [surface]);
  if (generates && state.downsample) downsample(state, surface, levels.length);
  return texture;
}

/** A texture that the device keeps for its own use, made the first time that `id` is asked for. */
export function ownTexture({ uploads, target }: DeviceState, id: number, paint: () => Texels): DirectDrawSurface {
  const known = uploads.find<DirectDrawSurface>(target, id);
  if (known) return known;
  const surface = createTexture(target, [paint()], "translucent");
  return uploads.keep(target, id, surface, [surface]);
}
