import { fail, type Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import type { Direct3DRMFrame } from "../frame.ts";
import { type D3DRMPlane, transformPlane } from "../maths/plane.ts";
import { check } from "../object/checks.ts";
import { releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { between, referenceNode } from "../scene/placement.ts";
import { Direct3DRMVisual } from "../scene/visual.ts";
import { checkPlane } from "./shadow.ts";

export interface ClippedState {
  readonly kind: "clipped";
  readonly visual: Direct3DRMVisual;
  /** In world coordinates, by ID. */
  readonly planes: Map<number, D3DRMPlane>;
}

/**
 * `IDirect3DRMClippedVisual`: the part of a visual that lies on the normal's side of every plane. Planes stay where
 * they are in the world when their reference frame moves. Every `flags` must be 0.
 */
export class Direct3DRMClippedVisual extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: ClippedState;
  #lastId = 0;

  /** @internal */
  constructor(rmState: RMState, visual: Direct3DRMVisual) {
    super(rmState, "ClippedVisual");
    this[STATE] = { kind: "clipped", visual: retain(visual), planes: new Map() };
  }

  /** Adds a plane, and returns its ID. */
  addPlane(reference: Direct3DRMFrame | null, point: Vector3, normal: Vector3, flags: number = 0): number {
    check.flags("addPlane", "flags", flags, 0);
    const plane = inWorld("addPlane", reference, point, normal);
    this[STATE].planes.set(++this.#lastId, plane);
    return this.#lastId;
  }

  /** Replaces a plane. */
  setPlane(id: number, reference: Direct3DRMFrame | null, point: Vector3, normal: Vector3, flags: number = 0): void {
    this.#plane("setPlane", id, flags);
    this[STATE].planes.set(id, inWorld("setPlane", reference, point, normal));
  }

  /** A plane in the coordinates of `reference`, with a unit normal. */
  getPlane(id: number, reference: Direct3DRMFrame | null = null, flags: number = 0): D3DRMPlane {
    const plane = this.#plane("getPlane", id, flags);
    return transformPlane(plane, between("getPlane", null, referenceNode("getPlane", reference)));
  }

  /** Takes out a plane. */
  deletePlane(id: number, flags: number = 0): void {
    this.#plane("deletePlane", id, flags);
    this[STATE].planes.delete(id);
  }

  /** The IDs of the planes, oldest first. */
  getPlaneIDs(flags: number = 0): number[] {
    check.flags("getPlaneIDs", "flags", flags, 0);
    return [...this[STATE].planes.keys()];
  }

  /** @internal */
  protected copy(): Direct3DRMClippedVisual {
    const copy = new Direct3DRMClippedVisual(this.rmState, this[STATE].visual);
    for (const [id, plane] of this[STATE].planes) copy[STATE].planes.set(id, plane);
    copy.#lastId = this.#lastId;
    return copy;
  }

  /** @internal */
  protected override free(): void {
    releaseAll([this[STATE].visual]);
  }

  #plane(call: string, id: number, flags: number): D3DRMPlane {
    check.flags(call, "flags", flags, 0);
    return this[STATE].planes.get(id) ?? fail("D3DRMERR_NOTFOUND", call, `no plane has the ID ${id}`);
  }
}

function inWorld(call: string, reference: Direct3DRMFrame | null, point: Vector3, normal: Vector3): D3DRMPlane {
  return transformPlane(checkPlane(call, point, normal), between(call, referenceNode(call, reference), null));
}
