import { fail, type InterfaceId, interfaceId, type Quaternion, Unknown, type Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import {
  animationLength,
  createXAnimation,
  matrixToPose,
  sampleAnimation,
  type XAnimation,
  type XKeys,
  type XPose,
} from "@softdx/xfile";
import { check } from "../checks.ts";
import { D3DXPLAY_LOOP, D3DXPLAY_ONCE, D3DXPLAY_PINGPONG } from "../constants.ts";

/** A transform in parts, which apply in this order. */
export interface D3DXSRT {
  /** The stretch along each axis. */
  scale: Vector3;
  /** A quaternion, as `D3DXMatrixRotationQuaternion` takes it. */
  rotation: Quaternion;
  /** The offset. */
  translation: Vector3;
}

/** A `D3DXKEY_VECTOR3` or `D3DXKEY_QUATERNION`. */
export interface D3DXKey<T> {
  /** When, in ticks. */
  time: number;
  /** The value then. */
  value: T;
}

/** Motions of named frames that play together. Extend it to give a controller motions that are not keyed. */
export abstract class D3DXAnimationSet extends Unknown {
  /** Starts with one reference. */
  constructor() {
    super("D3DERR_INVALIDCALL");
  }

  /** Its name. */
  abstract getName(): string;
  /** How long it lasts, in seconds. */
  abstract getPeriod(): number;
  /** The time within the period that a track's position stands for. */
  abstract getPeriodicPosition(position: number): number;
  /** How many frames it moves. */
  abstract getNumAnimations(): number;
  /** The name of the frame that an animation moves. */
  abstract getAnimationNameByIndex(index: number): string;
  /** The transform that an animation gives at a time within the period. */
  abstract getSRT(periodicPosition: number, animation: number): D3DXSRT;

  /** The animation that moves the frame of this name. Throws `D3DERR_NOTFOUND` if none does. */
  getAnimationIndexByName(name: string): number {
    for (let index = 0; index < this.getNumAnimations(); index++) {
      if (this.getAnimationNameByIndex(index) === name) return index;
    }
    fail("D3DERR_NOTFOUND", "getAnimationIndexByName", `none is named ${JSON.stringify(name)}`);
  }
}

/** An animation set that moves in straight lines and arcs from key to key. */
export class D3DXKeyframedAnimationSet extends D3DXAnimationSet {
  readonly #name: string;
  readonly #ticksPerSecond: number;
  readonly #playback: number;
  readonly #capacity: number;
  /** Each animation, with the pose that stands in for the kinds of key that it lacks. */
  readonly #animations: { keys: XAnimation; rest: XPose }[] = [];
  #ticks = 0;

  /** @internal */
  constructor(name: string, ticksPerSecond: number, playback: number, capacity: number, animations: XAnimation[]) {
    super();
    this.#name = name;
    this.#ticksPerSecond = ticksPerSecond;
    this.#playback = playback;
    this.#capacity = capacity;
    for (const animation of animations) this.#add(animation);
  }

  /** Its name. */
  getName(): string {
    return this.#name;
  }

  /** The time of its last key, in seconds. */
  getPeriod(): number {
    return this.#ticks / this.#ticksPerSecond;
  }

  /** The time within the period that a track's position stands for, by the playback type. */
  getPeriodicPosition(position: number): number {
    const period = this.getPeriod();
    const wrap = (span: number): number => position - span * Math.floor(position / span);
    if (!period || this.#playback === D3DXPLAY_ONCE) return Math.max(0, Math.min(period, position));
    return this.#playback === D3DXPLAY_LOOP ? wrap(period) : period - Math.abs(period - wrap(2 * period));
  }

  /** Its `D3DXPLAY_*` type. */
  getPlaybackType(): number {
    return this.#playback;
  }

  /** How many ticks of its keys make a second. */
  getSourceTicksPerSecond(): number {
    return this.#ticksPerSecond;
  }

  /** How many frames it moves. */
  getNumAnimations(): number {
    return this.#animations.length;
  }

  /** The name of the frame that an animation moves. */
  getAnimationNameByIndex(index: number): string {
    return check.element("getAnimationNameByIndex", "index", index, this.#animations).keys.target;
  }

  /** The transform that an animation gives at a time within the period. */
  getSRT(periodicPosition: number, animation: number): D3DXSRT {
    const { keys, rest } = check.element("getSRT", "animation", animation, this.#animations);
    const { scale, rotation, position } = sampleAnimation(keys, periodicPosition * this.#ticksPerSecond);
    return {
      scale: scale ?? { ...rest.scale },
      rotation: rotation ?? { ...rest.rotation },
      translation: position ?? { ...rest.position },
    };
  }

  /** Adds the motion of the frame called `name`, and returns its index. Keys must be in order of time. */
  registerAnimationSRTKeys(
    name: string,
    scaleKeys: readonly D3DXKey<Vector3>[] | null = null,
    rotationKeys: readonly D3DXKey<Quaternion>[] | null = null,
    translationKeys: readonly D3DXKey<Vector3>[] | null = null,
  ): number {
    const count = this.#animations.length;
    if (count === this.#capacity) check.refuse("registerAnimationSRTKeys", `the set was made for ${count} animations`);
    const components = ({ x = 0, y = 0, z = 0 }: Vector3): number[] => [x, y, z];
    this.#add(createXAnimation({
      target: name,
      scale: packKeys(scaleKeys, components, "scaleKeys"),
      rotation: packKeys(rotationKeys, (value) => [...components(value), value.w ?? 0], "rotationKeys"),
      position: packKeys(translationKeys, components, "translationKeys"),
    }));
    return count;
  }

  #add(keys: XAnimation): void {
    this.#animations.push({
      keys: { ...keys, frame: null },
      rest: matrixToPose(keys.frame?.matrix ?? mat4.identity()),
    });
    this.#ticks = Math.max(this.#ticks, animationLength({ animations: [keys] }));
  }
}

function packKeys<T>(keys: readonly D3DXKey<T>[] | null, unpack: (value: T) => number[], name: string): XKeys | null {
  if (!keys?.length) return null;
  const times = Float64Array.from(keys, ({ time = 0 }) => time);
  times.forEach((time, i) => check.finite("registerAnimationSRTKeys", `${name}[${i}].time`, time, times[i - 1]));
  return { times, values: Float32Array.from(keys.flatMap(({ value }) => unpack(value))) };
}

/** For `queryInterface`. */
export const IID_ID3DXAnimationSet: InterfaceId<D3DXAnimationSet> = /* @__PURE__ */ interfaceId(
  "IID_ID3DXAnimationSet",
  "698CFB3F-9289-4D95-9A57-33A94B5A65F9",
  () => D3DXAnimationSet,
);

/** For `queryInterface`. */
export const IID_ID3DXKeyframedAnimationSet: InterfaceId<D3DXKeyframedAnimationSet> = /* @__PURE__ */ interfaceId(
  "IID_ID3DXKeyframedAnimationSet",
  "FA4E8E3A-9786-407D-8B4C-5995893764AF",
  () => D3DXKeyframedAnimationSet,
);

/** An empty set with room for `numAnimations`. Callback keys are not supported, so `callbackKeys` must be empty. */
export function D3DXCreateKeyframedAnimationSet(
  name: string,
  ticksPerSecond: number,
  playback: number,
  numAnimations: number,
  callbackKeys: readonly never[] | null = null,
): D3DXKeyframedAnimationSet {
  const call = "D3DXCreateKeyframedAnimationSet";
  if (!(ticksPerSecond > 0)) check.refuse(call, `ticksPerSecond is ${ticksPerSecond}, and must be above 0`);
  check.whole(call, "playback", playback, D3DXPLAY_LOOP, D3DXPLAY_PINGPONG);
  check.uint(call, "numAnimations", numAnimations);
  if (callbackKeys?.length) fail("E_NOTIMPL", call, "callback keys are not supported");
  return new D3DXKeyframedAnimationSet(name, ticksPerSecond, playback, numAnimations, []);
}
