/** A viewport's `clear`. */
import type { Rect } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as d3d from "@softdx/d3dim/d3d7";
import { driverSurface } from "@softdx/ddraw/internal";
import { decodeFloats, encodeFloats, FORMATS, type Pixels } from "@softdx/pixel-format";
import { D3DRMCLEAR_TARGET, D3DRMCLEAR_ZBUFFER } from "../constants.ts";
import type { Scenery } from "../scene/scenery.ts";
import type { TextureState } from "../texture/state.ts";
import type { DeviceState } from "./device_state.ts";
import { modulate, setBasics, setStages } from "./states.ts";
import { textureFor } from "./textures.ts";

const OFF_FOR_PICTURE = [
  d3d.D3DRENDERSTATE_ZENABLE,
  d3d.D3DRENDERSTATE_LIGHTING,
  d3d.D3DRENDERSTATE_SPECULARENABLE,
  d3d.D3DRENDERSTATE_FOGENABLE,
  d3d.D3DRENDERSTATE_ALPHATESTENABLE,
  d3d.D3DRENDERSTATE_CLIPPLANEENABLE,
  d3d.D3DRENDERSTATE_WRAP0,
];

function drawPicture(device: DeviceState, { left, top, right, bottom }: Rect, picture: TextureState): void {
  const { states, target, settings } = device;
  const { surface, opacity } = textureFor(target, picture);
  for (const state of OFF_FOR_PICTURE) states.set(state, 0);
  states.set(d3d.D3DRENDERSTATE_CULLMODE, d3d.D3DCULL_NONE);
  states.set(d3d.D3DRENDERSTATE_ALPHABLENDENABLE, opacity !== "opaque");
  const sampling = { quality: settings.textureQuality, clamps: true };
  setStages(device, [
    modulate(surface, d3d.D3DTA_TEXTURE, d3d.D3DTA_TEXTURE, {
      ...sampling,
      colorOp: d3d.D3DTOP_SELECTARG1,
      alphaOp: d3d.D3DTOP_SELECTARG1,
    }),
  ]);
  // The edges of the viewport lie half a pixel from the centres of its outer pixels.
  const corners = [[0, 0], [1, 0], [0, 1], [1, 1]].flatMap((
    [u, v],
  ) => [(u ? right : left) - 0.5, (v ? bottom : top) - 0.5, 0, 1, u, v]);
  target.inScene(() =>
    target.device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_XYZRHW | d3d.D3DFVF_TEX1, new Float32Array(corners))
  );
}

/** Stretches a z-buffer, or any surface of 16-bit numbers, over a rectangle of another. */
function copyDepths(pixels: Pixels, zBuffer: Pixels, area: Rect): void {
  const width = area.right - area.left;
  const height = area.bottom - area.top;
  const stretched = new Float32Array(4 * width * height);
  const isPlain = !pixels.format.channels.depth && pixels.format.bitsPerPixel === 16;
  const depths = decodeFloats(isPlain ? { ...pixels, format: FORMATS.D16 } : pixels);
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y + 0.5) * pixels.height / height) * pixels.width;
    for (let x = 0; x < width; x++) {
      stretched[4 * (y * width + x)] = depths[4 * (row + Math.floor((x + 0.5) * pixels.width / width))];
    }
  }
  encodeFloats(stretched, zBuffer, area);
}

export function clear(device: DeviceState, area: Rect, scenery: Scenery, flags: number): void {
  const { target } = device;
  const clearsColor = flags & D3DRMCLEAR_TARGET;
  const { bits, hasStencil } = target.depthFormat();
  const clearsDepth = flags & D3DRMCLEAR_ZBUFFER && bits;
  if (!clearsColor && !clearsDepth) return;
  setBasics(device, area);
  const depthParts = d3d.D3DCLEAR_ZBUFFER | (hasStencil ? d3d.D3DCLEAR_STENCIL : 0);
  target.device.clear(
    null,
    (clearsColor ? d3d.D3DCLEAR_TARGET : 0) | (clearsDepth ? depthParts : 0),
    scenery.background,
    1,
    0,
  );
  const { backgroundImage, backgroundDepth } = scenery;
  if (clearsColor) device.markChanged(area);
  if (clearsColor && backgroundImage) drawPicture(device, area, backgroundImage[STATE]);
  if (clearsDepth && backgroundDepth) {
    copyDepths(driverSurface(backgroundDepth).bitmap.read(), target.zBuffer()!.bitmap.write(), area);
  }
}
