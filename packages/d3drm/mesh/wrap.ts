import type { Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import * as rm from "../constants.ts";
import { D3DRMMAP_WRAPU } from "../constants.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import { normalMover } from "../geometry/normals.ts";
import type { Polygon, Polygons } from "../geometry/polygons.ts";
import { type Affine, identity, invert, multiply, ORIGIN, originOf } from "../maths/affine.ts";
import { boxOf, type D3DRMBox } from "../maths/box.ts";
import { D3DRMVectorReflect } from "../maths/vector.ts";
import { checkObject, Direct3DRMObject } from "../object/object.ts";
import type { RMState } from "../object/rm_state.ts";
import { between } from "../scene/placement.ts";
import type { Direct3DRMMeshBuilder } from "./builder.ts";
import type { Direct3DRMFace } from "./face.ts";
import type { Direct3DRMMesh } from "./mesh.ts";

interface WrapSettings {
  readonly type: number;
  readonly reference: Direct3DRMFrame | null;
  /** From the wrap's coordinates, where z is its direction and y its up, to the reference's. */
  readonly placement: Affine;
  readonly offset: readonly [number, number];
  readonly scale: readonly [number, number];
}

/** A vertex in the wrap's coordinates. */
interface Spot {
  position: Vector3;
  normal: Vector3;
}

/** A vertex in its own coordinates, with the way to give it texture coordinates. */
interface Target extends Spot {
  set(tu: number, tv: number): void;
}

type Projection = (spot: Spot, bounds: D3DRMBox, eye: Vector3) => [number, number];

/** The share of a whole turn about z, from y towards x. */
const longitude = ({ x, y }: Vector3): number => (Math.atan2(x, y) / (2 * Math.PI) + 1) % 1;
const onSphere = (v: Vector3): [number, number] => [longitude(v), Math.atan2(Math.hypot(v.x, v.y), v.z) / Math.PI];
const share = (value: number, min: number, max: number): number => max > min ? (value - min) / (max - min) : 0;

const PROJECTIONS: Record<number, Projection> = {
  [rm.D3DRMWRAP_FLAT]: ({ position }) => [position.x, position.y],
  [rm.D3DRMWRAP_CYLINDER]: ({ position }) => [longitude(position), position.z],
  [rm.D3DRMWRAP_SPHERE]: ({ position }) => onSphere(position),
  [rm.D3DRMWRAP_CHROME]: ({ position, normal }, _, eye) =>
    onSphere(D3DRMVectorReflect(vec3.subtract(eye, position), vec3.normalize(normal))),
  [rm.D3DRMWRAP_SHEET]: ({ position: { x, y } }, { min, max }) => [share(x, min.x, max.x), share(y, min.y, max.y)],
  [rm.D3DRMWRAP_BOX]: ({ position: { x, y, z }, normal }) => {
    const [alongX, alongY, alongZ] = [normal.x, normal.y, normal.z].map(Math.abs);
    return alongZ >= Math.max(alongX, alongY) ? [x, y] : alongX >= alongY ? [z, y] : [x, z];
  },
};

const ROUND_TYPES = [rm.D3DRMWRAP_CYLINDER, rm.D3DRMWRAP_SPHERE, rm.D3DRMWRAP_CHROME];

/** The vertices of some faces. Each has the mean of the normals that it is used with. */
function targetsOfFaces(polygons: Polygons, faces: Polygon[], vertices: Iterable<number>, wrap: number): Target[] {
  const normals = new Map<number, Vector3>();
  for (const face of faces) {
    const own = polygons.normalOf(face);
    face.wrap |= wrap;
    face.vertices.forEach((vertex, corner) => {
      normals.set(vertex, vec3.add(normals.get(vertex) ?? ORIGIN, polygons.normals[face.normals[corner]] ?? own));
    });
  }
  return Array.from(vertices, (index) => ({
    position: polygons.points[index].position,
    normal: normals.get(index) ?? ORIGIN,
    set: (tu, tv) => polygons.setPoint(index, { tu, tv }),
  }));
}

/** Also marks the faces with `wrap`, so that those on a round wrap's seam take the short way. */
function targetsOf(object: Direct3DRMMesh | Direct3DRMMeshBuilder | Direct3DRMFace, wrap: number): Target[] {
  const state = object[STATE];
  if ("face" in state) return targetsOfFaces(state.polygons, [state.face], state.face.vertices, wrap);
  if ("family" in state) return state.family().flatMap((it) => targetsOfFaces(it, it.faces, it.points.keys(), wrap));
  return state.groups.flatMap((group) => {
    group.mapping |= wrap;
    group.changed();
    return group.vertices.map((vertex, index): Target => ({
      ...vertex,
      set: (tu, tv) => group.vertices[index] = { ...vertex, tu, tv },
    }));
  });
}

/** `IDirect3DRMWrap`: a rule that gives vertices their texture coordinates. */
export class Direct3DRMWrap extends Direct3DRMObject {
  readonly #settings: WrapSettings;

  /** @internal */
  constructor(rmState: RMState, settings: WrapSettings) {
    super(rmState, "Wrap");
    this.#settings = settings;
    retain(settings.reference);
  }

  /** Wraps an object as if its coordinates were those of the wrap's reference frame. */
  apply(object: Direct3DRMMesh | Direct3DRMMeshBuilder | Direct3DRMFace): void {
    this.#apply("apply", identity(), object);
  }

  /** Wraps an object where it would be if it were in `frame`. Call it after every move to keep chrome reflecting. */
  applyRelative(frame: Direct3DRMFrame, object: Direct3DRMMesh | Direct3DRMMeshBuilder | Direct3DRMFace): void {
    const call = "applyRelative";
    const node = checkObject(call, "frame", frame, "Frame")[STATE];
    this.#apply(call, between(call, node, this.#settings.reference?.[STATE] ?? null), object);
  }

  /** @internal */
  protected copy(): Direct3DRMWrap {
    return new Direct3DRMWrap(this.rmState, this.#settings);
  }

  /** @internal */
  protected override free(): void {
    this.#settings.reference?.release();
  }

  #apply(call: string, toReference: Affine, object: Direct3DRMMesh | Direct3DRMMeshBuilder | Direct3DRMFace): void {
    checkObject(call, "object", object, "Mesh", "Builder", "Face");
    const { type, placement, offset, scale } = this.#settings;
    const fromReference = invert(placement)!;
    const m = multiply(toReference, fromReference);
    const moveNormal = normalMover(m);
    const targets = targetsOf(object, ROUND_TYPES.includes(type) ? D3DRMMAP_WRAPU : 0);
    const spots = targets.map((it) => ({
      position: vec3.transformPoint(it.position, m),
      normal: moveNormal(it.normal),
    }));
    const bounds = boxOf(spots.map((spot) => spot.position));
    const eye = originOf(fromReference);
    spots.forEach((spot, i) => {
      const [u, v] = PROJECTIONS[type](spot, bounds, eye);
      targets[i].set(scale[0] * u - offset[0], scale[1] * v - offset[1]);
    });
  }
}
