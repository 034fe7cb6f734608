import type { DDPixelFormat } from "@softdx/pixel-format";
import type { CommonDesc } from "../d3d3_to_7/caps.ts";
import type { D3DRect } from "../structs/rects.ts";
import type { UserMemory } from "../structs/user_memory.ts";

/** A `D3DDEVICEDESC`. One that does not apply to the device is all zero. */
export interface DeviceDesc extends CommonDesc {
  /** `D3DDD_*` flags: which fields count. */
  flags: number;
  /** `D3DCOLOR_MONO` or `D3DCOLOR_RGB`. */
  colorModel: number;
  /** `D3DTRANSFORMCAPS_*` flags. */
  transformCaps: { caps: number };
  /** Whether the device clips. */
  clipping: boolean;
  /** `D3DLIGHTCAPS_*` flags, a `D3DLIGHTINGMODEL_*`, and how many lights may shine. */
  lightingCaps: { caps: number; lightingModel: number; numLights: number };
  /** The size of the largest execute buffer; 0 for any. */
  maxBufferSize: number;
  /** The most vertices in an execute buffer. */
  maxVertexCount: number;
}

/** What a device can do as hardware, and in emulation. A program tells which applies by `colorModel`. */
export interface DeviceCaps {
  /** All zero for a software device. */
  hwDesc: DeviceDesc;
  /** What the emulation layer does. */
  helDesc: DeviceDesc;
}

/** The `DDSURFACEDESC` of a texture format. It can be spread into a description for `createSurface`. */
export interface TextureFormat {
  /** `DDSCAPS_TEXTURE`. */
  caps: number;
  /** The format. */
  pixelFormat: DDPixelFormat;
}

/** A `D3DSTATUS`. */
export interface Status {
  /** `D3DSETSTATUS_*` flags: which fields count. */
  flags: number;
  /** `D3DSTATUS_*` flags. */
  status: number;
  /** The box around what has been drawn. */
  extent: D3DRect;
}

/** A `D3DEXECUTEDATA`: where things lie in an execute buffer. */
export interface ExecuteData {
  /** Bytes before the first vertex. */
  vertexOffset: number;
  /** The number of 32-byte vertices. */
  vertexCount: number;
  /** Bytes before the first instruction. */
  instructionOffset: number;
  /** The bytes of all instructions. */
  instructionLength: number;
  /** No effect: homogeneous vertices are kept apart from the buffer. */
  hVertexOffset: number;
  /** The device's status after the buffer last ran. */
  status: Status;
}

/** A `D3DEXECUTEBUFFERDESC`. */
export interface ExecuteBufferDesc {
  /** `D3DDEBCAPS_*` flags. All memory is alike. */
  caps?: number;
  /** Its length in bytes. */
  bufferSize?: number;
  /** The program's own memory, to use in place of new memory. */
  data?: UserMemory;
}

/** Something wrong in an execute buffer. */
export interface ValidationFault {
  /** Where, in bytes from the start of the buffer. */
  offset: number;
  /** What. */
  message: string;
}

/** A `D3DPICKRECORD`. */
export interface PickRecord {
  /** The primitive's `D3DOP_*`. */
  opcode: number;
  /** Where its record lies, in bytes from the first instruction. */
  offset: number;
  /** Its least depth within the rectangle. */
  z: number;
}

/** A `D3DSTATS`: counts since the device was made. */
export type Stats = Record<
  "trianglesDrawn" | "linesDrawn" | "pointsDrawn" | "spansDrawn" | "verticesProcessed",
  number
>;

/** A `D3DVERTEX`: neither lit nor transformed. */
export type Vertex = Partial<Record<"x" | "y" | "z" | "nx" | "ny" | "nz" | "tu" | "tv", number>>;

/** A `D3DLVERTEX`: lit, and not transformed. */
export type LVertex = Partial<Record<"x" | "y" | "z" | "color" | "specular" | "tu" | "tv", number>>;

/** A `D3DTLVERTEX`: lit, and in screen space. */
export type TLVertex = Partial<Record<"sx" | "sy" | "sz" | "rhw" | "color" | "specular" | "tu" | "tv", number>>;

/** A `D3DTRIANGLE`: three vertex indices, and `D3DTRIFLAG_*` flags. */
export type Triangle = Partial<Record<"v1" | "v2" | "v3" | "flags", number>>;
