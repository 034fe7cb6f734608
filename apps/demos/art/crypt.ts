/** A pillared hall as triangles, with its light traced into a light map. */
import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import type { Pixels } from "@softdx/pixel-format";
import { channelsOf, paint, rgb } from "./picture.ts";

/** From above, with x to the right and z down. `#` is stone, and a letter is a lamp. */
const PLAN = `
  ###############
  #.............#
  #.f....b....f.#
  #.............#
  ##.#.#...#.#.##
  #.............#
  #.g....f....b.#
  #.............#
  ##.#.#...#.#.##
  #.............#
  #.b....g....f.#
  #.............#
  ###############`.trim().split(/\s+/);

const FLAMES: Record<string, number> = { f: 0xff9840, b: 0x4890ff, g: 0x30c0b0 };
const CEILING = 2;
/** Each square of floor, wall or ceiling has a patch of the light map. */
const PATCH = 16;
const MAP_SIDE = 512;
const PATCHES_ACROSS = MAP_SIDE / PATCH;

export const LAMPS = PLAN.flatMap((row, z) =>
  [...row].flatMap((cell, x) => cell in FLAMES ? [{ at: vec3.of(x + 0.5, 1.35, z + 0.5), color: FLAMES[cell] }] : [])
);

export const isStone = (x: number, z: number): boolean => (PLAN[Math.floor(z)]?.[Math.floor(x)] ?? "#") === "#";

/** A corner, and the sides that leave it. */
type Square = [origin: Vector3, right: Vector3, down: Vector3];

const pointOn = ([origin, right, down]: Square, u: number, v: number): Vector3 =>
  vec3.add(origin, vec3.add(vec3.scale(right, u), vec3.scale(down, v)));

function squaresOf(x: number, z: number): Square[] {
  const squares: Square[] = [
    [vec3.of(x, 0, z + 1), vec3.of(1, 0, 0), vec3.of(0, 0, -1)],
    [vec3.of(x, CEILING, z), vec3.of(1, 0, 0), vec3.of(0, 0, 1)],
  ];
  for (const [dx, dz] of [[0, 1], [1, 0], [0, -1], [-1, 0]].filter(([dx, dz]) => isStone(x + dx, z + dz))) {
    for (let top = 1; top <= CEILING; top++) {
      squares.push([
        vec3.of(x + (1 + dx - dz) / 2, top, z + (1 + dz + dx) / 2),
        vec3.of(dz, 0, -dx),
        vec3.of(0, -1, 0),
      ]);
    }
  }
  return squares;
}

function lightAt(point: Vector3, normal: Vector3): number {
  const sum = [12, 13, 20];
  for (const { at, color } of LAMPS) {
    const x = at.x - point.x;
    const y = at.y - point.y;
    const z = at.z - point.z;
    const distance = Math.sqrt(x * x + y * y + z * z);
    const facing = (x * normal.x + y * normal.y + z * normal.z) / distance;
    let light = facing > 0 && distance < 5 ? (0.3 + facing) * (1 - distance / 5) / (0.4 + 0.3 * distance ** 2) : 0;
    // A ray that only clips a corner keeps some of its light, which softens the shadows.
    for (let along = 0.08; along < distance && light > 0.004; along += 0.08) {
      if (isStone(point.x + x * along / distance, point.z + z * along / distance)) light *= 0.6;
    }
    if (light) channelsOf(color).forEach((channel, i) => sum[i] += channel * light);
  }
  // Bright light rolls off, where clipping one channel would change its hue.
  const exposure = 400 / (330 + Math.max(...sum));
  return rgb(exposure * sum[0], exposure * sum[1], exposure * sum[2]);
}

/** Triangle lists whose vertices have a position, texture coordinates and light-map coordinates. */
export function buildCrypt(): { floor: Float32Array; walls: Float32Array; lightMap: Pixels } {
  const squares = PLAN.flatMap((row, z) => [...row].flatMap((_, x) => isStone(x, z) ? [] : squaresOf(x, z)));
  const normals = squares.map(([, right, down]) => vec3.cross(right, down));
  const floor: number[] = [];
  const walls: number[] = [];
  squares.forEach((square, index) => {
    // A patch's outer texels lie on the square's edges, so filtering never reaches the next patch.
    const inMap = (patch: number, share: number): number => (PATCH * patch + 0.5 + (PATCH - 1) * share) / MAP_SIDE;
    for (const [u, v] of [[0, 0], [1, 0], [0, 1], [0, 1], [1, 0], [1, 1]]) {
      const { x, y, z } = pointOn(square, u, v);
      const row = Math.floor(index / PATCHES_ACROSS);
      (normals[index].y > 0 ? floor : walls).push(x, y, z, u, v, inMap(index % PATCHES_ACROSS, u), inMap(row, v));
    }
  });
  const lightMap = paint(MAP_SIDE, MAP_SIDE, (x, y) => {
    const index = Math.floor(y / PATCH) * PATCHES_ACROSS + Math.floor(x / PATCH);
    const square = squares[index];
    return square ? lightAt(pointOn(square, x % PATCH / (PATCH - 1), y % PATCH / (PATCH - 1)), normals[index]) : 0;
  });
  return { floor: Float32Array.from(floor), walls: Float32Array.from(walls), lightMap };
}
