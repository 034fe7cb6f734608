/** Direct3D's lighting model, in camera space. Lights are looped over at run time, so their number shapes no code. */
import { F32x4, For, type I32, If, sizeOf, Var } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import { Light, LIGHT_TYPES, Lights, Material } from "../layouts/uniforms.ts";
import { power } from "../maths/functions.ts";
import {
  add,
  type Components,
  constant,
  dot,
  lengthOf,
  multiply,
  scale,
  splatAll,
  subtract,
} from "../maths/geometry.ts";
import type { LightingState } from "../state/vertex_state.ts";
import type { Inputs } from "./fetch.ts";

/** Four vertices as the camera sees them. */
export interface CameraSpace {
  position: Components;
  normal: Components;
  /** A unit vector. */
  toEye: Components;
}

/** Lighting, and a bit for each kind of light that is on. */
export type LightingPlan = LightingState & { readonly lightTypes: number };

/** A running sum of colours. */
class Sum {
  readonly #channels: Var<F32x4>[];

  constructor(start: Components) {
    this.#channels = start.map((channel) => new Var(channel));
  }

  get value(): F32x4[] {
    return this.#channels.map((channel) => channel.value);
  }

  add(color: Components, weight: F32x4): void {
    this.#channels.forEach((channel, i) => channel.value = channel.value.add(color[i].mul(weight)));
  }
}

/** The direction to a point or spot light, and how much of it arrives. */
function reach(light: I32, position: Components, isSpot: boolean, isLegacy: boolean): [F32x4[], F32x4] {
  const offset = subtract(splatAll(Light.position, light), position);
  const distance = lengthOf(offset);
  const toLight = scale(offset, F32x4.of(1).div(distance));
  const range = Light.range.splat(light);
  const [a0, a1, a2] = splatAll(Light.attenuation, light);
  const d = isLegacy ? range.sub(distance).div(range) : distance;
  const quadratic = a2.mul(d).add(a1).mul(d).add(a0);
  const strength = (isLegacy ? quadratic : F32x4.of(1).div(quadratic.max(1e-20))).and(distance.le(range));
  if (!isSpot) return [toLight, strength];
  const cosine = dot(toLight, splatAll(Light.backwards, light));
  const inward = cosine.sub(Light.outerCosine.splat(light)).mul(Light.coneScale.splat(light)).clamp(0, 1);
  return [toLight, strength.mul(power(inward, Light.falloff.splat(light), "rough")).and(inward.gt(0))];
}

/** The diffuse colour and, if the plan has highlights, the specular one. Neither is clamped yet. */
export function light(plan: LightingPlan, draw: I32, inputs: Inputs, vertex: CameraSpace): [F32x4[], F32x4[] | null] {
  const lights = Draw.lights.load(draw);
  const material = Draw.material.load(draw);
  const { position, normal, toEye } = vertex;
  const ambient = new Sum(splatAll(Material.ambientLight, material));
  const diffuse = new Sum(constant(0, 0, 0));
  const specular = new Sum(constant(0, 0, 0));
  LIGHT_TYPES.forEach((type, list) => {
    if (!(plan.lightTypes >> list & 1)) return;
    For(Lights.starts[list].load(lights), Lights.starts[list + 1].load(lights), sizeOf(Light), (light) => {
      const [toLight, strength] = type === "directional"
        ? [splatAll(Light.backwards, light), null]
        : reach(light, position, type === "spot", plan.legacyAttenuation);
      const weaken = (weight: F32x4): F32x4 => strength ? weight.mul(strength) : weight;
      if (strength) ambient.add(splatAll(Light.ambient, light), strength);
      const facing = dot(normal, toLight);
      const isLit = facing.gt(0);
      diffuse.add(splatAll(Light.diffuse, light), weaken(facing.max(0)));
      if (!plan.highlights) return;
      If(isLit.any(), () => {
        const halfway = add(toLight, toEye);
        const alignment = dot(normal, halfway).div(lengthOf(halfway));
        // The floor keeps denormal numbers, which are slow, out of the sums.
        const highlight = power(alignment, Material.power.splat(material), "rough").max(1e-10);
        specular.add(splatAll(Light.specular, light), weaken(highlight).and(isLit.and(alignment.gt(0))));
      });
    });
  });
  const colorOf = (part: "diffuse" | "ambient" | "specular" | "emissive"): F32x4[] =>
    inputs[plan[part]]?.components ?? splatAll(Material[part], material);
  const [diffuseColor, specularColor] = [colorOf("diffuse"), colorOf("specular")];
  const lit = add(
    add(multiply(diffuse.value, diffuseColor), multiply(ambient.value, colorOf("ambient"))),
    colorOf("emissive"),
  );
  return [
    [...lit, diffuseColor[3]],
    plan.highlights ? [...multiply(specular.value, specularColor), specularColor[3]] : null,
  ];
}
