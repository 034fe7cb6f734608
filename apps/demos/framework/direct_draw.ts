/** How the DirectDraw demos take the screen and fill their surfaces. */
import * as ddraw from "@softdx/ddraw";
import type { DirectDraw, DirectDrawSurface } from "@softdx/ddraw";
import type { Pixels } from "@softdx/pixel-format";
import type { Stage } from "./application.ts";

export interface Screen {
  dd: DirectDraw;
  primary: DirectDrawSurface;
  back: DirectDrawSurface;
}

/** Sets a display mode, and makes a flipping chain of two surfaces with any further `caps`. */
export function openScreen({ window, own }: Stage, width: number, height: number, bpp: number, caps = 0): Screen {
  const [driver] = ddraw.DirectDrawEnumerateEx();
  const dd = own(ddraw.DirectDrawCreateEx(driver.guid));
  dd.setCooperativeLevel(window, ddraw.DDSCL_EXCLUSIVE | ddraw.DDSCL_FULLSCREEN | ddraw.DDSCL_ALLOWMODEX);
  dd.setDisplayMode(width, height, bpp);
  caps |= ddraw.DDSCAPS_PRIMARYSURFACE | ddraw.DDSCAPS_FLIP | ddraw.DDSCAPS_COMPLEX;
  const primary = own(dd.createSurface({ caps, backBufferCount: 1 }));
  return { dd, primary, back: own(primary.getAttachedSurface(ddraw.DDSCAPS_BACKBUFFER)) };
}

/** A surface in the display's format that holds a picture. Black is its colour key. */
export function loadSurface(dd: DirectDraw, picture: Pixels, caps = ddraw.DDSCAPS_OFFSCREENPLAIN): DirectDrawSurface {
  const surface = dd.createSurface({ width: picture.width, height: picture.height, caps });
  if (caps & ddraw.DDSCAPS_OFFSCREENPLAIN) surface.setColorKey(ddraw.DDCKEY_SRCBLT, { colorSpaceLowValue: 0 });
  copyPicture(surface, picture);
  return surface;
}

export function copyPicture(surface: DirectDrawSurface, picture: Pixels): void {
  const dc = surface.getDC();
  dc.bitBlt(0, 0, picture.width, picture.height, picture);
  surface.releaseDC(dc);
}
