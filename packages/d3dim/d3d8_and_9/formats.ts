/** Which formats serve which purpose. The `check…` methods and the `create…` methods both ask here. */
import { hex } from "@softdx/core/internal";
import { formatFromD3D, FORMATS, type PixelFormat } from "@softdx/pixel-format";
import { hasGamma } from "@softdx/rasterizer";
import * as d3d from "../constants/d3d9.ts";

const { X8R8G8B8, A8R8G8B8, R5G6B5, X1R5G5B5, A1R5G5B5 } = FORMATS;

/** The formats of display modes, each with the back buffers that it can show unconverted. */
const DISPLAY_FORMATS = new Map<PixelFormat | undefined, PixelFormat[]>([
  [X8R8G8B8, [X8R8G8B8, A8R8G8B8]],
  [R5G6B5, [R5G6B5]],
  [X1R5G5B5, [X1R5G5B5, A1R5G5B5]],
]);

const SAMPLES = 4;

/** The format with this `D3DFORMAT` value, if this version of Direct3D has it. */
export function formatOf(d3dFormat: number, version: number): PixelFormat | undefined {
  const format = formatFromD3D(d3dFormat);
  return version > 8 && format === FORMATS.W11V11U10 ? undefined : format;
}

/** A `D3DFORMAT` as error messages show it. */
export function formatName(d3dFormat: number): string {
  const format = formatFromD3D(d3dFormat);
  return format ? `D3DFMT_${format.name}` : hex(d3dFormat);
}

export function isDisplayFormat(d3dFormat: number): boolean {
  return DISPLAY_FORMATS.has(formatFromD3D(d3dFormat));
}

/** Whether a back buffer can be shown on a display. A window converts any of them. */
export function isBackBufferFormat(d3dFormat: number, displayFormat: number, windowed: boolean): boolean {
  const format = formatFromD3D(d3dFormat)!;
  if (!windowed) return !!DISPLAY_FORMATS.get(formatFromD3D(displayFormat))?.includes(format);
  return [...DISPLAY_FORMATS.values()].some((formats) => formats.includes(format));
}

export function isTargetFormat(format: PixelFormat): boolean {
  return format.kind === "float" || format.kind === "rgb" && format.bitsPerPixel >= 16 && format.bitsPerPixel !== 24;
}

export function isDepthFormat(format: PixelFormat): boolean {
  return !!format.channels.depth;
}

export function isLockableDepthFormat(format: PixelFormat): boolean {
  return format.name.endsWith("_LOCKABLE");
}

/** Whether `stretchRect` converts between two formats. */
export function isConvertible(source: PixelFormat, target: PixelFormat): boolean {
  return source === target || (isTargetFormat(source) || source.kind === "rgb" || source.kind === "yuv") &&
      (isTargetFormat(target) || target.kind === "rgb");
}

/** Why a resource of this type and usage cannot have the format, or `null` if it can. */
export function formatFault(format: PixelFormat, type: number, usage: number): string | null {
  const name = `D3DFMT_${format.name}`;
  const isVolume = type === d3d.D3DRTYPE_VOLUMETEXTURE || type === d3d.D3DRTYPE_VOLUME;
  if (usage & d3d.D3DUSAGE_DMAP) return "displacement maps are not supported";
  if (isVolume && usage & (d3d.D3DUSAGE_RENDERTARGET | d3d.D3DUSAGE_DEPTHSTENCIL)) return "a volume cannot be drawn to";
  if (usage & d3d.D3DUSAGE_RENDERTARGET && !isTargetFormat(format)) return `${name} cannot be a render target`;
  if (usage & d3d.D3DUSAGE_DEPTHSTENCIL && !isDepthFormat(format)) return `${name} is not a depth format`;
  if (format.kind === "depth" && type !== d3d.D3DRTYPE_SURFACE) return `a texture cannot have the depth format ${name}`;
  if (usage & d3d.D3DUSAGE_QUERY_LEGACYBUMPMAP && format.kind !== "bump") return `${name} is not a bump format`;
  if (usage & (d3d.D3DUSAGE_QUERY_SRGBWRITE | d3d.D3DUSAGE_QUERY_POSTPIXELSHADER_BLENDING) && !isTargetFormat(format)) {
    return `${name} cannot be a render target`;
  }
  if (usage & (d3d.D3DUSAGE_QUERY_SRGBREAD | d3d.D3DUSAGE_QUERY_SRGBWRITE) && !hasGamma(format)) {
    return `${name} has no gamma`;
  }
  return null;
}

/** Whether the device makes the smaller levels of a texture in this format. */
export function canGenerateMipmaps(format: PixelFormat): boolean {
  return format.kind !== "palette" && format.kind !== "depth";
}

/** The samples that a `D3DMULTISAMPLE_*` type stands for, or 0 if it is not supported. */
export function sampleCount(type: number, version: number): number {
  if (type === d3d.D3DMULTISAMPLE_NONE) return 1;
  return type === d3d.D3DMULTISAMPLE_4_SAMPLES || type === d3d.D3DMULTISAMPLE_NONMASKABLE && version > 8 ? SAMPLES : 0;
}
