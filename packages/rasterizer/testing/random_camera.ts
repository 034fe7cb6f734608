/** Random matrices, lights and materials. */
import type { Color, Matrix, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import type { Light, LightingState } from "../mod.ts";
import { type Dice, times } from "./dice.ts";
import type { Studio } from "./studio.ts";

function randomVector(dice: Dice, reach: number): Vector3 {
  const [x, y, z] = dice.numbers(3, -reach, reach);
  return { x, y, z };
}

export function randomColor(dice: Dice, brightest = 1): Color {
  const [r, g, b, a] = dice.numbers(4, 0, brightest);
  return { r, g, b, a };
}

/** Stretches, sometimes mirrors, turns and moves a little. */
export function randomWorld(dice: Dice): Matrix {
  const [x, y, z] = dice.numbers(3, 0.5, 1.2);
  const move = randomVector(dice, 0.3);
  const turn = mat4.rotation(randomVector(dice, 1), dice.between(0, 6));
  return [mat4.scaling(dice.chance(0.2) ? -x : x, y, z), turn, mat4.translation(move.x, move.y, move.z)].reduce((
    a,
    b,
  ) => mat4.multiply(a, b));
}

/** A camera about 3 units from the origin, that looks at it. */
export function randomCamera({ dice, state }: Studio): void {
  const angle = dice.between(0, 6);
  const eye = { x: 3 * Math.sin(angle), y: dice.between(-1, 1), z: 3 * Math.cos(angle) };
  mat4.lookAt(eye, randomVector(dice, 0.2), { x: 0, y: 1, z: 0 }, state.view);
  mat4.perspective(dice.between(0.6, 1.2), 1, dice.between(0.5, 2.5), dice.between(3.5, 9), state.projection);
}

export function randomLight(dice: Dice): Light {
  const position = randomVector(dice, 3);
  const aim = randomVector(dice, 0.7);
  const phi = dice.between(0.5, 3);
  return {
    type: dice.pick(["directional", "point", "spot"]),
    diffuse: randomColor(dice, 0.6),
    specular: randomColor(dice, 0.6),
    ambient: randomColor(dice, 0.15),
    position,
    direction: { x: aim.x - position.x, y: aim.y - position.y, z: aim.z - position.z },
    range: dice.pick([dice.between(2, 5), 100]),
    falloff: dice.pick([1, 0, dice.between(0.5, 4)]),
    attenuation0: dice.between(0.3, 1),
    attenuation1: dice.between(0, 0.3),
    attenuation2: dice.between(0, 0.1),
    theta: phi * dice.pick([0, 1, dice.between(0, 1)]),
    phi,
  };
}

export function randomMaterial({ dice, state }: Studio): void {
  const [diffuse, ambient, specular, emissive] = [1, 1, 1, 0.2].map((brightest) => randomColor(dice, brightest));
  state.material = { diffuse, ambient, specular, emissive, power: dice.pick([0, 1, dice.between(1, 40)]) };
  state.ambient = randomColor(dice, 0.3);
}

/** This also sets the lights and the material. */
export function randomLighting(studio: Studio): LightingState {
  const { dice, state } = studio;
  const [diffuse, ambient, specular, emissive] = times(
    4,
    () => dice.pick(["material", "material", "material", "color0", "color1"]),
  );
  state.lights = times(dice.pick([0, 1, 2, 3, 4, 10]), () => randomLight(dice));
  randomMaterial(studio);
  return { diffuse, ambient, specular, emissive, highlights: dice.chance(0.7), legacyAttenuation: dice.chance(0.2) };
}
