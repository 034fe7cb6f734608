/** Corrects a texture's size, levels and format to what the device can make. */
import { fail } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import type { TextureKind } from "@softdx/image";
import { formatFromD3D, FORMATS, hasAlpha, type PixelFormat } from "@softdx/pixel-format";
import { fullMipLevels } from "@softdx/pixel-format/internal";
import { check } from "../checks.ts";
import { D3DX_DEFAULT } from "../constants.ts";
import { bufferDevice } from "../device.ts";
import { borrow } from "./access.ts";
import { RESOURCE_TYPES } from "./image_info.ts";

/** The arguments of a `create…Texture` call. */
export interface TextureShape {
  kind: TextureKind;
  width: number;
  height: number;
  depth: number;
  levels: number;
  usage: number;
  format: number;
  pool: number;
}

const DEFAULT_SIDE = 256;

const BUFFER_USAGES = d3d.D3DUSAGE_WRITEONLY | d3d.D3DUSAGE_DONOTCLIP | d3d.D3DUSAGE_POINTS | d3d.D3DUSAGE_RTPATCHES |
  d3d.D3DUSAGE_NPATCHES;

/** A `UINT` argument. -1, -2 and -3 stand for `D3DX_DEFAULT` and its kin, as they do in C. */
export function unsigned(value: number, call: string, argument: string): number {
  check.whole(call, argument, value < 0 && value >= -3 ? value + 2 ** 32 : value, 0, D3DX_DEFAULT);
  return value >>> 0;
}

/** The format asked for or, if the device cannot use it so, a plain one with all its channels. */
function usableFormat(device: d3d.Direct3DDevice9, { kind, usage, format }: TextureShape, call: string): PixelFormat {
  const wanted = !format || format >>> 0 === D3DX_DEFAULT ? FORMATS.A8R8G8B8 : formatFromD3D(format);
  const candidates = !wanted || wanted.kind === "depth" ? [] : [wanted, widerFormat(wanted)];
  const { adapterOrdinal, deviceType } = device.getCreationParameters();
  const type = RESOURCE_TYPES[kind];
  const usable = borrow(
    device.getDirect3D(),
    (direct3D) =>
      candidates.find(({ d3dFormat }) =>
        direct3D.checkDeviceFormat(adapterOrdinal, deviceType, d3d.D3DFMT_X8R8G8B8, usage, type, d3dFormat) < 0x80000000
      ),
  );
  if (usable) return usable;
  const cause = `no texture can have the format ${wanted ? `D3DFMT_${wanted.name}` : format} and the usage ${usage}`;
  fail("D3DERR_NOTAVAILABLE", call, cause);
}

function widerFormat(format: PixelFormat): PixelFormat {
  if (format.kind === "bump") return FORMATS.A16B16G16R16F;
  if (Object.values(format.channels).some(({ bits }) => bits > 8)) return FORMATS.A16B16G16R16;
  return hasAlpha(format) || format.kind === "palette" ? FORMATS.A8R8G8B8 : FORMATS.X8R8G8B8;
}

export function correctShape(device: d3d.Direct3DDevice9 | null, wanted: TextureShape, call: string): TextureShape {
  const owner = bufferDevice(device, call);
  const caps = owner.getDeviceCaps();
  const { kind, usage, pool } = wanted;
  if (usage & BUFFER_USAGES) check.refuse(call, `usage ${usage} is for buffers`);
  check.whole(call, "pool", pool, d3d.D3DPOOL_DEFAULT, d3d.D3DPOOL_SCRATCH);
  const { d3dFormat: format, blockWidth, blockHeight } = usableFormat(owner, wanted, call);
  const [across, down, deep, levels] = (["width", "height", "depth", "levels"] as const)
    .map((name) => unsigned(wanted[name], call, name)).map((value) => value === D3DX_DEFAULT ? null : value);

  const limit = kind === "volume" ? caps.maxVolumeExtent : caps.maxTextureWidth;
  const fit = (side: number, block: number): number => Math.min(Math.ceil((side || 1) / block) * block, limit);
  const width = fit(across ?? down ?? DEFAULT_SIDE, blockWidth);
  const depth = fit(deep ?? 1, 1);
  const height = kind === "cube" ? width : fit(down ?? across ?? DEFAULT_SIDE, blockHeight);
  const fullChain = fullMipLevels(width, height, depth);
  const count = usage & d3d.D3DUSAGE_AUTOGENMIPMAP ? Number(levels === 1) : Math.min(levels || fullChain, fullChain);
  return { kind, width, height, depth, levels: count, usage, format, pool };
}

export function cubeShape(size: number, levels: number, usage: number, format: number, pool: number): TextureShape {
  const width = size === 0 ? D3DX_DEFAULT : size;
  return { kind: "cube", width, height: width, depth: 1, levels, usage, format, pool };
}

/** The size, number of levels and format that {@linkcode D3DXCreateTexture} would use. */
export function D3DXCheckTextureRequirements(
  device: d3d.Direct3DDevice9 | null,
  width: number,
  height: number,
  numMipLevels: number,
  usage: number,
  format: number,
  pool: number,
): { width: number; height: number; numMipLevels: number; format: number } {
  const wanted = { kind: "2d", width, height, depth: 1, levels: numMipLevels, usage, format, pool } as const;
  const shape = correctShape(device, wanted, "D3DXCheckTextureRequirements");
  return { width: shape.width, height: shape.height, numMipLevels: shape.levels, format: shape.format };
}

/** The size, number of levels and format that {@linkcode D3DXCreateCubeTexture} would use. */
export function D3DXCheckCubeTextureRequirements(
  device: d3d.Direct3DDevice9 | null,
  size: number,
  numMipLevels: number,
  usage: number,
  format: number,
  pool: number,
): { size: number; numMipLevels: number; format: number } {
  const wanted = cubeShape(size, numMipLevels, usage, format, pool);
  const shape = correctShape(device, wanted, "D3DXCheckCubeTextureRequirements");
  return { size: shape.width, numMipLevels: shape.levels, format: shape.format };
}

/** The size, number of levels and format that {@linkcode D3DXCreateVolumeTexture} would use. */
export function D3DXCheckVolumeTextureRequirements(
  device: d3d.Direct3DDevice9 | null,
  width: number,
  height: number,
  depth: number,
  numMipLevels: number,
  usage: number,
  format: number,
  pool: number,
): { width: number; height: number; depth: number; numMipLevels: number; format: number } {
  const wanted = { kind: "volume", width, height, depth, levels: numMipLevels, usage, format, pool } as const;
  const shape = correctShape(device, wanted, "D3DXCheckVolumeTextureRequirements");
  const { levels, format: corrected } = shape;
  return { width: shape.width, height: shape.height, depth: shape.depth, numMipLevels: levels, format: corrected };
}
