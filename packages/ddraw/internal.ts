/**
 * What Direct3D needs to know of DirectDraw's objects. It may change in any version.
 *
 * @module
 * @ignore
 */
export { type DriverSurface, driverSurface } from "./driver_surface.ts";
