/** Checks a description, and works out which surfaces it asks for. */
import { type ErrorCode, fail, MAX_SIDE } from "@softdx/core";
import type { DisplayMode } from "@softdx/display";
import { formatFromDDPixelFormat, FORMATS, type PixelFormat, rowBytes, rowCount } from "@softdx/pixel-format";
import { fullMipLevels } from "@softdx/pixel-format/internal";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import type { DDSurfaceDesc } from "../structures.ts";
import type { ClientMemory } from "./memory.ts";

/** One surface of a complex one. */
export interface PlannedSurface {
  readonly width: number;
  readonly height: number;
  readonly caps: number;
  readonly caps2: number;
  /** The place in the plan of the surface that this one is attached to, or -1. */
  readonly after: number;
}

const CALL = "createSurface";
const MOST_BACK_BUFFERS = 255;
const PRIMARY = dd.DDSCAPS_PRIMARYSURFACE;
const TEXTURE = dd.DDSCAPS_TEXTURE;
const COMPLEX = dd.DDSCAPS_COMPLEX;
const FLIP = dd.DDSCAPS_FLIP;
const SYSTEM = dd.DDSCAPS_SYSTEMMEMORY;
const VIDEO = dd.DDSCAPS_VIDEOMEMORY;
const FACES = dd.DDSCAPS2_CUBEMAP_ALLFACES;
export const MANAGED = dd.DDSCAPS2_TEXTUREMANAGE | dd.DDSCAPS2_D3DTEXTUREMANAGE;
const HINTS = dd.DDSCAPS2_HINTDYNAMIC | dd.DDSCAPS2_HINTSTATIC | dd.DDSCAPS2_OPAQUE;
const DEPTH_FORMATS: Record<number, PixelFormat> = { 16: FORMATS.D16, 24: FORMATS.X8D24, 32: FORMATS.D32 };

type Rule = [isBroken: (caps: number, caps2: number) => unknown, cause: string, code?: ErrorCode];

// deno-fmt-ignore
const CAPS_RULES: Rule[] = [
  [(c) => c & SYSTEM && c & VIDEO, "it names both system and video memory"],
  [(c) => c & (dd.DDSCAPS_LOCALVIDMEM | dd.DDSCAPS_NONLOCALVIDMEM) && !(c & VIDEO), "a kind of video memory needs DDSCAPS_VIDEOMEMORY"],
  [(c) => c & dd.DDSCAPS_NONLOCALVIDMEM, "there is no non-local video memory", "DDERR_NONONLOCALVIDMEM"],
  [(c, c2) => c & dd.DDSCAPS_PRIMARYSURFACELEFT || c2 & dd.DDSCAPS2_STEREOSURFACELEFT, "there is no stereo", "DDERR_NOSTEREOHARDWARE"],
  [(c) => c & dd.DDSCAPS_OPTIMIZED, "there are no optimised surfaces", "DDERR_NOOPTIMIZEHW"],
  [(c, c2) => c & (dd.DDSCAPS_VIDEOPORT | dd.DDSCAPS_LIVEVIDEO | dd.DDSCAPS_HWCODEC) || c2 & dd.DDSCAPS2_VOLUME, "there are no video ports, codecs or volumes"],
  [(c) => c & PRIMARY && c & (dd.DDSCAPS_OFFSCREENPLAIN | dd.DDSCAPS_OVERLAY | TEXTURE | dd.DDSCAPS_ZBUFFER | dd.DDSCAPS_BACKBUFFER), "a primary surface cannot be of another kind too"],
  [(c) => c & dd.DDSCAPS_OVERLAY && c & (dd.DDSCAPS_OFFSCREENPLAIN | TEXTURE | dd.DDSCAPS_ZBUFFER), "an overlay cannot be of another kind too"],
  [(c) => c & FLIP && !(c & COMPLEX), "DDSCAPS_FLIP needs DDSCAPS_COMPLEX"],
  [(c, c2) => c & FLIP && (c & dd.DDSCAPS_MIPMAP || c2 & dd.DDSCAPS2_CUBEMAP), "mipmaps and cube maps cannot flip"],
  [(c) => c & dd.DDSCAPS_MIPMAP && !(c & TEXTURE), "DDSCAPS_MIPMAP needs DDSCAPS_TEXTURE"],
  [(c) => c & dd.DDSCAPS_ALLOCONLOAD && !(c & TEXTURE), "DDSCAPS_ALLOCONLOAD needs DDSCAPS_TEXTURE"],
  [(c, c2) => c2 & (MANAGED | HINTS | dd.DDSCAPS2_CUBEMAP) && !(c & TEXTURE), "caps2 has flags that need DDSCAPS_TEXTURE"],
  [(c, c2) => c2 & MANAGED && c & (SYSTEM | VIDEO), "a managed texture cannot name its memory"],
  [(_, c2) => c2 & HINTS & (c2 & HINTS) - 1, "the dynamic, static and opaque hints exclude each other"],
  [(_, c2) => c2 & FACES && !(c2 & dd.DDSCAPS2_CUBEMAP), "cube faces need DDSCAPS2_CUBEMAP"],
  [(_, c2) => c2 & dd.DDSCAPS2_CUBEMAP && !(c2 & FACES), "a cube map needs at least one face", "DDERR_INVALIDPARAMS"],
  [(c, c2) => c2 & FACES & (c2 & FACES) - 1 && !(c & COMPLEX), "several faces need DDSCAPS_COMPLEX", "DDERR_DDSCAPSCOMPLEXREQUIRED"],
];

/** The surfaces to create, root first. */
export function planSurfaces(desc: DDSurfaceDesc, mode: DisplayMode): PlannedSurface[] {
  if (desc.caps && typeof desc.caps !== "number") {
    check.refuse(CALL, "caps is not a number: a description has DDSCAPS2 flattened to caps and caps2");
  }
  const caps = (desc.caps ?? 0) & ~dd.DDSCAPS_VISIBLE;
  const caps2 = (desc.caps2 ?? 0) & ~dd.DDSCAPS2_MIPMAPSUBLEVEL;
  const broken = CAPS_RULES.find(([isBroken]) => isBroken(caps, caps2));
  if (broken) fail(broken[2] ?? "DDERR_INVALIDCAPS", CALL, broken[1]);
  const backBuffers = countBackBuffers(caps, desc.backBufferCount ?? 0);
  if (caps & PRIMARY && (desc.width || desc.height || desc.pixelFormat?.flags)) {
    check.refuse(CALL, "a primary surface takes its size and format from the display mode");
  }
  const { width = 0, height = 0 } = caps & PRIMARY ? mode : desc;
  const root = { width, height, caps, caps2, after: -1 };
  checkSize(CALL, width, height);
  if (backBuffers) return planFlippingChain(root, backBuffers);
  if (caps2 & FACES && width !== height) check.refuse(CALL, "the faces of a cube map must be square");
  const plan: PlannedSurface[] = [];
  const levels = countLevels(root, desc.mipMapCount);
  for (const face of caps2 & FACES ? facesOf(caps2) : [0]) {
    for (let level = 0; level < levels; level++) {
      plan.push({
        width: Math.max(1, width >> level),
        height: Math.max(1, height >> level),
        caps,
        caps2: caps2 & ~FACES | face | (level ? dd.DDSCAPS2_MIPMAPSUBLEVEL : 0),
        after: level || !plan.length ? plan.length - 1 : 0,
      });
    }
  }
  return plan;
}

/** The flag of each face that `caps2` has, in the order +x, -x, +y, -y, +z, -z. */
export function facesOf(caps2: number): number[] {
  return [0, 1, 2, 3, 4, 5].map((face) => dd.DDSCAPS2_CUBEMAP_POSITIVEX << face).filter((flag) => caps2 & flag);
}

function planFlippingChain(root: PlannedSurface, count: number): PlannedSurface[] {
  const shared = root.caps & ~(PRIMARY | dd.DDSCAPS_FRONTBUFFER | dd.DDSCAPS_BACKBUFFER);
  const roles = [root.caps & PRIMARY | dd.DDSCAPS_FRONTBUFFER, dd.DDSCAPS_BACKBUFFER];
  return Array.from({ length: count + 1 }, (_, i) => ({ ...root, caps: shared | (roles[i] ?? 0), after: i - 1 }));
}

function countBackBuffers(caps: number, count: number): number {
  if (!(caps & FLIP)) {
    return count ? fail("DDERR_INVALIDCAPS", CALL, "backBufferCount needs DDSCAPS_FLIP | DDSCAPS_COMPLEX") : 0;
  }
  if (Number.isInteger(count) && count >= 1 && count <= MOST_BACK_BUFFERS) return count;
  fail("DDERR_INVALIDCAPS", CALL, `backBufferCount is ${count}, and DDSCAPS_FLIP needs 1 to ${MOST_BACK_BUFFERS}`);
}

function countLevels({ width, height, caps }: PlannedSurface, wanted: number | undefined): number {
  if (!(caps & dd.DDSCAPS_MIPMAP)) return 1;
  const most = fullMipLevels(width, height);
  if (wanted === undefined) return caps & COMPLEX ? most : 1;
  if (!(Number.isInteger(wanted) && wanted >= 1 && wanted <= most)) {
    check.refuse(CALL, `mipMapCount is ${wanted}, and ${width}x${height} has 1 to ${most} levels`);
  }
  if (wanted > 1 && !(caps & COMPLEX)) fail("DDERR_DDSCAPSCOMPLEXREQUIRED", CALL, "levels need DDSCAPS_COMPLEX");
  return wanted;
}

export function checkSize(call: string, width: number, height: number): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    check.refuse(call, `the size is ${width}x${height}`);
  }
  if (width > MAX_SIDE) fail("DDERR_TOOBIGWIDTH", call, `width is ${width}, and the limit is ${MAX_SIDE}`);
  if (height > MAX_SIDE) fail("DDERR_TOOBIGHEIGHT", call, `height is ${height}, and the limit is ${MAX_SIDE}`);
}

/** The format that a description names, or else `usual`. */
export function formatOf(call: string, desc: DDSurfaceDesc, caps: number, usual: PixelFormat): PixelFormat {
  const { pixelFormat, zBufferBitDepth, alphaBitDepth } = desc;
  const isDepth = !!(caps & dd.DDSCAPS_ZBUFFER);
  let format: PixelFormat | undefined = usual;
  if (pixelFormat && Object.values(pixelFormat).some(Boolean)) format = formatFromDDPixelFormat(pixelFormat);
  else if (isDepth && usual.kind !== "depth") format = DEPTH_FORMATS[zBufferBitDepth ?? 16];
  else if (caps & dd.DDSCAPS_ALPHA) format = formatFromDDPixelFormat({ flags: dd.DDPF_ALPHA, alphaBitDepth });
  if (!format || format.bitsPerPixel > 32) {
    fail("DDERR_INVALIDPIXELFORMAT", call, "the flags, bit count and masks describe no format that a surface can have");
  }
  if ((format.kind === "depth") !== isDepth) {
    fail("DDERR_INVALIDPIXELFORMAT", call, "DDSCAPS_ZBUFFER and DDPF_ZBUFFER go together");
  }
  return format;
}

/** The program's memory from a description, if it gives any, checked against the surface that it is to back. */
export function clientMemoryOf(
  call: string,
  { surface, pitch }: DDSurfaceDesc,
  format: PixelFormat,
  { width, height }: { width: number; height: number },
): ClientMemory | null {
  if (!surface) return null;
  if (!ArrayBuffer.isView(surface)) check.refuse(call, "surface is not a typed array");
  const row = rowBytes(format, width);
  const step = pitch ?? (format.kind === "dxt" ? row : 0);
  if (!Number.isInteger(step) || step < row) {
    check.refuse(call, `pitch is ${step}, and a row takes ${row} bytes`);
  }
  const needed = step * (rowCount(format, height) - 1) + row;
  if (surface.byteLength < needed) {
    check.refuse(call, `surface has ${surface.byteLength} bytes, and the pixels take ${needed}`);
  }
  return { bits: new Uint8Array(surface.buffer, surface.byteOffset, surface.byteLength), pitch: step };
}
