import { SourceError } from "../../source/source_error.ts";
import type { ConstantEvaluator } from "../checker/environment.ts";
import type { Unit, Variable } from "../checker/tree.ts";
import { isValue, type Step, type Varying, type Vector } from "../ir/ir.ts";
import type { Profile } from "../profiles.ts";
import { basesOf, registerLayout, sizeOf } from "../types.ts";
import { discardWhereNegative } from "./discard.ts";
import type { Contents } from "./environment.ts";
import { evaluate, inline } from "./expressions.ts";
import { DISCARDED, Lowering, scatter } from "./lowering.ts";
import { execute } from "./statements.ts";
import { varyingsOf } from "./varyings.ts";

/** The intermediate form of a whole shader. */
export function lowerShader({ globals, entry, fixed }: Unit, profile: Profile): Step[] {
  const lowering = new Lowering(profile, { evaluate, execute }, false);
  const { builder } = lowering;
  builder.at = entry.result.at;
  for (const variable of globals) {
    if (variable.storage === "static") lowering.execute({ kind: "declare", at: variable.at, variable });
  }
  const args = entry.parameters.map((parameter): Contents => {
    const value = fixed.get(parameter);
    if (value) return lowering.evaluate(value);
    const isUniform = parameter.storage === "uniform" || basesOf(parameter.type).includes(null);
    if (isUniform) return lowering.bind(parameter, `$${parameter.name}`);
    return parameter.isIn ? readInputs(lowering, parameter) : Array(sizeOf(parameter.type)).fill(null);
  });
  inline(lowering, entry, args);
  if (profile.stage === "pixel") discardWhereNegative(lowering, lowering.maths.negate(lowering.read(DISCARDED)));
  for (const variable of [entry.result, ...entry.parameters.filter(({ isOut }) => isOut)]) {
    const [values, layout] = [lowering.read(variable), registerLayout(variable.type)];
    varyingsOf(variable).forEach((varying, register) => {
      builder.steps.push({
        kind: "output",
        at: variable.at,
        varying,
        values: layout[register].map((at) => values[at]),
      });
    });
  }
  return builder.steps;
}

function readInputs({ builder }: Lowering, parameter: Variable): Vector {
  const varyings = varyingsOf(parameter).reverse();
  return scatter(
    parameter.type,
    () => builder.read({ owner: varyings.pop() as Varying, file: "input", register: 0 }),
  );
}

/** Works out array sizes and default values, by lowering them and seeing that they fold. */
export function constantEvaluator(profile: Profile): ConstantEvaluator {
  let lowering = new Lowering(profile, { evaluate, execute }, true);
  return (expression) => {
    try {
      const values = lowering.evaluate(expression);
      if (values.some(isValue)) throw new SourceError(expression.at, "the expression is not constant");
      return values as readonly number[];
    } catch (error) {
      lowering = new Lowering(profile, { evaluate, execute }, true); // The old one stopped halfway.
      throw error;
    }
  };
}
