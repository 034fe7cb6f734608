import { type InterfaceId, Unknown } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import * as rm from "../constants.ts";
import { check } from "../object/checks.ts";
import { checkObject, Direct3DRMObject } from "../object/object.ts";
import { releaseAll, retainAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { KEYED_METHODS, takesColor } from "./keyed_methods.ts";
import { bSplineAt, countUpTo, insert, loop, type Span, spanAt } from "./timeline.ts";

interface Key {
  readonly time: number;
  readonly args: unknown[];
}

/** The keys of one method with one set of the arguments that do not blend, such as a reference frame. */
interface Track {
  readonly method: string;
  readonly identity: unknown[];
  readonly keys: Key[];
}

type Methods = Record<string | symbol, (...args: unknown[]) => unknown>;

const ENDS = rm.D3DRMINTERPOLATION_OPEN | rm.D3DRMINTERPOLATION_CLOSED;
const CURVES = rm.D3DRMINTERPOLATION_NEAREST | rm.D3DRMINTERPOLATION_LINEAR | rm.D3DRMINTERPOLATION_SPLINE;
const VERTEX_OPTIONS = rm.D3DRMINTERPOLATION_VERTEXCOLOR | rm.D3DRMINTERPOLATION_SLERPNORMALS;

const framesOf = (tracks: Track[]): Unknown[] =>
  tracks.flatMap((it) => it.identity.filter((x) => x instanceof Unknown));

function keysAt(keys: Key[], index: number, options: number): Span<Key> {
  const isClosed = !!(options & rm.D3DRMINTERPOLATION_CLOSED);
  const start = keys[0].time;
  const end = keys.at(-1)!.time;
  if (isClosed) {
    // The last key only says when the first comes round again.
    keys = keys.with(-1, { time: end, args: keys[0].args });
    index = loop(index, start, end);
    if (index === end) index = start;
  }
  if (options & rm.D3DRMINTERPOLATION_SPLINE) return bSplineAt(keys, index, isClosed);
  const span = spanAt(keys, index, false, isClosed);
  return options & rm.D3DRMINTERPOLATION_NEAREST
    ? spanAt([span.fraction < 0.5 ? span.from : span.to], 0, false, false)
    : span;
}

/**
 * `IDirect3DRMInterpolator`: records calls as keys, and plays blends of them back. Make one with `createObject`, and
 * record through `queryInterface` for the interface that it stands in for, such as `IID_IDirect3DRMFrame3`.
 */
export class Direct3DRMInterpolator extends Direct3DRMObject {
  /** @internal */
  readonly [STATE]: { readonly className: string; readonly recorder: Methods };
  readonly #attached: Direct3DRMObject[] = [];
  readonly #tracks: Track[] = [];
  #index = 0;

  /** @internal */
  constructor(rmState: RMState, className: string) {
    super(rmState, `${className}Interpolator`);
    this[STATE] = { className, recorder: this.#createRecorder(className) };
  }

  /** Adds an object for `interpolate` to change. Another interpolator of the same kind records what it is given. */
  attachObject(object: Direct3DRMObject): void {
    this.#checkTarget("attachObject", object);
    if (!this.#attached.includes(object)) this.#attached.push(retain(object));
  }

  /** Undoes `attachObject`. */
  detachObject(object: Direct3DRMObject): void {
    check.remove("detachObject", "object", object, this.#attached);
    object.release();
  }

  /** The attached objects. */
  getAttachedObjects(): Direct3DRMObject[] {
    return retainAll(this.#attached);
  }

  /** Sets the time of the keys that are recorded next. */
  setIndex(index: number): void {
    this.#index = check.finite("setIndex", "index", index);
  }

  /** The time of the keys that are recorded next. */
  getIndex(): number {
    return this.#index;
  }

  /**
   * Makes each recorded call, with its arguments at `index`, on `object` or else on every attached object. Keys are
   * open and linear unless `D3DRMINTERPOLATION_*` flags say otherwise. A spline passes near its keys, not through them.
   */
  interpolate(index: number, object: Direct3DRMObject | null = null, flags: number = 0): void {
    const call = "interpolate";
    check.finite(call, "index", index);
    check.flags(call, "flags", flags, ENDS | CURVES | VERTEX_OPTIONS);
    check.atMostOne(call, "flags", flags, ENDS, "OPEN and CLOSED");
    check.atMostOne(call, "flags", flags, CURVES, "NEAREST, LINEAR and SPLINE");
    const targets = (object ? [this.#checkTarget(call, object)] : this.#attached).map((target) =>
      target instanceof Direct3DRMInterpolator ? target[STATE].recorder : target as unknown as Methods
    );
    for (const { method, keys } of this.#tracks) {
      const { from, to, fraction, terms } = keysAt(keys, index, flags);
      const args = KEYED_METHODS[this[STATE].className][method].map((parameter, i) => {
        const values = terms.map(([key, weight]) => [key.args[i], weight] as const);
        return parameter.blend({ from: from.args[i], to: to.args[i], fraction, terms: values }, flags);
      });
      for (const target of targets) target[method](...args);
    }
  }

  /** @internal */
  protected copy(): Direct3DRMInterpolator {
    const copy = new Direct3DRMInterpolator(this.rmState, this[STATE].className);
    for (const track of this.#tracks) copy.#tracks.push({ ...track, keys: [...track.keys] });
    for (const object of this.#attached) copy.attachObject(object);
    retainAll(framesOf(this.#tracks));
    copy.#index = this.#index;
    return copy;
  }

  /** @internal */
  protected override free(): void {
    releaseAll([...this.#attached, ...framesOf(this.#tracks)]);
  }

  #checkTarget(call: string, object: Direct3DRMObject): Direct3DRMObject {
    if (object === this) check.refuse(call, "an interpolator cannot play into itself");
    return checkObject(call, "object", object, this[STATE].className, this.getClassName());
  }

  #record(method: string, given: unknown[]): void {
    const parameters = KEYED_METHODS[this[STATE].className][method];
    const time = this.getIndex();
    const args = parameters.map((parameter, i) => parameter.record(method, given[i]));
    const identity = parameters.map((parameter, i) => parameter.identity?.(args[i]));
    let track = this.#tracks.find((it) => it.method === method && it.identity.every((x, i) => x === identity[i]));
    if (!track) {
      this.#tracks.push(track = { method, identity, keys: [] });
      retainAll(framesOf([track]));
    }
    const previous = countUpTo(track.keys, time) - 1;
    if (track.keys[previous]?.time === time) track.keys[previous] = { time, args };
    else insert(track.keys, { time, args });
  }

  /** The interpolator's other face. It shares its reference count. */
  #createRecorder(className: string): Methods {
    const recorder: Methods = {
      addRef: () => this.addRef(),
      release: () => this.release(),
      [Symbol.dispose]: () => this.release(),
      queryInterface: (iid) => this.queryInterface(iid as InterfaceId<unknown>),
    };
    for (const [method, parameters] of Object.entries(KEYED_METHODS[className])) {
      recorder[method] = (...args) => this.#record(method, args);
      if (!takesColor(parameters)) continue;
      recorder[`${method}RGB`] = (...args) => {
        const [red, green, blue] = args.splice(parameters.length - 1) as number[];
        this.#record(method, [...args, check.colorRGB(`${method}RGB`, red, green, blue)]);
      };
    }
    return recorder;
  }
}
