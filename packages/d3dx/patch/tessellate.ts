/**
 * Decides where patches are sampled, so that no crack opens: an edge that patches share has the same segments in
 * each, and the vertices that stand for one place on it are made to agree exactly.
 */
import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { check } from "../checks.ts";
import { findCoincident } from "../geometry/point_reps.ts";
import { alongEdge, buildGrid, type Grid } from "./grid.ts";
import { type PatchSurface, positionAt } from "./surface.ts";

/** Edges are the same if their ends and thirds are, so each has three probes: its start and those thirds. */
const PROBES = 3;

/** The rounding that is forgiven between neighbours, as a share of the largest coordinate. */
const RELATIVE_TOLERANCE = 1e-6;

export interface TessellationOptions {
  /** The patches, in the order that they are wanted. */
  order: Uint32Array;
  /** The segments that a corner at this position asks for. An edge gets the rounded mean of its two. */
  segmentsAt(position: Vector3): number;
  /** How far apart the edges of neighbours may be. */
  tolerance: number;
  /** For N-patches, whose edges meet if their ends do: a number for the point at each corner of each patch. */
  cornerPoints?: Uint32Array;
  /** The size of the mesh that the result must fit, if there is one yet. */
  capacity?: { faces: number; vertices: number };
}

export interface Tessellation {
  /** The patches in order, each with its grid. Their vertices follow one another. */
  pieces: { patch: number; grid: Grid }[];
  indices: Uint32Array;
  /** For each vertex, the first one that stands for the same place. */
  pointReps: Uint32Array;
}

function probeEdges(surface: PatchSurface, sides: number): Float32Array {
  const count = surface.indices.length / surface.basis.controlCount;
  const probes = new Float32Array(3 * PROBES * sides * count);
  for (let probe = 0; probe < probes.length / 3; probe++) {
    const edge = Math.floor(probe / PROBES);
    const [u, v] = alongEdge(sides, edge % sides, probe % PROBES / PROBES);
    const { x, y, z } = positionAt(surface, Math.floor(edge / sides), u, v);
    probes.set([x, y, z], 3 * probe);
  }
  return probes;
}

/** For each probe, the first one at the same place. */
function matchProbes(probes: Float32Array, { tolerance, cornerPoints }: TessellationOptions): Uint32Array {
  if (cornerPoints) {
    const reps = new Uint32Array(probes.length / 3);
    const first = new Map<number, number>();
    cornerPoints.forEach((point, corner) => {
      if (!first.has(point)) first.set(point, PROBES * corner);
      reps[PROBES * corner] = first.get(point)!;
    });
    return reps;
  }
  const extent = probes.reduce((most, value) => Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most, 0);
  return findCoincident(probes, Math.max(tolerance, RELATIVE_TOLERANCE * extent));
}

export function planTessellation(surface: PatchSurface, options: TessellationOptions, call: string): Tessellation {
  const sides = surface.basis.isTriangle ? 3 : 4;
  const probes = probeEdges(surface, sides);
  const reps = matchProbes(probes, options);
  const wish = (probe: number): number =>
    options.segmentsAt(vec3.of(probes[3 * probe], probes[3 * probe + 1], probes[3 * probe + 2]));
  const grids = new Map<string, Grid>();
  const places = new Map<string, number>();
  const pieces: Tessellation["pieces"] = [];
  const indices: number[] = [];
  const pointReps: number[] = [];

  for (const patch of options.order) {
    const edges = Array.from({ length: sides }, (_, edge) => {
      const at = PROBES * (sides * patch + edge);
      const [start, third, twoThirds] = reps.subarray(at, at + PROBES);
      const end = reps[PROBES * (sides * patch + (edge + 1) % sides)];
      const path = [start, third, twoThirds, end];
      const isReversed = start === end ? third > twoThirds : start > end;
      const isPoint = start === end && (third === start || !!options.cornerPoints);
      const segments = Math.round((wish(start) + wish(end)) / 2);
      return { start, isReversed, isPoint, segments, name: `${isReversed ? path.reverse() : path}` };
    });
    const segments = edges.map((edge) => edge.segments);
    const key = `${segments}`;
    const first = pointReps.length;
    const grid = grids.get(key) ?? grids.set(key, buildGrid(segments)).get(key)!;
    const { faces = Infinity, vertices = Infinity } = options.capacity ?? {};
    if (indices.length + grid.indices.length > 3 * faces || first + grid.points.length > vertices) {
      check.refuse(
        call,
        `mesh has room for ${faces} faces and ${vertices} vertices; getTessSize tells how many it needs`,
      );
    }
    pieces.push({ patch, grid });
    for (const index of grid.indices) indices.push(first + index);
    for (const { edge, step } of grid.points) {
      if (edge < 0) {
        pointReps.push(pointReps.length);
        continue;
      }
      const { start, isReversed, isPoint, segments, name } = edges[edge];
      const place = !step || isPoint ? `${start}` : `${name}:${isReversed ? segments - step : step}`;
      if (!places.has(place)) places.set(place, pointReps.length);
      pointReps.push(places.get(place)!);
    }
  }
  return { pieces, indices: Uint32Array.from(indices), pointReps: Uint32Array.from(pointReps) };
}

/** Moves the vertices of each place to their mean. */
export function closeCracks(positions: Float32Array, pointReps: Uint32Array): void {
  const sums = new Float64Array(positions.length);
  const counts = new Uint32Array(pointReps.length);
  pointReps.forEach((rep, vertex) => {
    counts[rep]++;
    for (let k = 0; k < 3; k++) sums[3 * rep + k] += positions[3 * vertex + k];
  });
  pointReps.forEach((rep, vertex) => {
    for (let k = 0; k < 3; k++) positions[3 * vertex + k] = sums[3 * rep + k] / counts[rep];
  });
}
