import type { Token } from "../../source/lexer.ts";
import { SourceError } from "../../source/source_error.ts";
import type { Type } from "../types.ts";
import { Effects } from "./effects.ts";
import type { Expression, UserFunction, Variable } from "./tree.ts";

/** Works out the scalars of a constant expression, or throws a `SourceError`. */
export type ConstantEvaluator = (expression: Expression) => readonly number[];

/** Names in nested scopes. */
class Names<Item> {
  readonly #scopes = [new Map<string, Item>()];

  find(name: string): Item | undefined {
    return this.#scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  findInnermost(name: string): Item | undefined {
    return this.#scopes[this.#scopes.length - 1].get(name);
  }

  set(name: string, item: Item): void {
    this.#scopes[this.#scopes.length - 1].set(name, item);
  }

  open(): void {
    this.#scopes.push(new Map());
  }

  close(): void {
    this.#scopes.pop();
  }
}

/** What the checker knows at one point of the source. */
export class Environment {
  readonly variables = new Names<Variable>();
  readonly types = new Names<Type>();
  readonly functions = new Map<string, UserFunction[]>();
  readonly globals: Variable[] = [];
  /** Declared in the head of a `for`: they outlive their loop, but may be declared again. */
  readonly counters = new WeakSet<Variable>();
  /** Where the code being checked notes what it does. */
  effects = new Effects();
  function: UserFunction | null = null;
  loopDepth = 0;
  switchDepth = 0;
  expressionDepth = 0;

  constructor(readonly evaluate: ConstantEvaluator, public isRowMajor: boolean) {}

  declare(name: Token, variable: Variable, isCounter = false): void {
    const earlier = this.variables.findInnermost(name.text);
    if (earlier && !isCounter && !this.counters.has(earlier)) {
      throw new SourceError(name, `${name.text} is already declared, on line ${earlier.at.line}`);
    }
    if (isCounter) this.counters.add(variable);
    this.variables.set(name.text, variable);
  }

  inScope<Result>(check: () => Result): Result {
    this.variables.open();
    this.types.open();
    const result = check();
    this.variables.close();
    this.types.close();
    return result;
  }

  /** Runs `check`, and returns its effects beside its result. They count `repeats` times for the code around. */
  recording<Result>(repeats: number, check: () => Result): [Result, Effects] {
    const outer = this.effects;
    const inner = this.effects = new Effects();
    const result = check();
    outer.add(inner, repeats);
    this.effects = outer;
    return [result, inner];
  }
}
