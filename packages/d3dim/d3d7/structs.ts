import type { InterfaceId } from "@softdx/core";
import type { CommonDesc } from "../d3d3_to_7/caps.ts";

/** A `D3DDEVICEDESC7`. */
export interface DeviceDesc7 extends CommonDesc {
  /** How many lights may shine at once. There is no limit, which is 0xFFFFFFFF. */
  maxActiveLights: number;
  /** The greatest w of a vertex. */
  maxVertexW: number;
  /** The IID to give `createDevice`. */
  deviceGUID: InterfaceId<never>;
  /** The number of clip planes. */
  maxUserClipPlanes: number;
  /** The number of world matrices. */
  maxVertexBlendMatrices: number;
  /** `D3DVTXPCAPS_*` flags. */
  vertexProcessingCaps: number;
}

/** What `enumDevices` tells of one device. */
export interface DeviceEntry7 {
  /** A sentence about it. */
  deviceDescription: string;
  /** Its short name. */
  deviceName: string;
  /** What it can do. */
  deviceDesc: DeviceDesc7;
}

/** A `D3DCLIPSTATUS`. */
export interface ClipStatus {
  /** `D3DCLIPSTATUS_*` flags: which of the other fields count. */
  flags: number;
  /** `D3DSTATUS_*` flags. */
  status: number;
  /** The left of what was drawn. */
  minx: number;
  /** Its right. */
  maxx: number;
  /** Its top. */
  miny: number;
  /** Its bottom. */
  maxy: number;
  /** Always 0: Direct3D never kept 3D extents. */
  minz: number;
  /** Always 0. */
  maxz: number;
}
