import * as mat4 from "@softdx/core/mat4";
import { SampleCounter } from "../mod.ts";
import { LEVEL, matchesReference } from "../testing/comparison.ts";
import {
  randomBounds,
  randomCanvas,
  randomClippedMesh,
  randomMesh,
  randomShapeState,
} from "../testing/random_geometry.ts";
import { COUNT_WINDINGS, DEPTH_FORMATS, randomFog } from "../testing/random_output.ts";
import { programOf } from "../testing/shader_writer.ts";

matchesReference("points, lines and triangles cover exactly the reference's samples", 100, (studio) => {
  const { dice, state } = studio;
  studio.target(randomCanvas(dice, 44), dice.chance() ? ["A8R8G8B8"] : [], "D24S8");
  randomBounds(studio);
  state.counter = studio.keep(new SampleCounter());
  for (let draws = 0; draws < 2; draws++) {
    const isHuge = dice.chance(0.2);
    const hasSize = dice.chance(0.3);
    const mesh = randomMesh(studio, {
      ...isHuge ? { spread: dice.pick([3000, 48000]), isPretransformed: true } : {},
      elements: () => ({ color0: dice.word(), ...hasSize ? { psize0: [dice.between(0, 8)] } : {} }),
    });
    studio.draw(mesh, { ...randomShapeState(studio), flat: true, stencil: COUNT_WINDINGS });
  }
  return {};
});

// Vertex colours are stored as bytes, and each is rounded again where it is interpolated, cut and fogged.
matchesReference("colours, depth and fog are interpolated as the reference does", 80, (studio) => {
  const { dice, state } = studio;
  const isWide = dice.chance(0.3);
  const usesFloats = dice.chance();
  studio.target(randomCanvas(dice, 32), [isWide ? "A32B32G32R32F" : "A8R8G8B8"], dice.pick(DEPTH_FORMATS));
  if (dice.chance(0.3)) Object.assign(state.viewport, { minZ: dice.between(0, 0.4), maxZ: dice.between(0.6, 1) });
  if (dice.chance(0.3)) [state.depthBias, state.slopeBias] = [dice.between(-0.1, 0.1), dice.between(-1, 1)];
  randomBounds(studio);
  const color = () => usesFloats ? dice.numbers(4, -0.2, 1.2) : dice.word();
  const mesh = randomMesh(studio, { elements: () => ({ color0: color(), color1: color() }) });
  const shape = randomShapeState(studio);
  // Lines that meet, or run along each other, are at the same depth but for rounding.
  const hasTies = shape.fill === "wireframe" || mesh.topology === "lineStrip";
  studio.draw(mesh, {
    ...shape,
    flat: dice.chance(0.2),
    affine: dice.chance(0.2),
    addSpecular: dice.chance(0.3),
    fog: dice.chance() ? randomFog(studio) : null,
    depthTest: hasTies ? "always" : dice.pick(["always", "less", "greaterEqual"]),
    depthWrite: true,
  });
  return { color: (isWide ? 0.5 : 2) * LEVEL, depth: 2e-5 };
});

matchesReference("clipped primitives keep their coverage, colours and depth", 100, (studio) => {
  const { dice } = studio;
  studio.target({ width: dice.integer(16, 32), height: dice.integer(16, 32) }, [
    dice.pick(["A8R8G8B8", "A16B16G16R16"]),
  ], "D24S8");
  randomBounds(studio);
  const clipDepth = dice.chance(0.85);
  studio.draw(randomClippedMesh(studio, () => ({ color0: dice.word() })), {
    ...randomShapeState(studio),
    flat: dice.chance(0.2),
    clipDepth,
    depthWrite: true,
    stencil: COUNT_WINDINGS,
  });
  // Without the near plane, depth runs into the thousands at the guard band, and floats keep 7 digits of that.
  return { color: 2 * LEVEL, depth: clipDepth ? 1e-4 : 4e-3 };
});

matchesReference("pretransformed primitives are cut at the near and far planes", 20, (studio) => {
  const { dice } = studio;
  studio.target(randomCanvas(dice, 32), ["A8R8G8B8"], "D24S8");
  studio.state.clipPlanes = [[0, 0, 0, -1]];
  const mesh = randomMesh(studio, {
    isPretransformed: true,
    depth: () => dice.between(-0.5, 1.5),
    elements: () => ({ color0: dice.word() }),
  });
  studio.draw(mesh, { clipDepth: dice.chance(0.7), depthWrite: true, stencil: COUNT_WINDINGS });
  return { color: 2 * LEVEL, depth: 1e-4 };
});

// Snapping a far corner before the cut would move the near end of the floor by a few hundredths of a unit.
matchesReference("a large floor stays in its place where the near plane cuts it", 6, (studio) => {
  const { dice, state } = studio;
  const turn = dice.between(0, 6);
  const eye = { x: 0, y: 2, z: 0 };
  studio.target({ width: 32, height: 24 }, ["G32R32F"]);
  state.scissor = { left: 0, top: 12, right: 32, bottom: 24 };
  mat4.lookAt(eye, { x: Math.sin(turn), y: 1.8, z: Math.cos(turn) }, { x: 0, y: 1, z: 0 }, state.view);
  mat4.perspective(1, 4 / 3, 0.1, 3000, state.projection);
  const corners = [[-1000, -1000], [1000, -1000], [-1000, 1000], [1000, 1000]];
  const vertices = corners.map(([x, z]) => ({ position0: [x, 0, z], texcoord0: [x, z] }));
  studio.draw({ topology: "triangleStrip", vertices }, { pixelShader: programOf("ps_2_0\ndcl t0\nmov oC0, t0") });
  return { color: 2e-3 };
});
