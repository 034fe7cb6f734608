import type { Color, Vector3 } from "@softdx/core";
import { D3DLIGHT_DIRECTIONAL, D3DLIGHT_POINT, D3DLIGHT_SPOT } from "../constants/d3d9.ts";

/** A `D3DVIEWPORT7`, `8` or `9`. */
export interface Viewport {
  /** The left edge on the target, in pixels. */
  x: number;
  /** The top edge. */
  y: number;
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** The depth of the near plane. */
  minZ: number;
  /** The depth of the far plane. */
  maxZ: number;
}

/** A `D3DMATERIAL7`, `8` or `9`. */
export interface Material {
  /** Reflects diffuse light, and gives the vertex its alpha. */
  diffuse: Color;
  /** Reflects ambient light. */
  ambient: Color;
  /** Reflects highlights. */
  specular: Color;
  /** Is added whatever the light. */
  emissive: Color;
  /** The sharpness of highlights. */
  power: number;
}

/** A `D3DLIGHT7`, `8` or `9`. */
export interface Light {
  /** A `D3DLIGHT_*`. */
  type: number;
  /** The diffuse light that it gives. */
  diffuse: Color;
  /** The colour of its highlights. */
  specular: Color;
  /** The ambient light that it gives. */
  ambient: Color;
  /** Where a point or spot light is, in world space. */
  position: Vector3;
  /** Where a directional or spot light points, in world space. */
  direction: Vector3;
  /** The distance past which it has no effect. */
  range: number;
  /** The exponent of the fade between a spot light's two cones. */
  falloff: number;
  /** Constant attenuation. */
  attenuation0: number;
  /** Attenuation by distance. */
  attenuation1: number;
  /** Attenuation by the square of the distance. */
  attenuation2: number;
  /** The whole angle of the inner cone, in radians. */
  theta: number;
  /** The whole angle of the outer cone, in radians. */
  phi: number;
}

/** A struct as callers write it: any field may be omitted, at either level, and is then zero. */
export type Sparse<T> = { readonly [K in keyof T]?: T[K] extends object ? Partial<T[K]> : T[K] };

const { fround } = Math;

function copyColor(from: Partial<Color> | undefined, to: Color = { r: 0, g: 0, b: 0, a: 0 }): Color {
  to.r = fround(from?.r ?? 0);
  to.g = fround(from?.g ?? 0);
  to.b = fround(from?.b ?? 0);
  to.a = fround(from?.a ?? 0);
  return to;
}

function copyVector(from: Partial<Vector3> | undefined, to: Vector3 = { x: 0, y: 0, z: 0 }): Vector3 {
  to.x = fround(from?.x ?? 0);
  to.y = fround(from?.y ?? 0);
  to.z = fround(from?.z ?? 0);
  return to;
}

/** A complete copy in single precision. It reuses the objects of `to`. */
export function copyMaterial(from: Sparse<Material>, to: Material = {} as Material): Material {
  to.diffuse = copyColor(from.diffuse, to.diffuse);
  to.ambient = copyColor(from.ambient, to.ambient);
  to.specular = copyColor(from.specular, to.specular);
  to.emissive = copyColor(from.emissive, to.emissive);
  to.power = fround(from.power ?? 0);
  return to;
}

/** A complete copy in single precision. It reuses the objects of `to`. */
export function copyLight(from: Sparse<Light>, to: Light = {} as Light): Light {
  to.type = from.type ?? 0;
  to.diffuse = copyColor(from.diffuse, to.diffuse);
  to.specular = copyColor(from.specular, to.specular);
  to.ambient = copyColor(from.ambient, to.ambient);
  to.position = copyVector(from.position, to.position);
  to.direction = copyVector(from.direction, to.direction);
  to.range = fround(from.range ?? 0);
  to.falloff = fround(from.falloff ?? 0);
  to.attenuation0 = fround(from.attenuation0 ?? 0);
  to.attenuation1 = fround(from.attenuation1 ?? 0);
  to.attenuation2 = fround(from.attenuation2 ?? 0);
  to.theta = fround(from.theta ?? 0);
  to.phi = fround(from.phi ?? 0);
  return to;
}

/** A complete copy, with whole numbers for the rectangle. It reuses the objects of `to`. */
export function copyViewport(from: Partial<Viewport>, to: Viewport = {} as Viewport): Viewport {
  to.x = (from.x ?? 0) >>> 0;
  to.y = (from.y ?? 0) >>> 0;
  to.width = (from.width ?? 0) >>> 0;
  to.height = (from.height ?? 0) >>> 0;
  to.minZ = fround(from.minZ ?? 0);
  to.maxZ = fround(from.maxZ ?? 0);
  return to;
}

/** Why `setLight` must refuse a light, or `null` if it is sound. */
export function lightFault(
  { type, attenuation0 = 0, attenuation1 = 0, attenuation2 = 0 }: Sparse<Light>,
): string | null {
  if (type === D3DLIGHT_DIRECTIONAL) return null;
  if (type !== D3DLIGHT_POINT && type !== D3DLIGHT_SPOT) return `type is ${type}, which is no D3DLIGHT of this version`;
  return Math.min(attenuation0, attenuation1, attenuation2) < 0 ? "an attenuation is negative" : null;
}

/** A clip plane: four numbers, or a `D3DXPLANE`. */
export type PlaneLike = ArrayLike<number> | Partial<Record<"a" | "b" | "c" | "d", number>>;

/** The numbers of a plane, which are too few if an array was. */
export function planeNumbers(plane: PlaneLike): ArrayLike<number> {
  if ("length" in plane) return plane;
  const { a = 0, b = 0, c = 0, d = 0 } = plane;
  return [a, b, c, d];
}
