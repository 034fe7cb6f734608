import type { SamplerState } from "../mod.ts";
import { LEVEL, matchesReference } from "../testing/comparison.ts";
import { times } from "../testing/dice.ts";
import { randomCanvas, randomMesh, randomShapeState, randomSheet } from "../testing/random_geometry.ts";
import {
  BYTE_TARGETS,
  randomBlend,
  randomComparison,
  randomFog,
  randomStencil,
  WIDE_TARGETS,
} from "../testing/random_output.ts";
import { randomKind, randomPreciseUnit, randomSampler, randomTexture } from "../testing/random_textures.ts";
import { programOf, randomConstants, ShaderWriter, TEMPS } from "../testing/shader_writer.ts";
import type { Studio } from "../testing/studio.ts";

function declareInputs(writer: ShaderWriter): void {
  if (writer.version < 30) {
    writer.emit("dcl t0", "dcl t7", "dcl v0");
    writer.inputs.push("t0", "t7", "v0");
    return;
  }
  writer.emit(
    "dcl_texcoord0 v0",
    "dcl_texcoord7 v1.xy",
    "dcl_normal0 v1.zw",
    "dcl_color0 v2",
    "dcl vPos.xy",
    "dcl vFace",
  );
  writer.inputs.push("v0", "v1", "v2");
  writer.extras.push(() => writer.assign("mad", ["vPos.xyyx", "c1.x", writer.source()]));
  writer.extras.push(() => writer.assign("cmp", ["vFace", writer.source(), writer.source()]));
  writer.extras.push(() => writer.isInLoop && writer.assign("add", ["v[aL]", writer.source()]));
}

function useTexture(studio: Studio, writer: ShaderWriter, unit: number): SamplerState {
  const { dice } = studio;
  const kind = randomKind(dice);
  writer.emit(`dcl_${kind} s${unit}`);
  writer.extras.push(() => {
    const opcode = dice.pick(
      (["texld", "texld", "texldp", "texldb", "texldl", "texldd"] as const).filter((one) => writer.has(one)),
    );
    const isDependent = dice.chance() && (!writer.isDivergent || opcode === "texldl" || opcode === "texldd");
    if (isDependent) writer.emit(`mad r4, ${writer.source()}, c1.x, c0`, "mad r4.w, r4.w, r4.w, c1.y");
    if (opcode === "texldd") writer.emit(`mul r5, ${writer.source()}, c1.x`);
    const sampler = `s${unit}${writer.version > 20 ? writer.swizzle() : ""}`;
    writer.assign(opcode, [
      isDependent ? "r4" : writer.inputs[0],
      sampler,
      ...opcode === "texldd" ? ["r5", "r5.wzyx"] : [],
    ]);
  });
  return randomPreciseUnit(studio, unit, kind);
}

function useKillAndGradients(writer: ShaderWriter): void {
  const { dice } = writer;
  writer.extras.push(() => {
    if (dice.chance()) return;
    writer.emit(
      `add r4, ${writer.source()}, c1.y`,
      `${writer.has("setp") && dice.chance(0.3) ? "(p0) " : ""}texkill r4${dice.pick(["", ".xw"])}`,
    );
  });
  if (writer.has("dsx")) {
    writer.extras.push(() => !writer.isDivergent && writer.assign(dice.pick(["dsx", "dsy"]), [writer.source()]));
  }
}

// As for vertex shaders, but interpolation and gradients lose another digit.
matchesReference("random pixel shaders of models 2 and 3 give the interpreter's results", 120, (studio) => {
  const { dice, state } = studio;
  const writer = new ShaderWriter(dice, "pixel", dice.pick([20, 21, 30, 30]));
  const samplers: SamplerState[] = [];
  studio.target({ width: 7, height: 6 }, TEMPS.map(() => "A32B32G32R32F"), "D24S8");
  declareInputs(writer);
  for (const unit of [0, 15]) if (dice.chance(0.7)) samplers[unit] = useTexture(studio, writer, unit);
  useKillAndGradients(writer);
  writer.body(dice.integer(4, 12));
  writer.emit(
    ...TEMPS.map((temp, target) => `mov oC${target}, ${temp}`),
    ...dice.chance(0.3) ? ["mad oDepth, r0.x, c1.x, c1.y"] : [],
  );

  randomConstants(studio, state.pixelConstants);
  const sheet = randomSheet(studio, () => ({
    texcoord0: [...dice.numbers(3, -1, 1), dice.between(0.5, 2)],
    texcoord7: dice.numbers(4, -1, 1),
    normal0: dice.numbers(4, -1, 1),
    color0: dice.numbers(4, 0, 1),
  }));
  if (dice.chance()) sheet.vertices = [0, 2, 1, 3].map((corner) => sheet.vertices[corner]);
  studio.draw(sheet, { pixelShader: writer.finish(), samplers, depthWrite: true });
  return { color: 1e-3, depth: 1e-3 };
});

matchesReference("a shader's level of detail works with every sampler", 40, (studio) => {
  const { dice } = studio;
  const kind = randomKind(dice);
  const opcode = dice.pick(["texld", "texldb", "texldl", "texldd"]);
  const reach = dice.pick([0.3, 3]);
  const gradients = opcode === "texldd" ? ", c0, c1" : "";
  studio.target({ width: 8, height: 7 }, ["A8R8G8B8"]);
  randomTexture(studio, 2, kind, dice.pick(["A8R8G8B8", "A16B16G16R16"]));
  randomConstants(studio, studio.state.pixelConstants, 0.3);
  studio.draw(randomSheet(studio, () => ({ texcoord0: [...dice.numbers(3, -reach, reach), dice.between(-2, 4)] })), {
    pixelShader: programOf(`ps_3_0\ndcl_texcoord0 v0\ndcl_${kind} s2\n${opcode} r0, v0, s2${gradients}\nmov oC0, r0`),
    samplers: [undefined, undefined, randomSampler(dice)],
  });
  return { color: 3 * LEVEL };
});

matchesReference(
  "a shader's outputs meet fog, the tests and blending, in several targets of any format",
  50,
  (studio) => {
    const { dice, state } = studio;
    const formats = times(dice.integer(1, 4), () => dice.pick([...BYTE_TARGETS, ...WIDE_TARGETS]));
    studio.target(randomCanvas(dice, 14), formats, "D24S8");
    const optional = ["mov oC1, t0.wzyx", "mov oC3, -t0", "mov oDepth, t0.y", "texkill t0.x"];
    const code = ["ps_2_0", "dcl t0", "mov oC0, t0", ...optional.filter(() => dice.chance())];
    state.alphaReference = dice.integer(0, 255);
    const elements = () => ({ texcoord0: dice.numbers(4, -0.3, 1.3), color1: dice.word() });
    studio.draw(randomMesh(studio, { topology: "triangles", count: 1, spread: 30, elements }), {
      pixelShader: programOf(code.join("\n")),
      fog: dice.chance(0.3) ? randomFog(studio) : null,
      alphaTest: dice.chance(0.3) ? randomComparison(dice) : "always",
      depthTest: dice.pick(["always", "less", "greater"]),
      depthWrite: dice.chance(),
      stencil: dice.chance(0.3) ? randomStencil(studio) : null,
      blend: dice.chance() ? randomBlend(studio) : null,
      writeMasks: times(4, () => dice.pick([15, 15, dice.integer(0, 15)])),
    });
    return { color: 2.5 * LEVEL, depth: 2e-5 };
  },
);

matchesReference("model 3 shaders link by semantic, in any registers", 20, (studio) => {
  const { dice } = studio;
  const semantics = ["color0", "color1", "texcoord0", "texcoord9", "normal0", "fog0", "tangent1"];
  const written = dice.shuffled(semantics).slice(0, 6);
  const read = dice.shuffled(semantics).slice(0, 4);
  studio.target(randomCanvas(dice, 14), read.map(() => "A32B32G32R32F"));
  randomConstants(studio, studio.state.vertexConstants, 2);
  const vertexCode = [
    "vs_3_0\ndcl_position v0\ndcl_normal v1\ndcl_position o11",
    ...written.map((semantic, i) => `dcl_${semantic} o${i}${dice.pick(["", ".xy"])}`),
    "mov o11, v0",
    ...written.map((_, i) => `mul o${i}, v1, c${i}`),
  ];
  const pixelCode = [
    "ps_3_0",
    ...read.map((semantic, i) => `dcl_${semantic} v${2 * i}`),
    ...read.map((_, i) => `mov oC${i}, v${2 * i}`),
  ];
  studio.draw(randomMesh(studio, { isPretransformed: false, elements: () => ({ normal0: dice.numbers(4, -1, 1) }) }), {
    ...randomShapeState(studio),
    vertexShader: programOf(vertexCode.join("\n")),
    pixelShader: programOf(pixelCode.join("\n")),
    flat: dice.chance(0.3),
    pointSprites: dice.chance(),
    wrap: [dice.integer(0, 15)],
  });
  return { color: 1e-3 };
});
