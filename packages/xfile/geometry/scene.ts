import type { Matrix, MatrixLike } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { createXFrame } from "../model/create.ts";
import type { XFrame, XModel, XNamed } from "../model/types.ts";
import { countTriangles } from "./triangulate.ts";

/** One place where a frame appears. A frame that is referred to twice has two. */
export interface PlacedFrame {
  /** The frame. */
  frame: XFrame;
  /** The place of the frame that holds it. */
  parent: PlacedFrame | null;
  /** From its space to the scene's. */
  world: Matrix;
}

/** The size of a model as it is placed, with no skinning or animation. */
export interface XMeasures {
  /** n - 2 for each polygon of each mesh, as often as it is placed. */
  triangles: number;
  /** The bounds of the vertices that faces use, or `null` if there are none. */
  box: { min: [number, number, number]; max: [number, number, number] } | null;
}

/** A new, unnamed frame that holds the whole scene: the top-level frames and meshes that no frame refers to. */
export function sceneRoot({ frames, meshes, patchMeshes }: XModel): XFrame {
  const held = new Set<XNamed>();
  const pending = new Set(frames);
  for (const frame of pending) {
    for (const part of [...frame.frames, ...frame.meshes, ...frame.patchMeshes]) held.add(part);
    for (const child of frame.frames) pending.add(child);
  }
  const free = <T extends XNamed>(parts: T[]): T[] => parts.filter((part) => !held.has(part));
  return createXFrame({ frames: free(frames), meshes: free(meshes), patchMeshes: free(patchMeshes) });
}

/** `root` and every frame below it, depth first. `matrixOf` can stand in for frames' own matrices, to pose them. */
export function placeFrames(root: XFrame, matrixOf?: (frame: XFrame) => MatrixLike | null | undefined): PlacedFrame[] {
  const placed: PlacedFrame[] = [];
  const stack: [XFrame, PlacedFrame | null][] = [[root, null]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [frame, parent] = next;
    const local = matrixOf?.(frame) ?? frame.matrix;
    const place = { frame, parent, world: parent ? mat4.multiply(local, parent.world) : mat4.from(local) };
    placed.push(place);
    for (let i = frame.frames.length - 1; i >= 0; i--) stack.push([frame.frames[i], place]);
  }
  return placed;
}

/** Counts a model's triangles and finds its bounds. Patch meshes add their control points to the bounds. */
export function measureXModel(model: XModel): XMeasures {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  let triangles = 0;
  for (const { frame, world } of placeFrames(sceneRoot(model))) {
    for (const mesh of frame.meshes) triangles += countTriangles(mesh.faces);
    for (const { positions, faces: { indices } } of [...frame.meshes, ...frame.patchMeshes]) {
      for (let corner = 0; corner < indices.length; corner++) {
        const at = 3 * indices[corner];
        const x = positions[at];
        const y = positions[at + 1];
        const z = positions[at + 2];
        for (let axis = 0; axis < 3; axis++) {
          const value = x * world[axis] + y * world[4 + axis] + z * world[8 + axis] + world[12 + axis];
          if (value < min[axis]) min[axis] = value;
          if (value > max[axis]) max[axis] = value;
        }
      }
    }
  }
  return { triangles, box: min.every((low, axis) => low <= max[axis]) ? { min, max } : null };
}
