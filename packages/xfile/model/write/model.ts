import { fail, MAX_NESTING } from "@softdx/core";
import { encodeXDocument } from "../../document/encode.ts";
import { standardTemplate } from "../../document/standard_templates.ts";
import type { XFormat, XObject, XReference } from "../../document/types.ts";
import { DEFAULT_TICKS_PER_SECOND } from "../create.ts";
import { type Channel, CHANNELS, rotationToFile } from "../keys.ts";
import type { XAnimation, XFrame, XKeys, XMaterial, XMesh, XModel, XNamed } from "../types.ts";
import { meshObject } from "./mesh.ts";
import { materialObject, namedObject, object } from "./objects.ts";

function keysObject(channel: Channel, { times, values }: XKeys): XObject {
  const { keyType, width } = CHANNELS[channel];
  const keys = new Float64Array((2 + width) * times.length);
  times.forEach((time, i) => {
    const key = [...values.subarray(width * i, width * (i + 1))];
    keys.set([Math.round(time), width, ...channel === "rotation" ? rotationToFile(key) : key], (2 + width) * i);
  });
  return object("AnimationKey", { keyType, nKeys: times.length, keys });
}

/** Turns a model into objects. Each part is written once, and referred to after that. */
class ModelWriter {
  readonly objects: XObject[] = [];
  readonly #written = new Map<XNamed, XObject>();
  readonly #topLevel: Set<XNamed>;

  constructor(model: Partial<XModel>) {
    const { materials = [], meshes = [], patchMeshes = [], frames = [], animations = [], animationSets = [] } = model;
    this.#topLevel = new Set([...materials, ...meshes, ...patchMeshes, ...frames, ...animations]);
    for (const extra of model.extras ?? []) this.objects.push(extra);
    for (const material of materials) this.#material(material);
    for (const mesh of [...meshes, ...patchMeshes]) this.#mesh(mesh);
    for (const frame of frames) this.#frame(frame, 1);
    for (const animation of animations) this.#animation(animation);

    let ticksPerSecond = DEFAULT_TICKS_PER_SECOND;
    for (const set of animationSets) {
      if (set.ticksPerSecond !== ticksPerSecond || set === animationSets[0]) {
        ticksPerSecond = set.ticksPerSecond;
        this.objects.push(object("AnimTicksPerSecond", { AnimTicksPerSecond: Math.round(ticksPerSecond) }));
      }
      this.objects.push(namedObject("AnimationSet", set, {}, set.animations.map((it) => this.#animation(it))));
    }
  }

  /** What a holder lists for a part: the object itself on first use, unless it belongs at the top level. */
  #child(part: XNamed, build: () => XObject): XObject | XReference {
    let target = this.#written.get(part);
    if (!target) {
      this.#written.set(part, target = build());
      if (!this.#topLevel.has(part)) return target;
      this.objects.push(target);
    }
    return { name: target.name, guid: null, target };
  }

  #material(material: XMaterial): XObject | XReference {
    return this.#child(material, () => materialObject(material));
  }

  #mesh(mesh: XMesh): XObject | XReference {
    return this.#child(mesh, () => meshObject(mesh, mesh.materials.map((material) => this.#material(material))));
  }

  #frame(frame: XFrame, depth: number): XObject | XReference {
    if (depth >= MAX_NESTING) {
      fail("E_INVALIDARG", "encode .x file", `frames nest deeper than the limit of ${MAX_NESTING}`);
    }
    return this.#child(frame, () =>
      namedObject("Frame", frame, {}, [
        object("FrameTransformMatrix", { frameMatrix: { matrix: frame.matrix } }),
        ...[...frame.meshes, ...frame.patchMeshes].map((mesh) => this.#mesh(mesh)),
        ...frame.frames.map((child) => this.#frame(child, depth + 1)),
      ]));
  }

  #animation(animation: XAnimation): XObject | XReference {
    return this.#child(animation, () => {
      const { frame, options } = animation;
      const children: XObject["children"] = [];
      const name = frame?.name || animation.target;
      const target = frame && this.#written.get(frame) || null;
      if (name || target) children.push({ name, guid: null, target });
      if (options) {
        children.push(object("AnimationOptions", { openclosed: +!options.closed, positionquality: +!options.spline }));
      }
      for (const channel of Object.keys(CHANNELS) as Channel[]) {
        const keys = animation[channel];
        if (keys) children.push(keysObject(channel, keys));
      }
      return namedObject("Animation", animation, {}, children);
    });
  }
}

/**
 * The bytes of a `.x` file that holds a model; by default text with 32-bit floats. Files count time in whole ticks, so
 * key times are rounded. An unnamed part that is used twice, or animated, gets a name.
 */
export function encodeXModel(model: Partial<XModel>, format: Partial<XFormat> = {}): Uint8Array<ArrayBuffer> {
  const templates = model.templates?.filter(({ name }) => !standardTemplate(name));
  return encodeXDocument({ objects: new ModelWriter(model).objects, templates }, format);
}
