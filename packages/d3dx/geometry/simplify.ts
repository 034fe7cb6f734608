/**
 * Simplifies by collapsing edges, cheapest first. It works in sweeps through the points, each taking the collapses
 * under a price: a heap would be a little more exact, but visits memory at random.
 */
import { faceNormal, pointRepsFromTwins, squaredDistance } from "./adjacency.ts";
import { type Channel, ChannelQuadrics } from "./channel_quadrics.ts";
import { CollapsibleMesh, type Minimum } from "./collapsible_mesh.ts";
import { Quadrics } from "./quadrics.ts";
import { compactVertices, gather, nextCorner, type Reindexed, sequence, type Triangles } from "./topology.ts";

export interface SimplifyOptions {
  /** The twin of each edge, or -1. */
  twins: Int32Array;
  /** The subset of each face. Borders between subsets count as boundaries. */
  attributes: Uint32Array;
  minimum: Minimum;
  positionWeight: number;
  boundaryWeight: number;
  /** Other elements of the vertices, and what a change in each costs. */
  channels: Channel[];
  /** How dear each vertex is, or `null` for 1. */
  vertexWeights: ArrayLike<number> | null;
}

export interface Simplified extends Reindexed {
  faceRemap: Uint32Array;
  /** For each new vertex, the old one whose position it takes. Only at a seam is that not the one it copies. */
  positionRemap: Uint32Array;
}

/** Makes short edges go first where all are free, as in a plane. */
const LENGTH_COST = 1e-6;

/** Puts a change in a normal on a par with the distance that such a bend moves the surface. */
const CHANNEL_COST = 0.25;

/** The most points whose costs are sorted to set the price of a sweep. */
const SAMPLE_SIZE = 4096;

export function simplify(triangles: Triangles, options: SimplifyOptions): Simplified {
  const pointReps = pointRepsFromTwins(triangles, options.twins);
  const mesh = new CollapsibleMesh(triangles, pointReps, options.minimum);
  new Simplifier(triangles, pointReps, mesh, options).run();

  const faceRemap = sequence(mesh.isRemoved.length).filter((face) => !mesh.isRemoved[face]);
  const { indices, vertexRemap } = compactVertices(gather(mesh.indices, faceRemap, 3), pointReps.length);
  const positionRemap = vertexRemap.slice();
  gather(mesh.points, faceRemap, 3).forEach((point, corner) => {
    if (point !== pointReps[vertexRemap[indices[corner]]]) positionRemap[indices[corner]] = point;
  });
  return { indices, vertexRemap, faceRemap, positionRemap };
}

/** The planes of the faces, and planes that stand on each boundary and seam to hold it in place. */
function buildQuadrics(triangles: Triangles, points: Uint32Array, options: SimplifyOptions): Quadrics {
  const { positions: p, indices } = triangles;
  const { twins, attributes } = options;
  const quadrics = new Quadrics(p);
  for (let face = 0; face < attributes.length; face++) {
    const normal = faceNormal(triangles, face);
    const area = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    if (!(area > 0 && area < Infinity)) continue;
    const x = normal[0] / area;
    const y = normal[1] / area;
    const z = normal[2] / area;
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
      quadrics.addPlane(points[edge], x, y, z, area * options.positionWeight);
      const twin = twins[edge];
      const end = nextCorner(edge);
      const a = indices[edge];
      const b = indices[end];
      const isSmooth = twin >= 0 && indices[twin] === b && indices[nextCorner(twin)] === a;
      if (isSmooth && attributes[twin / 3 | 0] === attributes[face]) continue;
      const length = Math.sqrt(squaredDistance(p, a, b));
      const weight = length * length * options.boundaryWeight;
      const ex = (p[3 * b] - p[3 * a]) / length;
      const ey = (p[3 * b + 1] - p[3 * a + 1]) / length;
      const ez = (p[3 * b + 2] - p[3 * a + 2]) / length;
      for (const point of [points[edge], points[end]]) {
        quadrics.addPlane(point, ey * z - ez * y, ez * x - ex * z, ex * y - ey * x, weight);
      }
    }
  }
  return quadrics;
}

class Simplifier {
  readonly #mesh: CollapsibleMesh;
  readonly #positions: Float32Array;
  readonly #channels: ChannelQuadrics;
  readonly #quadrics: Quadrics;
  readonly #weights: Float32Array;
  /** The cheapest collapse of each point. They are out of date where `#isStale` is set. */
  readonly #targets: Int32Array;
  readonly #costs: Float64Array;
  readonly #isStale: Uint8Array;

  constructor(triangles: Triangles, pointReps: Uint32Array, mesh: CollapsibleMesh, options: SimplifyOptions) {
    const count = pointReps.length;
    const { vertexWeights } = options;
    this.#mesh = mesh;
    this.#positions = triangles.positions;
    this.#channels = new ChannelQuadrics(triangles, options.channels);
    this.#quadrics = buildQuadrics(triangles, mesh.points, options);
    const weights = this.#weights = new Float32Array(count).fill(vertexWeights ? 0 : 1);
    if (vertexWeights) pointReps.forEach((rep, vertex) => weights[rep] = Math.max(weights[rep], vertexWeights[vertex]));
    this.#targets = new Int32Array(count);
    this.#costs = new Float64Array(count);
    this.#isStale = new Uint8Array(count).fill(1);
  }

  run(): void {
    const mesh = this.#mesh;
    const costs = this.#costs;
    const living = sequence(costs.length);
    const candidates = new Uint32Array(costs.length);
    // Sweeps that achieve little widen the next, so that there are few even where most collapses are forbidden.
    let livingCount = living.length;
    for (let breadth = 1; mesh.excess > 0;) {
      let kept = 0;
      let count = 0;
      for (let i = 0; i < livingCount; i++) {
        const point = living[i];
        if (this.#isStale[point]) this.#choose(point, false);
        if (costs[point] >= 0) living[kept++] = point;
        if (costs[point] >= 0 && costs[point] < Infinity) candidates[count++] = point;
      }
      livingCount = kept;
      if (!count) return;
      const wanted = Math.min(count, breadth * Math.min(mesh.excess, Math.ceil(count / 3)));
      const done = this.#sweep(candidates.subarray(0, count), wanted);
      breadth = done * 16 < Math.min(wanted, mesh.excess + done) ? Math.min(2 * breadth, count) : 1;
    }
  }

  /** Tries the `wanted` cheapest candidates, and returns how many it collapsed. */
  #sweep(candidates: Uint32Array, wanted: number): number {
    const mesh = this.#mesh;
    const costs = this.#costs;
    const step = Math.ceil(Math.min(candidates.length / SAMPLE_SIZE, wanted / 16));
    const sample = new Float64Array(Math.ceil(candidates.length / step));
    for (let i = 0; i < sample.length; i++) sample[i] = costs[candidates[i * step]];
    const price = sample.sort()[Math.ceil(wanted / step) - 1];
    let done = 0;
    for (let i = 0; i < candidates.length && mesh.excess > 0; i++) {
      const from = candidates[i];
      const to = this.#targets[from];
      if (costs[from] > price || this.#isStale[from]) continue;
      if (!mesh.plan(from, to)) {
        this.#choose(from, true);
        continue;
      }
      mesh.collapse(from, to, this.#isStale, this.#channels);
      this.#quadrics.merge(from, to);
      this.#weights[to] = Math.max(this.#weights[to], this.#weights[from]);
      costs[from] = -1; // Gone.
      done++;
    }
    return done;
  }

  /** Finds the cheapest collapse of a point. Most are allowed, so that is checked only after one was not. */
  #choose(from: number, allowedOnly: boolean): void {
    const mesh = this.#mesh;
    const { points, fan } = mesh;
    const size = mesh.collect(from);
    let best = Infinity;
    for (let i = 0; i < size; i++) {
      const corner = fan[i];
      const next = nextCorner(corner);
      const previous = nextCorner(next);
      for (let other = next;; other = previous) {
        const cost = this.#cost(corner, other, best);
        if (cost < best && (!allowedOnly || mesh.plan(from, points[other]))) {
          best = cost;
          this.#targets[from] = points[other];
        }
        if (other === previous) break;
      }
    }
    this.#costs[from] = best * this.#weights[from] || (best < Infinity ? 0 : Infinity);
    this.#isStale[from] = 0;
  }

  /** The cost of moving one corner of a face onto another. It may stop counting at `limit`. */
  #cost(corner: number, other: number, limit: number): number {
    const { points, indices } = this.#mesh;
    const from = points[corner];
    const to = points[other];
    const error = this.#quadrics.error(from, to);
    if (error >= limit) return error;
    const span = squaredDistance(this.#positions, from, to);
    const change = this.#channels.error(indices[corner], indices[other]);
    return error + span * (CHANNEL_COST * change + LENGTH_COST * (this.#quadrics.weight(from) || span));
  }
}
