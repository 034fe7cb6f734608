/** What runs on a worker thread, and how to start one in each runtime. */
import { builtinModule } from "@softdx/core";

/** A worker's whole world. Numbers other than `thread` and `slots` are indices of words in the heap. */
export interface WorkerSetup {
  memory: WebAssembly.Memory;
  thread: number;
  slots: number;
  /** Counts jobs. Workers sleep on it. */
  generation: number;
  /** The job: how many threads may join, its kernel's slot, its argument, its number of tasks, and their done flags. */
  job: number;
  nextTask: number;
  /** A count, then the slot, serial number, address and size of each kernel that the job may call. */
  directory: number;
  /** This worker's {@linkcode WorkerState}. */
  state: number;
}

/** `workerMain` cannot refer to these names, and spells them as numbers. */
export const WorkerState = { starting: 0, idle: 1, busy: 2, dead: 3 } as const;

/** The source text of this function is the worker's script: it must not refer to anything outside itself. */
function workerMain({ memory, thread, slots, generation, job, nextTask, directory, state }: WorkerSetup): void {
  const STARTING = 0;
  const IDLE = 1;
  const BUSY = 2;
  const DEAD = 3;
  /** About 0.3 ms: the gap between the phases of a frame, and far more than a sleep and a wake-up would cost. */
  const SPINS = 60000;
  const words = new Int32Array(memory.buffer);
  const serials = new Int32Array(slots);
  const host = { heap: memory, kernels: new WebAssembly.Table({ element: "anyfunc", initial: slots }) };
  try {
    Atomics.compareExchange(words, state, STARTING, IDLE);
    for (let seen = 0;;) {
      for (let spin = 0; spin < SPINS && Atomics.load(words, generation) === seen; spin++);
      Atomics.wait(words, generation, seen);
      seen = Atomics.load(words, generation);
      if (Atomics.compareExchange(words, state, IDLE, BUSY) !== IDLE) return;
      if (thread < Atomics.load(words, job)) {
        let at = directory + 1;
        for (let left = words[directory]; left > 0; at += 4, left--) {
          if (serials[words[at]] === words[at + 1]) continue;
          const bytes = new Uint8Array(memory.buffer, words[at + 2], words[at + 3]).slice();
          host.kernels.set(words[at], new WebAssembly.Instance(new WebAssembly.Module(bytes), { host }).exports.run);
          serials[words[at]] = words[at + 1];
        }
        const run = host.kernels.get(words[job + 1]);
        const argument = words[job + 2];
        const count = words[job + 3];
        for (let task; words[state] === BUSY && (task = Atomics.add(words, nextTask, 1)) < count;) {
          run(argument, task, thread, 0);
          if (words[state] === BUSY) words[words[job + 4] + task] = 1;
        }
      }
      if (Atomics.compareExchange(words, state, BUSY, IDLE) !== BUSY) return;
      Atomics.notify(words, state);
    }
  } catch {
    // The caller runs the unfinished task itself, and so meets the error if it was the kernel's.
    Atomics.store(words, state, DEAD);
    Atomics.notify(words, state);
  }
}

/** A running worker. */
export interface Thread {
  terminate(): unknown;
}

interface NodeWorker extends Thread {
  unref(): void;
  on(event: "error", listener: () => void): void;
}

interface WorkerThreads {
  Worker: new (source: string, options: { eval: true; workerData: WorkerSetup; execArgv: string[] }) => NodeWorker;
}

/** Whether this runtime can share the heap with a worker. A page can only if it is cross-origin isolated. */
export function canStartWorkers(): boolean {
  // In Deno, merely reading `process` loads its Node layer, which would add 25 ms to the first frame.
  return globalThis.crossOriginIsolated === true || "process" in globalThis;
}

/** Starts a worker that never keeps the process alive, or returns `null` if the runtime refuses. */
export function startWorker(setup: WorkerSetup): Thread | null {
  try {
    const threads = builtinModule<WorkerThreads>("node:worker_threads");
    if (threads) {
      // An idle web Worker would keep Deno from exiting.
      const source = `(${workerMain})(process.getBuiltinModule("node:worker_threads").workerData)`;
      const worker = new threads.Worker(source, { eval: true, workerData: setup, execArgv: [] });
      worker.on("error", () => {}); // It never leaves the starting state, so it is never waited for.
      worker.unref();
      return worker;
    }
    if (!globalThis.crossOriginIsolated) return null;
    const script = new Blob([`onmessage = ({ data }) => (${workerMain})(data)`], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(script));
    worker.postMessage(setup);
    return worker;
  } catch {
    return null;
  }
}
