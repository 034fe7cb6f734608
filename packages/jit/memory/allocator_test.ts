import { DirectXError } from "@softdx/core";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { allocate, allocatedBytes } from "../mod.ts";

const steps = fc.array(fc.record({ size: fc.nat(5000), free: fc.option(fc.nat()) }), { maxLength: 60, size: "max" });

property("allocations are zeroed, aligned and apart, and freeing merges them", steps, (list) => {
  const before = allocatedBytes();
  const probe = allocate(1 << 20);
  const live = [];
  probe.free();
  list.forEach(({ size, free }, step) => {
    const block = allocate(size);
    const view = block.view();
    assert(block.address % 64 === 0 && view.every((byte) => byte === 0));
    live.push({ block, view: view.fill(step + 1), mark: step + 1 });
    if (free !== null) live.splice(free % live.length, 1)[0].block.free();
  });
  for (const { block, view, mark } of live) {
    assert(view.every((byte) => byte === mark));
    block.free();
  }
  const again = allocate(1 << 20);
  again.free();
  assertEquals([allocatedBytes(), again.address], [before, probe.address]);
}, 40);

Deno.test("a request past the heap names the limit", () => {
  for (const size of [2 ** 31, NaN, -1]) {
    assertEquals(assertThrows(() => allocate(size, "DDERR_OUTOFMEMORY"), DirectXError, "2048 MiB").hresult, 0x8007000e);
  }
});

Deno.test("a view cannot reach outside its allocation", () => {
  const block = allocate(10);
  assertThrows(() => block.view(8, 3), DirectXError, "has 10");
  block.free();
  assertThrows(() => block.view(), DirectXError, "freed");
});
