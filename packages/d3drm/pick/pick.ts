import { packColor, unpackColor, type Vector3 } from "@softdx/core";
import { retain } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import * as rm from "../constants.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import type { Group } from "../geometry/group.ts";
import { normalMover } from "../geometry/normals.ts";
import { type Affine, determinant, multiply, ORIGIN } from "../maths/affine.ts";
import { boxOf } from "../maths/box.ts";
import { isAbove } from "../maths/plane.ts";
import { check } from "../object/checks.ts";
import type { FrameNode } from "../scene/node.ts";
import { between } from "../scene/placement.ts";
import type { Direct3DRMVisual } from "../scene/visual.ts";
import { type Visit, visitInScene, walk } from "../scene/walk.ts";
import type { TextureState } from "../texture/state.ts";
import { type D3DRMRay, intersectBox, intersectTriangle, pointOn, rayInto, type TriangleHit } from "./intersect.ts";

export type { D3DRMRay };

/** A visual under a pixel, with its `D3DRMPICKDESC`. */
export interface D3DRMPick {
  /** What was hit. */
  visual: Direct3DRMVisual;
  /** The frames from the root down to the one that holds the visual. */
  frames: Direct3DRMFrame[];
  /** The nearest face that was hit: its index in the builder, or in the mesh's group. */
  faceIdx: number;
  /** The mesh's group; 0 for other visuals. */
  groupIdx: number;
  /** The point that was hit: in the world for `pick`, and in the reference frame for `rayPick`. */
  position: Vector3;
}

/** A visual on a ray, with its `D3DRMPICKDESC2`. */
export interface D3DRMRayPick extends D3DRMPick {
  /** The texture's u there, with `D3DRMRAYPICK_INTERPOLATEUV`; otherwise 0. */
  tu: number;
  /** The texture's v there. */
  tv: number;
  /** The unit normal of the face, or with `D3DRMRAYPICK_INTERPOLATENORMAL` the blend of its vertices' normals. */
  normal: Vector3;
  /** The colour of the face, or with `D3DRMRAYPICK_INTERPOLATECOLOR` the blend of the vertex colours that show. */
  color: number;
}

interface Hit {
  readonly visual: Direct3DRMVisual;
  readonly visit: Visit;
  readonly distance: number;
  /** Missing where only a box was hit. */
  readonly face?: TriangleHit & { group: Group; groupIndex: number; triangle: number };
}

interface Search {
  /** In world coordinates. */
  readonly ray: D3DRMRay;
  readonly maxDistance: number;
  readonly onlyBoxes?: boolean;
  /** Where a decal's square lies, if the search has a viewport for it to face. */
  placeDecal?(decal: TextureState, world: Affine): Affine;
}

/** As in drawing, a face's front is where its corners run clockwise in the world, so a mirror swaps its sides. */
function nearestFace(
  groups: readonly Group[],
  ray: D3DRMRay,
  isMirrored: boolean,
  counts: (distance: number) => boolean,
): Hit["face"] {
  const sign = isMirrored ? -1 : 1;
  let nearest: Hit["face"];
  groups.forEach((group, groupIndex) => {
    if (intersectBox(ray, group.box()) === null) return;
    const { indices } = group.triangles();
    const corner = (at: number): Vector3 => group.vertices[indices[at]].position;
    for (let at = 0; at < indices.length; at += 3) {
      const hit = intersectTriangle(ray, corner(at), corner(at + 1), corner(at + 2), sign);
      if (!hit || hit.distance >= (nearest?.distance ?? Infinity) || !counts(hit.distance)) continue;
      nearest = { ...hit, group, groupIndex, triangle: at / 3 };
    }
  });
  return nearest;
}

/** One hit for each appearance of a visual whose front the ray meets, nearest first. */
export function findHits(node: FrameNode, search: Search): Hit[] {
  const hits: Hit[] = [];
  walk(visitInScene(node), {
    purpose: rm.D3DRMFRAME_PICKENABLE,
    reaches(box, { world }): boolean {
      const ray = rayInto(search.ray, world);
      return !!ray && intersectBox(ray, box) !== null;
    },
    visit(state, visual, visit): void {
      const { shadow, clipPlanes } = visit.inherited;
      const world = state.kind === "texture" ? search.placeDecal?.(state, visit.world) : visit.world;
      const ray = world && rayInto(search.ray, world);
      if (!ray || shadow || state.kind === "user") return;
      const counts = (distance: number | null | undefined): distance is number =>
        typeof distance === "number" && distance >= 0 && distance <= search.maxDistance &&
        clipPlanes.every((plane) => isAbove(plane, pointOn(search.ray, distance)));
      const groups = state.groupsFor(rm.D3DRMFRAME_PICKENABLE);
      if (!groups.length) return;
      const face = search.onlyBoxes ? undefined : nearestFace(groups, ray, determinant(world) < 0, counts);
      const distance = search.onlyBoxes
        ? intersectBox(ray, boxOf(groups.flatMap((group) => [group.box().min, group.box().max])))
        : face?.distance;
      if (counts(distance)) hits.push({ visual, visit, distance, face });
    },
  });
  return hits.sort((a, b) => a.distance - b.distance);
}

export function describe({ visual, visit, distance, face }: Hit, ray: D3DRMRay): D3DRMPick {
  const frames: Direct3DRMFrame[] = [];
  for (let step: Visit | null = visit; step; step = step.parent) frames.push(retain(step.node.frame));
  const source = face?.group.source;
  const faceInGroup = face?.group.triangles().faces[face.triangle] ?? 0;
  return {
    visual: retain(visit.inherited.wrapper ?? source?.visual ?? visual),
    frames: frames.reverse(),
    faceIdx: source?.faces[faceInGroup] ?? faceInGroup,
    groupIdx: source ? 0 : face?.groupIndex ?? 0,
    position: pointOn(ray, distance),
  };
}

function surfaceAt({ face, visit }: Hit, flags: number, toReference: Affine): Omit<D3DRMRayPick, keyof D3DRMPick> {
  if (!face) return { tu: 0, tv: 0, normal: { ...ORIGIN }, color: 0 };
  const { group, triangle, weights } = face;
  const { indices, faces } = group.triangles();
  const { paint } = visit.inherited;
  const corners = weights.map((_, i) => group.vertices[indices[3 * triangle + i]]);
  const mix = (values: number[]): number => values.reduce((sum, value, i) => sum + value * weights[i], 0);
  const coordinate = (name: "tu" | "tv"): number =>
    flags & rm.D3DRMRAYPICK_INTERPOLATEUV ? mix(corners.map((corner) => corner[name])) : 0;

  const [x, y, z] = (["x", "y", "z"] as const).map((axis) => mix(corners.map(({ normal }) => normal[axis])));
  const normal = flags & rm.D3DRMRAYPICK_INTERPOLATENORMAL ? { x, y, z } : group.normalOf(faces[triangle]);
  const [r, g, b, a] = (["r", "g", "b", "a"] as const).map((it) =>
    mix(corners.map(({ color }) => unpackColor(color)[it]))
  );
  const blendsColor = flags & rm.D3DRMRAYPICK_INTERPOLATECOLOR && !paint && corners.some(({ color }) => color);
  return {
    tu: coordinate("tu"),
    tv: coordinate("tv"),
    normal: vec3.normalize(normalMover(multiply(visit.world, toReference))(normal)),
    color: blendsColor ? packColor({ r, g, b, a }) : (paint ?? group).color,
  };
}

export function rayPick(node: FrameNode, reference: FrameNode | null, given: D3DRMRay, flags: number): D3DRMRayPick[] {
  const call = "rayPick";
  const ray = {
    dir: check.directionFrom(call, "the ray's dir", given?.dir),
    pos: check.vectorFrom(call, "the ray's pos", given.pos),
  };
  check.flags(call, "flags", flags, 2 * rm.D3DRMRAYPICK_INTERPOLATENORMAL - 1);
  const toWorld = between(call, reference, null);
  const toReference = between(call, null, reference);
  const hits = findHits(node, {
    ray: { pos: vec3.transformPoint(ray.pos, toWorld), dir: vec3.transformDirection(ray.dir, toWorld) },
    maxDistance: Infinity,
    onlyBoxes: !!(flags & rm.D3DRMRAYPICK_ONLYBOUNDINGBOXES),
  });
  return hits.slice(0, flags & rm.D3DRMRAYPICK_IGNOREFURTHERPRIMITIVES ? 1 : Infinity)
    .map((hit) => ({ ...describe(hit, ray), ...surfaceAt(hit, flags, toReference) }));
}
