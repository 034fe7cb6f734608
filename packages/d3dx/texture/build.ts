/** Turns an image file into a texture of any kind. */
import { fail } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { readTexture } from "@softdx/image";
import { formatFromD3D, FORMATS, hasAlpha, type Pixels } from "@softdx/pixel-format";
import * as d3dx from "../constants.ts";
import { bufferDevice } from "../device.ts";
import { borrow, isInVideoMemory, levelsOf, writePlace } from "./access.ts";
import { createShaped } from "./create.ts";
import { checkedFilter } from "./filter.ts";
import { type D3DXImageInfo, describeImage } from "./image_info.ts";
import { filterChain } from "./mipmaps.ts";
import { paletteEntries, paletteForFile } from "./palette.ts";
import { wholeRegion } from "./region.ts";
import { correctShape, type TextureShape, unsigned } from "./requirements.ts";
import { resample } from "./resample.ts";

/** As a format: exactly the file's, or else the call fails. */
export const D3DFMT_FROM_FILE = 0xfffffffd;

/** What the `D3DXCreate…TextureFromFile…Ex` functions return. */
export interface D3DXLoadedTexture<Texture> {
  /** The new texture. */
  texture: Texture;
  /** What the file holds, less any skipped levels. */
  srcInfo: D3DXImageInfo;
  /** The 256 colours of a paletted texture; otherwise `null`. */
  palette: d3d.PaletteEntry[] | null;
}

/** The arguments of a `…FromFileEx` call. */
export interface TextureRequest extends TextureShape {
  filter: number;
  mipFilter: number;
  colorKey: number;
}

/** A `mipFilter` that also leaves out the largest `levels` of a DDS file. */
export function D3DX_SKIP_DDS_MIP_LEVELS(levels: number, filter: number): number {
  const skip = (levels & d3dx.D3DX_SKIP_DDS_MIP_LEVELS_MASK) << d3dx.D3DX_SKIP_DDS_MIP_LEVELS_SHIFT;
  return (skip | (filter >>> 0 === d3dx.D3DX_DEFAULT ? d3dx.D3DX_FILTER_BOX : filter)) >>> 0;
}

/** The format that takes a colour key in place of one without alpha. The rest become `A8R8G8B8`. */
const WITH_ALPHA: Record<number, number> = {
  [d3d.D3DFMT_R5G6B5]: d3d.D3DFMT_A1R5G5B5,
  [d3d.D3DFMT_X1R5G5B5]: d3d.D3DFMT_A1R5G5B5,
  [d3d.D3DFMT_X4R4G4B4]: d3d.D3DFMT_A4R4G4B4,
  [d3d.D3DFMT_R3G3B2]: d3d.D3DFMT_A8R3G3B2,
  [d3d.D3DFMT_L8]: d3d.D3DFMT_A8L8,
  [d3d.D3DFMT_L16]: d3d.D3DFMT_A16B16G16R16,
  [d3d.D3DFMT_G16R16]: d3d.D3DFMT_A16B16G16R16,
};

/** The format for `D3DFMT_UNKNOWN`. A paletted texture would need the program's help to be drawn, so it is expanded. */
function naturalFormat(fileFormat: number, isKeyed: boolean): number {
  const format = formatFromD3D(fileFormat)!;
  if (format.kind === "palette") return d3d.D3DFMT_A8R8G8B8;
  if (isKeyed && !hasAlpha(format)) {
    return WITH_ALPHA[fileFormat] ?? (format.kind === "float" ? d3d.D3DFMT_A32B32G32R32F : d3d.D3DFMT_A8R8G8B8);
  }
  return format === FORMATS.R8G8B8 || format.kind === "yuv" ? d3d.D3DFMT_X8R8G8B8 : fileFormat;
}

function shapeFor(
  device: d3d.Direct3DDevice9,
  request: TextureRequest,
  info: D3DXImageInfo,
  call: string,
): TextureShape {
  const wanted = { ...request };
  const inFile = { ...info, levels: info.mipLevels };
  const names = ["width", "height", "depth", "levels", "format"] as const;
  const exact = names.filter((name) => unsigned(request[name], call, name) === d3dx.D3DX_FROM_FILE);
  for (const name of names) {
    const value = request[name] >>> 0;
    const isDefault = value === 0 || value === d3dx.D3DX_DEFAULT;
    if (value === d3dx.D3DX_FROM_FILE || value === d3dx.D3DX_DEFAULT_NONPOW2) wanted[name] = inFile[name];
    else if (isDefault && name === "format") wanted.format = naturalFormat(info.format, !!request.colorKey);
    else if (isDefault && name !== "levels") wanted[name] = 2 ** (32 - Math.clz32(inFile[name] - 1));
  }
  const shape = correctShape(device, wanted, call);
  const refused = exact.find((name) => shape[name] !== inFile[name]);
  if (!refused) return shape;
  const cause = `the file's ${refused} is ${inFile[refused]}, and the nearest that this texture can have is`;
  fail("D3DERR_NOTAVAILABLE", call, `${cause} ${shape[refused]}`);
}

/** Reads the file's levels that the request keeps, each with the faces or slices that its kind of texture takes. */
function readLevels(file: string | Uint8Array, request: TextureRequest, call: string): [D3DXImageInfo, Pixels[][]] {
  const image = readTexture(file);
  const { kind, mipFilter } = request;
  if (kind === "cube" && image.kind !== "cube") {
    const name = typeof file === "string" ? file : "the image";
    fail("D3DXERR_INVALIDDATA", call, `${name} is not a DDS cube map`);
  }
  const skip = mipFilter >>> d3dx.D3DX_SKIP_DDS_MIP_LEVELS_SHIFT & d3dx.D3DX_SKIP_DDS_MIP_LEVELS_MASK;
  const levels = image.levels.slice(Math.min(skip, image.mipLevels - 1));
  const { width, height } = levels[0][0];
  const depth = image.kind === "volume" ? levels[0].length : 1;
  const info = describeImage({ ...image, width, height, depth, mipLevels: levels.length });
  return [info, kind === image.kind ? levels : levels.map(([first]) => [first])];
}

export function buildTexture<Texture>(
  device: d3d.Direct3DDevice9 | null,
  file: string | Uint8Array,
  request: TextureRequest,
  call: string,
): D3DXLoadedTexture<Texture> {
  const owner = bufferDevice(device, call);
  const filter = checkedFilter(request.filter, call);
  const { kind, colorKey } = request;
  const mipFilter = checkedFilter(request.mipFilter, call, "mipFilter", d3dx.D3DX_FILTER_BOX);
  const [srcInfo, pictures] = readLevels(file, { ...request, mipFilter }, call);
  const shape = shapeFor(owner, request, srcInfo, call);
  const isPaletted = formatFromD3D(shape.format)!.kind === "palette";
  const palette = isPaletted ? paletteForFile(pictures[0][0].palette, colorKey) : null;

  const fill = (texture: d3d.Direct3DBaseTexture9): void =>
    levelsOf(texture).forEach((levels, face) => {
      levels.slice(0, pictures.length).forEach((level, index) => {
        const source = wholeRegion(kind === "cube" ? [pictures[index][face]] : pictures[index]);
        writePlace({ level, palette }, call, (target) => resample(source, target, filter, colorKey));
      });
      filterChain(levels.slice(pictures.length - 1), palette, mipFilter, call);
    });
  const texture = createShaped(owner, shape);
  try {
    if (!isInVideoMemory(shape)) fill(texture);
    else {
      const staging = { ...shape, levels: texture.getLevelCount(), usage: 0, pool: d3d.D3DPOOL_SYSTEMMEM };
      borrow(createShaped(owner, staging), (copy) => {
        fill(copy);
        owner.updateTexture(copy, texture);
      });
    }
  } catch (error) {
    texture.release();
    throw error;
  }
  return { texture: texture as Texture, srcInfo, palette: palette && paletteEntries(palette) };
}

/** A texture with every default: sides rounded up to powers of two, and a whole mip chain. */
export function buildPlainTexture<Texture>(
  device: d3d.Direct3DDevice9 | null,
  file: string | Uint8Array,
  kind: TextureShape["kind"],
  call: string,
): Texture {
  const pool = device instanceof d3d.Direct3DDevice9Ex ? d3d.D3DPOOL_DEFAULT : d3d.D3DPOOL_MANAGED;
  const shape = { kind, width: 0, height: 0, depth: kind === "volume" ? 0 : 1, levels: 0, usage: 0, format: 0, pool };
  const filters = { filter: d3dx.D3DX_DEFAULT, mipFilter: d3dx.D3DX_DEFAULT, colorKey: 0 };
  return buildTexture<Texture>(device, file, { ...shape, ...filters }, call).texture;
}
