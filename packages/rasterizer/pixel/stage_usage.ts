/** What a list of texture stages reads. */
import type { StageArgument, StageFunction, StageState } from "../state/pixel_state.ts";

export const isBump = ({ color }: StageState): boolean => color.operation.startsWith("bump");

function argumentsOf({ operation, arg1, arg2, arg0 }: StageFunction): StageArgument[] {
  const used = operation === "selectArg1" || operation === "premodulate"
    ? [arg1]
    : operation === "selectArg2"
    ? [arg2]
    : [arg1, arg2, operation === "multiplyAdd" || operation === "lerp" ? arg0 : arg1];
  return used.map((argument) => argument ?? { source: "current" });
}

export function reads({ color, alpha }: StageState, source: StageArgument["source"]): boolean {
  return [color, alpha].flatMap(argumentsOf).some((argument) => argument.source === source);
}

/** Whether stage `number` samples its texture. */
export function stageSamples(stages: readonly StageState[], number: number): boolean {
  const stage = stages[number];
  const operations = (of?: StageState): string => `${of?.color.operation} ${of?.alpha.operation}`;
  return reads(stage, "texture") || isBump(stage) || !!stage.colorKey || operations(stage).includes("TextureAlpha") ||
    operations(stages[number - 1]).includes("premodulate");
}

/** Whether any alpha can reach the red, green or blue of the result. */
export function mixesAlphaIntoColor(stages: readonly StageState[]): boolean {
  return stages.some(({ color }) =>
    color.operation.includes("Alpha") || argumentsOf(color).some((a) => a.alphaReplicate)
  );
}
