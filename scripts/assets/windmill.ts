/** A windmill on a floating island, whose sails turn while its cap swings in the wind. */
import type { Matrix, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { createXAnimation, createXAnimationSet, createXFrame, createXMaterial } from "@softdx/xfile";
import type { XAnimation, XFrame, XMaterial, XMesh, XModel } from "@softdx/xfile";
import { Modeller } from "./modeller.ts";
import { hash, type PATTERNS } from "./textures.ts";

const X = { x: 1, y: 0, z: 0 };
const Y = { x: 0, y: 1, z: 0 };
const Z = { x: 0, y: 0, z: 1 };
const TICKS_PER_SECOND = 24;
const LENGTH = 96;

export const textureFile = (pattern: string): string => `windmill_${pattern}.png`;

function material(name: string, [r, g, b]: number[], pattern?: keyof typeof PATTERNS): XMaterial {
  return createXMaterial({ name, diffuse: { r, g, b, a: 1 }, texture: pattern ? textureFile(pattern) : null });
}

const STONE = material("Stone", [1, 1, 1], "stone");
const TILES = material("Tiles", [1, 1, 1], "tiles");
const WOOD = material("Wood", [1, 1, 1], "planks");
const GRASS = material("Grass", [1, 1, 1], "grass");
const DOOR = material("Door", [0.6, 0.55, 0.55], "planks");
const EARTH = material("Earth", [0.55, 0.39, 0.26]);
const ROCK = material("Rock", [0.6, 0.58, 0.58]);
const LEAVES = material("Leaves", [0.17, 0.47, 0.28]);
const CANVAS = material("Canvas", [1, 0.97, 0.9]);
const LAMPLIGHT = { ...material("Lamplight", [0.2, 0.2, 0.1]), emissive: { r: 0.9, g: 0.68, b: 0.25, a: 1 } };

const at = (x: number, y: number, z: number, size = 1): Matrix =>
  mat4.multiply(mat4.scaling(size, size, size), mat4.translation(x, y, z));
const rough = (amount: number, seed = 0) => (side: number, ring: number): number =>
  1 + amount * (hash(side + seed, ring) - 0.5);

function island(): XMesh {
  const model = new Modeller();
  const sides = 14;
  const coast = (side: number): number => rough(0.14)(side, 0);
  const cliff = (side: number, ring: number): number => coast(side) * rough(0.16)(side, ring);
  model.lathe(GRASS, [[3.9, -0.35], [4.05, -0.32], [4, -0.12], [3.3, 0], [0, 0]], { sides, wobble: coast });
  model.lathe(EARTH, [[3.6, -1.2], [3.9, -0.35]], {
    sides,
    wobble: (side, ring) => ring ? coast(side) : cliff(side, 3),
  });
  model.lathe(ROCK, [[0, -3], [1.6, -2.6], [3, -1.9], [3.6, -1.2]], { sides, wobble: cliff });
  for (const [x, z, size] of [[2.6, 1.2, 1.15], [-2.6, 0.6, 1], [-1.9, 2, 1.25], [2.9, -0.4, 0.7], [1.2, 2.7, 0.9]]) {
    const place = at(x, 0, z, size);
    model.lathe(EARTH, [[0.11, -0.1], [0.09, 0.5]], { sides: 5, place });
    for (const [radius, y] of [[0.66, 0.35], [0.52, 0.8], [0.36, 1.22]]) {
      model.lathe(LEAVES, [[0, y], [radius, y], [0, y + 0.8]], { sides: 7, place });
    }
  }
  for (const [x, z, size] of [[-2.3, -1.6, 0.38], [-1.85, -2.05, 0.2], [2.1, -1.9, 0.26]]) {
    model.lathe(ROCK, [[1, -0.2], [0.9, 0.5], [0.4, 0.9], [0, 0.95]], {
      sides: 6,
      wobble: rough(0.4, 9),
      place: at(x, 0, z, size),
    });
  }
  for (let step = 0; step < 4; step++) {
    model.lathe(ROCK, [[0.27, -0.1], [0.25, 0.04], [0, 0.04]], {
      sides: 6,
      place: at(0.14 * (-1) ** step, 0, -1.9 - 0.42 * step),
    });
  }
  return model.mesh("IslandMesh");
}

function tower(): XMesh {
  const model = new Modeller();
  const sides = 8;
  model.lathe(STONE, [[1.5, 0], [1.36, 1.5], [0.98, 4]], { sides, repeats: 5 });
  model.lathe(WOOD, [[1.3, 1.3], [1.75, 1.5], [1.75, 1.6], [1.3, 1.6]], { sides, repeats: 6 });
  model.lathe(WOOD, [[1.66, 1.95], [1.73, 1.95], [1.73, 2.02], [1.66, 2.02], [1.66, 1.95]], { sides, repeats: 6 });
  for (let post = 0; post < 2 * sides; post++) {
    model.box(WOOD, [0, 1.78, post % 2 ? 1.69 : 1.56], [0.06, 0.36, 0.06], mat4.rotation(Y, Math.PI * post / sides));
  }
  model.box(WOOD, [0, 0.55, -1.3], [0.78, 1.1, 0.24]);
  model.box(DOOR, [0, 0.5, -1.33], [0.6, 1, 0.24]);
  for (let side = 0; side < 4; side++) {
    const place = mat4.rotation(Y, side * Math.PI / 2);
    model.box(WOOD, [0, 2.75, -1.04], [0.46, 0.62, 0.2], place);
    for (const x of [-0.09, 0.09]) {
      for (const y of [2.62, 2.88]) model.box(LAMPLIGHT, [x, y, -1.05], [0.14, 0.21, 0.2], place);
    }
  }
  return model.mesh("TowerMesh");
}

function cap(): XMesh {
  const model = new Modeller();
  model.lathe(WOOD, [[0.9, -0.1], [1.25, 0], [1.25, 0.12]], { sides: 12, repeats: 5 });
  model.lathe(TILES, [[1.25, 0.12], [1.05, 0.7], [0.6, 1.25], [0, 1.6]], { sides: 12, repeats: 4 });
  model.lathe(WOOD, [[0.06, 1.5], [0.11, 1.72], [0, 1.95]], { sides: 6, repeats: 1 });
  model.box(WOOD, [0, 0.42, -1.1], [0.5, 0.5, 0.7]);
  return model.mesh("CapMesh");
}

function sails(): XMesh {
  const model = new Modeller();
  model.lathe(DOOR, [[0.13, -0.5], [0.2, -0.1], [0.22, 0.12], [0, 0.3]], {
    sides: 8,
    repeats: 1,
    place: mat4.rotation(X, -Math.PI / 2),
  });
  for (let sail = 0; sail < 4; sail++) {
    const place = mat4.multiply(mat4.rotation(Y, 0.2), mat4.rotation(Z, (sail + 0.4) * Math.PI / 2));
    model.box(WOOD, [0, 1.4, 0], [0.1, 2.8, 0.1], place);
    model.box(WOOD, [0.72, 1.7, 0], [0.05, 2.1, 0.05], place);
    for (let rung = 0; rung < 5; rung++) model.box(WOOD, [0.33, 0.67 + 0.515 * rung, 0], [0.8, 0.045, 0.045], place);
    model.box(CANVAS, [0.37, 1.7, 0.035], [0.68, 2.06, 0.02], place);
  }
  return model.mesh("SailsMesh");
}

/** Keys that turn a frame about an axis by an angle that depends on the share of the loop that has passed. */
function turning(frame: XFrame, { x, y, z }: Vector3, angleAt: (share: number) => number): XAnimation {
  const times = Float64Array.from({ length: 13 }, (_, key) => key * LENGTH / 12);
  const values = Float32Array.from([...times].flatMap((time) => {
    const half = angleAt(time / LENGTH) / 2;
    const sine = Math.sin(half);
    return [x * sine, y * sine, z * sine, Math.cos(half)].map((value) => Math.round(1e6 * value) / 1e6);
  }));
  return createXAnimation({ frame, rotation: { times, values } });
}

export function windmill(): Partial<XModel> {
  const sailsFrame = createXFrame({ name: "Sails", matrix: at(0, 0.42, -1.9), meshes: [sails()] });
  const capFrame = createXFrame({ name: "Cap", matrix: at(0, 4, 0), meshes: [cap()], frames: [sailsFrame] });
  const towerFrame = createXFrame({ name: "Tower", meshes: [tower()], frames: [capFrame] });
  const animations = [
    turning(sailsFrame, Z, (share) => Math.PI * 2 * share),
    turning(capFrame, Y, (share) => 0.25 * Math.sin(2 * Math.PI * share)),
  ];
  return {
    materials: [STONE, TILES, WOOD, GRASS, DOOR, EARTH, ROCK, LEAVES, CANVAS, LAMPLIGHT],
    frames: [createXFrame({ name: "Island", meshes: [island()], frames: [towerFrame] })],
    animationSets: [createXAnimationSet({ name: "Breeze", animations, ticksPerSecond: TICKS_PER_SECOND })],
  };
}
