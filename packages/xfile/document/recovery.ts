/**
 * Reads data that may not fit its template. Separators cannot be trusted to show where a list ends, so when the plain
 * reading fails or leaves data over, each known mistake is assumed in turn until one accounts for every value.
 */
import { type Field, type Layout, Layouts } from "./layouts.ts";
import { hasData, type Reading, readMembers, readShortMaterialList } from "./member_reader.ts";
import { describe, Fault, type Source } from "./source.ts";
import type { Tokens } from "./tokens.ts";
import type { XMembers, XObject } from "./types.ts";

interface Guess {
  read(): Reading;
  /** Whether to believe a reading that accounts for every value. By default, yes. */
  plausible?(reading: Reading): boolean;
  /** What it assumes, unless that is certain. */
  warning?: string;
  /** What follows if it is right. */
  adopt?(): void;
}

const standardLayouts = new Layouts();

function endsInEmptyList(members: XMembers): boolean {
  const last = Object.values(members).at(-1);
  return ArrayBuffer.isView(last) && last.length === 0;
}

function* guesses(tokens: Tokens, layout: Layout, layouts: Layouts): Generator<Guess> {
  const { name } = layout.template;
  const standard = standardLayouts.find(name);
  if (standard && layouts.redefines(name)) {
    yield { read: () => readMembers(tokens, standard), adopt: () => layouts.forget(name) };
  }

  yield {
    read() {
      tokens.decimalCommas = true;
      try {
        return readMembers(tokens, layout);
      } finally {
        tokens.decimalCommas = false;
      }
    },
    warning: "took commas inside numbers for decimal points",
  };

  const lists = layout.fields.filter((field) => field.counters.length > 0).slice(-3).reverse();
  const choices: Field[][] = lists.map((list) => [list]);
  for (const longer of lists.length > 1 ? [...choices, lists] : choices) {
    const warning = `dropped an element past the declared end of ${longer.map((list) => list.name).join(" and ")}`;
    // A zero among corrupt data passes too easily for the count of a last, empty list.
    const plausible = ({ members }: Reading): boolean => lists.length === 1 || !endsInEmptyList(members);
    yield { read: () => readMembers(tokens, layout, longer), plausible, warning };
  }

  if (name === "MeshMaterialList") {
    yield { read: () => readShortMaterialList(tokens), warning: "it has fewer indices than it declares" };
  }
}

function attempt(read: () => Reading): Reading | Fault {
  try {
    return read();
  } catch (fault) {
    if (fault instanceof Fault) return fault;
    throw fault;
  }
}

/** Reads the members of `object`, whose data is next. */
export function readData(tokens: Tokens, object: XObject, layout: Layout, layouts: Layouts, source: Source): XMembers {
  const warn = (message: string): void => source.warn(object.offset ?? 0, `${describe(object)}: ${message}`);
  const isExact = (reading: Reading | Fault): reading is Reading & { absent: [] } =>
    !(reading instanceof Fault) && reading.absent.length === 0 && !hasData(tokens);

  const restart = tokens.bookmark();
  const plain = attempt(() => readMembers(tokens, layout));
  if (isExact(plain)) return plain.members;
  const resume = tokens.bookmark();

  // No guess mends a file that is cut short.
  for (const guess of tokens.capacity > 0 ? guesses(tokens, layout, layouts) : []) {
    restart();
    const reading = attempt(guess.read);
    if (!isExact(reading) || guess.plausible?.(reading) === false) continue;
    if (guess.warning) warn(guess.warning);
    guess.adopt?.();
    return reading.members;
  }

  resume();
  if (plain instanceof Fault) throw new Fault(plain.offset, `${describe(object)}: ${plain.cause}`);
  if (plain.absent.length > 0) warn(`took zero for the missing ${plain.absent.join(", ")}`);
  // Data after an empty list means that some other number was taken for its count.
  if (hasData(tokens) && endsInEmptyList(plain.members)) {
    throw new Fault(tokens.offset, `${describe(object)}: its data does not match the counts that it declares`);
  }
  return plain.members;
}
