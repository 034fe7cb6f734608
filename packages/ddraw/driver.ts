/**
 * A view of a surface's memory, for code that draws to it as Direct3D does. Few programs have a use for it.
 *
 * ```ts
 * import { DDSCL_NORMAL, DirectDrawCreateEx } from "@softdx/ddraw";
 * import { driverSurface } from "@softdx/ddraw/driver";
 * import { assertEquals } from "@std/assert";
 *
 * using dd = DirectDrawCreateEx();
 * dd.setCooperativeLevel(null, DDSCL_NORMAL);
 * using surface = dd.createSurface({ width: 8, height: 4 });
 * assertEquals(driverSurface(surface).bitmap.pitch, 32);
 * ```
 *
 * @module
 * @ignore
 */
export { type DriverSurface, driverSurface } from "./driver_surface.ts";
