import { D3DRMOPTIONS_LEFTHANDED } from "../constants.ts";
import type { Direct3DRM } from "../direct3drm.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import type { Direct3DRMDevice } from "../render/device.ts";
import type { Direct3DRMObject } from "./object.ts";
import { WeakList } from "./weak_list.ts";

/** What stands behind a `Direct3DRM`, which all its objects share. */
export class RMState {
  readonly objects: WeakList<Direct3DRMObject> = new WeakList();
  /** Frames without a parent, which `tick` moves. */
  readonly scenes: WeakList<Direct3DRMFrame> = new WeakList();
  readonly devices: WeakList<Direct3DRMDevice> = new WeakList();
  /** A name keeps its objects from the garbage collector, since a program can still ask for them. */
  readonly #named = new Map<string, Set<Direct3DRMObject>>();
  searchPath: string[] = [];
  textureColors = 8;
  textureShades = 16;
  options: number = D3DRMOPTIONS_LEFTHANDED;

  constructor(readonly rm: Direct3DRM) {}

  rename(object: Direct3DRMObject, from: string, to: string): void {
    const namesakes = this.#named.get(from);
    if (namesakes?.delete(object) && !namesakes.size) this.#named.delete(from);
    if (to) this.#named.set(to, (this.#named.get(to) ?? new Set<Direct3DRMObject>()).add(object));
  }

  /** The objects with this name, in the order that they got it. */
  named(name: string): Iterable<Direct3DRMObject> {
    return this.#named.get(name) ?? [];
  }
}
