import { fail, type InterfaceId, interfaceId, type Matrix, type Quaternion, Unknown, type Vector3 } from "@softdx/core";
import { retain } from "@softdx/core/internal";
import { poseToMatrix } from "@softdx/xfile";
import { check } from "../checks.ts";
import { D3DXPRIORITY_HIGH, D3DXPRIORITY_LOW, D3DXTRANSITION_EASEINEASEOUT } from "../constants.ts";
import { D3DXAnimationSet } from "./animation_set.ts";
import { blendTransforms, type Weighted } from "./blend.ts";
import { Timeline } from "./timeline.ts";

/** A `D3DXTRACK_DESC`. */
export interface D3DXTrackDesc {
  /** `D3DXPRIORITY_LOW` or `D3DXPRIORITY_HIGH`. */
  priority: number;
  /** How much it counts beside the other tracks of its priority. */
  weight: number;
  /** How fast its position follows the global time. */
  speed: number;
  /** Its own time, in seconds. */
  position: number;
  /** Whether it plays. */
  enable: boolean;
}

type Property = Exclude<keyof D3DXTrackDesc, "priority">;

interface Track {
  desc: D3DXTrackDesc;
  set: D3DXAnimationSet | null;
}

interface Output {
  matrix: Matrix | null;
  scale: Vector3 | null;
  rotation: Quaternion | null;
  translation: Vector3 | null;
}

const MAX_TRACKS = 0x10000;

/** Plays animation sets on tracks, blends them by weight, and writes the result to the matrices of frames. */
export class D3DXAnimationController extends Unknown {
  readonly #limits: { outputs: number; sets: number; events: number };
  readonly #outputs = new Map<string, Output>();
  readonly #sets: D3DXAnimationSet[] = [];
  readonly #tracks: Track[];
  readonly #timeline = new Timeline();
  #priorityBlend = 0;

  /** @internal */
  constructor(outputs: number, sets: number, tracks: number, events: number, call: string) {
    super("D3DERR_INVALIDCALL");
    check.uint(call, "maxNumAnimationOutputs", outputs);
    check.uint(call, "maxNumAnimationSets", sets);
    check.whole(call, "maxNumTracks", tracks, 1, MAX_TRACKS);
    check.uint(call, "maxNumEvents", events);
    this.#limits = { outputs, sets, events };
    this.#tracks = Array.from({ length: tracks }, (_, track) => ({
      desc: { priority: D3DXPRIORITY_LOW, weight: 1, speed: 1, position: 0, enable: track === 0 },
      set: null,
    }));
  }

  /** How many outputs it has room for. */
  getMaxNumAnimationOutputs(): number {
    return this.#limits.outputs;
  }

  /** How many animation sets it has room for. */
  getMaxNumAnimationSets(): number {
    return this.#limits.sets;
  }

  /** How many tracks it has. */
  getMaxNumTracks(): number {
    return this.#tracks.length;
  }

  /** How many keyed events can wait at once. */
  getMaxNumEvents(): number {
    return this.#limits.events;
  }

  /** Has `advanceTime` write the animations called `name` into these objects. */
  registerAnimationOutput(
    name: string,
    matrix: Matrix | null,
    scale: Vector3 | null = null,
    rotation: Quaternion | null = null,
    translation: Vector3 | null = null,
  ): void {
    const call = "registerAnimationOutput";
    const { size } = this.#outputs;
    if (matrix) check.arrayLike(call, "matrix", matrix, 16);
    if (size === this.#limits.outputs && !this.#outputs.has(name)) check.refuse(call, `it has room for only ${size}`);
    this.#outputs.set(name, { matrix, scale, rotation, translation });
  }

  /** Adds a set that tracks can play. The first one goes on track 0. */
  registerAnimationSet(animSet: D3DXAnimationSet): void {
    const call = "registerAnimationSet";
    const { length } = this.#sets;
    check.alive(call, "animSet", animSet, D3DXAnimationSet);
    if (this.#sets.includes(animSet)) check.refuse(call, "animSet is already registered");
    if (length === this.#limits.sets) check.refuse(call, `it has room for only ${length}`);
    this.#sets.push(retain(animSet));
    if (!length) this.#tracks[0].set = animSet;
  }

  /** Removes a set, also from the tracks that play it. */
  unregisterAnimationSet(animSet: D3DXAnimationSet): void {
    this.#sets.splice(this.#indexOf(animSet, "unregisterAnimationSet"), 1);
    for (const track of this.#tracks) if (track.set === animSet) track.set = null;
    animSet.release();
  }

  /** How many sets are registered. */
  getNumAnimationSets(): number {
    return this.#sets.length;
  }

  /** A new reference to a set. */
  getAnimationSet(index: number): D3DXAnimationSet {
    return retain(check.element("getAnimationSet", "index", index, this.#sets));
  }

  /** A new reference to the set of this name. Throws `D3DERR_NOTFOUND` if there is none. */
  getAnimationSetByName(name: string): D3DXAnimationSet {
    const found = this.#sets.find((set) => set.getName() === name);
    if (found) return retain(found);
    fail("D3DERR_NOTFOUND", "getAnimationSetByName", `none is named ${JSON.stringify(name)}`);
  }

  /** Moves on by `timeDelta` seconds, and writes the outputs. One that no playing track moves stays as it is. */
  advanceTime(timeDelta: number): void {
    check.finite("advanceTime", "timeDelta", timeDelta, 0);
    this.#timeline.advance(timeDelta, (seconds) => {
      for (const { desc } of this.#tracks) if (desc.enable) desc.position += seconds * desc.speed;
    });
    for (const [output, byPriority] of this.#sampleTracks()) {
      const [low, high] = byPriority.map(blendTransforms);
      const share = this.#priorityBlend;
      const result = low && high ? blendTransforms([[low, 1 - share], [high, share]]) : low ?? high;
      if (!result) continue;
      if (output.matrix) poseToMatrix({ ...result, position: result.translation }, output.matrix);
      for (const part of ["scale", "rotation", "translation"] as const) Object.assign(output[part] ?? {}, result[part]);
    }
  }

  /** Makes the global time zero. Tracks keep their positions, and events their distance in time. */
  resetTime(): void {
    this.#timeline.reset();
  }

  /** The global time, in seconds. */
  getTime(): number {
    return this.#timeline.time;
  }

  /** Puts a registered set, or none, on a track. */
  setTrackAnimationSet(track: number, animSet: D3DXAnimationSet | null): void {
    if (animSet) this.#indexOf(animSet, "setTrackAnimationSet");
    this.#track(track, "setTrackAnimationSet").set = animSet;
  }

  /** A new reference to the set on a track, if it has one. */
  getTrackAnimationSet(track: number): D3DXAnimationSet | null {
    const { set } = this.#track(track, "getTrackAnimationSet");
    return set && retain(set);
  }

  /** Sets how fast a track's position follows the global time. */
  setTrackSpeed(track: number, speed: number): void {
    this.#change(track, { speed }, "setTrackSpeed");
  }

  /** Sets how much a track counts. The weights of one priority are scaled to add up to 1. */
  setTrackWeight(track: number, weight: number): void {
    this.#change(track, { weight }, "setTrackWeight");
  }

  /** Sets a track's own time, in seconds. */
  setTrackPosition(track: number, position: number): void {
    this.#change(track, { position }, "setTrackPosition");
  }

  /** Starts or stops a track. */
  setTrackEnable(track: number, enable: boolean | number): void {
    this.#change(track, { enable: !!enable }, "setTrackEnable");
  }

  /** Gives a track `D3DXPRIORITY_LOW` or `D3DXPRIORITY_HIGH`. */
  setTrackPriority(track: number, priority: number): void {
    this.#change(track, { priority }, "setTrackPriority");
  }

  /** Sets all of a track's state. An omitted field is zero. */
  setTrackDesc(track: number, desc: Partial<D3DXTrackDesc>): void {
    this.#change(
      track,
      { priority: 0, weight: 0, speed: 0, position: 0, ...desc, enable: !!desc.enable },
      "setTrackDesc",
    );
  }

  /** A track's state. */
  getTrackDesc(track: number): D3DXTrackDesc {
    return { ...this.#track(track, "getTrackDesc").desc };
  }

  /** Sets the share, from 0 to 1, of the high-priority tracks in outputs that both priorities move. */
  setPriorityBlend(blendWeight: number): void {
    check.finite("setPriorityBlend", "blendWeight", blendWeight);
    this.#priorityBlend = blendWeight;
  }

  /** The share of the high-priority tracks. */
  getPriorityBlend(): number {
    return this.#priorityBlend;
  }

  /** Changes a track's speed gradually from a global time on. Returns the event's handle. */
  keyTrackSpeed(track: number, newSpeed: number, startTime: number, duration: number, transition = 0): number {
    return this.#key(track, "speed", { newSpeed, startTime, duration }, transition, "keyTrackSpeed");
  }

  /** Changes a track's weight gradually from a global time on. Returns the event's handle. */
  keyTrackWeight(track: number, newWeight: number, startTime: number, duration: number, transition = 0): number {
    return this.#key(track, "weight", { newWeight, startTime, duration }, transition, "keyTrackWeight");
  }

  /** Moves a track to a position at a global time. Returns the event's handle. */
  keyTrackPosition(track: number, newPosition: number, startTime: number): number {
    return this.#key(track, "position", { newPosition, startTime, duration: 0 }, 0, "keyTrackPosition");
  }

  /** Starts or stops a track at a global time. Returns the event's handle. */
  keyTrackEnable(track: number, newEnable: boolean | number, startTime: number): number {
    return this.#key(track, "enable", { newEnable: +newEnable, startTime, duration: 0 }, 0, "keyTrackEnable");
  }

  /** Cancels an event that is waiting or under way. */
  unkeyEvent(event: number): void {
    if (!this.#timeline.changes.delete(event)) check.refuse("unkeyEvent", `event ${event} is over, or never was`);
  }

  /** Cancels every event of a track. */
  unkeyAllTrackEvents(track: number): void {
    const { desc } = this.#track(track, "unkeyAllTrackEvents");
    this.#timeline.cancel(({ owner }) => owner === desc);
  }

  /** A controller with new limits, the same outputs and sets, and the tracks that fit. Events are not copied. */
  cloneAnimationController(
    maxNumAnimationOutputs: number,
    maxNumAnimationSets: number,
    maxNumTracks: number,
    maxNumEvents: number,
  ): D3DXAnimationController {
    const call = "cloneAnimationController";
    check.whole(call, "maxNumAnimationOutputs", maxNumAnimationOutputs, this.#outputs.size, 0xffffffff);
    check.whole(call, "maxNumAnimationSets", maxNumAnimationSets, this.#sets.length, 0xffffffff);
    const copy = new D3DXAnimationController(
      maxNumAnimationOutputs,
      maxNumAnimationSets,
      maxNumTracks,
      maxNumEvents,
      call,
    );
    for (const [name, output] of this.#outputs) copy.#outputs.set(name, output);
    for (const set of this.#sets) copy.#sets.push(retain(set));
    this.#tracks.slice(0, maxNumTracks).forEach(({ desc, set }, i) => copy.#tracks[i] = { desc: { ...desc }, set });
    copy.#timeline.time = this.#timeline.time;
    copy.#priorityBlend = this.#priorityBlend;
    return copy;
  }

  /** Releases the sets. */
  protected override destroy(): void {
    for (const set of this.#sets) set.release();
  }

  /** What the playing tracks want of each output, by priority. */
  #sampleTracks(): Map<Output, Weighted[][]> {
    const samples = new Map<Output, Weighted[][]>();
    for (const { desc, set } of this.#tracks) {
      if (!set || !desc.enable) continue;
      const time = set.getPeriodicPosition(desc.position);
      for (let animation = 0; animation < set.getNumAnimations(); animation++) {
        const output = this.#outputs.get(set.getAnimationNameByIndex(animation));
        if (!output) continue;
        if (!samples.has(output)) samples.set(output, [[], []]);
        samples.get(output)![desc.priority].push([set.getSRT(time, animation), desc.weight]);
      }
    }
    return samples;
  }

  #track(track: number, call: string): Track {
    return check.element(call, "track", track, this.#tracks);
  }

  #indexOf(animSet: D3DXAnimationSet, call: string): number {
    return this.#sets.includes(animSet) ? this.#sets.indexOf(animSet) : check.refuse(call, "animSet is not registered");
  }

  #change(track: number, fields: Partial<D3DXTrackDesc>, call: string): void {
    const { desc } = this.#track(track, call);
    const { priority, weight, speed, position, enable } = { ...desc, ...fields };
    check.finite(call, "weight", weight);
    check.finite(call, "speed", speed);
    check.finite(call, "position", position);
    check.whole(call, "priority", priority, D3DXPRIORITY_LOW, D3DXPRIORITY_HIGH);
    Object.assign(desc, { priority, weight, speed, position, enable });
  }

  /** `numbers` are the new value, the start and the duration, under their names in the call. */
  #key(track: number, property: Property, numbers: Record<string, number>, transition: number, call: string): number {
    const { desc } = this.#track(track, call);
    const [target, start, duration] = Object.values(numbers);
    for (const [name, value] of Object.entries(numbers)) check.finite(call, name, value);
    check.finite(call, "duration", duration, 0);
    if (this.#timeline.changes.size === this.#limits.events) {
      check.refuse(call, `${this.#limits.events} events are waiting`);
    }
    const get = (): number => +desc[property];
    const eases = transition === D3DXTRANSITION_EASEINEASEOUT;
    const set = (value: number): unknown => property === "enable" ? desc.enable = !!value : desc[property] = value;
    return this.#timeline.add({ owner: desc, property, start, duration, target, eases, get, set });
  }
}

/** For `queryInterface`. */
export const IID_ID3DXAnimationController: InterfaceId<D3DXAnimationController> = /* @__PURE__ */ interfaceId(
  "IID_ID3DXAnimationController",
  "AC8948EC-F86D-43E2-96DE-31FC35F96D9E",
  () => D3DXAnimationController,
);

/** A controller with no outputs or sets yet. Only track 0 is enabled. */
export function D3DXCreateAnimationController(
  maxNumAnimationOutputs: number,
  maxNumAnimationSets: number,
  maxNumTracks: number,
  maxNumEvents: number,
): D3DXAnimationController {
  const call = "D3DXCreateAnimationController";
  return new D3DXAnimationController(maxNumAnimationOutputs, maxNumAnimationSets, maxNumTracks, maxNumEvents, call);
}
