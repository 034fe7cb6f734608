import type { FileInput } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import type { Direct3DDevice9 } from "@softdx/d3dim/d3d9";
import {
  placeFrames,
  sceneRoot,
  type XFrame,
  type XMesh,
  type XModel,
  type XObject,
  type XPatchMesh,
} from "@softdx/xfile";
import { D3DXKeyframedAnimationSet } from "../animation/animation_set.ts";
import { type D3DXAnimationController, D3DXCreateAnimationController } from "../animation/controller.ts";
import { D3DXMESHTYPE_MESH, D3DXMESHTYPE_PATCHMESH, D3DXPLAY_LOOP } from "../constants.ts";
import { adjacencyOf, createMesh } from "../mesh/mesh.ts";
import type { MeshData } from "../mesh/mesh_data.ts";
import { D3DXSkinInfo } from "../skin/skin_info.ts";
import {
  type D3DXAllocateHierarchy,
  type D3DXFrame,
  D3DXFrameDestroy,
  D3DXFrameRegisterNamedMatrices,
  type D3DXMeshContainer,
  namedFrames,
  releaseContents,
} from "./frames.ts";
import { createPatchMesh } from "./load_patch_mesh.ts";
import { loadMaterials } from "./materials.ts";
import { readMesh } from "./read_mesh.ts";
import { readPatches, trianglesOfPatches } from "./read_patches.ts";
import { modelOf } from "./source.ts";

/** An `ID3DXLoadUserData`: it gets the objects of a file that D3DX has no use for. */
export interface D3DXLoadUserData {
  /** Gets one that is outside all frames. */
  loadTopLevelData?(childData: XObject): void;
  /** Gets one that is in a frame. */
  loadFrameChildData?(frame: D3DXFrame, childData: XObject): void;
  /** Gets one that is in a mesh. */
  loadMeshChildData?(meshContainer: D3DXMeshContainer, childData: XObject): void;
}

/** The frames and animations of a file. */
export interface D3DXHierarchy {
  /** The root. It is an added frame unless the file has just one at the top. */
  frameHierarchy: D3DXFrame;
  /** A controller of two tracks that plays the file's first animation set, or `null` if there is none. */
  animController: D3DXAnimationController | null;
}

/** What the SDK's loader gives its controllers. */
const TRACKS = 2;
const EVENTS = 30;

interface Loading {
  options: number;
  device: Direct3DDevice9 | null;
  alloc: D3DXAllocateHierarchy | null;
  userData: D3DXLoadUserData | null;
  call: string;
}

/** A mesh gives one container, or none if it is empty. A patch mesh gives one for each kind of patch. */
function* readContainers(source: XMesh | XPatchMesh, { options, device, call }: Loading): Generator<D3DXMeshContainer> {
  const contain = (data: MeshData, type: number): D3DXMeshContainer => {
    const { materials, effectInstances: effects } = loadMaterials(source.materials);
    const adjacency = adjacencyOf(data, null, call);
    const meshData = { type, mesh: createMesh(data, device, options, call) };
    return { name: source.name, meshData, materials, effects, adjacency, skinInfo: null, nextMeshContainer: null };
  };
  if ("degree" in source) {
    for (const patches of readPatches(source, call)) {
      const container = contain(trianglesOfPatches(patches, call), D3DXMESHTYPE_PATCHMESH);
      container.meshData.patchMesh = createPatchMesh(patches, device, options, call);
      yield container;
    }
    return;
  }
  const read = readMesh(source, call);
  if (!read) return;
  const { data, bones } = read;
  const { count, layout } = data.vertices;
  yield { ...contain(data, D3DXMESHTYPE_MESH), skinInfo: bones.length ? new D3DXSkinInfo(count, layout, bones) : null };
}

/** The program's own container in place of the plain one, if it makes them. */
function adopt(plain: D3DXMeshContainer, { alloc }: Loading): D3DXMeshContainer | null {
  if (!alloc?.createMeshContainer) return plain;
  const { name, meshData, materials, effects, adjacency, skinInfo } = plain;
  try {
    // The program may replace the mesh in the structure that it gets.
    const made = alloc.createMeshContainer(name, { ...meshData }, materials, effects, adjacency, skinInfo);
    return made && Object.assign(made as D3DXMeshContainer, { nextMeshContainer: null });
  } finally {
    releaseContents(plain);
  }
}

function createFrame(name: string | null, { matrix }: XFrame, { alloc }: Loading): D3DXFrame {
  const links = { meshContainer: null, frameSibling: null, frameFirstChild: null };
  return Object.assign(alloc?.createFrame?.(name) ?? {}, { name, transformationMatrix: mat4.from(matrix), ...links });
}

function fillFrame(frame: D3DXFrame, source: XFrame, loading: Loading): void {
  let last: D3DXMeshContainer | undefined;
  for (const mesh of [...source.meshes, ...source.patchMeshes]) {
    for (const plain of readContainers(mesh, loading)) {
      const container = adopt(plain, loading);
      if (!container) continue;
      if (last) last.nextMeshContainer = container;
      else frame.meshContainer = container;
      last = container;
      for (const extra of mesh.extras) loading.userData?.loadMeshChildData?.(container, extra);
    }
  }
  for (const extra of source.extras) loading.userData?.loadFrameChildData?.(frame, extra);
}

function createController({ animationSets }: XModel, root: D3DXFrame, call: string): D3DXAnimationController | null {
  if (!animationSets.length) return null;
  const controller = D3DXCreateAnimationController(namedFrames(root, call).size, animationSets.length, TRACKS, EVENTS);
  D3DXFrameRegisterNamedMatrices(root, controller);
  for (const { name, ticksPerSecond, animations } of animationSets) {
    const named = animations.map((animation) => ({ ...animation, target: animation.frame?.name || animation.target }));
    const set = new D3DXKeyframedAnimationSet(name, ticksPerSecond, D3DXPLAY_LOOP, named.length, named);
    controller.registerAnimationSet(set);
    set.release();
  }
  return controller;
}

function load(file: FileInput | XModel, loading: Loading): D3DXHierarchy {
  const model = modelOf(file);
  const scene = sceneRoot(model);
  const hasOneTop = scene.frames.length === 1 && !scene.meshes.length && !scene.patchMeshes.length;
  const top = hasOneTop ? scene.frames[0] : scene;
  const frameHierarchy = createFrame(top === scene ? null : top.name, top, loading);
  try {
    const made = new Map<object | null, { frame: D3DXFrame; lastChild?: D3DXFrame }>();
    for (const place of placeFrames(top)) {
      const parent = made.get(place.parent);
      const frame = parent ? createFrame(place.frame.name, place.frame, loading) : frameHierarchy;
      made.set(place, { frame });
      if (parent?.lastChild) parent.lastChild = parent.lastChild.frameSibling = frame;
      else if (parent) parent.lastChild = parent.frame.frameFirstChild = frame;
      fillFrame(frame, place.frame, loading);
    }
    for (const extra of model.extras) loading.userData?.loadTopLevelData?.(extra);
    return { frameHierarchy, animController: createController(model, frameHierarchy, loading.call) };
  } catch (error) {
    D3DXFrameDestroy(frameHierarchy, loading.alloc);
    throw error;
  }
}

/**
 * The frames, meshes, skins and animations of a `.x` file. It takes a name, bytes, or the result of `loadXModel` from
 * `@softdx/xfile`, whose `warnings` say what was repaired. Free the frames with `D3DXFrameDestroy`.
 */
export function D3DXLoadMeshHierarchyFromX(
  filename: FileInput | XModel,
  meshOptions = 0,
  device: Direct3DDevice9 | null = null,
  alloc: D3DXAllocateHierarchy | null = null,
  userDataLoader: D3DXLoadUserData | null = null,
): D3DXHierarchy {
  const call = "D3DXLoadMeshHierarchyFromX";
  return load(filename, { options: meshOptions, device, alloc, userData: userDataLoader, call });
}

/** `D3DXLoadMeshHierarchyFromX` for bytes, or for what `loadXModel` has made of them. */
export function D3DXLoadMeshHierarchyFromXInMemory(
  memory: ArrayBufferView | ArrayBuffer | XModel,
  meshOptions = 0,
  device: Direct3DDevice9 | null = null,
  alloc: D3DXAllocateHierarchy | null = null,
  userDataLoader: D3DXLoadUserData | null = null,
): D3DXHierarchy {
  const call = "D3DXLoadMeshHierarchyFromXInMemory";
  return load(memory, { options: meshOptions, device, alloc, userData: userDataLoader, call });
}
