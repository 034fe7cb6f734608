import type { CommonPresentParameters, CommonSurfaceDesc, DisplayMode } from "../d3d8_and_9/structs.ts";

/** A `D3DPRESENT_PARAMETERS`. An omitted field is zero. Calls fill in a zero size, format or count, as the SDK's do. */
export interface PresentParameters extends CommonPresentParameters {
  /** Must be 0. */
  multiSampleQuality?: number;
  /** A `D3DPRESENT_INTERVAL_*`. `present` never blocks: await `waitForVBlank` or the monitor to pace frames. */
  presentationInterval?: number;
}

/** A `D3DSURFACE_DESC`. */
export interface SurfaceDesc extends CommonSurfaceDesc {
  /** Always 0. */
  multiSampleQuality: number;
}

/** A `D3DDISPLAYMODEEX`. */
export interface DisplayModeEx extends DisplayMode {
  /** A `D3DSCANLINEORDERING_*`. */
  scanLineOrdering: number;
}

/** A `D3DDISPLAYMODEFILTER`. */
export interface DisplayModeFilter {
  /** A `D3DFMT_*`. */
  format: number;
  /** A `D3DSCANLINEORDERING_*`. */
  scanLineOrdering?: number;
}

/** What `getDisplayModeEx` returns. */
export interface RotatedDisplayMode {
  /** The mode. */
  mode: DisplayModeEx;
  /** Always `D3DDISPLAYROTATION_IDENTITY`. */
  rotation: number;
}
