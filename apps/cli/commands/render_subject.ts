/** A model as Retained Mode objects, which can be posed at any time. */
import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { Direct3DRMAnimationSet, IID_IDirect3DRMAnimationSet2, IID_IDirect3DRMFrame3 } from "@softdx/d3drm";
import type {
  D3DRMLoadTextureCallback,
  Direct3DRM,
  Direct3DRMFrame,
  Direct3DRMMeshBuilder,
  Direct3DRMObject,
} from "@softdx/d3drm";
import { animationLength, placeFrames, sceneRoot } from "@softdx/xfile";
import type { XAnimationSet, XFrame, XMesh, XModel, XNamed } from "@softdx/xfile";
import { liveBones } from "../influences.ts";
import { separateNormals, skinner } from "./render_skin.ts";

/** Changes a hierarchy and its animation for loading, and returns the skinned meshes with the frames that hold them. */
function prepare(root: XFrame, set: XAnimationSet | null): Map<XMesh, XFrame> {
  const skins = new Map<XMesh, XFrame>();
  const parts = new Set<XNamed>();
  for (const { frame } of placeFrames(root)) {
    for (const part of [frame, ...frame.meshes]) parts.add(part);
    // Several exporters write an alpha of 0 for solid faces, because most programs never blend.
    for (const { diffuse } of frame.meshes.flatMap((mesh) => mesh.materials)) diffuse.a ||= 1;
    for (const mesh of frame.meshes) if (liveBones(mesh).length) skins.set(mesh, frame);
  }
  // Files repeat names and leave them out, and each object must be found again.
  [...parts].forEach((part, i) => part.name = `part ${i}`);
  for (const mesh of skins.keys()) separateNormals(mesh);
  // The set repeats as a whole, rather than each of its animations by itself.
  for (const animation of set?.animations ?? []) {
    animation.options = { closed: false, spline: !!animation.options?.spline };
  }
  return skins;
}

export class Subject {
  /** The length of the animation, in seconds; 0 without one. */
  readonly duration: number;
  readonly #root: XFrame;
  readonly #skinners: (() => void)[];
  readonly #ticksPerSecond: number;
  #animation: Direct3DRMAnimationSet | null = null;

  /** Loads `model`, which it changes, into `parent`. */
  constructor(
    private readonly rm: Direct3DRM,
    parent: Direct3DRMFrame,
    model: XModel,
    set: XAnimationSet | null,
    loadTexture: D3DRMLoadTextureCallback,
  ) {
    const root = this.#root = sceneRoot(model);
    const skins = prepare(root, set);
    const memory = { ...model, frames: [root], animationSets: set ? [set] : [] };
    const keep = (object: Direct3DRMObject): void => {
      if (object instanceof Direct3DRMAnimationSet) (this.#animation = object).addRef();
    };
    rm.load({ memory }, null, [IID_IDirect3DRMFrame3, IID_IDirect3DRMAnimationSet2], 0, keep, loadTexture, parent);
    this.#skinners = [...skins].map(([mesh, holder]) =>
      skinner(mesh, this.#loaded(mesh), this.#loaded(holder), (bone) => this.#loaded(bone))
    );
    this.#ticksPerSecond = set?.ticksPerSecond ?? 1;
    this.duration = set ? animationLength(set) / set.ticksPerSecond : 0;
  }

  /** Where the vertices that faces use are in this pose, in the parent's coordinates. */
  points(): Vector3[] {
    // A builder's `addFrame` would do this too, but it copies every face.
    const places = placeFrames(this.#root, (part) => {
      const frame = this.#loaded<Direct3DRMFrame>(part);
      return frame.getTransform(frame.getParent());
    });
    return places.flatMap(({ frame, world }) =>
      frame.meshes.flatMap((mesh) => {
        const vertices = this.#loaded<Direct3DRMMeshBuilder>(mesh).getVertices();
        const isUsed = new Uint8Array(vertices.length);
        for (const vertex of mesh.faces.indices) isUsed[vertex] = 1;
        return vertices.filter((_, i) => isUsed[i]).map((vertex) => vec3.transformPoint(vertex, world, vertex));
      })
    );
  }

  /** Past its end, the animation repeats. */
  pose(seconds: number): void {
    const time = seconds > this.duration && this.duration ? seconds % this.duration : seconds;
    this.#animation?.setTime(time * this.#ticksPerSecond);
    for (const skin of this.#skinners) skin();
  }

  #loaded<T extends Direct3DRMObject>({ name }: XNamed): T {
    return this.rm.getNamedObject<T>(name)!;
  }
}
