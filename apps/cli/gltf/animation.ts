import type { Document, Node } from "@gltf-transform/core";
import { sampleAnimation, type XAnimation, type XAnimationSet, type XFrame, type XPose } from "@softdx/xfile";
import { addAccessor } from "./accessor.ts";
import { keepScale, mirrorPosition, mirrorRotation } from "./space.ts";

const PATHS = { scale: "scale", rotation: "rotation", position: "translation" } as const;

/** glTF's times start at zero or later, and must still differ as 32-bit floats. */
function track(
  animation: XAnimation,
  part: keyof XPose,
  ticksPerSecond: number,
): { seconds: number[]; values: number[][] } {
  const seconds: number[] = [];
  const values: number[][] = [];
  for (const keyTime of (animation[part] ?? animation.matrix)?.times ?? []) {
    const ticks = Math.max(0, keyTime);
    const time = Math.fround(ticks / ticksPerSecond);
    if (time === seconds.at(-1)) continue;
    const pose = sampleAnimation(animation, ticks) as XPose;
    seconds.push(time);
    if (part === "rotation") {
      // Viewers that blend components need each key on the near side of the one before.
      const value = mirrorRotation(pose.rotation);
      const last = values.at(-1) ?? value;
      values.push(value.reduce((dot, it, i) => dot + it * last[i], 0) < 0 ? value.map((it) => -it) : value);
    } else values.push(part === "scale" ? keepScale(pose.scale) : mirrorPosition(pose.position));
  }
  return { seconds, values };
}

/** Adds a set as one animation, unless it moves nothing. */
export function addAnimation(document: Document, set: XAnimationSet, nodesOf: (frame: XFrame) => Node[]): void {
  const result = document.createAnimation(set.name);
  for (const part of Object.keys(PATHS) as (keyof XPose)[]) {
    const keyed = set.animations.filter((animation) => animation[part] ?? animation.matrix);
    for (const [frame, animation] of new Map(keyed.map((animation) => [animation.frame, animation]))) {
      const nodes = frame ? nodesOf(frame) : [];
      if (nodes.length === 0) continue;
      const { seconds, values } = track(animation, part, set.ticksPerSecond);
      const sampler = document.createAnimationSampler()
        .setInput(addAccessor(document, "SCALAR", Float32Array.from(seconds)))
        .setOutput(addAccessor(document, part === "rotation" ? "VEC4" : "VEC3", Float32Array.from(values.flat())));
      result.addSampler(sampler);
      for (const node of nodes) {
        result.addChannel(
          document.createAnimationChannel().setSampler(sampler).setTargetNode(node).setTargetPath(PATHS[part]),
        );
      }
    }
  }
  if (result.listChannels().length === 0) result.dispose();
}
