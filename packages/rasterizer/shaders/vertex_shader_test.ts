import { type SamplerState, VERTEX_UNIT } from "../mod.ts";
import { LEVEL, matchesReference } from "../testing/comparison.ts";
import { times } from "../testing/dice.ts";
import { randomCanvas, randomMesh, randomShapeState } from "../testing/random_geometry.ts";
import { randomFog } from "../testing/random_output.ts";
import { randomKind, randomPreciseUnit } from "../testing/random_textures.ts";
import { programOf, randomConstants, ShaderWriter, TEMPS } from "../testing/shader_writer.ts";
import type { Studio } from "../testing/studio.ts";

/** The last is missing from the vertices. */
const INPUTS = ["position0", "normal0", "tangent2", "color0", "texcoord5"];

/** Vertex textures, and inputs and outputs that are addressed by `aL`. */
function useModel3(studio: Studio, writer: ShaderWriter, samplers: SamplerState[]): void {
  const { dice } = studio;
  for (const unit of [0, 3]) {
    const kind = randomKind(dice);
    samplers[VERTEX_UNIT + unit] = randomPreciseUnit(studio, VERTEX_UNIT + unit, kind);
    writer.emit(`dcl_${kind} s${unit}`);
    writer.extras.push(() => {
      writer.emit(`mad r4, ${writer.source()}, c1.yyyw, c0`);
      writer.assign("texldl", ["r4", `s${unit}${writer.swizzle()}`]);
    });
  }
  writer.extras.push(() => writer.isInLoop && writer.assign("add", [`v[aL + ${dice.integer(0, 2)}]`, writer.source()]));
  writer.extras.push(() => writer.isInLoop && writer.emit(`mov o[aL + 4].xzw, ${writer.source()}`));
}

// Floats keep 7 digits, and exp, log and sincos a little less. Some dozens of instructions lose two or three more.
matchesReference("random vertex shaders of every model give the interpreter's results", 120, (studio) => {
  const { dice, state } = studio;
  const version = dice.pick([11, 20, 21, 30, 30]);
  const samplers: SamplerState[] = [];
  const writer = new ShaderWriter(dice, "vertex", version);
  const isDeclared = version > 11 || dice.chance();
  const outputs = times(7, (set) => `texcoord${set}`);
  const output = (set: number): string => `${version < 30 ? "oT" : "o"}${set}`;
  writer.inputs.push(...INPUTS.map((_, index) => `v${index}`));
  if (isDeclared) writer.emit(...INPUTS.map((semantic, index) => `dcl_${semantic} v${index}`));
  if (version === 30) {
    writer.emit(...outputs.map((semantic, set) => `dcl_${semantic} ${output(set)}`));
    useModel3(studio, writer, samplers);
  }
  writer.body(dice.integer(4, 14));
  writer.emit(...TEMPS.map((temp, set) => `mov ${output(set)}, ${temp}`));

  randomConstants(studio, state.vertexConstants);
  const vertices = times(
    dice.integer(1, 11),
    () =>
      Object.fromEntries(
        [4, 3, 4, 2].map((size, index) => [isDeclared ? INPUTS[index] : `v${index}`, dice.numbers(size, -1, 1)]),
      ),
  );
  const { first, count } = studio.load({ topology: "points", vertices, isIndexed: false }, {
    vertexShader: writer.finish(),
    samplers,
  });
  studio.results.push(...studio.renderer.processVertices(state, first, count, outputs));
  return { color: 1e-4 };
});

matchesReference("a vertex shader's colours, fog and point size reach the fixed-function pixel stage", 30, (studio) => {
  const { dice } = studio;
  const model = dice.pick(["vs_1_1", "vs_2_0"]);
  const optional = ["mov oD0, v1", "mov oD0.xz, v2", "mul oD1, v1, v2", "mov oFog, v2.x", "mul oPts, v2.y, c0.x"];
  const start = [model, "dcl_position v0", "dcl_color v1", "dcl_normal v2", "def c0, 6, 0, 0, 0", "mov oPos, v0"];
  studio.target(randomCanvas(dice, 20), ["A8R8G8B8"], "D24S8");
  const mesh = randomMesh(studio, {
    isPretransformed: false,
    elements: () => ({ color0: dice.word(), normal0: dice.numbers(3, -0.2, 1.2) }),
  });
  studio.draw(mesh, {
    ...randomShapeState(studio),
    vertexShader: programOf([...start, ...optional.filter(() => dice.chance(0.7))].join("\n")),
    addSpecular: dice.chance(),
    flat: dice.chance(0.3),
    fog: dice.chance() ? randomFog(studio) : null,
  });
  return { color: 2 * LEVEL };
});
