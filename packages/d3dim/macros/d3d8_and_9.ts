/** The SDK's macros that every version of Direct3D from 7 on shares. */

/** A `D3DCOLOR` from four bytes. */
export function D3DCOLOR_ARGB(a: number, r: number, g: number, b: number): number {
  return ((a & 255) << 24 | (r & 255) << 16 | (g & 255) << 8 | b & 255) >>> 0;
}

/** A `D3DCOLOR` from four bytes, alpha last. */
export function D3DCOLOR_RGBA(r: number, g: number, b: number, a: number): number {
  return D3DCOLOR_ARGB(a, r, g, b);
}

/** An opaque `D3DCOLOR` from three bytes. */
export function D3DCOLOR_XRGB(r: number, g: number, b: number): number {
  return D3DCOLOR_ARGB(255, r, g, b);
}

/** A pixel of alpha, luma and chroma bytes. */
export function D3DCOLOR_AYUV(a: number, y: number, u: number, v: number): number {
  return D3DCOLOR_ARGB(a, y, u, v);
}

/** The same, opaque. */
export function D3DCOLOR_XYUV(y: number, u: number, v: number): number {
  return D3DCOLOR_ARGB(255, y, u, v);
}

/** A `D3DCOLOR` from channels in 0..1. Like the SDK's macro, it truncates. */
export function D3DCOLOR_COLORVALUE(r: number, g: number, b: number, a: number): number {
  const toByte = (channel: number): number => Math.fround(Math.fround(channel) * 255);
  return D3DCOLOR_ARGB(toByte(a), toByte(r), toByte(g), toByte(b));
}

/** The FVF bits that give a texture coordinate set one float. */
export function D3DFVF_TEXCOORDSIZE1(coordIndex: number): number {
  return 3 << 2 * coordIndex + 16 >>> 0;
}

/** The FVF bits that give a texture coordinate set two floats, which is the default. */
export function D3DFVF_TEXCOORDSIZE2(_coordIndex: number): number {
  return 0;
}

/** The FVF bits that give a texture coordinate set three floats. */
export function D3DFVF_TEXCOORDSIZE3(coordIndex: number): number {
  return 1 << 2 * coordIndex + 16 >>> 0;
}

/** The FVF bits that give a texture coordinate set four floats. */
export function D3DFVF_TEXCOORDSIZE4(coordIndex: number): number {
  return 2 << 2 * coordIndex + 16 >>> 0;
}

/** The transform state of one of the 256 world matrices. */
export function D3DTS_WORLDMATRIX(index: number): number {
  return index + 256;
}

/** The version token of a vertex shader. */
export function D3DVS_VERSION(major: number, minor: number): number {
  return (0xfffe0000 | major << 8 | minor) >>> 0;
}

/** The version token of a pixel shader. */
export function D3DPS_VERSION(major: number, minor: number): number {
  return (0xffff0000 | major << 8 | minor) >>> 0;
}

/** The major version in a shader's version token. */
export function D3DSHADER_VERSION_MAJOR(version: number): number {
  return version >> 8 & 255;
}

/** The minor version in a shader's version token. */
export function D3DSHADER_VERSION_MINOR(version: number): number {
  return version & 255;
}
