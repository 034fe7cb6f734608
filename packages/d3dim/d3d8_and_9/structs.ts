/** The structs that Direct3D 8 and 9 have in common. */
import type { Guid } from "@softdx/core";
import type { DisplayWindow } from "@softdx/display";

/** A `D3DBOX`: `right`, `bottom` and `back` lie just outside it. */
export interface Box {
  /** First column. */
  left: number;
  /** First row. */
  top: number;
  /** One past the last column. */
  right: number;
  /** One past the last row. */
  bottom: number;
  /** First slice. */
  front: number;
  /** One past the last slice. */
  back: number;
}

/** A `D3DLOCKED_RECT`. */
export interface LockedRect {
  /** The real memory, from the rectangle's first pixel. */
  bits: Uint8Array;
  /** Bytes from one row of pixels, or of blocks, to the next. */
  pitch: number;
}

/** A `D3DLOCKED_BOX`. */
export interface LockedBox {
  /** The real memory, from the box's first pixel. */
  bits: Uint8Array;
  /** Bytes from one row of pixels, or of blocks, to the next. */
  rowPitch: number;
  /** Bytes from one slice to the next. */
  slicePitch: number;
}

/** What the description of every resource holds. */
export interface ResourceDesc {
  /** A `D3DFMT_*`. */
  format: number;
  /** A `D3DRTYPE_*`. */
  type: number;
  /** `D3DUSAGE_*` flags. */
  usage: number;
  /** A `D3DPOOL_*`. */
  pool: number;
}

/** A `D3DINDEXBUFFER_DESC`. */
export interface IndexBufferDesc extends ResourceDesc {
  /** The length in bytes. */
  size: number;
}

/** A `D3DVERTEXBUFFER_DESC`. */
export interface VertexBufferDesc extends IndexBufferDesc {
  /** The FVF code, or 0. */
  fvf: number;
}

/** What the `D3DSURFACE_DESC` of both versions holds. */
export interface CommonSurfaceDesc extends ResourceDesc {
  /** A `D3DMULTISAMPLE_*`. */
  multiSampleType: number;
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
}

/** A `D3DVOLUME_DESC`. */
export interface VolumeDesc extends ResourceDesc {
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** Slices. */
  depth: number;
}

/** A `D3DDISPLAYMODE`. */
export interface DisplayMode {
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** Frames a second. */
  refreshRate: number;
  /** A `D3DFMT_*`. */
  format: number;
}

/** What the `D3DPRESENT_PARAMETERS` of both versions hold. An omitted field is zero. */
export interface CommonPresentParameters {
  /** Pixels across. In a window, 0 takes the window's width. */
  backBufferWidth?: number;
  /** Pixels down. In a window, 0 takes the window's height. */
  backBufferHeight?: number;
  /** A `D3DFMT_*`. In a window, `D3DFMT_UNKNOWN` takes the display's. */
  backBufferFormat?: number;
  /** How many back buffers. 0 means 1. */
  backBufferCount?: number;
  /** `D3DMULTISAMPLE_NONE` or `D3DMULTISAMPLE_4_SAMPLES`. */
  multiSampleType?: number;
  /** A `D3DSWAPEFFECT_*`. */
  swapEffect?: number;
  /** Where frames appear. `null` takes the focus window. */
  deviceWindow?: DisplayWindow | null;
  /** False sets the display mode and takes the whole screen. */
  windowed?: boolean | number;
  /** Whether the device makes a depth buffer. */
  enableAutoDepthStencil?: boolean | number;
  /** The `D3DFMT_*` of that depth buffer. */
  autoDepthStencilFormat?: number;
  /** `D3DPRESENTFLAG_*` flags. */
  flags?: number;
  /** The refresh rate of a full-screen mode, or 0. */
  fullScreen_RefreshRateInHz?: number;
}

/** A `D3DDEVICE_CREATION_PARAMETERS`. */
export interface CreationParameters {
  /** The adapter. */
  adapterOrdinal: number;
  /** A `D3DDEVTYPE_*`. */
  deviceType: number;
  /** The window given to `createDevice`. */
  focusWindow: DisplayWindow | null;
  /** `D3DCREATE_*` flags. */
  behaviorFlags: number;
}

/** A `D3DADAPTER_IDENTIFIER8` or `9`. */
export interface AdapterIdentifier {
  /** The driver's name. */
  driver: string;
  /** The adapter's name, to show to a user. */
  description: string;
  /** The display's name. */
  deviceName: string;
  /** The driver's version: product, version, subversion and build, 16 bits each. */
  driverVersion: bigint;
  /** Zero, as there is no PCI device. */
  vendorId: number;
  /** Zero. */
  deviceId: number;
  /** Zero. */
  subSysId: number;
  /** Zero. */
  revision: number;
  /** Identifies the driver. */
  deviceIdentifier: Guid;
  /** Zero: not certified. */
  whqlLevel: number;
}

/** A `D3DRASTER_STATUS`. */
export interface RasterStatus {
  /** Whether the display is between two frames. */
  inVBlank: boolean;
  /** The row being shown; 0 in the vertical blank. */
  scanLine: number;
}

/** A `D3DCLIPSTATUS8` or `9`. */
export interface ClipStatus {
  /** The `D3DCS_*` planes that some vertex lay outside. */
  clipUnion: number;
  /** The planes that every vertex lay outside. */
  clipIntersection: number;
}

/** A `PALETTEENTRY`. */
export interface PaletteEntry {
  /** Red, 0 to 255. */
  red: number;
  /** Green. */
  green: number;
  /** Blue. */
  blue: number;
  /** Alpha. */
  flags: number;
}
