import { assertEquals } from "@std/assert";
import { findLayerFaults } from "./layers.ts";

const faultsOf = (files) =>
  findLayerFaults(new Map(Object.entries(files).map(([at, text]) => [`packages/${at}`, text])));

Deno.test("folders may not import each other, even where no files do, unless it is for types", () => {
  const files = { "jit/a/one.ts": 'import { x } from "../b/one.ts";', "jit/b/two.ts": 'export * from "../a/two.ts";' };
  assertEquals(faultsOf(files), [
    "import cycle: packages/jit/a > packages/jit/b > packages/jit/a, through packages/jit/a/one.ts, packages/jit/b/two.ts",
  ]);
  assertEquals(faultsOf({ ...files, "jit/b/two.ts": 'import type { Y } from "../a/two.ts";' }), []);
});

Deno.test("files may not import each other", () => {
  assertEquals(faultsOf({ "jit/a/x.ts": 'import "./y.ts";', "jit/a/y.ts": 'import "./x.ts";' }).length, 1);
});

Deno.test("a package imports only from lower rows, and by name", () => {
  assertEquals(
    faultsOf({ "jit/a.ts": 'import "@softdx/core/internal";\nimport "@softdx/image";\nimport "../core/b.ts";' }),
    [
      "packages/jit/a.ts: image is not below jit",
      "packages/jit/a.ts: ../core/b.ts is outside jit",
    ],
  );
});

Deno.test("only the device core touches the draw state", () => {
  for (const text of ["core.state.draw.counter = null;", "const { words, draw } = core.state;"]) {
    assertEquals([faultsOf({ "d3dim/d3d9/a.ts": text }).length, faultsOf({ "d3dim/device_core/a.ts": text })], [1, []]);
  }
  assertEquals(faultsOf({ "d3dim/d3d9/a.ts": "core.draw(call); // Not state.draw." }), []);
});
