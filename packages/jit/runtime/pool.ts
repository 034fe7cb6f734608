/** Spreads numbered tasks over the calling thread and any workers that are ready. */
import { builtinModule, fail } from "@softdx/core";
import type { I32 } from "../builder/scalar.ts";
import { allocate, type Allocation } from "../memory/allocator.ts";
import { heap } from "../memory/heap.ts";
import { array, bytes, i32, layout, sizeOf } from "../memory/layout.ts";
import { type Kernel, MAX_KERNELS, pinned } from "./kernel.ts";
import { canStartWorkers, startWorker, type Thread, WorkerState } from "./worker.ts";

/** The most threads that take tasks, the caller's included. */
export const MAX_THREADS = 16;

/**
 * Starting a worker blocks for up to 125 ms, so it waits until the caller has done this much work that could be shared.
 */
const WORTH_A_WORKER_MS = 10;
/** A busy worker that shows no {@linkcode heartbeat} for this many waits is taken for dead. */
const PATIENCE = 100;
const WAIT_MS = 50;
const SPINS = 100000;

/** Words that different threads write lie on different cache lines. */
const Control = /* @__PURE__ */ layout({
  generation: i32,
  job: { openTo: i32, slot: i32, argument: i32, count: i32, doneFlags: i32, padding: bytes(40) },
  nextTask: i32,
  padding: bytes(60),
  threads: array({ state: i32, heartbeat: i32, padding: bytes(56) }, MAX_THREADS),
  directory: bytes(4 + 16 * MAX_KERNELS),
});

let control: Allocation | undefined;
let doneFlags: Allocation | undefined;
/** By thread number; 0 is the caller. */
const workers: (Thread | null)[] = [null];
let wanted: number | undefined;
let aloneMs = 0;

const controlAddress = (): number => (control ??= allocate(sizeOf(Control))).address;
const indexOf = ({ offset }: { offset: number }): number => controlAddress() + offset >> 2;
const stateOf = (thread: number): number => Atomics.load(heap().i32, indexOf(Control.threads[thread].state));

/** How many threads may take tasks, the caller's included. By default, one for each core. */
export function threadCount(): number {
  return wanted ??= canStartWorkers() ? Math.min(MAX_THREADS, countCores()) : 1;
}

function countCores(): number {
  return globalThis.navigator?.hardwareConcurrency ??
    builtinModule<{ availableParallelism(): number }>("node:os")?.availableParallelism() ?? 1;
}

/** Sets how many threads take tasks, and starts them at once. With 1, the caller does all the work. */
export function setThreadCount(count: number): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_THREADS) {
    fail("E_INVALIDARG", "setThreadCount", `count is ${count}, not 1 to ${MAX_THREADS}`);
  }
  wanted = canStartWorkers() ? count : 1;
  startWorkers();
}

/** How many threads are ready to take tasks now, the caller's included. */
export function activeThreads(): number {
  let count = 1;
  for (let thread = 1; thread < Math.min(workers.length, threadCount()); thread++) {
    if (stateOf(thread) === WorkerState.idle || stateOf(thread) === WorkerState.busy) count++;
  }
  return count;
}

function startWorkers(): void {
  const { memory, i32 } = heap();
  for (let thread = workers.length; thread < threadCount(); thread++) {
    const state = indexOf(Control.threads[thread].state);
    Atomics.store(i32, state, WorkerState.starting);
    workers.push(startWorker({
      memory,
      thread,
      state,
      slots: MAX_KERNELS,
      generation: indexOf(Control.generation),
      job: indexOf(Control.job.openTo),
      nextTask: indexOf(Control.nextTask),
      directory: indexOf(Control.directory),
    }));
  }
}

function dismiss(thread: number): void {
  Atomics.store(heap().i32, indexOf(Control.threads[thread].state), WorkerState.dead);
  workers[thread]?.terminate();
}

/** In a kernel that can run for seconds: shows that `thread` is still alive. */
export function heartbeat(thread: I32): void {
  const [first] = Control.threads;
  const record = thread.mul(sizeOf(first)).add(controlAddress());
  first.heartbeat.store(record, first.heartbeat.load(record).add(1));
}

/**
 * Calls `task(argument, index, thread)` for each index below `count`, on any threads, and returns when all are done.
 * The kernel may call any pinned kernel. If a worker dies, the caller runs its task again from the start.
 */
export function runTasks(task: Kernel, argument: number, count: number): void {
  const slot = task.pin();
  try {
    const first = count > 1 && workers.length < threadCount() ? runUntilWorthSharing(task, argument, count) : 0;
    if (workers.length > 1 && threadCount() > 1 && count - first > 1) share(task, slot, argument, first, count);
    else for (let index = first; index < count; index++) task.run(argument, index, 0);
  } finally {
    task.unpin();
  }
}

/** Works alone until earlier jobs, or what is left of this one, justify workers. Returns the number of tasks done. */
function runUntilWorthSharing(task: Kernel, argument: number, count: number): number {
  const start = performance.now();
  let done = 0;
  let remainingMs = 0;
  while (done < count && aloneMs < WORTH_A_WORKER_MS && remainingMs < 30 * WORTH_A_WORKER_MS) {
    task.run(argument, done++, 0);
    if (done > 2) remainingMs = (performance.now() - start) * (count - done) / done;
  }
  aloneMs += performance.now() - start;
  if (done < count) startWorkers();
  return done;
}

function share(task: Kernel, slot: number, argument: number, first: number, count: number): void {
  const { i32 } = heap();
  const openTo = indexOf(Control.job.openTo);
  const nextTask = indexOf(Control.nextTask);
  const done = describeJob(slot, argument, count);
  i32[nextTask] = first;
  Atomics.store(i32, openTo, threadCount());
  Atomics.add(i32, indexOf(Control.generation), 1);
  Atomics.notify(i32, indexOf(Control.generation));
  try {
    for (let index; (index = Atomics.add(i32, nextTask, 1)) < count; i32[done + index] = 1) {
      task.run(argument, index, 0);
    }
  } finally {
    // A worker marks itself busy before it looks at the job, so none can slip in after this.
    Atomics.store(i32, openTo, 0);
    for (let thread = 1; thread < workers.length; thread++) waitFor(thread);
  }
  for (let index = first; index < count; index++) if (!i32[done + index]) task.run(argument, index, 0);
}

/** Writes what workers need to know, and returns the index of the tasks' cleared done flags. */
function describeJob(slot: number, argument: number, count: number): number {
  const { i32 } = heap();
  const address = controlAddress();
  if (!doneFlags || doneFlags.size < 4 * count) {
    doneFlags?.free();
    doneFlags = undefined;
    doneFlags = allocate(8 * count);
  }
  const done = doneFlags.address >> 2;
  i32.fill(0, done, done + count);
  Control.job.slot.write(address, slot);
  Control.job.argument.write(address, argument);
  Control.job.count.write(address, count);
  Control.job.doneFlags.write(address, done);
  let at = indexOf(Control.directory);
  i32[at++] = pinned.length;
  for (const { slot, serial, module } of pinned) {
    i32[at++] = slot;
    i32[at++] = serial;
    i32[at++] = module.address;
    i32[at++] = module.size;
  }
  return done;
}

function waitFor(thread: number): void {
  const { i32 } = heap();
  const { state, heartbeat } = Control.threads[thread];
  const stateIndex = indexOf(state);
  for (let spin = 0; spin < SPINS && Atomics.load(i32, stateIndex) === WorkerState.busy; spin++);
  // Counting waits rather than reading a clock keeps a suspended process from losing its workers.
  let pulse = 0;
  for (let waits = 0; Atomics.load(i32, stateIndex) === WorkerState.busy; waits++) {
    const latest = Atomics.load(i32, indexOf(heartbeat)) + Atomics.load(i32, indexOf(Control.nextTask));
    if (latest !== pulse) [waits, pulse] = [0, latest];
    if (waits < PATIENCE) pauseWhileBusy(i32, stateIndex);
    else dismiss(thread);
  }
}

function pauseWhileBusy(words: Int32Array, index: number): void {
  if (!("document" in globalThis)) return void Atomics.wait(words, index, WorkerState.busy, WAIT_MS);
  // A page's main thread may not sleep.
  const end = performance.now() + WAIT_MS;
  while (Atomics.load(words, index) === WorkerState.busy && performance.now() < end);
}
