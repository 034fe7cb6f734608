/** The draws that have been recorded for one set of targets, and the three phases that carry them out. */
import { heap, type Kernel, MAX_KERNELS, runTasks } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import { ARENA_BYTES, MAX_PRIMITIVES, MAX_VERTICES, NO_BAND, Workspace, workspace } from "../layouts/workspace.ts";
import { expandKernel } from "../primitive/expand_kernel.ts";
import { pending } from "../resources/pending.ts";
import type { Targets } from "../state/draw_state.ts";
import { BoundTargets } from "./targets.ts";
import { bandTask, STAGES, stageTask } from "./tasks.ts";

/** Memory that waits only for the batch to be drawn is not left to grow past this. */
const MAX_RETIRED_BYTES = 64 << 20;

/** One stage's numbering of its work. */
class Sequence {
  length = 0;
  readonly #stage: keyof typeof STAGES;
  #tasks = 0;
  #nextTaskAt = 0;

  constructor(stage: keyof typeof STAGES) {
    this.#stage = stage;
  }

  /** Gives a draw `slots` places, rounded up to whole vectors, and returns the first. */
  append(draw: number, slots: number): number {
    const start = this.length;
    this.length += slots + 3 & ~3;
    for (; this.#nextTaskAt < this.length; this.#nextTaskAt += STAGES[this.#stage].share) {
      heap().i32[(workspace(STAGES[this.#stage].tasks) >> 2) + this.#tasks++] = draw;
    }
    return start;
  }

  run(): void {
    if (this.#tasks) runTasks(stageTask(this.#stage), 0, this.#tasks);
  }

  reset(): void {
    this.length = this.#tasks = this.#nextTaskAt = 0;
  }
}

class Batch {
  readonly vertices = new Sequence("vertices");
  readonly primitives = new Sequence("primitives");
  /** The base-2 logarithm of the rows in a band. */
  bandShift = 0;
  #targets: BoundTargets | null = null;
  #isOpen = false;
  #top = 0;
  #limit = 0;
  #lastDraw = 0;
  readonly #kernels: Kernel[] = [];
  /** What the garbage collector must leave alone until the batch is drawn. */
  readonly #resources: object[] = [];

  /** The checked targets. If they are not those of the recorded draws, these are drawn first. */
  targetsFor(targets: Targets): BoundTargets {
    if (this.#targets?.matches(targets)) return this.#targets;
    const bound = new BoundTargets(targets);
    this.flush();
    return this.#targets = bound;
  }

  /** Makes sure that this much fits, drawing what is recorded if it must. */
  reserve(bytes: number, vertices: number, primitives: number): void {
    const isFull = this.#top + bytes > this.#limit || this.vertices.length + vertices + 4 > MAX_VERTICES ||
      this.primitives.length + primitives + 4 > MAX_PRIMITIVES || this.#kernels.length > MAX_KERNELS / 2 ||
      pending.retiredBytes > MAX_RETIRED_BYTES;
    if (isFull) this.flush();
    if (!this.#isOpen) this.#open();
  }

  /** The address of reserved memory, aligned to a power of 2. */
  take(bytes: number, alignment = 16): number {
    const address = this.#top + alignment - 1 & -alignment;
    this.#top = address + bytes;
    return address;
  }

  /** Takes a draw record, after the others. */
  addDraw(bytes: number): number {
    const draw = this.take(bytes);
    if (this.#lastDraw) Draw.next.write(this.#lastDraw, draw);
    Draw.next.write(draw, 0);
    return this.#lastDraw = draw;
  }

  /** The slot of a kernel, which holds until the batch is drawn. */
  pin(kernel: Kernel): number {
    const slot = kernel.pin();
    this.#kernels.push(kernel);
    return slot;
  }

  use(resource: { usedIn: number }): void {
    if (resource.usedIn !== pending.batch) this.#resources.push(resource);
    resource.usedIn = pending.batch;
  }

  flush(): void {
    if (!this.#isOpen) return;
    try {
      if (this.primitives.length) this.#drawAll();
    } finally {
      this.#close();
    }
  }

  #open(): void {
    const targets = this.#targets!;
    targets.bind();
    // A band of colour and depth should stay in the second-level cache, and a byte must be able to number them all.
    this.bandShift = Math.max(targets.height >= 400 ? 5 : 4, Math.ceil(Math.log2(targets.height / (NO_BAND - 1))));
    Workspace.bandShift.write(workspace(), this.bandShift);
    this.#top = workspace(Workspace.arena);
    this.#limit = this.#top + ARENA_BYTES;
    this.#isOpen = true;
    pending.flush = flush;
  }

  #drawAll(): void {
    const { height, samples } = this.#targets!;
    const count = this.primitives.length;
    const unused = workspace(Workspace.firstBands) + count;
    Workspace.expandKernel.write(workspace(), this.pin(expandKernel()));
    Workspace.primitiveCount.write(workspace(), count);
    heap().u8.fill(NO_BAND, unused, unused + 32);
    this.vertices.run();
    this.primitives.run();
    runTasks(bandTask(samples > 1), 0, (height - 1 >> this.bandShift) + 1);
  }

  #close(): void {
    for (const kernel of this.#kernels) kernel.unpin();
    for (const memory of pending.retired) memory.free();
    this.#kernels.length = this.#resources.length = pending.retired.length = 0;
    this.#lastDraw = pending.retiredBytes = 0;
    this.vertices.reset();
    this.primitives.reset();
    this.#isOpen = false;
    pending.batch++;
  }
}

/** There is one for the whole program, as every draw shares the same threads. */
export const batch = new Batch();

/** Does all recorded work now. Reading a target does this by itself. */
export function flush(): void {
  batch.flush();
}
