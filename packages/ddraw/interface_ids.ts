/** The IIDs for `queryInterface`. One class stands for every version of an interface. */
import { type Guid, type InterfaceId, interfaceId, type Unknown } from "@softdx/core";
import { defineInterface, interfaceOf, revive, STATE } from "@softdx/core/internal";
import { DirectDrawClipper } from "./clipper.ts";
import { DDSCAPS_OVERLAY, DDSCAPS_PRIMARYSURFACE } from "./constants.ts";
import { DirectDrawColorControl, DirectDrawGammaControl } from "./controls.ts";
import { DirectDraw } from "./direct_draw.ts";
import { DirectDrawPalette } from "./palette.ts";
import { DirectDrawSurface } from "./surface.ts";
import type { SurfaceState } from "./surface/state.ts";

const drawId = (version: string, guid: Guid) => interfaceId(`IID_IDirectDraw${version}`, guid, () => DirectDraw);
const surfaceId = (version: string, guid: Guid) =>
  interfaceId(`IID_IDirectDrawSurface${version}`, guid, () => DirectDrawSurface);

/** The IID of an interface that only surfaces with one of `caps` have. */
function controlId<T extends Unknown>(
  name: string,
  guid: Guid,
  caps: number,
  Control: { new (surface: SurfaceState): T; prototype: T },
): InterfaceId<T> {
  return defineInterface(name, guid, (object) => {
    if (!(object instanceof DirectDrawSurface && object[STATE].caps & caps)) return null;
    return revive(interfaceOf(object, Control, () => new Control(object[STATE])));
  });
}

/** The DirectDraw object. */
export const IID_IDirectDraw: InterfaceId<DirectDraw> = drawId("", "6C14DB80-A733-11CE-A521-0020AF0BE560");
/** The DirectDraw object. */
export const IID_IDirectDraw2: InterfaceId<DirectDraw> = drawId("2", "B3A6F3E0-2B43-11CF-A2DE-00AA00B93356");
/** The DirectDraw object. */
export const IID_IDirectDraw3: InterfaceId<DirectDraw> = drawId("3", "618F8AD4-8B7A-11D0-8FCC-00C04FD9189D");
/** The DirectDraw object. */
export const IID_IDirectDraw4: InterfaceId<DirectDraw> = drawId("4", "9C59509A-39BD-11D1-8C4A-00C04FD930C5");
/** The DirectDraw object. */
export const IID_IDirectDraw7: InterfaceId<DirectDraw> = drawId("7", "15E65EC0-3B9C-11D2-B92F-00609797EA5B");

/** The surface. */
export const IID_IDirectDrawSurface: InterfaceId<DirectDrawSurface> = surfaceId(
  "",
  "6C14DB81-A733-11CE-A521-0020AF0BE560",
);
/** The surface. */
export const IID_IDirectDrawSurface2: InterfaceId<DirectDrawSurface> = surfaceId(
  "2",
  "57805885-6EEC-11CF-9441-A82303C10E27",
);
/** The surface. */
export const IID_IDirectDrawSurface3: InterfaceId<DirectDrawSurface> = surfaceId(
  "3",
  "DA044E00-69B2-11D0-A1D5-00AA00B8DFBB",
);
/** The surface. */
export const IID_IDirectDrawSurface4: InterfaceId<DirectDrawSurface> = surfaceId(
  "4",
  "0B2B8630-AD35-11D0-8EA6-00609797EA5B",
);
/** The surface. */
export const IID_IDirectDrawSurface7: InterfaceId<DirectDrawSurface> = surfaceId(
  "7",
  "06675A80-3B9B-11D2-B92F-00609797EA5B",
);

/** The palette. */
export const IID_IDirectDrawPalette: InterfaceId<DirectDrawPalette> = interfaceId(
  "IID_IDirectDrawPalette",
  "6C14DB84-A733-11CE-A521-0020AF0BE560",
  () => DirectDrawPalette,
);
/** The clipper. */
export const IID_IDirectDrawClipper: InterfaceId<DirectDrawClipper> = interfaceId(
  "IID_IDirectDrawClipper",
  "6C14DB85-A733-11CE-A521-0020AF0BE560",
  () => DirectDrawClipper,
);

/** The colour controls of the primary surface or an overlay. */
export const IID_IDirectDrawColorControl: InterfaceId<DirectDrawColorControl> = controlId(
  "IID_IDirectDrawColorControl",
  "4B9F0EE0-0D7E-11D0-9B06-00A0C903A3B8",
  DDSCAPS_PRIMARYSURFACE | DDSCAPS_OVERLAY,
  DirectDrawColorControl,
);
/** The gamma ramp of the primary surface. */
export const IID_IDirectDrawGammaControl: InterfaceId<DirectDrawGammaControl> = controlId(
  "IID_IDirectDrawGammaControl",
  "69C11C3E-B46B-11D1-AD7A-00C04FC29B4E",
  DDSCAPS_PRIMARYSURFACE,
  DirectDrawGammaControl,
);
