import { fail, parseGuid } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import {
  sampleAnimation,
  type TextureResolver,
  type XAnimation,
  type XAnimationSet,
  type XFrame,
  type XMaterial,
  type XMesh,
  type XModel,
  type XNamed,
} from "@softdx/xfile";
import type { Direct3DRMAnimation } from "../animation/animation.ts";
import type { Direct3DRMAnimationSet } from "../animation/animation_set.ts";
import * as rm from "../constants.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import type { Paint } from "../geometry/group.ts";
import type { Direct3DRMMaterial } from "../material.ts";
import { D3DRMCreateColorRGBA } from "../maths/color.ts";
import type { Direct3DRMMeshBuilder } from "../mesh/builder.ts";
import { check } from "../object/checks.ts";
import { checkOptional, type Direct3DRMObject } from "../object/object.ts";
import { releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { toAffine } from "../scene/placement.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";
import { readMesh } from "./mesh_conversion.ts";
import { type D3DRMLoadTextureCallback, type D3DRMObjectId, type D3DRMSource, openSource } from "./source.ts";

const CHOICES = rm.D3DRMLOAD_BYNAME | rm.D3DRMLOAD_BYPOSITION | rm.D3DRMLOAD_BYGUID | rm.D3DRMLOAD_FIRST;
const INSTANCING = rm.D3DRMLOAD_INSTANCEBYREFERENCE | rm.D3DRMLOAD_INSTANCEBYCOPYING;
const UNSUPPORTED = rm.D3DRMLOAD_FROMRESOURCE | rm.D3DRMLOAD_FROMSTREAM | rm.D3DRMLOAD_FROMURL;

export function checkLoadFlags(flags: number): void {
  check.flags("load", "flags", flags, 2 * rm.D3DRMLOAD_ASYNCHRONOUS - 1);
  check.atMostOne("load", "flags", flags, CHOICES, "BYNAME, BYPOSITION, BYGUID and FIRST");
  check.atMostOne("load", "flags", flags, INSTANCING, "INSTANCEBYREFERENCE and INSTANCEBYCOPYING");
  if (flags & UNSUPPORTED) {
    fail("E_NOTIMPL", "load", "resources, streams and URLs are not sources; pass their bytes");
  }
}

/** Turns the parts of one file into objects. It holds them until the load ends, and a failure leaves none behind. */
export class Loader {
  readonly model: XModel;
  readonly size: number;
  readonly #resolver: TextureResolver;
  readonly #held: Direct3DRMObject[] = [];
  readonly #made = new Map<XNamed, Direct3DRMObject>();
  readonly #textures = new Map<string, Direct3DRMTexture | null>();
  readonly #textureFiles = new Map<string, Direct3DRMTexture>();
  /** What this load has made. Two parts of one file may share a name, and are still two objects. */
  readonly #fresh = new Set<Direct3DRMObject>();
  /** The top-level frame above each frame. */
  #roots: Map<XFrame, XFrame> | undefined;

  private constructor(
    private readonly rmState: RMState,
    source: D3DRMSource,
    private readonly flags: number,
    private readonly loadTexture: D3DRMLoadTextureCallback | null,
  ) {
    ({ model: this.model, resolver: this.#resolver, size: this.size } = openSource(source, rmState.searchPath));
  }

  static run<T>(
    rmState: RMState,
    source: D3DRMSource,
    flags: number,
    loadTexture: D3DRMLoadTextureCallback | null,
    body: (loader: Loader) => T,
  ): T {
    checkLoadFlags(flags);
    const loader = new Loader(
      rmState,
      source,
      flags,
      loadTexture && check.callback("load", "the callback", loadTexture),
    );
    try {
      return body(loader);
    } finally {
      releaseAll(loader.#held);
    }
  }

  /** Whether the flags ask for one object rather than all. */
  get isChoosing(): boolean {
    return !!(this.flags & CHOICES);
  }

  /** Every frame of the file, each before its children. */
  allFrames(roots = this.model.frames): XFrame[] {
    const frames = new Set<XFrame>();
    const stack = roots.toReversed();
    for (let frame = stack.pop(); frame; frame = stack.pop()) {
      if (frames.has(frame)) continue;
      frames.add(frame);
      for (const child of frame.frames.toReversed()) stack.push(child);
    }
    return [...frames];
  }

  /** The top-level meshes, and then those inside frames. */
  allMeshes(): XMesh[] {
    return [...new Set([...this.model.meshes, ...this.allFrames().flatMap((frame) => frame.meshes)])];
  }

  /** The part that the flags and `id` ask for. A name or GUID may also find one of the `nested` parts. */
  choose<T extends XNamed>(what: string, parts: T[], id: D3DRMObjectId, nested: T[] = []): T {
    const all = [...parts, ...nested];
    const text = String(id);
    const missing = (which: string): never => fail("D3DRMERR_NOTFOUND", "load", `the file has no ${what}${which}`);
    if (this.flags & rm.D3DRMLOAD_BYNAME) {
      return all.find(({ name }) => name === text) ?? all.find(({ name }) =>
        name.toLowerCase() === text.toLowerCase()
      ) ??
        missing(` named ${JSON.stringify(id)}`);
    }
    if (this.flags & rm.D3DRMLOAD_BYGUID) {
      return all.find(({ guid }) => guid === parseGuid(text)) ?? missing(` ${text}`);
    }
    if (!(this.flags & rm.D3DRMLOAD_BYPOSITION)) return parts[0] ?? missing("");
    return parts[check.whole("load", "the position", id as number)] ?? missing(` at position ${id}`);
  }

  frame(part: XFrame): Direct3DRMFrame {
    return this.#instance(part, "Frame", () => this.rmState.rm.createFrame(), (frame) => {
      frame[STATE].local = toAffine(part.matrix);
      for (const mesh of part.meshes) frame.addVisual(this.builder(mesh));
      for (const child of part.frames.map((it) => this.frame(it))) {
        // A frame has one parent, so any further use of it is an instance.
        if (child[STATE].parent) frame.addVisual(child);
        else frame.addChild(child);
      }
    });
  }

  builder(part: XMesh): Direct3DRMMeshBuilder {
    return this.#instance(part, "Builder", () => this.rmState.rm.createMeshBuilder(), (it) => this.fill(it, part));
  }

  /** Replaces what a builder holds. Everything that can fail happens first. */
  fill(builder: Direct3DRMMeshBuilder, part: XMesh): void {
    const paints = part.materials.map((material): Paint => {
      const { diffuse: { r, g, b, a }, texture } = material;
      return {
        color: D3DRMCreateColorRGBA(r, g, b, a),
        material: this.material(material),
        texture: texture === null ? null : this.#texture(texture),
      };
    });
    builder.empty();
    readMesh(part, paints, builder[STATE]);
    builder.setColorSource(part.colors ? rm.D3DRMCOLOR_FROMVERTEX : rm.D3DRMCOLOR_FROMFACE);
    if (part.name) builder.setName(part.name);
  }

  material(part: XMaterial): Direct3DRMMaterial {
    return this.#instance(
      part,
      "Material",
      () => this.rmState.rm.createMaterial(Math.max(0, part.power)),
      (material) => {
        material.setSpecular(part.specular.r, part.specular.g, part.specular.b);
        material.setEmissive(part.emissive.r, part.emissive.g, part.emissive.b);
      },
    );
  }

  animation(part: XAnimation): Direct3DRMAnimation {
    return this.#instance(part, null, () => this.rmState.rm.createAnimation(), (animation) => {
      const { closed = false, spline = false } = part.options ?? {};
      animation.setOptions(
        (closed ? rm.D3DRMANIMATION_CLOSED : rm.D3DRMANIMATION_OPEN) |
          (spline ? rm.D3DRMANIMATION_SPLINEPOSITION : rm.D3DRMANIMATION_LINEARPOSITION),
      );
      animation.setFrame(part.frame ? this.frame(part.frame) : this.#existing<Direct3DRMFrame>(part.target, "Frame"));
      for (const channel of ["rotation", "scale", "position"] as const) {
        for (const time of (part[channel] ?? part.matrix)?.times ?? []) {
          const value = sampleAnimation(part, time)[channel]!;
          const { x, y, z } = value;
          if ("w" in value) animation.addRotateKey(time, { s: value.w, v: { x: -x, y: -y, z: -z } });
          else if (channel === "scale") animation.addScaleKey(time, x, y, z);
          else animation.addPositionKey(time, x, y, z);
        }
      }
    });
  }

  animationSet(part: XAnimationSet): Direct3DRMAnimationSet {
    return this.#instance(part, null, () => this.rmState.rm.createAnimationSet(), (set) => {
      for (const animation of part.animations) set.addAnimation(this.animation(animation));
    });
  }

  /** Loads the top-level hierarchies that hold the frames of these animations. */
  rootsMovedBy(animations: XAnimation[]): Direct3DRMFrame[] {
    // The outermost hierarchy comes after any that it refers to, so it is written last.
    this.#roots ??= new Map(this.model.frames.flatMap((root) => this.allFrames([root]).map((frame) => [frame, root])));
    const roots = new Set(animations.map(({ frame }) => frame && this.#roots!.get(frame)));
    return this.model.frames.filter((root) => roots.has(root)).map((root) => this.frame(root));
  }

  /** An object with this name from before the load. */
  #existing<T extends Direct3DRMObject>(name: string, className: string): T | null {
    for (const object of this.rmState.named(name)) if (object.getClassName() === className) return object as T;
    return null;
  }

  /** The one object for a part of the file. With a `className`, instancing may take it from an earlier load. */
  #instance<T extends Direct3DRMObject>(
    part: XNamed,
    className: string | null,
    create: () => T,
    fill: (object: T) => void,
  ): T {
    if (this.#made.has(part)) return this.#made.get(part) as T;
    const reuses = className && this.flags & rm.D3DRMLOAD_INSTANCEBYREFERENCE;
    const earlier = reuses ? this.#existing<T>(part.name, className) : null;
    const object = earlier && !this.#fresh.has(earlier) ? retain(earlier) : create();
    this.#held.push(object);
    this.#made.set(part, object);
    if (object === earlier) return object;
    this.#fresh.add(object);
    object.setName(part.name);
    fill(object);
    return object;
  }

  /** A texture that cannot be found is left off, so that the model still shows. */
  #texture(name: string): Direct3DRMTexture | null {
    if (this.#textures.has(name)) return this.#textures.get(name)!;
    const earlier = this.flags & rm.D3DRMLOAD_INSTANCEBYREFERENCE
      ? this.#existing<Direct3DRMTexture>(name, "Texture")
      : null;
    const texture = retain(earlier) ??
      (this.loadTexture
        ? checkOptional("load", "the callback's result", this.loadTexture(name), "Texture")
        : this.#readTexture(name));
    this.#textures.set(name, texture);
    if (!texture) return null;
    this.#held.push(texture);
    if (!texture.getName()) texture.setName(name);
    texture[STATE].fileName = name;
    return texture;
  }

  #readTexture(name: string): Direct3DRMTexture | null {
    const file = this.#resolver(name);
    if (!file) return null;
    const texture = retain(this.#textureFiles.get(file.path) ?? null) ??
      this.rmState.rm.loadTexture(file.bytes, file.path);
    this.#textureFiles.set(file.path, texture);
    return texture;
  }
}
