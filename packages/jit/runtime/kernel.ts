import { assemble } from "../builder/assembler.ts";
import type { Node } from "../builder/node.ts";
import { Op } from "../builder/opcodes.ts";
import { record } from "../builder/recorder.ts";
import { I32, perform } from "../builder/scalar.ts";
import { allocate, type Allocation } from "../memory/allocator.ts";
import { heap, PAGE_BYTES } from "../memory/heap.ts";

/** How many kernels stay compiled. Past this, the least recently used one that is not pinned makes room. */
export const MAX_KERNELS = 1024;

/** Records a kernel's code. Its parameters are the kernel's, and what it returns is the kernel's result. */
export type Generator = (a: I32, b: I32, c: I32, d: I32) => I32 | void;

/** A compiled kernel, in its slot of the function table. */
export interface Resident {
  kernel: Kernel | null;
  readonly slot: number;
  /** Tells workers that a slot has a new occupant. */
  readonly serial: number;
  readonly entry: (a: number, b: number, c: number, d: number) => number;
  /** The module's bytes, in the heap where workers can read them. */
  readonly module: Allocation;
  readonly constants: Allocation;
  lastUse: number;
  pins: number;
}

const byKey = new Map<string, Kernel>();
const residents: Resident[] = [];
/** The kernels that other kernels may call, and so workers must have. */
export const pinned: Resident[] = [];
let table: WebAssembly.Table | undefined;
let clock = 0;
let compiled = 0;

/** Hears of each kernel before the engine compiles it, and so also of one that the engine refuses. */
export const assemblyListeners = new Set<(key: string, wasm: Uint8Array, nodes: readonly Node[]) => void>();

/** A generated function. It is compiled when first needed, and again if the cache has dropped it since. */
export class Kernel {
  readonly #key: string;
  readonly #generate: Generator;
  #resident: Resident | null = null;

  /** Use {@linkcode kernel}. */
  constructor(key: string, generate: Generator) {
    this.#key = key;
    this.#generate = generate;
  }

  /** Runs the kernel on this thread. A call never moves to optimised code midway, so prefer several short ones. */
  run(a = 0, b = 0, c = 0, d = 0): number {
    return this.#use().entry(a, b, c, d);
  }

  /** Keeps the kernel compiled until `unpin`, and returns the slot by which other kernels call it. */
  pin(): number {
    const resident = this.#use();
    if (resident.pins++ === 0) pinned.push(resident);
    return resident.slot;
  }

  /** Undoes one `pin`. */
  unpin(): void {
    const resident = this.#resident!;
    if (--resident.pins > 0) return;
    pinned[pinned.indexOf(resident)] = pinned[pinned.length - 1];
    pinned.pop();
  }

  #use(): Resident {
    if (this.#resident?.kernel !== this) this.#resident = this.#compile();
    this.#resident.lastUse = ++clock;
    return this.#resident;
  }

  #compile(): Resident {
    const nodes = record((parameters) => {
      const [a, b, c, d] = parameters.map((node) => new I32(node));
      perform([Op.control.return], this.#generate(a, b, c, d) ?? 0);
    });
    const { memory, u8, i32 } = heap();
    let constants!: Allocation;
    const bytes = assemble(nodes, /^[\w/-]*/.exec(this.#key)![0], {
      pages: u8.length / PAGE_BYTES,
      placeConstants(words) {
        constants = allocate(4 * words.length);
        i32.set(words, constants.address >> 2);
        return constants.address;
      },
    });
    for (const listener of assemblyListeners) listener(this.#key, bytes, nodes);
    table ??= new WebAssembly.Table({ element: "anyfunc", initial: MAX_KERNELS });
    const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      host: { heap: memory, kernels: table },
    });
    const entry = instance.exports.run as Resident["entry"];
    const module = allocate(bytes.length);
    const slot = Kernel.#freeSlot();
    u8.set(bytes, module.address);
    table.set(slot, entry);
    byKey.set(this.#key, this);
    return residents[slot] = { kernel: this, slot, serial: ++compiled, entry, module, constants, lastUse: 0, pins: 0 };
  }

  static #freeSlot(): number {
    if (residents.length < MAX_KERNELS) return residents.length;
    const idle = residents.filter(({ pins }) => !pins);
    if (!idle.length) throw new RangeError(`Cannot compile a kernel: all ${MAX_KERNELS} slots are pinned`);
    const oldest = idle.reduce((a, b) => a.lastUse < b.lastUse ? a : b);
    byKey.delete(oldest.kernel!.#key);
    oldest.kernel = null;
    oldest.module.free();
    oldest.constants.free();
    return oldest.slot;
  }
}

/**
 * The kernel for a key, from the cache if it is there. The key must name all that `generate` depends on. Its first word
 * names the kernel in profiles.
 */
export function kernel(key: string, generate: Generator): Kernel {
  return byKey.get(key) ?? new Kernel(key, generate);
}

/** How many kernels are compiled now. */
export function residentKernels(): number {
  return residents.length;
}
