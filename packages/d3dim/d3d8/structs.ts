import type { CommonPresentParameters, CommonSurfaceDesc, VolumeDesc } from "../d3d8_and_9/structs.ts";

/** A `D3DPRESENT_PARAMETERS`. An omitted field is zero. Calls fill in a zero size, format or count, as the SDK's do. */
export interface PresentParameters extends CommonPresentParameters {
  /** A `D3DPRESENT_INTERVAL_*`. `present` never blocks: await the monitor's vertical blank to pace frames. */
  fullScreen_PresentationInterval?: number;
}

/** A `D3DSURFACE_DESC`. */
export interface SurfaceDesc extends CommonSurfaceDesc {
  /** The bytes that it takes. */
  size: number;
}

/** A `D3DVOLUME_DESC` of Direct3D 8. */
export interface VolumeDesc8 extends VolumeDesc {
  /** The bytes that it takes. */
  size: number;
}
