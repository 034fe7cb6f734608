import { parseArgs } from "node:util";
import type { OptionValues } from "./call.ts";
import { type Command, UsageError } from "./command.ts";

/** Checks the words after a command's name against what it declares. */
export function parseArguments(command: Command, args: string[]): { operands: string[]; options: OptionValues } {
  const declared = new Map(Object.entries(command.options));
  const config = [...declared].map(([name, { value, short }]) =>
    [name, { type: value ? "string" : "boolean", ...short ? { short } : {} }] as const
  );
  // Strict parsing would refuse `--yaw -30`, and words its errors for programmers.
  const { tokens } = parseArgs({ args, options: Object.fromEntries(config), strict: false, tokens: true });

  const operands: string[] = [];
  const options: OptionValues = new Map();
  for (const token of tokens) {
    if (token.kind === "positional") operands.push(token.value);
    if (token.kind !== "option") continue;
    const option = declared.get(token.name);
    if (!option) throw new UsageError(`unknown option ${token.rawName}`);
    if (option.value && (token.value === undefined || !token.inlineValue && token.value.startsWith("--"))) {
      throw new UsageError(`${token.rawName} needs a value: ${option.value}`);
    }
    if (!option.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`);
    options.set(token.name, [...options.get(token.name) ?? [], token.value ?? ""]);
  }

  const missing = command.operands[operands.length];
  const extra = operands[command.operands.length];
  if (missing && !missing.startsWith("[")) throw new UsageError(`${missing} is missing`);
  if (extra !== undefined) throw new UsageError(`unexpected argument "${extra}"`);
  for (const [name, { required, short, value }] of declared) {
    if (required && !options.has(name)) {
      throw new UsageError(`${short ? `-${short}` : `--${name}`} ${value} is missing`);
    }
  }
  return { operands, options };
}
