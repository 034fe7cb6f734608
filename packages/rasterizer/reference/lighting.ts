/** Direct3D's "Mathematics of Lighting", in camera space. */
import type { DrawState, Light } from "../state/draw_state.ts";
import type { CameraVertex } from "./camera_space.ts";
import type { Varyings } from "./varyings.ts";
// deno-fmt-ignore
import {
  add, complete, dot, fromColor, fromPoint, length, multiply, normalize, scale, subtract, transform, type Vector,
  withAlpha, xyz,
} from "./vector.ts";
import type { Inputs } from "./vertex_fetch.ts";

function attenuation(light: Light, distance: number, isLegacy: boolean): number {
  if (distance > light.range) return 0;
  const d = isLegacy ? 1 - distance / light.range : distance;
  const quadratic = light.attenuation0 + light.attenuation1 * d + light.attenuation2 * d * d;
  return isLegacy ? quadratic : 1 / quadratic;
}

/** `cosine` is of the angle from the light's axis. */
function spotFactor({ theta, phi, falloff }: Light, cosine: number): number {
  const inner = Math.cos(theta / 2);
  const outer = Math.cos(phi / 2);
  if (cosine <= outer) return 0;
  return cosine > inner ? 1 : ((cosine - outer) / (inner - outer)) ** falloff;
}

/** The direction to a light, and how much of it arrives. */
function reach({ view, pipeline }: DrawState, light: Light, position: Vector): [toLight: Vector, strength: number] {
  const backwards = scale(normalize(xyz(transform(fromPoint(light.direction), view))), -1);
  if (light.type === "directional") return [backwards, 1];
  const offset = subtract(xyz(transform([...fromPoint(light.position), 1], view)), position);
  const toLight = normalize(offset);
  const spot = light.type === "spot" ? spotFactor(light, dot(toLight, backwards)) : 1;
  return [toLight, spot * attenuation(light, length(offset), pipeline.lighting!.legacyAttenuation)];
}

/** The diffuse colour and, with highlights, the specular one. Neither is clamped. */
export function lightVertex(state: DrawState, inputs: Inputs, { position, normal, toEye }: CameraVertex): Varyings {
  const lighting = state.pipeline.lighting!;
  const { material } = state;
  let ambient = fromColor(state.ambient);
  let diffuse: Vector = [0, 0, 0];
  let specular: Vector = [0, 0, 0];
  for (const light of state.lights) {
    const [toLight, strength] = reach(state, light, position);
    const facing = dot(normal, toLight);
    const alignment = dot(normal, normalize(add(toLight, toEye)));
    ambient = add(ambient, scale(fromColor(light.ambient), strength));
    if (facing <= 0) continue;
    diffuse = add(diffuse, scale(fromColor(light.diffuse), strength * facing));
    if (alignment <= 0) continue;
    specular = add(specular, scale(fromColor(light.specular), strength * alignment ** material.power));
  }

  const surface = (part: "ambient" | "diffuse" | "specular" | "emissive"): Vector =>
    complete(inputs[lighting[part]]?.values ?? fromColor(material[part]));
  const lit = [multiply(diffuse, surface("diffuse")), multiply(ambient, surface("ambient")), surface("emissive")];
  const color0 = withAlpha(lit.reduce(add), surface("diffuse")[3]);
  const color1 = withAlpha(multiply(specular, surface("specular")), surface("specular")[3]);
  return lighting.highlights ? { color0, color1 } : { color0 };
}
