/** The calls that each kind of interpolator records, and how their arguments blend. */
import * as vec3 from "@softdx/core/vec3";
import { D3DRMINTERPOLATION_SLERPNORMALS, D3DRMINTERPOLATION_VERTEXCOLOR } from "../constants.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import type { D3DRMVertex } from "../geometry/group.ts";
import { arcWeights, type D3DRMQuaternion, D3DRMQuaternionSlerp } from "../maths/quaternion.ts";
import { vertexFrom } from "../mesh/mesh.ts";
import { check } from "../object/checks.ts";
import { checkOptional } from "../object/object.ts";
import { blend, blendVector, type Span } from "./timeline.ts";

/** One argument of a recorded call. */
interface Parameter<T = unknown> {
  /** A checked copy. */
  record(call: string, value: T): T;
  /** What two calls must agree on to be keys of one track. */
  identity?(value: T): unknown;
  blend(span: Span<T>, options: number): T;
}

function fixed<T>(record: Parameter<T>["record"]): Parameter<T> {
  return { record, identity: (value) => value, blend: (span) => span.from };
}

const FRAME = fixed<Direct3DRMFrame | null>((call, frame) => checkOptional(call, "reference", frame, "Frame"));
const INDEX = fixed<number>((call, value) => check.whole(call, "an index or mode", value, -1));
const SWITCH = fixed<unknown>((_, value) => !!value);

const NUMBER: Parameter<number> = {
  record: (call, value) => check.finite(call, "an argument", value),
  blend: (span) => blend(span, Number),
};

const INTEGER: Parameter<number> = { ...NUMBER, blend: (span) => Math.round(blend(span, Number)) };

/** A number that rounding must not carry below 0, where the method would refuse it. */
const SIZE: Parameter<number> = {
  record: (call, value) => check.finite(call, "an argument", value, 0),
  blend: (span) => Math.max(0, blend(span, Number)),
};

function blendColor<K>(span: Span<K>, colorOf: (key: K) => number): number {
  const channel = (shift: number): number => Math.round(blend(span, (key) => colorOf(key) >>> shift & 255));
  return [0, 8, 16, 24].reduce((color, shift) => color + channel(shift) * 2 ** shift, 0);
}

const COLOR: Parameter<number> = {
  record: (call, value) => check.color(call, "color", value),
  blend: (span) => blendColor(span, Number),
};

const QUATERNION: Parameter<D3DRMQuaternion> = {
  record: (call, value) => check.quaternionFrom(call, "the quaternion", value),
  blend: ({ from, to, fraction }) => D3DRMQuaternionSlerp(from, to, fraction),
};

const VERTICES: Parameter<D3DRMVertex[]> = {
  record: (call, vertices) => Array.from(check.array(call, "vertices", vertices), (vertex) => vertexFrom(call, vertex)),
  identity: (vertices) => vertices.length,
  blend: (span, options) =>
    span.from.map((from, i) => {
      let normal = blendVector(span, (key) => key[i].normal);
      if (options & D3DRMINTERPOLATION_SLERPNORMALS) {
        const a = vec3.normalize(from.normal);
        const b = vec3.normalize(span.to[i].normal);
        const weights = arcWeights(vec3.dot(a, b), span.fraction);
        normal = vec3.add(vec3.scale(a, weights[0]), vec3.scale(b, weights[1]));
      }
      return {
        position: blendVector(span, (key) => key[i].position),
        normal,
        tu: blend(span, (key) => key[i].tu),
        tv: blend(span, (key) => key[i].tv),
        color: options & D3DRMINTERPOLATION_VERTEXCOLOR ? blendColor(span, (key) => key[i].color) : from.color,
      };
    }),
};

const VECTOR = [NUMBER, NUMBER, NUMBER];

/** By class name and method. A method that takes a colour also has a form that ends in `RGB`, on the same track. */
export const KEYED_METHODS: Record<string, Record<string, Parameter[]>> = {
  Frame: {
    addRotation: [INDEX, ...VECTOR, NUMBER],
    addScale: [INDEX, ...VECTOR],
    addTranslation: [INDEX, ...VECTOR],
    setColor: [COLOR],
    setOrientation: [FRAME, ...VECTOR, ...VECTOR],
    setPosition: [FRAME, ...VECTOR],
    setQuaternion: [FRAME, QUATERNION],
    setRotation: [FRAME, ...VECTOR, NUMBER],
    setSceneBackground: [COLOR],
    setSceneFogColor: [COLOR],
    setSceneFogParams: [NUMBER, NUMBER, SIZE],
    setVelocity: [FRAME, ...VECTOR, SWITCH],
  },
  Light: {
    setColor: [COLOR],
    setConstantAttenuation: [SIZE],
    setLinearAttenuation: [SIZE],
    setPenumbra: [SIZE],
    setQuadraticAttenuation: [SIZE],
    setRange: [SIZE],
    setUmbra: [SIZE],
  },
  Material: { setAmbient: VECTOR, setEmissive: VECTOR, setPower: [SIZE], setSpecular: VECTOR },
  Mesh: { setGroupColor: [INDEX, COLOR], setVertices: [INDEX, INDEX, VERTICES], translate: VECTOR },
  Texture: { setDecalOrigin: [INTEGER, INTEGER], setDecalSize: [SIZE, SIZE], setDecalTransparentColor: [COLOR] },
  Viewport: { setBack: [SIZE], setField: [SIZE], setFront: [SIZE], setPlane: [...VECTOR, NUMBER] },
};

export function takesColor(parameters: Parameter[]): boolean {
  return parameters.at(-1) === COLOR;
}
