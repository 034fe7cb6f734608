import { type ErrorCode, fail } from "@softdx/core";
import { FreeList } from "./free_list.ts";
import { heap, PAGE_BYTES } from "./heap.ts";

/** A cache line. */
const ALIGNMENT = 64;
/** Nothing lives this near either end of the heap, so a kernel may read a little around any allocation. */
const MARGIN = PAGE_BYTES;

interface Range {
  start: number;
  size: number;
}

let freeList: FreeList | undefined;
let forgotten: FinalizationRegistry<Range> | undefined;
let used = 0;
/** Memory above this has never been handed out: it is still zero, and clearing it would only make it resident. */
let untouched = 0;
/** A view keeps its allocation from the garbage collector. */
const owners = new WeakMap<Uint8Array, Allocation>();

function giveBack({ start, size }: Range): void {
  freeList!.giveBack(start, size);
  used -= size;
}

/** A range of the heap, aligned to 64 bytes. It is freed by `free`, or else by the garbage collector. */
export class Allocation {
  /** Where the range starts. */
  readonly address: number;
  /** The size that was asked for, in bytes. */
  readonly size: number;
  #range: Range | null;

  /** Use {@linkcode allocate}. */
  constructor(size: number, outOfMemory: ErrorCode, zeroed: boolean) {
    const { u8 } = heap();
    const rounded = Math.max(1, Math.ceil(size / ALIGNMENT)) * ALIGNMENT;
    freeList ??= new FreeList(MARGIN, u8.length - MARGIN);
    const start = size >= 0 && rounded < u8.length ? freeList.take(rounded) : 0;
    if (!start) {
      const limit = `the heap's limit is ${u8.length / 2 ** 20} MiB, and ${Math.round(used / 2 ** 20)} MiB are in use`;
      fail(outOfMemory, `allocate ${size} bytes`, limit);
    }
    if (zeroed) u8.fill(0, start, Math.min(start + rounded, untouched));
    untouched = Math.max(untouched, start + rounded);
    used += rounded;
    this.address = start | 0;
    this.size = size;
    this.#range = { start, size: rounded };
    (forgotten ??= new FinalizationRegistry(giveBack)).register(this, this.#range, this);
  }

  /** A view of `length` bytes from `offset`. It cannot reach outside the allocation, and keeps it alive. */
  view(offset = 0, length: number = this.size - offset): Uint8Array {
    if (!this.#range || !(offset >= 0 && length >= 0 && offset + length <= this.size)) {
      const cause = this.#range ? `the allocation has ${this.size}` : "the allocation has been freed";
      fail("E_INVALIDARG", `view ${length} bytes from ${offset}`, cause);
    }
    const view = new Uint8Array(heap().u8.buffer, this.address + offset, length);
    owners.set(view, this);
    return view;
  }

  /** Gives the range back. A second call does nothing. */
  free(): void {
    if (!this.#range) return;
    forgotten!.unregister(this);
    giveBack(this.#range);
    this.#range = null;
  }
}

/** Takes `size` bytes from the heap, or throws `outOfMemory`. Scratch space need not be `zeroed`. */
export function allocate(size: number, outOfMemory: ErrorCode = "E_OUTOFMEMORY", zeroed = true): Allocation {
  return new Allocation(size, outOfMemory, zeroed);
}

/** How many bytes of the heap are in use. */
export function allocatedBytes(): number {
  return used;
}
