import { readFile, writeFileWhole } from "@softdx/core";
import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { UsageError } from "./command.ts";

/** Where a command runs. Tests supply their own. */
export interface Terminal {
  /** The folder that relative paths start from. */
  folder: string;
  /** Whether a person watches standard error, so that a line can be redrawn. */
  interactive: boolean;
  out(text: string): void;
  error(text: string): void;
}

/** The values of each option that was given, in order. A switch has empty ones. */
export type OptionValues = Map<string, string[]>;

/** Escapes control characters, so that text from a file can neither break a line nor drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** One run of a command: its checked arguments, its files and its output. */
export class Call {
  readonly operands: string[];
  readonly #options: OptionValues;
  readonly #terminal: Terminal;
  /** The real paths of the files that the output must not replace. */
  readonly #sources = new Set<string>();
  #reportedTenths = 0;

  constructor(operands: string[], options: OptionValues, terminal: Terminal) {
    this.operands = operands;
    this.#options = options;
    this.#terminal = terminal;
  }

  /** Whether an option was given. */
  has(name: string): boolean {
    return this.#options.has(name);
  }

  /** Every value of an option that may be repeated. */
  all(name: string): string[] {
    return this.#options.get(name) ?? [];
  }

  /** The last value of an option. */
  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  /** An option's value as a finite number within bounds. */
  number(name: string, { min = -Infinity, max = Infinity, integer = false } = {}): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = text.trim() ? Number(text) : NaN;
    if ((integer ? Number.isInteger : Number.isFinite)(value) && value >= min && value <= max) return value;
    const range = (min > -Infinity ? ` from ${min}` : "") + (max < Infinity ? ` up to ${max}` : "");
    throw new UsageError(`--${name} takes a ${integer ? "whole " : ""}number${range}, not "${text}"`);
  }

  /** An option's value as one of `choices`, in any letter case. */
  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const choice = choices.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
    if (choice === undefined) throw new UsageError(`--${name} takes one of ${choices.join(", ")}, not "${text}"`);
    return choice;
  }

  /** The absolute form of a path that the user typed. */
  path(file: string): string {
    return resolve(this.#terminal.folder, file);
  }

  /** The bytes of a file that the user named. Only a command that works `inPlace` may then write over it. */
  read(file: string, { inPlace = false } = {}): Uint8Array {
    const bytes = readFile(this.path(file));
    if (!inPlace) this.protect(file);
    return bytes;
  }

  /** Keeps the output from replacing a file that it is made from. */
  protect(file: string): void {
    this.#sources.add(realpathSync(this.path(file)));
  }

  /** Writes a file whole or not at all. */
  write(file: string, data: Uint8Array | string): void {
    const path = this.path(file);
    if (existsSync(path) && this.#sources.has(realpathSync(path))) {
      throw new UsageError(`the output would replace ${file}, which it is made from`);
    }
    writeFileWhole(path, data);
  }

  /** Prints a result, and a line end, to standard output. */
  print(text: string): void {
    this.#terminal.out(`${text}\n`);
  }

  /** Prints one line to standard error. */
  warn(message: string): void {
    this.#terminal.error(`warning: ${printable(message)}\n`);
  }

  /** Shows on standard error how far the work is: one redrawn line, or in a log a line for each tenth. */
  progress(label: string, done: number, total: number): void {
    const line = `${label} ${done}/${total}`;
    const tenths = Math.floor(10 * done / total);
    if (this.#terminal.interactive) this.#terminal.error(`\r${line}${done < total ? "" : "\n"}`);
    else if (tenths !== this.#reportedTenths) this.#terminal.error(`${line}\n`);
    this.#reportedTenths = tenths;
  }
}
