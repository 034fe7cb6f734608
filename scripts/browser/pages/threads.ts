/** The page's half of threads.browser.ts. */
import { activeThreads, allocate, For, heap, I32, I32x4, kernel, runTasks, setThreadCount, Var } from "@softdx/jit";

export const TASKS = 256;
export const STEPS = 100_000;

/** Steps a linear congruential generator from the task's number, and notes which thread did it. */
const scramble = kernel("test/scramble", (results, task, thread) => {
  const value = new Var(I32x4.splat(task));
  For(0, STEPS, 1, () => void (value.value = value.value.mul(1664525).add(1013904223)));
  value.value.lane(3).store(results.add(task.shl(3)));
  I32.from(thread).store(results.add(task.shl(3)), 4);
});

/** Runs the tasks on up to `threads` threads, again and again until a worker has had a share or time is up. */
export async function run(threads: number, patience: number): Promise<{ values: number[]; threads: number[] }> {
  const block = allocate(8 * TASKS);
  const { address } = block;
  const end = performance.now() + patience;
  const column = (at: number): number[] =>
    Array.from({ length: TASKS }, (_, task) => heap().i32[address / 4 + 2 * task + at]);
  setThreadCount(threads);
  do {
    activeThreads();
    await new Promise((resolve) => setTimeout(resolve, 20)); // A page's workers start only after a yield.
    block.view().fill(0);
    runTasks(scramble, address, TASKS);
  } while (!column(1).some(Boolean) && performance.now() < end);
  return { values: column(0), threads: [...new Set(column(1))] };
}
