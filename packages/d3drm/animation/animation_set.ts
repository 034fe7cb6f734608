import { retain } from "@softdx/core/internal";
import { Loader } from "../files/loader.ts";
import type { D3DRMLoadTextureCallback, D3DRMObjectId, D3DRMSource } from "../files/source.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import { check } from "../object/checks.ts";
import { checkObject, checkOptional, Direct3DRMObject } from "../object/object.ts";
import { releaseAll, retainAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import type { Direct3DRMAnimation } from "./animation.ts";

/** `IDirect3DRMAnimationSet2`: animations that play together. */
export class Direct3DRMAnimationSet extends Direct3DRMObject {
  readonly #animations = new Set<Direct3DRMAnimation>();
  /** The roots of the hierarchies that were loaded with the animations, which would otherwise fall apart. */
  readonly #roots: Direct3DRMFrame[] = [];

  /** @internal */
  constructor(rmState: RMState) {
    super(rmState, "AnimationSet");
  }

  /** Adds an animation. */
  addAnimation(animation: Direct3DRMAnimation): void {
    checkObject("addAnimation", "animation", animation, "Animation");
    if (!this.#animations.has(animation)) this.#animations.add(retain(animation));
  }

  /** Undoes `addAnimation`. */
  deleteAnimation(animation: Direct3DRMAnimation): void {
    checkObject("deleteAnimation", "animation", animation, "Animation");
    if (!this.#animations.delete(animation)) check.refuse("deleteAnimation", "the animation is not in the set");
    animation.release();
  }

  /** The animations, oldest first. */
  getAnimations(): Direct3DRMAnimation[] {
    return retainAll(this.#animations);
  }

  /** Poses every animation's frame. Animations from a file count time in its ticks. */
  setTime(time: number): void {
    check.finite("setTime", "time", time);
    for (const animation of this.#animations) animation.setTime(time);
  }

  /**
   * Adds the animations of a set in a `.x` file: the first, unless `flags` choose by `id`. The hierarchies that they
   * move are loaded too, as children of `parentFrame`.
   */
  load(
    source: D3DRMSource,
    id: D3DRMObjectId = null,
    flags: number = 0,
    loadTexture: D3DRMLoadTextureCallback | null = null,
    parentFrame: Direct3DRMFrame | null = null,
  ): void {
    const parent = checkOptional("load", "parentFrame", parentFrame, "Frame");
    Loader.run(this.rmState, source, flags, loadTexture, (loader) => {
      const set = loader.choose("animation set", loader.model.animationSets, id);
      const roots = loader.rootsMovedBy(set.animations);
      const animations = set.animations.map((it) => loader.animation(it));
      for (const root of roots) parent?.addChild(root);
      for (const root of parent ? [] : roots) this.#roots.push(retain(root));
      for (const animation of animations) this.addAnimation(animation);
      if (set.name) this.setName(set.name);
    });
  }

  /** @internal */
  protected copy(): Direct3DRMAnimationSet {
    const copy = new Direct3DRMAnimationSet(this.rmState);
    for (const animation of this.#animations) copy.addAnimation(animation);
    for (const root of this.#roots) copy.#roots.push(retain(root));
    return copy;
  }

  /** @internal */
  protected override free(): void {
    releaseAll([...this.#animations, ...this.#roots]);
  }
}
