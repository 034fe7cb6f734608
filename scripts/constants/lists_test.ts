import { IID_IUnknown } from "@softdx/core";
import { findInterfaces } from "@softdx/core/internal";
import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { ROOT } from "../pack/workspace.ts";
import { generateConstants } from "./generate.ts";
import { APIS, readList } from "./lists.ts";

Deno.test("the generated files are what the lists give", () => {
  const isStale = ([path, text]) => Deno.readTextFileSync(join(ROOT, "packages", path)).replaceAll("\r", "") !== text;
  assertEquals([...generateConstants()].filter(isStale).map(([path]) => path), [], 'run "deno task constants"');
});

for (const { entry, classes, functions, constants } of APIS.map(readList)) {
  Deno.test(`${entry} has every listed name, and its IIDs are known by their GUIDs`, async () => {
    const exports = await import(entry);
    const methods = Object.entries(classes).flatMap(([type, names]) => names.map((name) => [type, name]));
    assertEquals(methods.filter(([type, name]) => typeof exports[type]?.prototype[name] !== "function"), []);
    assertEquals(functions.filter((name) => typeof exports[name] !== "function"), []);
    assertEquals(Object.entries(constants).filter(([name, value]) => exports[name] !== Number(value)), []);

    const iids = Object.entries(exports).filter(([name, iid]) => name.startsWith("IID_") && iid !== IID_IUnknown);
    assert(iids.length);
    assertEquals(iids.filter(([name, iid]) => iid.name !== name || !findInterfaces(iid.guid).includes(iid)), []);
  });
}
