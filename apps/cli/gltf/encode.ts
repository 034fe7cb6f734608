import { Document, type Mesh, type Node, WebIO } from "@gltf-transform/core";
import {
  createXAnimationSet,
  type PlacedFrame,
  placeFrames,
  sceneRoot,
  type TextureResolver,
  type XAnimationSet,
  type XFrame,
  type XMesh,
  type XModel,
} from "@softdx/xfile";
import { liveBones } from "../influences.ts";
import { addAnimation } from "./animation.ts";
import { Materials } from "./materials.ts";
import { addMesh } from "./mesh.ts";
import { addSkin } from "./skin.ts";
import { setTransform, splitShear } from "./space.ts";

/** The sets, and one more for the animations that are in none. */
function animationSets({ animationSets, animations }: XModel): XAnimationSet[] {
  const inSets = new Set(animationSets.flatMap((set) => set.animations));
  return [...animationSets, createXAnimationSet({ animations: animations.filter((it) => !inSets.has(it)) })];
}

/** Adds a node for each place, and returns those that children and meshes go under. */
function addNodes(document: Document, places: PlacedFrame[], animated: Set<XFrame | null>): Map<PlacedFrame, Node> {
  const scene = document.createScene();
  const nodes = new Map<PlacedFrame, Node>();
  document.getRoot().setDefaultScene(scene);
  for (const place of places) {
    const { frame, parent } = place;
    const parts = animated.has(frame) ? null : splitShear(frame.matrix);
    const outer = setTransform(document.createNode(frame.name), parts?.outer ?? frame.matrix);
    (parent && nodes.get(parent) || scene).addChild(outer);
    const inner = parts && setTransform(document.createNode(), parts.inner);
    if (inner) outer.addChild(inner);
    nodes.set(place, inner ?? outer);
  }
  return nodes;
}

/** A binary glTF file with a model's hierarchy, meshes, materials, textures, skins and animations. */
export function encodeGlb(
  model: XModel,
  resolve: TextureResolver,
  warn: (message: string) => void,
): Promise<Uint8Array> {
  const document = new Document();
  const materials = new Materials(document, resolve, warn);
  const sets = animationSets(model);
  const places = placeFrames(sceneRoot(model));
  const nodes = addNodes(document, places, new Set(sets.flatMap((set) => set.animations.map(({ frame }) => frame))));
  const nodesByFrame = new Map<XFrame | null, Node[]>(places.map(({ frame }) => [frame, []]));
  for (const [{ frame }, node] of nodes) nodesByFrame.get(frame)?.push(node);

  const meshes = new Map<XMesh, Mesh | null>();
  for (const [{ frame }, holder] of nodes) {
    for (const source of frame.meshes) {
      const mesh = meshes.get(source) ?? addMesh(document, source, materials);
      meshes.set(source, mesh);
      if (!mesh) continue;
      if (liveBones(source).length > 0) {
        // Only its joints place a skinned mesh, so glTF wants it at the top.
        const skin = addSkin(document, source, holder, (bone) => nodesByFrame.get(bone)?.[0]);
        document.getRoot().getDefaultScene()?.addChild(document.createNode(source.name).setMesh(mesh).setSkin(skin));
      } else if (holder.getMesh()) holder.addChild(document.createNode(source.name).setMesh(mesh));
      else holder.setMesh(mesh);
    }
  }
  for (const set of sets) addAnimation(document, set, (frame) => nodesByFrame.get(frame) ?? []);
  return new WebIO().writeBinary(document);
}
