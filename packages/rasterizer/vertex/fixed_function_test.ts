import { type CoordinateState, ELEMENT_BYTES, type ElementType, type Pipeline } from "../mod.ts";
import { LEVEL, matchesReference } from "../testing/comparison.ts";
import { times } from "../testing/dice.ts";
import type { Vertex } from "../testing/mesh.ts";
import { randomCamera, randomLighting, randomWorld } from "../testing/random_camera.ts";
import { randomShapeState } from "../testing/random_geometry.ts";
import { randomFog } from "../testing/random_output.ts";
import type { Studio } from "../testing/studio.ts";

function process(studio: Studio, vertices: Vertex[], pipeline: Partial<Pipeline>, outputs: string[]): void {
  const { first, count } = studio.load({ topology: "points", vertices, isIndexed: false }, pipeline);
  studio.results.push(...studio.renderer.processVertices(studio.state, first, count, outputs));
}

/** Sets a camera and some world matrices. Returns how they apply, and vertices that have any of their elements. */
function randomModel(studio: Studio, count: number): [Partial<Pipeline>, Vertex[]] {
  const { dice, state } = studio;
  const weights = dice.integer(0, 3);
  randomCamera(studio);
  state.world.splice(0, 1, ...times(dice.pick([1, 3, 6]), () => randomWorld(dice)));
  state.tween = dice.between(0, 1);
  const blending = dice.pick([null, null, "tween", { weights, indexed: false }, { weights, indexed: true }]);
  const normal = (): number[] => dice.numbers(3, -1, 1).map((component) => component / 1.75);
  const elements: Record<string, () => Vertex[string]> = {
    position1: () => dice.numbers(3, -1, 1),
    normal0: normal,
    normal1: normal,
    blendweight0: () => dice.numbers(weights || 1, 0, 0.4),
    blendindices0: () => ({ type: "ubyte4", bytes: Uint8Array.from(times(4, () => dice.pick([0, 1, 2, 5, 6, 255]))) }),
    color0: () => dice.word(),
    color1: () => dice.numbers(4, 0, 1),
    psize0: () => [dice.between(0, 0.4)],
    ...Object.fromEntries(times(4, (set) => [`texcoord${set}`, () => dice.numbers(1 + set, -1, 1)])),
  };
  const present = Object.entries(elements).filter(() => dice.chance(0.85));
  const vertices = times(
    count,
    () => ({ position0: dice.numbers(3, -1, 1), ...Object.fromEntries(present.map(([name, make]) => [name, make()])) }),
  );
  return [{ blending, normalize: dice.chance(), localViewer: dice.chance() }, vertices];
}

matchesReference("every type of element is read as the reference reads it", 15, (studio) => {
  const { dice } = studio;
  const types = dice.shuffled(Object.keys(ELEMENT_BYTES) as ElementType[]).slice(0, 8);
  const bytes = (type: ElementType): Uint8Array =>
    dice.bytes(ELEMENT_BYTES[type]).map((byte) => dice.pick([byte, byte, 0, 0x80, 0xff]));
  const vertices = times(
    dice.integer(1, 300),
    () => Object.fromEntries(types.map((type, set) => [`texcoord${set}`, { type, bytes: bytes(type) }])),
  );
  process(studio, vertices, {}, times(8, (set) => `texcoord${set}`));
  return { color: 2e-7 };
});

matchesReference("positions, coordinates and point sizes are transformed, blended and generated", 60, (studio) => {
  const { dice, state } = studio;
  const [pipeline, vertices] = randomModel(studio, dice.integer(1, 9));
  for (const matrix of state.textureMatrices) matrix.set(dice.numbers(16, -1, 1));
  state.viewport.height = 100;
  state.pointScale = dice.numbers(3, 0.1, 1);
  state.pointSize = 0.1;
  const set = (): CoordinateState => ({
    source: dice.pick([0, 1, 2, 3, 7, "normal", "position", "reflection", "sphereMap"]),
    count: dice.integer(0, 4),
    projected: dice.chance(0.3),
  });
  const coordinates = times(4, () => dice.chance(0.8) ? set() : undefined);
  process(studio, vertices, { ...pipeline, coordinates, scalePoints: dice.chance() }, [
    "position0",
    "psize0",
    ...times(4, (i) => `texcoord${i}`),
  ]);
  return { color: 1e-5 };
});

// Powers and exponentials here are good to 10 bits.
matchesReference("vertices are lit and fogged as the reference does", 80, (studio) => {
  const { dice } = studio;
  const [pipeline, vertices] = randomModel(studio, dice.integer(1, 9));
  const lighting = dice.chance(0.9) ? randomLighting(studio) : null;
  process(studio, vertices, { ...pipeline, lighting, fog: randomFog(studio) }, ["color0", "color1", "fog0"]);
  return { color: 2 ** -9 };
});

matchesReference("lit models are drawn as the reference draws them", 40, (studio) => {
  const { dice } = studio;
  const [pipeline, vertices] = randomModel(studio, 12);
  const shape = randomShapeState(studio);
  studio.target({ width: 24, height: 21 }, ["A8R8G8B8"], "D24S8");
  studio.clear({ depth: 1 });
  studio.positionSlack = 2e-5;
  studio.draw({ topology: dice.pick(["triangles", "triangleStrip", "points"]), vertices }, {
    ...pipeline,
    ...shape,
    lighting: randomLighting(studio),
    addSpecular: dice.chance(),
    scalePoints: dice.chance(),
    fog: dice.chance(0.3) ? randomFog(studio) : null,
    depthTest: shape.fill === "solid" ? "lessEqual" : "always",
    depthWrite: true,
  });
  return { color: 2.5 * LEVEL, depth: 1e-4 };
});
