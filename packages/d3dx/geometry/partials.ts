import { FOUND_PARTIALS, frame, measureFace, type Surface } from "./face_frame.ts";
import type { Grouping } from "./grouping.ts";
import { allocate } from "./scratch.ts";

/** Which partials keep their direction when the frame is made orthogonal; `"none"` leaves it skewed. */
export type Orthogonalize = "both" | "u" | "v" | "none";

/** The weighted sums of a group: its unit partials, their lengths, and the weights themselves. */
const SUM_U = 0;
const SUM_V = 3;
const SUM_LENGTH_U = 6;
const SUM_LENGTH_V = 7;
const SUM_WEIGHT = 8;
const SUM_SIZE = 9;

/** A mean of unit vectors that is shorter than this has no direction to speak of. */
const TINY = 1e-5;

function addPartials(sums: Float32Array, at: number, weight: number): void {
  sums[at + SUM_U] += weight * frame.ux;
  sums[at + SUM_U + 1] += weight * frame.uy;
  sums[at + SUM_U + 2] += weight * frame.uz;
  sums[at + SUM_V] += weight * frame.vx;
  sums[at + SUM_V + 1] += weight * frame.vy;
  sums[at + SUM_V + 2] += weight * frame.vz;
  sums[at + SUM_LENGTH_U] += weight * frame.lengthU;
  sums[at + SUM_LENGTH_V] += weight * frame.lengthV;
  sums[at + SUM_WEIGHT] += weight;
}

export function sumPartials(surface: Surface, { ofCorner, count }: Grouping): Float32Array {
  const sums = allocate(Float32Array, SUM_SIZE * count);
  const faceCount = ofCorner.length / 3;
  for (let face = 0; face < faceCount; face++) {
    if (measureFace(surface, face) !== FOUND_PARTIALS) continue;
    addPartials(sums, SUM_SIZE * ofCorner[3 * face], frame.weight0);
    addPartials(sums, SUM_SIZE * ofCorner[3 * face + 1], frame.weight1);
    addPartials(sums, SUM_SIZE * ofCorner[3 * face + 2], frame.weight2);
  }
  return sums;
}

function length(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** Whether the mean of either unit partial of a group is at most `threshold` long. */
export function isSingular(sums: Float32Array, group: number, threshold: number): boolean {
  const u = SUM_SIZE * group + SUM_U;
  const v = SUM_SIZE * group + SUM_V;
  const weight = sums[SUM_SIZE * group + SUM_WEIGHT];
  const shorter = Math.min(length(sums[u], sums[u + 1], sums[u + 2]), length(sums[v], sums[v + 1], sums[v + 2]));
  return weight > 0 && shorter <= threshold * weight;
}

/** The two partial derivatives at each vertex. They are finite and not zero, whatever the faces were like. */
export function finishPartials(
  sums: Float32Array,
  { ofVertex }: Grouping,
  normals: Float32Array,
  orthogonalize: Orthogonalize,
  normalize: boolean,
): { partialsU: Float32Array; partialsV: Float32Array } {
  const partialsU = allocate(Float32Array, normals.length);
  const partialsV = allocate(Float32Array, normals.length);
  let out = 0;
  for (let vertex = 0; vertex < ofVertex.length; vertex++, out += 3) {
    const at = SUM_SIZE * ofVertex[vertex];
    const weight = sums[at + SUM_WEIGHT];
    const tiny = TINY * weight;
    const nx = normals[out];
    const ny = normals[out + 1];
    const nz = normals[out + 2];
    let ux = sums[at + SUM_U];
    let uy = sums[at + SUM_U + 1];
    let uz = sums[at + SUM_U + 2];
    let vx = sums[at + SUM_V];
    let vy = sums[at + SUM_V + 1];
    let vz = sums[at + SUM_V + 2];

    if (orthogonalize !== "none" || !(length(ux, uy, uz) > tiny && length(vx, vy, vz) > tiny)) {
      // In the tangent plane, U suggests the tangent N × U × N, and V suggests V × N.
      const along = (nx * ux + ny * uy + nz * uz) / (nx * nx + ny * ny + nz * nz);
      const ax = ux - along * nx;
      const ay = uy - along * ny;
      const az = uz - along * nz;
      const fromU = length(ax, ay, az);
      const bx = vy * nz - vz * ny;
      const by = vz * nx - vx * nz;
      const bz = vx * ny - vy * nx;
      const fromV = length(bx, by, bz);
      const hand = orthogonalize === "both" && fromU > tiny && ax * bx + ay * by + az * bz < 0 && fromV > tiny ? -1 : 1;
      const shareU = fromU > tiny && !(orthogonalize === "v" && fromV > tiny) ? 1 / fromU : 0;
      const shareV = fromV > tiny && !(orthogonalize === "u" && fromU > tiny) ? hand / fromV : 0;
      if (shareU || shareV) {
        ux = shareU * ax + shareV * bx, uy = shareU * ay + shareV * by, uz = shareU * az + shareV * bz;
      } else if (Math.abs(nx) < 0.9) ux = 1 - nx * nx, uy = -nx * ny, uz = -nx * nz;
      else ux = -ny * nx, uy = 1 - ny * ny, uz = -ny * nz;
      vx = hand * (ny * uz - nz * uy), vy = hand * (nz * ux - nx * uz), vz = hand * (nx * uy - ny * ux);
    }

    const keepsLength = !normalize && weight > 0;
    const scaleU = (keepsLength ? sums[at + SUM_LENGTH_U] / weight : 1) / length(ux, uy, uz);
    const scaleV = (keepsLength ? sums[at + SUM_LENGTH_V] / weight : 1) / length(vx, vy, vz);
    partialsU[out] = ux * scaleU, partialsU[out + 1] = uy * scaleU, partialsU[out + 2] = uz * scaleU;
    partialsV[out] = vx * scaleV, partialsV[out + 1] = vy * scaleV, partialsV[out + 2] = vz * scaleV;
  }
  return { partialsU, partialsV };
}
