import { fail, type Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import * as rm from "../constants.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import * as affine from "../maths/affine.ts";
import { type D3DRMQuaternion, D3DRMQuaternionSlerp, quaternionToAffine, unitQuaternion } from "../maths/quaternion.ts";
import { check } from "../object/checks.ts";
import { checkOptional, Direct3DRMObject } from "../object/object.ts";
import { exchange, releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { blendVector, insert, loop, type Span, spanAt } from "./timeline.ts";

/** A `D3DRMANIMATIONKEY`. It has the one value that its type names. */
export interface D3DRMAnimationKey {
  /** A `D3DRMANIMATION_*KEY`. */
  keyType: number;
  /** When the frame has this value. */
  time: number;
  /** What the animation knows the key by. */
  id: number;
  /** The rotation, as `D3DRMMatrixFromQuaternion` reads it. */
  rotateKey?: D3DRMQuaternion;
  /** The scale along each axis. */
  scaleKey?: Vector3;
  /** The position in the parent frame. */
  positionKey?: Vector3;
}

const { D3DRMANIMATION_ROTATEKEY: ROTATE, D3DRMANIMATION_SCALEKEY: SCALE, D3DRMANIMATION_POSITIONKEY: POSITION } = rm;
const ENDS = rm.D3DRMANIMATION_OPEN | rm.D3DRMANIMATION_CLOSED;
const PATHS = rm.D3DRMANIMATION_LINEARPOSITION | rm.D3DRMANIMATION_SPLINEPOSITION;
const PARTS = rm.D3DRMANIMATION_SCALEANDROTATION | rm.D3DRMANIMATION_POSITION;

function keyFrom(call: string, given: Partial<D3DRMAnimationKey>, id: number): D3DRMAnimationKey {
  const keyType = check.whole(call, "keyType", given?.keyType ?? 0, ROTATE, POSITION);
  const key = { keyType, time: check.finite(call, "time", given.time ?? 0), id };
  if (keyType === ROTATE) return { ...key, rotateKey: check.quaternionFrom(call, "the quaternion", given.rotateKey!) };
  if (keyType === SCALE) return { ...key, scaleKey: check.vectorFrom(call, "the scale", given.scaleKey!) };
  return { ...key, positionKey: check.vectorFrom(call, "the position", given.positionKey!) };
}

/** `IDirect3DRMAnimation2`: keys that set one frame's local position, rotation and scale over time. */
export class Direct3DRMAnimation extends Direct3DRMObject {
  #tracks: Record<number, D3DRMAnimationKey[]> = { [ROTATE]: [], [SCALE]: [], [POSITION]: [] };
  #options = rm.D3DRMANIMATION_CLOSED | rm.D3DRMANIMATION_LINEARPOSITION;
  #frame: Direct3DRMFrame | null = null;
  #lastId = 0;
  #lastScale: Vector3 = { x: 1, y: 1, z: 1 };
  #lastRotation: affine.Affine | null = null;

  /** @internal */
  constructor(rmState: RMState) {
    super(rmState, "Animation");
  }

  /**
   * Sets `D3DRMANIMATION_*` options: open or closed, linear or spline, and the parts of the transform that the keys
   * drive. If they name neither part, the keys drive both.
   */
  setOptions(flags: number): void {
    if (!check.flags("setOptions", "flags", flags, ENDS | PATHS | PARTS)) check.refuse("setOptions", "flags is 0");
    check.atMostOne("setOptions", "flags", flags, ENDS, "OPEN and CLOSED");
    check.atMostOne("setOptions", "flags", flags, PATHS, "LINEARPOSITION and SPLINEPOSITION");
    this.#options = flags;
  }

  /** The options; closed and linear at first. */
  getOptions(): number {
    return this.#options;
  }

  /** Sets the frame that the animation moves. */
  setFrame(frame: Direct3DRMFrame | null): void {
    this.#frame = exchange(this.#frame, checkOptional("setFrame", "frame", frame, "Frame"));
  }

  /** The frame that the animation moves, or `null`. */
  getFrame(): Direct3DRMFrame | null {
    return retain(this.#frame);
  }

  /** Adds a rotation key. */
  addRotateKey(time: number, q: D3DRMQuaternion): void {
    this.#add("addRotateKey", { keyType: ROTATE, time, rotateKey: q });
  }

  /** Adds a position key. */
  addPositionKey(time: number, x: number, y: number, z: number): void {
    this.#add("addPositionKey", { keyType: POSITION, time, positionKey: { x, y, z } });
  }

  /** Adds a scale key. */
  addScaleKey(time: number, x: number, y: number, z: number): void {
    this.#add("addScaleKey", { keyType: SCALE, time, scaleKey: { x, y, z } });
  }

  /** Adds a key of any type, and returns the ID that it gets. */
  addKey(key: Partial<D3DRMAnimationKey>): number {
    return this.#add("addKey", key);
  }

  /** Gives the key with `key.id` a new time and value. Throws `D3DRMERR_INCOMPATABLEKEY` if the type differs. */
  modifyKey(key: D3DRMAnimationKey): void {
    const { keyType, id } = this.#keyWithId("modifyKey", key?.id);
    const changed = keyFrom("modifyKey", key, id);
    if (changed.keyType !== keyType) {
      fail("D3DRMERR_INCOMPATABLEKEY", "modifyKey", `key ${id} has another type`);
    }
    this.deleteKeyByID(id);
    insert(this.#tracks[keyType], changed);
  }

  /** Takes out every key at a time. Throws `D3DRMERR_NOSUCHKEY` if there is none. */
  deleteKey(time: number): void {
    const keys = this.getKeys(check.finite("deleteKey", "time", time), time);
    if (!keys.length) fail("D3DRMERR_NOSUCHKEY", "deleteKey", `no key is at time ${time}`);
    for (const { id } of keys) this.deleteKeyByID(id);
  }

  /** Takes out one key. Throws `D3DRMERR_NOSUCHKEY` if there is none. */
  deleteKeyByID(id: number): void {
    const key = this.#keyWithId("deleteKeyByID", id);
    const track = this.#tracks[key.keyType];
    track.splice(track.indexOf(key), 1);
  }

  /** Copies of the keys from `timeMin` to `timeMax`, both included: rotations, then scales, then positions. */
  getKeys(timeMin: number = -Infinity, timeMax: number = Infinity): D3DRMAnimationKey[] {
    return structuredClone(Object.values(this.#tracks).flat().filter(({ time }) => time >= timeMin && time <= timeMax));
  }

  /** Poses the frame. A part of its transform that has no keys stays. A closed animation repeats outside its keys. */
  setTime(time: number): void {
    check.finite("setTime", "time", time);
    const node = this.#frame?.[STATE];
    const tracks = Object.values(this.#tracks).filter((track) => track.length);
    if (!node || !tracks.length) return;
    const options = this.#options;
    const parts = options & PARTS || PARTS;
    const isClosed = !!(options & rm.D3DRMANIMATION_CLOSED);
    if (isClosed) {
      time = loop(time, Math.min(...tracks.map((it) => it[0].time)), Math.max(...tracks.map((it) => it.at(-1)!.time)));
    }
    const sample = (type: number, part: number, isSpline = false): Span<D3DRMAnimationKey> | null =>
      parts & part && this.#tracks[type].length ? spanAt(this.#tracks[type], time, isSpline, isClosed) : null;
    const turn = sample(ROTATE, rm.D3DRMANIMATION_SCALEANDROTATION);
    const size = sample(SCALE, rm.D3DRMANIMATION_SCALEANDROTATION);
    const path = sample(POSITION, rm.D3DRMANIMATION_POSITION, !!(options & rm.D3DRMANIMATION_SPLINEPOSITION));

    const position = path ? blendVector(path, (key) => key.positionKey!) : affine.originOf(node.local);
    if (turn || size) {
      const q = turn && unitQuaternion(D3DRMQuaternionSlerp(turn.from.rotateKey!, turn.to.rotateKey!, turn.fraction));
      const scale = size ? blendVector(size, (key) => key.scaleKey!) : affine.scaleOf(node.local);
      node.local = affine.multiply(affine.scaling(scale), q ? quaternionToAffine(q) : this.#rotationOf(node.local));
      this.#lastScale = scale;
    }
    affine.setOrigin(node.local, position);
  }

  /** @internal */
  protected copy(): Direct3DRMAnimation {
    const copy = new Direct3DRMAnimation(this.rmState);
    copy.#tracks = structuredClone(this.#tracks);
    copy.#options = this.#options;
    copy.#lastId = this.#lastId;
    copy.#frame = retain(this.#frame);
    return copy;
  }

  /** @internal */
  protected override free(): void {
    releaseAll([this.#frame]);
  }

  /** The frame's own rotation. A negative or zero scale from the last pose must neither turn it nor lose it. */
  #rotationOf(local: affine.Affine): affine.Affine {
    const [x, y, z] = [this.#lastScale.x, this.#lastScale.y, this.#lastScale.z].map(Math.sign);
    if (x && y && z || !this.#lastRotation) {
      this.#lastRotation = affine.rotationOf(affine.multiply(affine.scaling({ x, y, z }), local));
    }
    return this.#lastRotation;
  }

  #add(call: string, given: Partial<D3DRMAnimationKey>): number {
    const key = keyFrom(call, given, this.#lastId + 1);
    insert(this.#tracks[key.keyType], key);
    return ++this.#lastId;
  }

  #keyWithId(call: string, id: number): D3DRMAnimationKey {
    return Object.values(this.#tracks).flat().find((key) => key.id === id) ??
      fail("D3DRMERR_NOSUCHKEY", call, `no key has the ID ${id}`);
  }
}
