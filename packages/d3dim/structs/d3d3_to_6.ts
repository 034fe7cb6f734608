/** The structs of the viewports, materials and lights that Direct3D 7 replaced. */
import type { Color, Vector3 } from "@softdx/core";
import type { D3DRect } from "./rects.ts";
import type { UserMemory } from "./user_memory.ts";

/** A `D3DVIEWPORT`. */
export interface Viewport {
  /** The left edge on the target, in pixels. */
  x: number;
  /** The top edge. */
  y: number;
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** Pixels from the centre for each unit of projected x; usually half the width. */
  scaleX: number;
  /** The same for y. */
  scaleY: number;
  /** The projected x at the edge. It has no effect, because the rectangle and the scale decide it. */
  maxX: number;
  /** The same for y. */
  maxY: number;
  /** No effect: depth runs from 0. */
  minZ: number;
  /** No effect: depth runs to 1. */
  maxZ: number;
}

/** A `D3DMATERIAL`. */
export interface Material {
  /** Reflects diffuse light, and gives the vertex its alpha. A background has this colour. */
  diffuse: Color;
  /** Reflects ambient light. */
  ambient: Color;
  /** Reflects highlights. */
  specular: Color;
  /** Is added whatever the light. */
  emissive: Color;
  /** The sharpness of highlights; 0 for none. */
  power: number;
  /** The handle of the texture that a background shows. */
  texture: number;
  /** The shades that a ramp driver would make. There is no limit on shades here. */
  rampSize: number;
}

/** A `D3DLIGHT` or, with `flags`, a `D3DLIGHT2`. */
export interface Light {
  /** `D3DLIGHT_POINT`, `SPOT`, `DIRECTIONAL` or `PARALLELPOINT`. */
  type: number;
  /** Its colour, for highlights too. */
  color: Color;
  /** Where it is, in world space. */
  position: Vector3;
  /** Which way it shines. */
  direction: Vector3;
  /** The distance past which a point or spot light has no effect. */
  range: number;
  /** The exponent of the fade between a spot light's two cones. */
  falloff: number;
  /** The intensity that is the same throughout the range. */
  attenuation0: number;
  /** The intensity that falls evenly to nothing at the range. */
  attenuation1: number;
  /** The intensity that falls as the square of that. */
  attenuation2: number;
  /** The whole angle of the inner cone, in radians. */
  theta: number;
  /** The whole angle of the outer cone. */
  phi: number;
  /** `D3DLIGHT_ACTIVE` and `D3DLIGHT_NO_SPECULAR`. A light without this field is on. */
  flags?: number;
}

/** A `D3DLIGHTDATA`, and the part of a `D3DTRANSFORMDATA` that the program fills. */
export interface VertexArrays {
  /** What is read. */
  in: UserMemory;
  /** Bytes from one input to the next. */
  inSize: number;
  /** The `D3DTLVERTEX` structures that are written. */
  out: UserMemory;
  /** Bytes from one output to the next. */
  outSize: number;
}

/** What `transformVertices` reads and writes. */
export interface TransformData extends VertexArrays {
  /** Room for a 16-byte `D3DHVERTEX` for each vertex: its `D3DCLIP_*` flags, and its projected x, y and z. */
  hOut?: UserMemory | null;
}

/** What `transformVertices` tells of all the vertices. */
export interface TransformResult {
  /** The `D3DCLIP_*` planes that all lie outside: not zero if nothing can be seen. */
  offscreen: number;
  /** The same, as `D3DSTATUS_CLIPINTERSECTION*` flags. */
  clipIntersection: number;
  /** The `D3DSTATUS_CLIPUNION*` planes that any lies outside. */
  clipUnion: number;
  /** The box around them, within the viewport. */
  extent: D3DRect;
}
