/** Random targets and primitives. */
import { rectOfSize } from "@softdx/core";
import { type Pipeline, type Topology, vertexCountOf } from "../mod.ts";
import { type Dice, times } from "./dice.ts";
import type { Mesh, Vertex } from "./mesh.ts";
import type { Canvas, Studio } from "./studio.ts";

const SOLID: Topology[] = ["triangles", "triangleStrip", "triangleFan"];

export const randomSolidTopology = (dice: Dice): Topology => dice.pick(SOLID);
export const randomTopology = (dice: Dice): Topology => dice.pick([...SOLID, ...SOLID, "points", "lines", "lineStrip"]);

/** Of odd and even sizes, down to one pixel. */
export function randomCanvas(dice: Dice, longest: number): Canvas {
  const side = (): number => dice.chance(0.05) ? dice.integer(1, 3) : dice.integer(longest >> 1, longest);
  return { width: side(), height: side(), samples: dice.chance(0.15) ? 4 : 1 };
}

/** Sometimes moves the viewport, sets a scissor rectangle, and limits multisampling. */
export function randomBounds({ dice, state }: Studio): void {
  const { width, height } = state.viewport;
  const area = (least: number) => ({
    x: dice.integer(least, width >> 2),
    y: dice.integer(least, height >> 2),
    width: dice.integer(width + 1 >> 1, width),
    height: dice.integer(height + 1 >> 1, height),
  });
  const { x, y, ...size } = area(-2);
  if (dice.chance(0.3)) state.scissor = rectOfSize(size.width, size.height, x, y);
  if (dice.chance(0.3)) state.viewport = { ...state.viewport, ...area(0) };
  if (dice.chance(0.3)) state.sampleMask = dice.integer(0, 15);
  state.antialias = dice.chance(0.8);
}

/** How primitives become pixels. This also sets the sizes of points. */
export function randomShapeState({ dice, state }: Studio): Partial<Pipeline> {
  state.pointSize = dice.pick([1, 2, dice.between(0, 9)]);
  state.pointSizeMin = dice.pick([0, 1, 2.5]);
  state.pointSizeMax = dice.pick([256, 5]);
  return {
    cull: dice.pick(["none", "none", "clockwise", "counterclockwise"]),
    fill: dice.pick(["solid", "solid", "solid", "solid", "wireframe", "point"]),
    lastPixel: dice.chance(),
  };
}

/** What a random mesh is like. */
export interface MeshOptions {
  topology?: Topology;
  count?: number;
  /** How far apart its vertices may be, in pixels; by default, from tiny to a little more than the viewport. */
  spread?: number;
  isPretransformed?: boolean;
  /** The depth of a vertex; by default anything in 0..1. */
  depth?: () => number;
  /** Its other elements. */
  elements?: (i: number) => Vertex;
}

/** A position in clip space that the viewport takes to this pixel, depth and w. */
export function unproject({ state: { viewport } }: Studio, [x, y, z, w]: number[]): number[] {
  return [(2 * (x - viewport.x) / viewport.width - 1) * w, (1 - 2 * (y - viewport.y) / viewport.height) * w, z * w, w];
}

/**
 * A mesh that needs no clipping. Its vertices lie on whole subpixels, so that floats and doubles snap alike, and often
 * on whole or half pixels, so that edges run through centres.
 */
export function randomMesh(studio: Studio, options: MeshOptions = {}): Mesh {
  const { dice, state: { viewport } } = studio;
  const longest = Math.max(viewport.width, viewport.height);
  const { topology = randomTopology(dice), count = dice.integer(1, 6), isPretransformed = dice.chance() } = options;
  const { spread = dice.pick([4, 12, longest, 2 * longest]), depth = () => dice.between(0.01, 0.99) } = options;
  const grid = dice.pick([1, 2, 16, 256]);
  const hasPerspective = dice.chance(0.7);
  const middle = [
    viewport.x + viewport.width * dice.between(0.2, 0.8),
    viewport.y + viewport.height * dice.between(0.2, 0.8),
  ];
  const vertices = times(vertexCountOf(topology, count), (i) => {
    const [x, y] = middle.map((along) => Math.round((along + spread * dice.between(-0.5, 0.5)) * grid) / grid);
    const z = depth();
    const w = hasPerspective ? dice.between(1, 4) : 1;
    const position: Vertex = isPretransformed
      ? { positiont0: [x, y, z, 1 / w] }
      : { position0: unproject(studio, [x, y, z, w]) };
    return { ...position, ...options.elements?.(i) };
  });
  return { topology, vertices };
}

/** Two triangles that cover the viewport and more, in perspective or flat on. */
export function randomSheet(studio: Studio, elements: (corner: number) => Vertex): Mesh {
  const { dice, state: { viewport: { x, y, width, height } } } = studio;
  const hasPerspective = dice.chance(0.7);
  const margin = (): number => dice.integer(256, 2048) / 256;
  const vertices = times(4, (corner) => {
    const place = [corner % 2 ? x + width + margin() : x - margin(), corner < 2 ? y - margin() : y + height + margin()];
    return {
      position0: unproject(studio, [...place, dice.between(0.1, 0.9), hasPerspective ? dice.between(1, 3) : 1]),
      ...elements(corner),
    };
  });
  return { topology: "triangleStrip", vertices };
}

/** A mesh that crosses the near and far planes, the camera's own plane, the guard band or the state's clip planes. */
export function randomClippedMesh(studio: Studio, elements: () => Vertex = () => ({})): Mesh {
  const { dice, state } = studio;
  const topology = randomTopology(dice);
  state.clipPlanes = times(dice.pick([0, 0, 1, 2, 6]), () => [...dice.numbers(3, -1, 1), dice.between(0, 1.5)]);
  studio.positionSlack = 2e-5;
  const vertices = times(vertexCountOf(topology, dice.integer(2, 6)), () => {
    const w = dice.chance(0.15) ? dice.between(-2, 0) : dice.between(0.5, 3);
    const reach = dice.chance(0.05) ? 5000 : 2;
    return {
      position0: [...dice.numbers(2, -reach, reach), 1.5 * w - 1.2 + dice.between(-0.1, 0.1), w],
      ...elements(),
    };
  });
  return { topology, vertices };
}
