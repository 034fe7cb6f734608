import { matchesReference } from "../testing/comparison.ts";
import { type Dice, times } from "../testing/dice.ts";
import { randomSheet } from "../testing/random_geometry.ts";
import { randomKind, randomPreciseUnit, randomStageValues } from "../testing/random_textures.ts";
import { programOf, randomConstants } from "../testing/shader_writer.ts";
import type { Studio } from "../testing/studio.ts";

const SOURCE_COUNTS = { mov: 1, add: 2, sub: 2, mul: 2, dp3: 2, dp4: 2, mad: 3, lrp: 3, cnd: 3, cmp: 3 };
const MODIFIERS = ["#", "#", "#", "-#", "1-#", "#_bias", "-#_bias", "#_bx2", "-#_bx2"];

/** Some instructions, alone or in co-issued pairs, that read and write `registers`. */
function arithmetic(dice: Dice, minor: number, registers: string[]): string[] {
  const source = (): string => {
    const register = dice.pick([...registers, ...registers, "v0", "v1", `c${dice.integer(0, 7)}`]);
    return dice.pick(minor === 4 ? [...MODIFIERS, "#_x2", "-#_x2"] : MODIFIERS).replace("#", register) +
      dice.pick(["", "", ".a", ".b"]);
  };
  const instruction = (mask: string): string => {
    const [opcode, count] = dice.pick(
      Object.entries(SOURCE_COUNTS).filter(([name]) => minor > 1 || !["dp4", "cmp"].includes(name)),
    );
    const suffix = dice.pick(["", "", "", "_x2", "_d2", ...minor === 4 ? ["_x4", "_d4", "_d8", "_x8_sat"] : []]) +
      dice.pick(["", "_sat"]);
    return `${opcode}${suffix.replace("_sat_sat", "_sat")} ${dice.pick(registers)}${mask}, ${
      times(count, source).join(", ")
    }`;
  };
  return times(
    dice.integer(1, 3),
    () =>
      dice.chance(0.3) ? [instruction(".rgb"), `+${instruction(".a")}`] : [instruction(dice.pick(["", ".rgb", ".a"]))],
  ).flat();
}

/** Instructions that give `t0` to `t3` their values, or leave them as pads. Returns those that may be read. */
function addressing(dice: Dice, minor: number, lines: string[]): string[] {
  const readable = ["t0"];
  lines.push(dice.pick(["tex t0", "tex t0", "texcoord t0"]));
  for (let next = 1; next < 4;) {
    const source = dice.pick(readable);
    const signed = source + dice.pick(["", "_bx2"]);
    const rows = (
      pad: string,
      count: number,
      last: string,
    ): string[] => [...times(count, () => `${pad} #, ${signed}`), last.replace("@", signed)];
    const choices = [
      ["tex #"],
      ["texcoord #"],
      ["texkill #"],
      ...["texbem", "texbeml", "texreg2ar", "texreg2gb", ...minor > 1 ? ["texreg2rgb", "texdp3", "texdp3tex"] : []].map(
        (opcode) => [`${opcode} #, ${source}`],
      ),
      ...["texm3x2tex #, @", ...minor > 2 ? ["texm3x2depth #, @"] : []].map((last) => rows("texm3x2pad", 1, last)),
      ...["texm3x3tex #, @", "texm3x3spec #, @, c0", "texm3x3vspec #, @", ...minor > 1 ? ["texm3x3 #, @"] : []].map((
        last,
      ) => rows("texm3x3pad", 2, last)),
    ];
    const chosen = dice.pick(choices.filter(({ length }) => next + length <= 4));
    for (const line of chosen) lines.push(line.replace("#", `t${next++}`));
    if (!/kill|depth/.test(chosen.at(-1)!)) readable.push(`t${next - 1}`);
  }
  return readable;
}

function drawWith(studio: Studio, lines: string[], units: number, projected: boolean): void {
  const { dice, state } = studio;
  studio.target({ width: 7, height: 6 }, ["A32B32G32R32F"], "D24S8");
  randomConstants(studio, state.pixelConstants, 1.5);
  randomStageValues(studio);
  const samplers = times(
    units,
    (unit) => randomPreciseUnit(studio, unit, lines.join().includes("bem") ? "2d" : randomKind(dice)),
  );
  const sets = () =>
    times(units, (set) => [`texcoord${set}`, [...dice.numbers(2, -0.3, 1), ...dice.numbers(2, 0.5, 1.5)]]);
  const elements = () => ({
    color0: dice.numbers(4, 0.2, 0.8),
    color1: dice.numbers(4, 0.2, 0.8),
    ...Object.fromEntries(sets()),
  });
  studio.draw(randomSheet(studio, elements), {
    pixelShader: programOf(lines.join("\n")),
    samplers,
    coordinates: times(units, (source) => ({ source, count: 0, projected: projected && dice.chance() })),
    depthWrite: true,
  });
}

matchesReference("random shaders of ps_1_1 to ps_1_3 give the interpreter's results", 80, (studio) => {
  const { dice } = studio;
  const minor = dice.integer(1, 3);
  const lines = [`ps_1_${minor}`, "def c3, 2, -3, 0.3, 0.7"];
  const textures = addressing(dice, minor, lines);
  lines.push("mov r0, v0", "mov r1, c1", ...arithmetic(dice, minor, ["r0", "r1", ...textures]));
  lines.push(...["r1", ...textures].map((register, i) => `mad r0, ${register}, c${4 + i % 4}, r0`));
  drawWith(studio, lines, 4, dice.chance(0.3));
  return { color: 1e-3, depth: 1e-3 };
});

matchesReference("random shaders of ps_1_4 give the interpreter's results", 40, (studio) => {
  const { dice } = studio;
  const temps = times(6, (i) => `r${i}`);
  const set = (): string => `t${dice.integer(0, 5)}`;
  const direct = (temp: string): string[] =>
    dice.pick([
      [`texld ${temp}, ${set()}`],
      [`texld ${temp}, ${set()}${dice.pick([".xyw", "_dw.xyw"])}`],
      [`texcrd ${temp}.rgb, ${set()}${dice.pick(["", ".xyw"])}`],
      [`texcrd ${temp}.rg, ${set()}_dw.xyw`],
    ]);
  const lines = [
    "ps_1_4",
    ...temps.flatMap(direct),
    ...dice.chance(0.3) ? ["bem r1.rg, r2, r3"] : [],
    ...arithmetic(dice, 4, temps),
  ];
  if (dice.chance(0.7)) {
    // A cube map cannot be sampled at zero.
    lines.push(
      `mad r0, ${dice.pick(temps)}, c2, c3`,
      "mad r4, r4, c0, c1",
      "phase",
      "texld r0, r0",
      `texld r1, r4${dice.pick(["", "_dz"])}`,
    );
    lines.push(
      ...[`texkill ${dice.pick(["r3", set()])}`, "texdepth r5"].filter(() => dice.chance(0.3)),
      ...arithmetic(dice, 4, temps.slice(0, 5)),
    );
  }
  lines.push(...temps.slice(1, 5).map((temp, i) => `mad r0, ${temp}, c${4 + i}, r0`));
  drawWith(studio, lines, 6, false);
  return { color: 1e-3, depth: 1e-3 };
});
