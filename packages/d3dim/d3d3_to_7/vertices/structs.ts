/** The structs of the draw calls and vertex buffers of Direct3D 6 and 7. */
import type { UserMemory } from "../../structs/user_memory.ts";

/** A `D3DVERTEXBUFFERDESC`. */
export interface VertexBufferDesc {
  /** `D3DVBCAPS_*` flags. */
  caps: number;
  /** The `D3DFVF_*` flags of its vertices. */
  fvf: number;
  /** How many it holds. */
  numVertices: number;
}

/** A `D3DDP_PTRSTRIDE`: one component of every vertex. */
export interface PtrStride {
  /** Memory that starts with the first vertex's value. */
  data: UserMemory;
  /** Bytes from value to value. With 0, all vertices share one. */
  stride?: number;
}

/** A `D3DDRAWPRIMITIVESTRIDEDDATA`. Each component that the FVF code names must be there. */
export interface StridedData {
  /** Positions, and after each its blend weights. */
  position: PtrStride;
  /** Normals. */
  normal?: PtrStride;
  /** Diffuse colours. */
  diffuse?: PtrStride;
  /** Specular colours. */
  specular?: PtrStride;
  /** Each set of texture coordinates. */
  textureCoords?: readonly PtrStride[];
}
