/** Loads what a lookup needs to know of a mipmap level. */
import { I32, I32x4, If, sizeOf, Var } from "@softdx/jit";
import { Level, Sampler } from "../layouts/uniforms.ts";

/** Each field of a level's record, in every lane. `sharedPitch` is there if all four pixels have one level. */
export type LevelValues = Record<keyof typeof Level, I32x4> & { sharedPitch?: I32 };

const NAMES = Object.keys(Level) as (keyof typeof Level)[];

function fromFields(value: (name: keyof typeof Level) => I32x4): LevelValues {
  return Object.fromEntries(NAMES.map((name) => [name, value(name)])) as Record<keyof typeof Level, I32x4>;
}

/** `number` counts from the sampler's largest level, and is limited to those that exist. */
function recordOf(sampler: I32, number: I32): I32 {
  return number.min(Sampler.lastLevel.load(sampler)).max(0).mul(sizeOf(Level)).add(Sampler.levels.load(sampler));
}

function valuesAt(record: I32): LevelValues {
  return { ...fromFields((name) => Level[name].splat(record).as(I32x4)), sharedPitch: Level.pitch.load(record) };
}

export function largestLevel(sampler: I32): LevelValues {
  return valuesAt(Sampler.levels.load(sampler));
}

export function levelOfEachPixel(sampler: I32, numbers: I32x4): LevelValues {
  const records = [0, 1, 2, 3].map((lane) => recordOf(sampler, numbers.lane(lane)));
  return fromFields((name) =>
    records.reduce((all, record, lane) => all.loadLane(lane, record, Level[name].offset), I32x4.of(0))
  );
}

/**
 * A quad nearly always has the level of the one before. Reloading behind a branch lets the processor assume so, and
 * start on the addresses without waiting for the footprint.
 */
export function levelOfQuad(sampler: I32, number: I32): LevelValues {
  const held = Var.lasting(I32.from(-1 << 31));
  const pitch = Var.lasting(I32.from(0));
  const fields = new Map(NAMES.map((name) => [name, Var.lasting(I32x4.of(0))]));
  If(number.ne(held.value), () => {
    const values = valuesAt(recordOf(sampler, held.value = number));
    for (const [name, field] of fields) field.value = values[name];
    pitch.value = values.sharedPitch!;
  });
  return { ...fromFields((name) => fields.get(name)!.value), sharedPitch: pitch.value };
}
