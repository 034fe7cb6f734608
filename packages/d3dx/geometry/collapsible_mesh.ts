import { faceOf, gather, isDegenerate, nextCorner, type Triangles } from "./topology.ts";

/** A point with more faces takes no part in a collapse until its neighbours have thinned them. This bounds the work. */
const MAX_VALENCE = 64;

/** A collapse may turn a face by no more than the angle with this cosine. */
const MIN_TURN_COSINE = 0.25;

/** The least that a simplified mesh must keep. */
export interface Minimum {
  faces: number;
  vertices: number;
}

/**
 * Triangles whose edges can collapse, each moving one point onto another. It keeps the topology, and knows no costs.
 */
export class CollapsibleMesh {
  /** The vertex at each corner. */
  readonly indices: Uint32Array;
  /** The point at each corner. */
  readonly points: Uint32Array;
  readonly isRemoved: Uint8Array;
  /** The corners that the last call of `collect` found. */
  readonly fan = new Int32Array(MAX_VALENCE);
  faceCount: number;
  vertexCount = 0;

  readonly #positions: Float32Array;
  readonly #minimum: Minimum;
  /** A list of corners for each point. Those of removed faces leave it when it is next walked. */
  readonly #firstCorner: Int32Array;
  readonly #links: Int32Array;
  readonly #valences: Int32Array;
  /** How many corners use each vertex. */
  readonly #uses: Int32Array;
  readonly #marks: Int32Array;
  #mark = 0;
  /** For each corner in `fan`, the vertex that it has after the planned collapse, or -1 if its face goes. */
  readonly #plan = new Int32Array(MAX_VALENCE);
  readonly #targetFan = new Int32Array(MAX_VALENCE);
  #fanSize = 0;

  constructor({ positions, indices }: Triangles, pointReps: Uint32Array, minimum: Minimum) {
    const count = pointReps.length;
    this.indices = indices.slice();
    this.points = gather(pointReps, indices);
    this.faceCount = indices.length / 3;
    this.isRemoved = new Uint8Array(this.faceCount);
    this.#positions = positions;
    this.#minimum = minimum;
    this.#firstCorner = new Int32Array(count).fill(-1);
    this.#links = new Int32Array(indices.length);
    this.#valences = new Int32Array(count);
    this.#uses = new Int32Array(count);
    this.#marks = new Int32Array(count);
    for (let corner = 0; corner < indices.length; corner++) {
      this.#attach(corner, this.points[corner]);
      this.#use(indices[corner], 1);
    }
    for (let face = 0; face < this.isRemoved.length && this.excess > 0; face++) {
      if (!isDegenerate(this.points, face)) continue;
      for (let corner = 3 * face; corner < 3 * face + 3; corner++) this.#use(indices[corner], -1);
      this.#removeFace(face);
    }
  }

  /** About how many more collapses the minimum allows. */
  get excess(): number {
    return Math.min(Math.ceil((this.faceCount - this.#minimum.faces) / 2), this.vertexCount - this.#minimum.vertices);
  }

  /** Puts the corners of a point in `fan`, and returns how many they are: 0 if it has too many. */
  collect(point: number, fan: Int32Array = this.fan): number {
    if (this.#valences[point] > MAX_VALENCE) return 0;
    const links = this.#links;
    let size = 0;
    for (let corner = this.#firstCorner[point]; corner >= 0; corner = links[corner]) {
      if (!this.isRemoved[faceOf(corner)]) fan[size++] = corner;
      else if (size) links[fan[size - 1]] = links[corner];
      else this.#firstCorner[point] = links[corner];
    }
    return size;
  }

  /** Plans to move `from` onto `to`. Returns false if that would tear, pinch or fold the mesh, or pass the minimum. */
  plan(from: number, to: number): boolean {
    this.#fanSize = this.collect(from);
    const lost = this.#countLostFaces(to);
    if (!lost || this.faceCount - lost < this.#minimum.faces || this.#foldsOver(from, to)) return false;
    this.#planVertices(to);
    if (!this.#minimum.vertices) return true;
    this.#recount(1);
    const isEnough = this.vertexCount >= this.#minimum.vertices;
    this.#recount(-1);
    return isEnough;
  }

  /** Carries out the last plan, sets `touched` for the points around it, and tells `vertices` which ones merge. */
  collapse(from: number, to: number, touched: Uint8Array, vertices: { merge(from: number, to: number): void }): void {
    this.#recount(1);
    for (let i = 0; i < this.#fanSize; i++) {
      const corner = this.fan[i];
      const next = nextCorner(corner);
      touched[this.points[next]] = touched[this.points[nextCorner(next)]] = 1;
      if (this.#plan[i] < 0) {
        vertices.merge(this.indices[corner], this.indices[this.#cornerAt(to, corner)]);
        this.#removeFace(faceOf(corner));
      } else {
        this.indices[corner] = this.#plan[i];
        this.points[corner] = to;
        this.#attach(corner, to);
      }
    }
    this.#firstCorner[from] = -1;
    this.#valences[from] = 0;
  }

  #attach(corner: number, point: number): void {
    this.#links[corner] = this.#firstCorner[point];
    this.#firstCorner[point] = corner;
    this.#valences[point]++;
  }

  #use(vertex: number, change: number): void {
    if (!this.#uses[vertex]) this.vertexCount++;
    if (!(this.#uses[vertex] += change)) this.vertexCount--;
  }

  #removeFace(face: number): void {
    this.isRemoved[face] = 1;
    this.faceCount--;
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) this.#valences[this.points[corner]]--;
  }

  /** The corner at `point` in the face of `corner`, other than `corner`, or -1. */
  #cornerAt(point: number, corner: number): number {
    const next = nextCorner(corner);
    const previous = nextCorner(next);
    return this.points[next] === point ? next : this.points[previous] === point ? previous : -1;
  }

  /**
   * How many faces lie on the edge from the collected point to `to`, or 0 if its collapse would change the topology.
   */
  #countLostFaces(to: number): number {
    const { points, fan } = this;
    const marks = this.#marks;
    const size = this.#fanSize;
    const mark = ++this.#mark;
    let lost = 0;
    let neighbors = 0;
    let shared = 0;
    for (let i = 0; i < size; i++) {
      for (let corner = nextCorner(fan[i]); corner !== fan[i]; corner = nextCorner(corner)) {
        if (points[corner] === to) lost++;
        if (marks[points[corner]] !== mark) neighbors++;
        marks[points[corner]] = mark;
      }
    }
    const targetFan = this.#targetFan;
    const targetSize = this.collect(to, targetFan);
    for (let i = 0; i < targetSize; i++) {
      for (let corner = nextCorner(targetFan[i]); corner !== targetFan[i]; corner = nextCorner(corner)) {
        if (marks[points[corner]] === mark) shared++;
        marks[points[corner]] = 0;
      }
    }
    const isOnBorder = neighbors > size;
    const isTetrahedron = !isOnBorder && size <= 3 && targetSize <= 3;
    return !targetSize || shared > lost || isOnBorder && lost > 1 || isTetrahedron ? 0 : lost;
  }

  #foldsOver(from: number, to: number): boolean {
    const { points, fan } = this;
    const p = this.#positions;
    const old = 3 * from;
    const moved = 3 * to;
    for (let i = 0; i < this.#fanSize; i++) {
      const next = nextCorner(fan[i]);
      const b = 3 * points[next];
      const c = 3 * points[nextCorner(next)];
      if (b === moved || c === moved) continue;
      const ex = p[c] - p[b];
      const ey = p[c + 1] - p[b + 1];
      const ez = p[c + 2] - p[b + 2];
      const ox = p[old] - p[b];
      const oy = p[old + 1] - p[b + 1];
      const oz = p[old + 2] - p[b + 2];
      const mx = p[moved] - p[b];
      const my = p[moved + 1] - p[b + 1];
      const mz = p[moved + 2] - p[b + 2];
      const x0 = ey * oz - ez * oy;
      const y0 = ez * ox - ex * oz;
      const z0 = ex * oy - ey * ox;
      const x1 = ey * mz - ez * my;
      const y1 = ez * mx - ex * mz;
      const z1 = ex * my - ey * mx;
      const before = x0 * x0 + y0 * y0 + z0 * z0;
      const after = x1 * x1 + y1 * y1 + z1 * z1;
      if (before > 0 && x0 * x1 + y0 * y1 + z0 * z1 <= MIN_TURN_COSINE * Math.sqrt(before * after)) return true;
    }
    return false;
  }

  /** A vertex merges with the one that it shares a lost face with. One that shares none lives on at the new place. */
  #planVertices(to: number): void {
    const { indices, fan } = this;
    const plan = this.#plan;
    const size = this.#fanSize;
    for (let i = 0; i < size; i++) plan[i] = indices[fan[i]];
    for (let i = 0; i < size; i++) {
      const partner = this.#cornerAt(to, fan[i]);
      if (partner < 0) continue;
      plan[i] = -1;
      for (let k = 0; k < size; k++) if (plan[k] === indices[fan[i]]) plan[k] = indices[partner];
    }
  }

  /** Applies the plan to the counts of uses, or with -1 takes it back. */
  #recount(direction: number): void {
    for (let i = 0; i < this.#fanSize; i++) {
      const corner = this.fan[i];
      const next = nextCorner(corner);
      this.#use(this.indices[corner], -direction);
      if (this.#plan[i] >= 0) {
        this.#use(this.#plan[i], direction);
      } else {
        this.#use(this.indices[next], -direction);
        this.#use(this.indices[nextCorner(next)], -direction);
      }
    }
  }
}
