/** `Direct3DRM.load`, which takes objects of several kinds from one file. */
import { fail, type InterfaceId, type Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { XAnimation, XNamed } from "@softdx/xfile";
import type { Direct3DRMFrame } from "../frame.ts";
import type { Direct3DRMObject } from "../object/object.ts";
import type { Loader } from "./loader.ts";
import type { D3DRMObjectId } from "./source.ts";

/** A `D3DRMLOADCALLBACK`. It must `addRef` an object that it wants to keep. */
export type D3DRMLoadCallback = (object: Direct3DRMObject, iid: InterfaceId<Unknown>) => void;

interface Candidate extends XNamed {
  iid: InterfaceId<Unknown>;
  /** Those that it holds, whose frames come with it. */
  animations?: XAnimation[];
  load(): Direct3DRMObject;
}

export function loadAll(
  loader: Loader,
  id: D3DRMObjectId,
  iids: readonly InterfaceId<Unknown>[],
  callback: D3DRMLoadCallback | null,
  parent: Direct3DRMFrame | null,
): void {
  const { model } = loader;
  const wanted = new Map(iids.map((iid) => [iid.name.replace(/^IID_IDirect3DRM|\d$/g, ""), iid]));
  const offer = <T extends XNamed>(kind: string, parts: T[], load: (part: T) => Direct3DRMObject): Candidate[] => {
    const iid = wanted.get(kind);
    return iid ? parts.map((part) => ({ ...part, iid, load: () => load(part) })) : [];
  };
  const kinds = ["Material", "MeshBuilder", "Frame", "Animation", "AnimationSet"];
  const stranger = [...wanted].find(([kind]) => !kinds.includes(kind));
  if (stranger) {
    fail("D3DRMERR_BADTYPE", "load", `${stranger[1].name} is not one that files hold: ${kinds.join(", ")}`);
  }

  const top = [
    offer("Material", model.materials, (part) => loader.material(part)),
    offer("MeshBuilder", model.meshes, (part) => loader.builder(part)),
    offer("Frame", model.frames, (part) => loader.frame(part)),
    offer(
      "Animation",
      model.animations.map((it) => ({ ...it, animations: [it] })),
      (part) => loader.animation(part.animations[0]),
    ),
    offer("AnimationSet", model.animationSets, (part) => loader.animationSet(part)),
  ].flat();
  const nested = [
    ...offer("MeshBuilder", loader.allMeshes(), (part) => loader.builder(part)),
    ...offer("Frame", loader.allFrames(), (part) => loader.frame(part)),
  ];
  const chosen = loader.isChoosing ? [loader.choose("such object", top, id, nested)] : top;
  const objects = chosen.map((candidate) => candidate.load());

  const frames = objects.filter((object) => object.getClassName() === "Frame") as Direct3DRMFrame[];
  const animations = chosen.flatMap((candidate) => candidate.animations ?? []);
  // A top-level frame that another one refers to already has its place.
  for (const frame of [...frames, ...loader.rootsMovedBy(animations)]) {
    if (!frame[STATE].parent) parent?.addChild(frame);
  }
  objects.forEach((object, i) => callback?.(object, chosen[i].iid));
}
