import * as ddraw from "@softdx/ddraw";
import { formatToDDPixelFormat, type PixelFormat } from "@softdx/pixel-format";
import { type Case, type Contender, FILL, HEIGHT, PALETTE, WIDTH } from "./cases.ts";

/** Through DirectDraw's public calls, so that their checks are timed too. */
export function softdx({ operation, source, targetFormat, places }: Case): Contender {
  const dd = ddraw.DirectDrawCreateEx();
  dd.setCooperativeLevel(null, ddraw.DDSCL_NORMAL);
  const create = (format: PixelFormat, width: number, height: number) =>
    dd.createSurface({ width, height, pixelFormat: formatToDDPixelFormat(format), ckSrcBlt: {} });
  const from = create(source.format, source.width, source.height);
  const to = create(targetFormat, WIDTH, HEIGHT);
  from.lock().bits.set(source.bits);
  from.unlock();
  if (source.format.kind === "palette") {
    const entries = Array.from(PALETTE, (color) => ({ red: color >> 16, green: color >> 8, blue: color }));
    from.setPalette(dd.createPalette(ddraw.DDPCAPS_8BIT | ddraw.DDPCAPS_ALLOW256, entries));
  }
  const key = operation === "key" ? ddraw.DDBLTFAST_SRCCOLORKEY : 0;
  const fx = { fillColor: FILL, ddfx: operation === "filter" ? ddraw.DDBLTFX_ARITHSTRETCHY : 0 };
  return {
    run() {
      for (const place of places) {
        if (operation === "copy" || operation === "key") to.bltFast(place.left, place.top, from, null, key);
        else if (operation === "fill") to.blt(place, null, null, ddraw.DDBLT_COLORFILL, fx);
        else to.blt(place, from, null, ddraw.DDBLT_DDFX, fx);
      }
    },
    result: () => to.lock().bits,
  };
}
