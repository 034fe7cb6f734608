/**
 * The structs that a device overwrites for every draw. Engines share the layout of all literals with the same fields,
 * so once any `{ r, g, b, a }` in the program holds something other than numbers, every store to one allocates. A class
 * has a layout of its own.
 */
import type { Color, Vector3 } from "@softdx/core";
import type { Light, Material } from "../../structs/d3d7_to_9.ts";

export class StoredColor implements Color {
  r = 0;
  g = 0;
  b = 0;
  a = 0;
}

class StoredVector implements Vector3 {
  x = 0;
  y = 0;
  z = 0;
}

export class StoredMaterial implements Material {
  diffuse: Color = new StoredColor();
  ambient: Color = new StoredColor();
  specular: Color = new StoredColor();
  emissive: Color = new StoredColor();
  power = 0;
}

/** A light, and whether it is enabled. */
export class StoredLight implements Light {
  type = 0;
  diffuse: Color = new StoredColor();
  specular: Color = new StoredColor();
  ambient: Color = new StoredColor();
  position: Vector3 = new StoredVector();
  direction: Vector3 = new StoredVector();
  range = 0;
  falloff = 0;
  attenuation0 = 0;
  attenuation1 = 0;
  attenuation2 = 0;
  theta = 0;
  phi = 0;
  isOn = false;
}
