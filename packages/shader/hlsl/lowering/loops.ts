import { MAX_LOOP_COUNT, MAX_LOOP_DEPTH } from "../../program/limits.ts";
import type { Effects } from "../checker/effects.ts";
import { MAX_UNROLLED_TRIPS } from "../checker/statements.ts";
import type { Expression, Loop, Variable } from "../checker/tree.ts";
import { isValue, type Scalar, scalarUniform, type Step, type Uniform } from "../ir/ir.ts";
import { Branch, closeAll } from "./branch.ts";
import { Carried } from "./carried.ts";
import type { Contents } from "./environment.ts";
import { DISCARDED, JUMPS, type Lowering } from "./lowering.ts";

/** A loop is unrolled by choice while its trips times its expressions stay under this. */
const MOST_UNROLLED_SIZE = 1500;

/** Lowers a loop, unrolled where the profile or the body needs that or where it is short, and otherwise as a `rep`. */
export function lowerLoop(lowering: Lowering, loop: Loop): void {
  new LoopLowering(lowering, loop).run();
  const returned = lowering.read(JUMPS)[2];
  lowering.write(JUMPS, [returned, returned, returned]);
}

class LoopLowering {
  readonly #lowering: Lowering;
  readonly #loop: Loop;
  readonly #body: Effects;
  /** By the body, the condition or the step. */
  readonly #assigned: ReadonlySet<Variable>;

  constructor(lowering: Lowering, loop: Loop) {
    this.#lowering = lowering;
    this.#loop = loop;
    this.#body = loop.bodyEffects.withCallees();
    this.#assigned = new Set([...this.#body.assigned, ...loop.headerEffects.withCallees().assigned]);
    lowering.builder.spend(this.#body.assigned.size + this.#body.callees.size);
  }

  run(): void {
    const { profile, loopDepth, usesDefaults } = this.#lowering;
    const { mostTrips, testsFirst } = this.#loop;
    const hint = this.#loop.hint ?? (profile.flowControl && (profile.flowControl === "avoid" ? "unroll" : "loop"));
    if (mostTrips !== null) return this.#unroll(mostTrips, "stop");
    const canRoll = profile.flow !== "none" && loopDepth < MAX_LOOP_DEPTH && !usesDefaults;
    const counter = canRoll ? this.#countingUniform() : null;
    if (counter) return this.#roll(counter, true);
    const canDouble = canRoll && profile.flow === "dynamic" && loopDepth + 2 <= MAX_LOOP_DEPTH;
    const trips = this.#countTrips(canDouble ? MAX_LOOP_COUNT ** 2 : MAX_UNROLLED_TRIPS);
    if (trips === Infinity && canDouble) {
      throw this.#lowering.error(`the loop does not end within the limit of ${MAX_LOOP_COUNT ** 2} trips`);
    }
    if (!canRoll) {
      const limit = trips === null ? this.#indexLimit() ?? this.#constLimit() : null;
      return this.#unroll(limit ?? MAX_UNROLLED_TRIPS, limit === null ? "fail" : "stop");
    }
    // Pixel shaders can neither index constants nor take gradients where pixels part ways.
    const wantsUnrolling = profile.flow === "static" || hint === "unroll" ||
      (profile.stage === "pixel" && (this.#body.hasGradient || (this.#body.hasVariableIndex && hint !== "loop")));
    if (trips === null) return this.#unroll(wantsUnrolling ? MAX_LOOP_COUNT : 0, "roll");
    const isShort = hint !== "loop" && trips * this.#body.size <= MOST_UNROLLED_SIZE;
    if (wantsUnrolling || isShort || (trips > MAX_LOOP_COUNT && !canDouble)) {
      return this.#unroll(MAX_UNROLLED_TRIPS, "fail");
    }
    this.#roll(trips, testsFirst);
  }

  #test(): Scalar {
    const lowering = this.#lowering;
    const { isTesting } = lowering;
    lowering.isTesting = true;
    const [holds] = lowering.evaluate(this.#loop.condition);
    lowering.isTesting = isTesting;
    return holds;
  }

  #step(): void {
    if (this.#loop.step) this.#lowering.evaluate(this.#loop.step);
  }

  /** The variables that exist outside the loop, among those that it assigns. */
  #outliving(assigned: Iterable<Variable>): Variable[] {
    return [...assigned].filter((variable) => variable.storage !== "local" || this.#lowering.environment.get(variable));
  }

  /** Looks ahead at the condition and step alone, with all that the body assigns unknown. */
  #lookAtHeader<Result>(look: () => Result): Result {
    return this.#lowering.lookAhead(() => {
      for (const variable of this.#outliving(this.#body.assigned)) {
        const [unknown] = this.#lowering.builder.cells(1);
        this.#lowering.write(variable, this.#lowering.contents(variable).map(() => unknown));
      }
      return look();
    });
  }

  /** The most times that the loop can run, if its header tells; `Infinity` if it surely runs more than `limit`. */
  #countTrips(limit: number): number | null {
    const { condition, testsFirst, headerEffects, bodyEffects } = this.#loop;
    // Only `&&` can turn false for all values of what is unknown.
    const canTurnFalse = condition.kind === "binary" && condition.operator === "&&";
    if (!headerEffects.withCallees().assigned.size) return null;
    return this.#lookAtHeader(() => {
      for (let trips = 0; trips <= limit; trips++) {
        const holds = trips > 0 || testsFirst ? this.#test() : 1;
        if (holds === 0) return trips;
        if (isValue(holds) && (!canTurnFalse || trips >= MAX_UNROLLED_TRIPS)) return null;
        if (bodyEffects.hasJump && (bare(condition).kind === "constant" || trips > MAX_UNROLLED_TRIPS)) return null;
        this.#step();
      }
      return Infinity;
    });
  }

  /** The variable that the step raises by one, if it starts from a constant and only the step changes it. */
  #counter(): { variable: Variable; start: number } | null {
    const { step } = this.#loop;
    if (step?.kind !== "update" || step.operator !== "+" || step.target.kind !== "variable") return null;
    const { variable } = step.target;
    const [start, ...others] = this.#lowering.read(variable);
    if (isValue(start) || others.length || this.#body.assigned.has(variable)) return null;
    const amount = bare(step.value);
    return amount.kind === "constant" && amount.values[0] === 1 ? { variable, start } : null;
  }

  /** The `n` of `for (i = 0; i < n; i++)`, where that is a uniform that can count in an integer register. */
  #countingUniform(): Uniform | null {
    const { condition } = this.#loop;
    const counter = this.#counter();
    if (counter?.start !== 0 || condition.kind !== "binary" || condition.operator !== "<") return null;
    const [left, right] = [bare(condition.left), bare(condition.right)];
    if (left.kind !== "variable" || left.variable !== counter.variable || right.kind !== "variable") return null;
    const uniform = this.#lookAtHeader(() => scalarUniform(this.#lowering.evaluate(condition.right)[0], "int", "uint"));
    const letters = uniform?.variable.bindings.map(({ letter }) => letter) ?? [];
    return letters.includes("c") && !letters.includes("i") ? null : uniform;
  }

  /** A loop whose counter indexes an array cannot usefully run past that array's end. */
  #indexLimit(): number | null {
    const counter = this.#counter();
    const length = counter && this.#body.indexLimits.get(counter.variable);
    return counter && length && counter.start >= 0 ? Math.max(length - counter.start, 0) : null;
  }

  /** A `const` global is still a uniform, but a loop up to it need not run past the value that the source gives it. */
  #constLimit(): number | null {
    const { condition } = this.#loop;
    const bound = condition.kind === "binary" ? bare(condition.right) : null;
    if (bound?.kind !== "variable" || !bound.variable.isConst || !bound.variable.initializer) return null;
    const { variable, variable: { initializer } } = bound;
    const trips = this.#lowering.lookAhead(() => {
      this.#lowering.write(variable, this.#lowering.evaluate(initializer as Expression));
      return this.#countTrips(MAX_UNROLLED_TRIPS);
    });
    return trips === Infinity ? null : trips;
  }

  /**
   * Lays out trip after trip, each in a branch of its own once the loop may have been left: nested branches would keep
   * every trip's values alive to the end. `atLimit` deals with what is left.
   */
  #unroll(limit: number, atLimit: "stop" | "fail" | "roll"): void {
    const lowering = this.#lowering;
    let running = new Map<Variable, Contents>();
    let goesOn = true;
    for (let trip = 0; goesOn && (trip < limit || atLimit !== "stop"); trip++) {
      const mayHaveLeft = isValue(lowering.read(JUMPS)[0]);
      const branches = mayHaveLeft ? [Branch.unlessJumped(lowering)] : [];
      // Where the loop still runs, its counters are the constants that the last trip left.
      for (const variable of mayHaveLeft ? this.#outliving(running.keys()) : []) {
        const last = running.get(variable) ?? [];
        lowering.write(
          variable,
          lowering.contents(variable).map((merged, at) => isValue(last[at]) ? merged : last[at]),
        );
      }
      const testsFirst = trip > 0 || this.#loop.testsFirst;
      if (atLimit === "roll" && (trip === limit || mayHaveLeft || isValue(lowering.lookAhead(() => this.#test())))) {
        this.#roll(MAX_LOOP_COUNT, testsFirst);
        goesOn = false;
      } else {
        const holds = testsFirst ? this.#test() : 1;
        if (holds !== 0 && trip === limit) throw this.#endless(mayHaveLeft);
        goesOn = holds !== 0 && this.#runTrip(holds, branches);
        running = new Map(this.#outliving(this.#assigned).map((variable) => [variable, lowering.contents(variable)]));
      }
      closeAll(branches);
    }
  }

  /** Runs the body and the step where `holds`, adding to `branches`. Returns false if it surely leaves the loop. */
  #runTrip(holds: Scalar, branches: Branch[]): boolean {
    const lowering = this.#lowering;
    if (isValue(holds)) {
      this.#leaveUnless(holds);
      branches.push(Branch.unlessJumped(lowering));
    }
    lowering.execute(this.#loop.body);
    const [, leaving, returned] = lowering.read(JUMPS);
    lowering.write(JUMPS, [leaving, leaving, returned]); // A `continue` ends here.
    if (isValue(leaving)) branches.push(Branch.unlessJumped(lowering));
    if (leaving !== 1) this.#step();
    return leaving !== 1;
  }

  #leaveUnless(holds: Scalar): void {
    const [fails] = this.#lowering.logic.not(holds);
    this.#lowering.write(JUMPS, [fails, fails, 0]);
  }

  #endless(dependsOnValues: boolean): Error {
    const { profile: { name, flow } } = this.#lowering;
    if (!dependsOnValues) {
      return this.#lowering.error(`the loop does not end within the limit of ${MAX_UNROLLED_TRIPS} unrolled trips`);
    }
    const need = flow === "none"
      ? `${name} must unroll this loop`
      : `loops nest deeper than the limit of ${MAX_LOOP_DEPTH}, so this one must be unrolled`;
    return this.#lowering.error(`${need}, but its count is not constant; give it a limit with [unroll(n)]`);
  }

  /** A real loop. A count beyond that of one `rep` takes two, one inside the other. */
  #roll(count: number | Uniform, testsFirst: boolean): void {
    const lowering = this.#lowering;
    const { builder, logic } = lowering;
    const canBreak = lowering.profile.flow === "dynamic";
    const isCounted = typeof count !== "number";
    const rounds = isCounted ? 1 : Math.ceil(count / MAX_LOOP_COUNT);
    const depth = rounds > 1 ? 2 : 1;
    const variables = this.#outliving(this.#assigned);
    const carried = new Carried(lowering, [...variables, JUMPS, DISCARDED]);
    const breakIf = (condition: Scalar): void => {
      if (condition === 0) return;
      carried.store();
      builder.steps.push({ kind: "break", at: builder.at, test: logic.test(condition) });
    };

    const discardedBefore = lowering.read(DISCARDED);
    const start = builder.mark();
    lowering.loopDepth += depth;
    // A loop that can break only starts a trip if nothing has jumped.
    const mayHaveLeft = !canBreak && (!isCounted || this.#loop.bodyEffects.hasJump);
    carried.load([...variables, DISCARDED, ...mayHaveLeft ? [JUMPS] : []]);
    const [discardedAtStart] = lowering.read(DISCARDED);
    const branches = mayHaveLeft ? [Branch.unlessJumped(lowering)] : [];
    const holds = testsFirst && !isCounted ? this.#test() : 1;
    if (canBreak) {
      this.#leaveUnless(holds);
      breakIf(lowering.read(JUMPS)[1]);
      lowering.write(JUMPS, [0, 0, 0]);
    }
    if (holds !== 0 && this.#runTrip(canBreak ? 1 : holds, branches) && !testsFirst) this.#leaveUnless(this.#test());
    closeAll(branches);
    if (canBreak) breakIf(lowering.read(JUMPS)[1]);
    carried.store();
    lowering.loopDepth -= depth;

    const discards = lowering.read(DISCARDED)[0] !== discardedAtStart;
    const { at } = builder;
    const loop: Step = { kind: "loop", at, count: rounds > 1 ? MAX_LOOP_COUNT : count, body: builder.take(start) };
    carried.finish();
    const [, leaving, returned] = lowering.read(JUMPS);
    const leave: Step = { kind: "break", at, test: logic.test(leaving) };
    builder.steps.push(rounds > 1 ? { kind: "loop", at, count: rounds, body: [loop, leave] } : loop);
    if (!discards) lowering.write(DISCARDED, discardedBefore);
    lowering.write(
      JUMPS,
      Array(3).fill(lowering.calls.some(({ result }) => this.#assigned.has(result)) ? returned : 0),
    );
  }
}

/** An expression without its conversions. */
function bare(expression: Expression): Expression {
  return expression.kind === "convert" ? bare(expression.operand) : expression;
}
