import type { Arithmetic } from "../maths/color.ts";
import type { BlendFactor, BlendFunction } from "../state/output_state.ts";
import type { Pipeline } from "../state/pipeline.ts";

/** The colours that blending works with. */
export interface BlendInputs<C> {
  source: C;
  target: C;
  constant: C;
}

const inverseOf = (factor: BlendFactor): string => `inverse${factor[0].toUpperCase()}${factor.slice(1)}`;

function factorOf<C>(math: Arithmetic<C>, factor: BlendFactor, { source, target, constant }: BlendInputs<C>): C {
  if (factor === "sourceAlphaSaturate") {
    return math.withAlpha(math.min(math.alpha(source), math.complement(math.alpha(target))), math.gray(1));
  }
  const color = /source/i.test(factor) ? source : /target/i.test(factor) ? target : constant;
  const value = factor.endsWith("Alpha") ? math.alpha(color) : color;
  return factor.startsWith("inverse") ? math.complement(value) : value;
}

function apply<C>(math: Arithmetic<C>, { source, target, operation }: BlendFunction, inputs: BlendInputs<C>): C {
  if (operation === "min" || operation === "max") return math[operation](inputs.source, inputs.target);
  if (operation === "add" && target === inverseOf(source)) {
    return math.lerp(inputs.target, inputs.source, factorOf(math, source, inputs));
  }
  const weigh = (color: C, factor: BlendFactor): C =>
    factor === "one" ? color : factor === "zero" ? math.gray(0) : math.multiply(color, factorOf(math, factor, inputs));
  const [incoming, stored] = [weigh(inputs.source, source), weigh(inputs.target, target)];
  return operation === "reverseSubtract" ? math.subtract(stored, incoming) : math[operation](incoming, stored);
}

export function blend<C>(
  math: Arithmetic<C>,
  { color, alpha }: NonNullable<Pipeline["blend"]>,
  inputs: BlendInputs<C>,
): C {
  const blended = apply(math, color, inputs);
  return JSON.stringify(color) === JSON.stringify(alpha)
    ? blended
    : math.withAlpha(blended, apply(math, alpha, inputs));
}
