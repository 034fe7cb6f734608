import { floatToBits } from "@softdx/core";
import { CLASSES, type Constant, type ConstantType, REGISTER_SET_TYPES, TYPES } from "../../constant_table/table.ts";
import { SourceError } from "../../source/source_error.ts";
import type { ConstantEvaluator } from "../checker/environment.ts";
import { basesOf, isInteger, isNumeric, registerLayout, sizeOf, type Type } from "../types.ts";
import { perComponent } from "./machine.ts";
import type { Placement } from "./uniforms.ts";

/** The entries of the constant table, in the order of their names. */
export function describeConstants(placements: readonly Placement[], evaluate: ConstantEvaluator): Constant[] {
  return placements.map((placement): Constant => ({
    name: placement.uniform.name,
    registerSet: REGISTER_SET_TYPES.indexOf(placement.set),
    registerIndex: placement.index,
    registerCount: placement.count,
    type: describeType(placement.uniform.variable.type),
    defaultValue: defaultRegisters(placement, evaluate),
  })).sort((a, b) => a.name === b.name ? a.registerSet - b.registerSet : a.name < b.name ? -1 : 1);
}

function describeType(type: Type): ConstantType {
  const plain = { rows: 1, columns: 1, elements: 1, members: [] };
  if (type.kind === "array") {
    const element = describeType(type.element);
    return { ...element, elements: element.elements * type.length };
  }
  if (isNumeric(type)) {
    const { kind, base, rows, columns, isRowMajor } = type;
    const typeClass = kind !== "matrix" ? CLASSES[kind] : isRowMajor ? CLASSES.matrixRows : CLASSES.matrixColumns;
    return {
      ...plain,
      class: typeClass,
      type: TYPES[base === "bool" ? base : isInteger(base) ? "int" : "float"],
      rows,
      columns,
    };
  }
  if (type.kind !== "struct") {
    return { ...plain, class: CLASSES.object, type: TYPES[type.kind === "sampler" ? type.name : "void"] };
  }
  const members = type.fields.filter(({ type }) => sizeOf(type)).map(({ name, type }) => ({
    name,
    type: describeType(type),
  }));
  return { ...plain, class: CLASSES.struct, type: TYPES.void, columns: type.size, members };
}

function defaultRegisters({ uniform, set }: Placement, evaluate: ConstantEvaluator): Uint32Array | null {
  const { type, initializer } = uniform.variable;
  if (!initializer || set === "sampler") return null;
  let values: readonly number[];
  try {
    values = evaluate(initializer);
  } catch (error) {
    if (error instanceof SourceError) return null; // It depends on other uniforms, which only an effect can follow.
    throw error;
  }
  if (set === "constBool") return Uint32Array.from(values);
  if (set === "constInt") return Uint32Array.of(values[0], 0, 1, 0);
  const bases = basesOf(type);
  const registers = registerLayout(type).filter(([offset]) => bases[offset]);
  return Uint32Array.from(registers.flatMap((offsets) => perComponent((at) => floatToBits(values[offsets[at]] ?? 0))));
}
