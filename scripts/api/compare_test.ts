import { assertEquals, assertRejects } from "@std/assert";
import { join } from "@std/path";
import { inTempFolder } from "../pack/tools.ts";
import { compare } from "./compare.ts";
import { describe } from "./describe.ts";
import { formatRecord, parseRecord } from "./record.ts";

/** A declaration as it was released, and as it is now. `X` stands for a name that no other case has. */
const BREAKS = {
  "another value": ["const X = 2", "const X = 77"],
  "another value behind a wide type": ["const X: number = 2", "const X: number = 77"],
  "another cell of a table": ["const X = { a: { bits: 8 } }", "const X = { a: { bits: 9 } }"],
  "a lost name": ["function X() {}", "function X_() {}"],
  "a new required parameter": ["function X(a: number) {}", "function X(a: number, b: number) {}"],
  "a new parameter that takes undefined": ["function X() {}", "function X(a: unknown) {}"],
  "an optional parameter made required": ["function X(a?: number) {}", "function X(a: number | undefined) {}"],
  "a lost parameter": ["function X(a: number, b = 0) {}", "function X(a: number) {}"],
  "swapped parameters": ["function X(a: number, b: number) {}", "function X(b: number, a: number) {}"],
  "a narrower parameter of a method": ["class X { f(a: Base | null) {} }", "class X { f(a: Base) {} }"],
  "a subclass for a parameter": ["class X { f(a: Base) {} }", "class X { f(a: Derived) {} }"],
  "a wider result": ["function X(): Base { return null! }", "function X(): Base | null { return null }"],
  "a lost option": ["function X(o: { a?: 1; b?: 1 }) {}", "function X(o: { a?: 1 }) {}"],
  "a lost overload": [
    "function X(a: 1): void; export function X(a: 2): void; export function X() {}",
    "function X(a: 1) {}",
  ],
  "a new required field": ["interface X { a: number }", "interface X { a: number; b: number }"],
  "an optional field made required": ["interface X { a?: number }", "interface X { a: number }"],
  "a field that may now be null": ["interface X { a: number }", "interface X { a: number | null }"],
  "a smaller enumeration": ['type X = "a" | "b" | "c"', 'type X = "a" | "b"'],
  "a lost base class": ["class X extends Base {}", "class X {}"],
  "a class exported only as a type": ["class X {}", "type { X }; class X {}"],
  "a private constructor": ["class X {}", "class X { private constructor() {} }"],
  "a method made protected": ["class X { f() {} }", "class X { protected f() {} }"],
  "a property made read-only": ["class X { a = 1 }", "class X { readonly a: number = 1 }"],
  "a new abstract method": ["abstract class X {}", "abstract class X { abstract f(): void }"],
  "a narrower generic method": ["class X<T> { f(a: T | null) {} }", "class X<T> { f(a: T) {} }"],
};

const COMPATIBLE = {
  "a new optional parameter": ["function X(a: number) {}", "function X(a: number, b = 0) {}"],
  "a renamed parameter": ["function X(a: number) {}", "function X(count: number) {}"],
  "a wider parameter": ["class X { f(a: Derived) {} }", "class X { f(a: Base | string) {} }"],
  "a narrower result": ["function X(): Base { return null! }", "function X(): Derived { return null! }"],
  "a new option": ["function X(o: { a?: 1 }) {}", "function X(o: { a?: 1; b?: 1 }) {}"],
  "a new overload": [
    "function X(a: 1) {}",
    "function X(b: 2): void; export function X(a: 1): void; export function X() {}",
  ],
  "a new optional field": ["interface X { a: number }", "interface X { a: number; b?: number }"],
  "a larger enumeration": ['type X = "a" | "b"', 'type X = "a" | "b" | "c"'],
  "a larger table": ["const X = { a: { bits: 8 } }", "const X = { a: { bits: 8, size: 1 }, b: 2 }"],
  "a new method": ["class X { f() {} }", "class X { f() {} g() {} }"],
  "a base class at one remove": ["class X<T> extends Base {}", "class X<T> extends Derived {}"],
  "a changed internal member": ["class X {\n/** @internal */\nf() {} }", "class X {}"],
};

function sourceOf(version) {
  const cases = Object.entries({ ...BREAKS, ...COMPATIBLE });
  return [
    "export class Base { #base = 1 }",
    "export class Derived extends Base { #derived = 1 }",
    ...cases.map(([title, texts]) => `export ${texts[version].replaceAll("X", nameOf(title))};`),
  ].join("\n");
}

const nameOf = (title) => title.replace(/\W/g, "_");

function entryOf(folder, file, source) {
  Deno.writeTextFileSync(join(folder, file), source);
  return new Map([["@softdx/example", join(folder, file)]]);
}

Deno.test("the guard finds every change that would break a caller, and no other", () =>
  inTempFolder(async (folder) => {
    const released = await describe(entryOf(folder, "then.ts", sourceOf(0)));
    const records = new Map([...released].map(([specifier, facts]) => [specifier, parseRecord(formatRecord(facts))]));
    assertEquals(records, released);

    const entries = entryOf(folder, "now.ts", sourceOf(1));
    const { breaks } = compare(entries, records, await describe(entries));
    const isReported = (title) => breaks.some((sentence) => RegExp(`\\b${nameOf(title)}\\b`).test(sentence));
    assertEquals(Object.keys({ ...BREAKS, ...COMPATIBLE }).filter(isReported), Object.keys(BREAKS));
    assertEquals(compare(new Map(), records, new Map()).breaks, ["@softdx/example is no longer an entry point"]);
  }));

Deno.test("a signature may not have a type that callers cannot name", () =>
  inTempFolder(async (folder) => {
    const entries = entryOf(folder, "leak.ts", "interface Secret { a: 1 } export function leak(secret: Secret) {}");
    await assertRejects(() => describe(entries), Error, "no entry point exports Secret");
  }));
