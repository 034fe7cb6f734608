import { isReleased, type Matrix, type Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { D3DLOCK_READONLY } from "@softdx/d3dim/d3d9";
import type { D3DXAnimationController } from "../animation/controller.ts";
import { check } from "../checks.ts";
import { type D3DXMesh, storeOf } from "../mesh/mesh.ts";
import type { D3DXPatchMesh } from "../patch/patch_mesh.ts";
import type { D3DXSkinInfo } from "../skin/skin_info.ts";
import { positionElement } from "../vertex/layout.ts";
import { readElement } from "../vertex/vertices.ts";
import type { D3DXEffectInstance, D3DXMaterial } from "./materials.ts";

/** A `D3DXMESHDATA`. */
export interface D3DXMeshData {
  /** `D3DXMESHTYPE_MESH` or `D3DXMESHTYPE_PATCHMESH`. */
  type: number;
  /** The mesh. For a patch mesh it is a tessellation, with 8 segments along each edge. */
  mesh: D3DXMesh;
  /** The patches, if it is a patch mesh. */
  patchMesh?: D3DXPatchMesh;
}

/** A `D3DXMESHCONTAINER`: one mesh of a frame. */
export interface D3DXMeshContainer {
  /** The mesh's name. */
  name: string | null;
  /** The mesh. */
  meshData: D3DXMeshData;
  /** The material of each subset. */
  materials: D3DXMaterial[];
  /** The effect of each subset. */
  effects: D3DXEffectInstance[];
  /** The three neighbours of each face. */
  adjacency: Uint32Array;
  /** Its bones, if it is skinned. */
  skinInfo: D3DXSkinInfo | null;
  /** The frame's next mesh. */
  nextMeshContainer: D3DXMeshContainer | null;
}

/** A `D3DXFRAME`: one node of a hierarchy. */
export interface D3DXFrame {
  /** Its name, or `null` for a frame that the loader added. */
  name: string | null;
  /** From its space to its parent's. An animation controller writes into this array. */
  transformationMatrix: Matrix;
  /** Its first mesh. */
  meshContainer: D3DXMeshContainer | null;
  /** Its parent's next child. */
  frameSibling: D3DXFrame | null;
  /** Its first child. */
  frameFirstChild: D3DXFrame | null;
}

/**
 * An `ID3DXAllocateHierarchy`, by which a program adds its own fields to frames and containers. Without one of its
 * methods, plain objects are made.
 */
export interface D3DXAllocateHierarchy {
  /** Makes a frame. The loader fills in its matrix and links. */
  createFrame?(name: string | null): Partial<D3DXFrame>;
  /** Makes a container, or `null` to leave the mesh out. It must `addRef` the meshes and skin that it keeps. */
  createMeshContainer?(
    name: string | null,
    meshData: D3DXMeshData,
    materials: D3DXMaterial[],
    effectInstances: D3DXEffectInstance[],
    adjacency: Uint32Array,
    skinInfo: D3DXSkinInfo | null,
  ): Partial<D3DXMeshContainer> | null;
  /** Frees what `createFrame` made. */
  destroyFrame?(frameToFree: D3DXFrame): void;
  /** Frees what `createMeshContainer` made. Without it, the container's meshes and skin are released. */
  destroyMeshContainer?(meshContainerToFree: D3DXMeshContainer): void;
}

/** A frame, its later siblings and all their descendants, each with its parent, and before its children. */
function walk(first: D3DXFrame | null, call: string): Map<D3DXFrame, D3DXFrame | null> {
  const parents = new Map<D3DXFrame, D3DXFrame | null>();
  const stack: [D3DXFrame | null, D3DXFrame | null][] = [[first, null]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [frame, parent] = next;
    if (!frame) continue;
    if (parents.has(frame)) check.refuse(call, `frame ${JSON.stringify(frame.name)} is in the hierarchy twice`);
    parents.set(frame, parent);
    stack.push([frame.frameSibling, parent], [frame.frameFirstChild, frame]);
  }
  return parents;
}

function containersOf({ meshContainer }: D3DXFrame): Set<D3DXMeshContainer> {
  const all = new Set<D3DXMeshContainer>();
  for (let next = meshContainer; next && !all.has(next); next = next.nextMeshContainer) all.add(next);
  return all;
}

/** The first frame of this name, or `null` if there is none. */
export function D3DXFrameFind(frameRoot: D3DXFrame | null, name: string | null): D3DXFrame | null {
  return [...walk(frameRoot, "D3DXFrameFind").keys()].find((frame) => frame.name === name) ?? null;
}

/** The frames that have a name, by that name. The first of several wins. */
export function namedFrames(frameRoot: D3DXFrame, call: string): Map<string, D3DXFrame> {
  return new Map(
    [...walk(frameRoot, call).keys()].reverse().flatMap((frame) => frame.name ? [[frame.name, frame]] : []),
  );
}

/** How many matrices `D3DXFrameRegisterNamedMatrices` would register. */
export function D3DXFrameNumNamedMatrices(frameRoot: D3DXFrame): number {
  return namedFrames(frameRoot, "D3DXFrameNumNamedMatrices").size;
}

/** Makes a frame, with its later siblings, the last of a parent's children. */
export function D3DXFrameAppendChild(frameParent: D3DXFrame, frameChild: D3DXFrame): void {
  const call = "D3DXFrameAppendChild";
  const parents = walk(frameParent, call);
  if (!frameParent || !frameChild) check.refuse(call, "a frame is missing");
  if ([...walk(frameChild, call).keys()].some((frame) => parents.has(frame))) {
    check.refuse(call, "the frames are already in one hierarchy");
  }
  const last = [...parents.keys()].findLast((frame) => parents.get(frame) === frameParent);
  if (last) last.frameSibling = frameChild;
  else frameParent.frameFirstChild = frameChild;
}

/** Has a controller animate the matrix of each frame that has a name. */
export function D3DXFrameRegisterNamedMatrices(frameRoot: D3DXFrame, animController: D3DXAnimationController): void {
  for (const [name, frame] of namedFrames(frameRoot, "D3DXFrameRegisterNamedMatrices")) {
    animController.registerAnimationOutput(name, frame.transformationMatrix);
  }
}

export function releaseContents({ meshData, skinInfo }: Partial<D3DXMeshContainer>): void {
  for (const own of [meshData?.mesh, meshData?.patchMesh, skinInfo]) if (own && !isReleased(own)) own.release();
}

/** Frees a hierarchy, through the allocator that it was loaded with. */
export function D3DXFrameDestroy(frameRoot: D3DXFrame, alloc: D3DXAllocateHierarchy | null = null): void {
  for (const frame of [...walk(frameRoot, "D3DXFrameDestroy").keys()].reverse()) {
    for (const container of containersOf(frame)) {
      if (alloc?.destroyMeshContainer) alloc.destroyMeshContainer(container);
      else releaseContents(container);
    }
    alloc?.destroyFrame?.(frame);
  }
}

/** The sphere round the mean of all the hierarchy's vertices that just holds them, with no skinning. */
export function D3DXFrameCalculateBoundingSphere(
  frameRoot: D3DXFrame,
): { objectCenter: Vector3; objectRadius: number } {
  const call = "D3DXFrameCalculateBoundingSphere";
  const worlds = new Map<D3DXFrame | null, Matrix>([[null, mat4.identity()]]);
  const placed: [positions: Float32Array, world: Matrix][] = [];
  for (const [frame, parent] of walk(frameRoot, call)) {
    const world = mat4.multiply(frame.transformationMatrix, worlds.get(parent)!);
    worlds.set(frame, world);
    for (const { meshData } of containersOf(frame)) {
      const vertices = storeOf(meshData?.mesh, call, "a container's mesh").vertices(D3DLOCK_READONLY);
      placed.push([readElement(vertices, positionElement(vertices.layout, call), 3), world]);
    }
  }
  const forEach = (visit: (point: Vector3) => void): void => {
    for (const [p, world] of placed) {
      for (let at = 0; at < p.length; at += 3) visit(vec3.transformPoint(vec3.of(p[at], p[at + 1], p[at + 2]), world));
    }
  };
  const count = placed.reduce((sum, [positions]) => sum + positions.length / 3, 0);
  const objectCenter = vec3.of(0, 0, 0);
  forEach((point) => vec3.add(objectCenter, vec3.scale(point, 1 / count), objectCenter));
  let objectRadius = 0;
  forEach((point) => objectRadius = Math.max(objectRadius, vec3.length(vec3.subtract(point, objectCenter))));
  return { objectCenter, objectRadius };
}
