import { fail, type Guid, Unknown } from "@softdx/core";
import { guidOf } from "@softdx/core/internal";
import type { DisplayWindow } from "@softdx/display";
import { IDENTIFIER } from "./adapter/caps.ts";
import { check } from "./checks.ts";
import { DirectDrawClipper } from "./clipper.ts";
import * as dd from "./constants.ts";
import { DirectDraw } from "./direct_draw.ts";

/** A display driver: what the SDK passes to a `DDEnumCallbackEx`. */
export interface DDDriver {
  /** What to pass to {@linkcode DirectDrawCreateEx}: `null` for the primary display. */
  guid: Guid | null;
  /** What to show the user. */
  driverDescription: string;
  /** The driver's name. */
  driverName: string;
}

/** Makes a DirectDraw object. `guid` may also be `DDCREATE_HARDWAREONLY` or `DDCREATE_EMULATIONONLY`, to one effect. */
export function DirectDrawCreateEx(guid: Guid | number | null = null): DirectDraw {
  const isKnown = typeof guid === "string"
    ? guidOf(guid) === IDENTIFIER.deviceIdentifier
    : [null, 0, dd.DDCREATE_HARDWAREONLY, dd.DDCREATE_EMULATIONONLY].includes(guid);
  if (!isKnown) fail("DDERR_INVALIDDIRECTDRAWGUID", "create DirectDraw", `there is no driver ${guid}`);
  return new DirectDraw();
}

/** The same as {@linkcode DirectDrawCreateEx}: one class stands for every version of the interface. */
export function DirectDrawCreate(guid: Guid | number | null = null): DirectDraw {
  return DirectDrawCreateEx(guid);
}

/** Makes a clipper that belongs to no DirectDraw object. */
export function DirectDrawCreateClipper(): DirectDrawClipper {
  return new DirectDrawClipper();
}

/** The display drivers. There is one, the primary display. */
export function DirectDrawEnumerate(): DDDriver[] {
  return [{ guid: null, driverDescription: "Primary Display Driver", driverName: "display" }];
}

/** The display drivers, including the kinds that `flags` asks for, of which there are none. */
export function DirectDrawEnumerateEx(flags = 0): DDDriver[] {
  const kinds = dd.DDENUM_ATTACHEDSECONDARYDEVICES | dd.DDENUM_DETACHEDSECONDARYDEVICES | dd.DDENUM_NONDISPLAYDEVICES;
  check.flags("enumerate drivers", "flags", flags, kinds);
  return DirectDrawEnumerate();
}

/** `IDirectDrawFactory`, from DirectDrawEx. `new` stands for `CoCreateInstance`. */
export class DirectDrawFactory extends Unknown {
  /** Makes a factory. */
  constructor() {
    super("DDERR_INVALIDOBJECT");
  }

  /** Makes a DirectDraw object, and sets its cooperative level. */
  createDirectDraw(guid: Guid | number | null, window: DisplayWindow | null, coopLevelFlags: number): DirectDraw {
    const directDraw = DirectDrawCreateEx(guid);
    directDraw.setCooperativeLevel(window, coopLevelFlags);
    return directDraw;
  }

  /** The same as {@linkcode DirectDrawEnumerate}. */
  directDrawEnumerate(): DDDriver[] {
    return DirectDrawEnumerate();
  }
}
