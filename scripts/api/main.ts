/**
 * `deno task api` fails if a change would break a program that was written against the records in `released/`.
 * `--update` records what has been added since. It never records a break.
 */
import { join } from "@std/path";
import { findEntries } from "../pack/workspace.ts";
import { compare } from "./compare.ts";
import { describe } from "./describe.ts";
import { formatRecord, parseRecord } from "./record.ts";

const RECORDS = join(import.meta.dirname!, "released");

/** `@softdx/d3dim/d3d9` is recorded in `d3dim.d3d9.txt`. */
const fileOf = (specifier: string): string => `${specifier.replace("@softdx/", "").replaceAll("/", ".")}.txt`;
const specifierOf = (file: string): string => `@softdx/${file.replace(/\.txt$/, "").replaceAll(".", "/")}`;

if (Deno.args.some((argument) => argument !== "--update")) {
  console.error("Usage: deno task api [--update]");
  Deno.exit(2);
}

const entries = findEntries();
const api = await describe(entries);
const records = new Map([...Deno.readDirSync(RECORDS)].map(({ name }) => {
  return [specifierOf(name), parseRecord(Deno.readTextFileSync(join(RECORDS, name)))];
}));
const { breaks, unrecorded } = compare(entries, records, api);

for (const sentence of breaks) console.log(sentence);
const total = [...records.values()].flat().length;
console.log(`${total} facts about ${records.size} entry points: ${breaks.length} broken, ${unrecorded} new`);
if (breaks.length) Deno.exit(1);
if (Deno.args.length) {
  for (const [specifier, facts] of api) Deno.writeTextFileSync(join(RECORDS, fileOf(specifier)), formatRecord(facts));
} else if (unrecorded) console.log('Run "deno task api --update" to protect the new ones.');
