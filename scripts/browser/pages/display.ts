/** The page's half of display.browser.ts. */
import * as ddraw from "@softdx/ddraw";
import { CanvasWindow, type CanvasWindowOptions, type DisplayWindow, RGB } from "@softdx/display";

export let window: DisplayWindow;
export let canvas: HTMLCanvasElement | OffscreenCanvas;
export let palette: ddraw.DirectDrawPalette;
export let primary: ddraw.DirectDrawSurface;

export function openCanvas(isOffscreen: boolean, width: number, height: number, options?: CanvasWindowOptions): void {
  document.body.replaceChildren();
  canvas = isOffscreen
    ? new OffscreenCanvas(width, height)
    : document.body.appendChild(Object.assign(document.createElement("canvas"), { width, height }));
  window = new CanvasWindow(canvas, options);
}

/** Flips a 320x200 paletted picture that takes a keyed blit, a stretch and text. Entry `n` is (n, 255 - n, 7). */
export function drawScene(target: DisplayWindow = window): void {
  const dd = ddraw.DirectDrawCreateEx();
  dd.setCooperativeLevel(target, ddraw.DDSCL_EXCLUSIVE | ddraw.DDSCL_FULLSCREEN | ddraw.DDSCL_ALLOWMODEX);
  dd.setDisplayMode(320, 200, 8);
  const caps = ddraw.DDSCAPS_PRIMARYSURFACE | ddraw.DDSCAPS_FLIP | ddraw.DDSCAPS_COMPLEX;
  const entries = Array.from({ length: 256 }, (_, n) => ({ red: n, green: 255 - n, blue: 7 }));
  primary = dd.createSurface({ caps, backBufferCount: 1 });
  primary.setPalette(palette = dd.createPalette(ddraw.DDPCAPS_8BIT | ddraw.DDPCAPS_ALLOW256, entries));
  const back = primary.getAttachedSurface(ddraw.DDSCAPS_BACKBUFFER);
  const sprite = dd.createSurface({ width: 16, height: 16, ckSrcBlt: { colorSpaceLowValue: 17 } });
  sprite.lock().bits.set(Array.from({ length: 256 }, (_, n) => n));
  sprite.unlock();
  back.blt(null, null, null, ddraw.DDBLT_COLORFILL, { fillColor: 200 });
  back.blt({ left: 100, top: 50, right: 260, bottom: 146 }, sprite, null, ddraw.DDBLT_KEYSRC);
  const dc = back.getDC();
  dc.setTextColor(RGB(255, 0, 7));
  dc.textOut(10, 180, "softdx");
  back.releaseDC(dc);
  primary.flip();
}

/** Red, green, blue and alpha of a rectangle of the canvas. */
export function read(x: number, y: number, width = 1, height = 1): number[] {
  return [...(canvas.getContext("2d") as CanvasRenderingContext2D).getImageData(x, y, width, height).data];
}

export async function twoFrames(): Promise<void> {
  for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
}
