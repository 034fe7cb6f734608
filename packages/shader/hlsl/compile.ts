import { fail } from "@softdx/core";
import { constantTableComment } from "../constant_table/write.ts";
import { tokenize } from "../source/lexer.ts";
import { preprocess, type SourceOptions } from "../source/preprocessor.ts";
import { SourceError } from "../source/source_error.ts";
import type { SourceText } from "../source/text.ts";
import { encode, versionToken } from "../tokens/encode.ts";
import { Fault } from "../validation/fault.ts";
import { describeConstants } from "./backend/constants.ts";
import { generate, type Generated } from "./backend/generate.ts";
import { checkEntry, checkFile } from "./checker/check.ts";
import { Environment } from "./checker/environment.ts";
import type { Unit } from "./checker/tree.ts";
import type { Step } from "./ir/ir.ts";
import { constantEvaluator, lowerShader } from "./lowering/lower.ts";
import { removeDeadCode } from "./optimiser/dead_code.ts";
import { fuseMultiplyAdds } from "./optimiser/fuse.ts";
import { hoistOutputs, scheduleOnDemand } from "./optimiser/schedule.ts";
import { parseEntry, parseFile } from "./parser/parse.ts";
import { findProfile, type Profile, PROFILE_NAMES } from "./profiles.ts";

/** What to compile, and for what. */
export interface CompileOptions extends SourceOptions {
  /** The function to start from, `"main"` by default. A call such as `"Lit(2, true)"` fixes its uniform parameters. */
  readonly entry?: string;
  /** One of `PROFILE_NAMES`. */
  readonly profile: string;
  /** Whether a register holds a row of a matrix that does not say, rather than a column. */
  readonly rowMajor?: boolean;
  /** Whether to avoid or prefer real branches and loops where there is a choice. By default their size decides. */
  readonly flowControl?: "avoid" | "prefer";
}

/** Every device has this many temporary registers, in any profile. */
const GUARANTEED_TEMPORARIES = 12;

/**
 * Compiles HLSL, or one entry point of an `.fx` file, to tokens with a constant table. A fault throws a `SourceError`.
 */
export function compileHlsl(source: SourceText, options: CompileOptions): Uint32Array<ArrayBuffer> {
  const target = findProfile(String(options.profile));
  if (!target) {
    const cause = `the profile "${options.profile}" is not one of ${PROFILE_NAMES.join(", ")}`;
    fail("D3DERR_INVALIDCALL", "compile shader", cause);
  }
  const profile: Profile = { ...target, flowControl: options.flowControl };
  const call = parseEntry([...tokenize(options.entry ?? "main", "the entry point", "hlsl")]);
  const environment = new Environment(constantEvaluator(profile), options.rowMajor ?? false);
  checkFile(environment, parseFile(preprocess(source, "hlsl", options)));
  const unit = checkEntry(environment, call, { file: options.fileName ?? "memory", line: 1, column: 1 });
  const { program, placements, places } = generateLeanest(profile, unit, optimise(lowerShader(unit, profile)));

  const constants = describeConstants(placements, environment.evaluate);
  const table = { creator: "softdx", version: versionToken(profile), target: profile.name, flags: 0, constants };
  program.comments.push(constantTableComment(table));
  try {
    return encode(program);
  } catch (error) {
    throw error instanceof Fault
      ? new SourceError(places.get(error.item) ?? unit.entry.result.at, error.message)
      : error;
  }
}

function optimise(lowered: readonly Step[]): Step[] {
  const steps = removeDeadCode(lowered);
  fuseMultiplyAdds(steps);
  return removeDeadCode(steps);
}

/** Keeps the order of the source, unless that takes too many registers and another order takes fewer. */
function generateLeanest(profile: Profile, unit: Unit, steps: readonly Step[]): Generated {
  const attempt = (order: readonly Step[]): Generated | SourceError => {
    try {
      return generate(profile, unit, profile.stage === "vertex" ? hoistOutputs(order) : order);
    } catch (error) {
      if (error instanceof SourceError) return error;
      throw error;
    }
  };
  const cost = (result: Generated | SourceError): number =>
    result instanceof SourceError ? Infinity : result.temporaryCount;
  const first = attempt(steps);
  const second = cost(first) > GUARANTEED_TEMPORARIES ? attempt(scheduleOnDemand(steps)) : first;
  const best = cost(second) < cost(first) ? second : first;
  if (best instanceof SourceError) throw best;
  return best;
}
