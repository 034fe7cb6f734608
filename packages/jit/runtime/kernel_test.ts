import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { allocatedBytes, callKernel, I32x4, kernel, MAX_KERNELS, residentKernels } from "../mod.ts";

Deno.test("the cache drops the least recently used kernel, but never a pinned one", () => {
  const generated = [];
  const adder = (n) => kernel(`test/add ${n}`, (a) => (generated.push(n), a.add(n)));
  const [old, busy, held] = [-1, -2, -3].map(adder);
  const slot = held.pin();
  old.run();
  for (let n = 0; n < MAX_KERNELS; n++) assertEquals(adder(n).run(busy.run(2)), n);
  assertEquals(residentKernels(), MAX_KERNELS);
  assertEquals([old.run(), kernel("test/call", (a) => callKernel(slot, a)).run(10)], [-1, 7]);
  assertEquals(generated.filter((n) => n < 0), [-3, -1, -2, -1]);
});

Deno.test("a kernel that is dropped gives its code and its constants back to the heap", () => {
  const fillCache = (round) => {
    for (let n = 0; n < MAX_KERNELS; n++) kernel(`test/leak ${round} ${n}`, (a) => I32x4.splat(a).add(7).lane(0)).run();
    return allocatedBytes();
  };
  // Both rounds fill every slot with kernels of one size.
  assertEquals(fillCache(1), fillCache(2));
});

Deno.test("a stack trace names a kernel by the first word of its key", () => {
  const error = assertThrows(() => kernel("test/divide «any» text", (a, b) => a.divU(b)).run(1, 0));
  assertMatch(error.stack, /at test\/divide \(wasm/);
});
