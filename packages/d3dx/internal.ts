/**
 * What softdx's own packages and tools need of D3DX. It may change in any version.
 *
 * @module
 * @ignore
 */
export { meshOfPatches } from "./x/load_mesh.ts";
