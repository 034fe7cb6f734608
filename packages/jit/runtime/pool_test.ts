import { assertEquals } from "@std/assert";

/** Runs a script with no permissions on three threads. `hold` keeps the caller's task busy until a worker has one. */
async function runScript(body) {
  const source = `
    import * as jit from "@softdx/jit";
    const { I32, If, DoWhile } = jit, block = jit.allocate(4096), counts = block.view(), flag = block.address + 4000;
    jit.setThreadCount(3);
    while (jit.activeThreads() < 3);
    const hold = (thread) => If(thread, () => I32.from(1).store(flag), () => DoWhile(() => I32.load(flag).not()));
    const count = (at) => I32.load(at, 0, 1).add(1).store(at, 0, 1);
    const run = (task) => jit.runTasks(jit.kernel("task", task), block.address, 100);
    ${body}
    console.log(String(counts.subarray(0, 100).every((n) => n === 1)), jit.activeThreads() < 3 ? "fewer" : "all");`;
  const child = new Deno.Command(Deno.execPath(), { args: ["run", "--quiet", "-"], stdin: "piped", stdout: "piped" })
    .spawn();
  await new Blob([source]).stream().pipeTo(child.stdin);
  return new TextDecoder().decode((await child.output()).stdout).trim();
}

Deno.test("each task runs once, workers call pinned kernels, and the script exits by itself", async () => {
  const script = `
    const slot = jit.kernel("count", count).pin();
    run((base, task, thread) => { hold(thread); jit.callKernel(slot, base.add(task)); });`;
  assertEquals(await runScript(script), "true all");
});

Deno.test("a worker notices that another kernel has taken a slot", async () => {
  // Once the cache is full, the second task takes the slot of the first, which is the least recently used.
  const script = `
    jit.setThreadCount(2); // The worker that ran the first task must be the one that runs the second.
    const holdForWorker = (thread) => jit.callKernel(holder, thread);
    const holder = jit.kernel("hold", hold).pin();
    const first = jit.kernel("first", (base, task, thread) => holdForWorker(thread));
    const second = jit.kernel("second", (base, task, thread) => { holdForWorker(thread); count(base.add(task)); });
    const slotOf = (kernel) => [kernel.pin(), kernel.unpin()][0];
    const slot = slotOf(first);
    jit.runTasks(first, block.address, 100);
    counts.fill(0);
    for (let n = 2; n < jit.MAX_KERNELS; n++) jit.kernel("filler " + n, () => {}).run();
    if (slotOf(second) !== slot) throw new Error("The slot was not reused");
    jit.runTasks(second, block.address, 100);
    jit.setThreadCount(3);`;
  assertEquals(await runScript(script), "true all");
});

Deno.test("a worker compiles a kernel only once", async () => {
  // With the module's bytes spoilt, a worker that compiled them again would die.
  const script = `
    jit.setThreadCount(2);
    // The caller gives up waiting after a while, or it would wait for ever for a dead worker.
    const task = jit.kernel("task", (base, task, thread) => {
      If(thread, () => I32.from(1).store(flag));
      jit.For(0, 1 << 26, 1, (_, end) => jit.Break(end, I32.load(flag)));
      count(base.add(task));
    });
    while (!counts[4000]) jit.runTasks(task, block.address, 100);
    counts.fill(0);
    const words = jit.heap().i32, magic = words.indexOf(0x6d736100);
    words[magic] = 0;
    jit.runTasks(task, block.address, 100);
    jit.setThreadCount(3);`;
  assertEquals(await runScript(script), "true all");
});

Deno.test("the caller finishes the task of a worker that traps", async () => {
  const script = `run((base, task, thread) => { hold(thread); If(thread, jit.Trap); count(base.add(task)); });`;
  assertEquals(await runScript(script), "true fewer");
});

Deno.test("the caller finishes the task of a worker that falls silent", async () => {
  const script = `
    run((base, task, thread) => {
      hold(thread.eq(1)); // Worker 2 waits too, or it might take every task before worker 1 wakes.
      DoWhile(() => thread.eq(1));
      count(base.add(task));
    });`;
  assertEquals(await runScript(script), "true fewer");
});
