import type { DraftProgram } from "../../program/program.ts";
import type { Location } from "../../source/source_error.ts";
import type { Table } from "../ir/ir.ts";
import type { Profile } from "../profiles.ts";
import { findSwizzle, type Input, perComponent, type Reads } from "./machine.ts";
import type { Uniforms } from "./uniforms.ts";

/** A `def` register. `undefined` is a component that is still free. */
interface Row {
  readonly index: number;
  values: (number | undefined)[];
}

/** Packs a shader's literal numbers into `def` and `defi` registers. */
export class Literals {
  readonly #profile: Profile;
  readonly #files: Uniforms["files"];
  readonly #rows: Row[] = [];
  readonly #tables = new Map<Table, number>();
  readonly #counters = new Map<number, number>();

  constructor(profile: Profile, files: Uniforms["files"]) {
    this.#profile = profile;
    this.#files = files;
  }

  /**
   * An input that reads these numbers. The register `preferred` is tried first, since an instruction reads only one.
   */
  input(values: readonly (number | null)[], at: Location, preferred?: number): Input {
    let best: { row: Row; values: Row["values"]; reads: Reads; cost: number } | undefined;
    for (const row of this.#rows) {
      const fit = this.#fit(row, values);
      const cost = fit && (row.index === preferred ? -1 : fit.values.filter((it, at) => it !== row.values[at]).length);
      if (fit && cost !== undefined && cost < (best?.cost ?? Infinity)) best = { row, ...fit, cost };
    }
    if (!best) {
      this.#addRow([], this.#files.const.take(1, "the shader's literals", at));
      return this.input(values, at);
    }
    best.row.values = best.values;
    return { type: "const", index: best.row.index, reads: best.reads };
  }

  /** The first of the consecutive registers that hold a table. */
  table(table: Table, at: Location): number {
    let first = this.#tables.get(table);
    if (first === undefined) {
      this.#tables.set(table, first = this.#files.const.take(table.rows.length, "an indexed array of literals", at));
      for (const [offset, values] of table.rows.entries()) this.#addRow(values, first + offset);
    }
    return first;
  }

  /** An integer register that makes `rep` run `count` times. */
  counter(count: number, at: Location): number {
    const index = this.#counters.get(count) ?? this.#files.constInt.take(1, "a loop count", at);
    this.#counters.set(count, index);
    return index;
  }

  defineIn(program: DraftProgram): void {
    for (const { index, values } of this.#rows) program.floats.push({ index, value: values.map((it) => it ?? 0) });
    for (const [count, index] of this.#counters) program.integers.push({ index, value: [count, 0, 0, 0] });
  }

  #addRow(values: readonly number[], index: number): void {
    this.#rows.push({ index, values: perComponent((component) => values[component]) });
  }

  /** The row with the numbers added, wherever a swizzle of the profile can reach them. */
  #fit(row: Row, wanted: readonly (number | null)[]): { values: Row["values"]; reads: Reads } | undefined {
    const attempt = (choose: (values: Row["values"], value: number, at: number) => number) => {
      const values = [...row.values];
      const reads = wanted.map((value, at) => {
        if (value === null) return null;
        const component = choose(values, value, at);
        return component >= 0 && Object.is(values[component] ??= value, value) ? component : -1;
      });
      return !reads.includes(-1) && findSwizzle(this.#profile, reads) ? { values, reads } : undefined;
    };
    const sharing = (values: Row["values"], value: number): number => {
      const component = values.findIndex((held) => Object.is(held, value));
      return component >= 0 ? component : values.indexOf(undefined);
    };
    return attempt(sharing) ?? attempt((_values, _value, at) => at);
  }
}
