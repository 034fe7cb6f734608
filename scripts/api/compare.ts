/** Decides which differences between a record and today's facts would break a caller. */
import { type Change, judge } from "./assignability.ts";
import type { Entries } from "./compiler.ts";
import { type Fact, formatFact } from "./record.ts";

export interface Verdict {
  /** A sentence for each break. */
  breaks: string[];
  /** How many of today's facts are not in the records yet. */
  unrecorded: number;
}

const ownerOf = ({ subject }: Fact): string => subject.replace(/^(\w+ )*/, "").split(/[.[(]/)[0];

/** The subjects that give a caller all that `subject` did. */
function substitutesFor(subject: string): string[] {
  const opened = subject.replace(/^protected /, "");
  return [subject, opened, opened.replace(/^abstract /, ""), subject.replace("abstract ", "")]
    .concat(subject.replace(/^instance /, "class "));
}

/** Whether `now` has every part of the JSON value `then`. Objects may gain properties. */
function keepsValue(then: unknown, now: unknown): boolean {
  if (typeof then !== "object" || !then || typeof now !== "object" || !now) return then === now;
  if (Array.isArray(then) && then.length !== (now as unknown[]).length) return false;
  return Object.entries(then).every(([key, part]) => keepsValue(part, (now as Record<string, unknown>)[key]));
}

/** The new members that a caller's own implementation of an interface, or subclass, would lack. */
function newDuties(recorded: Fact[], current: Fact[]): Fact[] {
  const subjects = new Set(recorded.map(({ subject }) => subject));
  return current.filter((fact) => {
    if (subjects.has(fact.subject) || fact.kind === "name" || fact.kind === "value") return false;
    const owner = ownerOf(fact);
    if (fact.subject.includes("abstract ")) return subjects.has(`class ${owner}`);
    return subjects.has(`interface ${owner}`) && fact.subject.startsWith(`${owner}.`) && !fact.subject.endsWith("?");
  });
}

/** Compares each entry point's record with its facts today. */
export function compare(entries: Entries, records: Map<string, Fact[]>, api: Map<string, Fact[]>): Verdict {
  const breaks: string[] = [];
  const changes: Change[] = [];
  for (const [specifier, recorded] of records) {
    const current = api.get(specifier);
    if (!current) {
      breaks.push(`${specifier} is no longer an entry point`);
      continue;
    }
    const lines = new Set(current.map(formatFact));
    const bySubject = Map.groupBy(current, ({ subject }) => subject);
    for (const then of recorded.filter((fact) => !lines.has(formatFact(fact)))) {
      const candidates = [...new Set(substitutesFor(then.subject))].flatMap((subject) => bySubject.get(subject) ?? [])
        .filter(({ kind }) => kind === then.kind || then.kind === "read" && kind === "write");
      if (!candidates.length) breaks.push(`${specifier}: ${then.subject} is gone, or is no longer what it was`);
      else if (then.kind !== "value") changes.push({ specifier, then, candidates });
      else if (!keepsValue(JSON.parse(then.text), JSON.parse(candidates[0].text))) {
        breaks.push(`${specifier}: ${then.subject} was ${then.text}, and is ${candidates[0].text}`);
      }
    }
    for (const { subject } of newDuties(recorded, current)) breaks.push(`${specifier}: ${subject} is new and required`);
  }
  for (const { specifier, then, candidates } of judge(entries, changes)) {
    breaks.push(`${specifier}: ${then.subject}\n  was ${then.text}\n  is  ${candidates[0].text}`);
  }
  const unrecorded = [...api].flatMap(([specifier, facts]) => {
    const lines = new Set(records.get(specifier)?.map(formatFact));
    return facts.filter((fact) => !lines.has(formatFact(fact)));
  });
  return { breaks, unrecorded: unrecorded.length };
}
