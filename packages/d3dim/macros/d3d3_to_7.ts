/** The colour and state macros of `d3dtypes.h`. */
import { D3DSTATE_OVERRIDE_BIAS } from "../constants/d3d3_to_7.ts";
import { D3DCOLOR_COLORVALUE, D3DCOLOR_RGBA } from "./d3d8_and_9.ts";

/** The greatest range of a light: the root of the largest float. */
export const D3DLIGHT_RANGE_MAX = 18446742974197923840;

/** A number in single precision. */
export function D3DVAL(value: number): number {
  return Math.fround(value);
}

/** An opaque `D3DCOLOR` from channels in 0..1. */
export function D3DRGB(r: number, g: number, b: number): number {
  return D3DCOLOR_COLORVALUE(r, g, b, 1);
}

/** A `D3DCOLOR` from channels in 0..1. */
export function D3DRGBA(r: number, g: number, b: number, a: number): number {
  return D3DCOLOR_COLORVALUE(r, g, b, a);
}

/** A `D3DCOLOR` from three bytes, with no alpha. */
export function RGB_MAKE(r: number, g: number, b: number): number {
  return D3DCOLOR_RGBA(r, g, b, 0);
}

/** A `D3DCOLOR` from four bytes. */
export function RGBA_MAKE(r: number, g: number, b: number, a: number): number {
  return D3DCOLOR_RGBA(r, g, b, a);
}

/** The alpha byte of a colour. */
export function RGBA_GETALPHA(color: number): number {
  return color >>> 24;
}

/** The red byte of a colour. */
export function RGBA_GETRED(color: number): number {
  return color >> 16 & 255;
}

/** The green byte of a colour. */
export function RGBA_GETGREEN(color: number): number {
  return color >> 8 & 255;
}

/** The blue byte of a colour. */
export function RGBA_GETBLUE(color: number): number {
  return color & 255;
}

export { RGBA_GETBLUE as RGB_GETBLUE, RGBA_GETGREEN as RGB_GETGREEN, RGBA_GETRED as RGB_GETRED };

/** A colour with another alpha byte. */
export function RGBA_SETALPHA(color: number, alpha: number): number {
  return (alpha << 24 | color & 0xffffff) >>> 0;
}

/** A colour with no alpha. */
export function RGBA_TORGB(color: number): number {
  return color & 0xffffff;
}

/** A colour made opaque. */
export function RGB_TORGBA(color: number): number {
  return RGBA_SETALPHA(color, 255);
}

/** The state that, while true, keeps execute buffers from changing the state `type`. */
export function D3DSTATE_OVERRIDE(type: number): number {
  return type + D3DSTATE_OVERRIDE_BIAS;
}

/** The triangle flag that starts `length` more triangles, 1 to 29, in one plane. */
export function D3DTRIFLAG_STARTFLAT(length: number): number {
  return length;
}
