import { fail } from "@softdx/core";

/** The one memory that every kernel and thread shares, with views of all of it. */
export interface Heap {
  /** The memory. It never grows, so views stay valid and the compiler knows its size. */
  readonly memory: WebAssembly.Memory;
  /** The heap as bytes. */
  readonly u8: Uint8Array;
  /** The heap as 16-bit words: index by `address >> 1`. */
  readonly u16: Uint16Array;
  /** The heap as 32-bit integers: index by `address >> 2`. */
  readonly i32: Int32Array;
  /** The heap as floats: index by `address >> 2`. */
  readonly f32: Float32Array;
}

export const PAGE_BYTES = 65536;
/** 2 GiB, which also keeps every address a positive 32-bit integer. Pages cost nothing until they are touched. */
const MOST_PAGES = 32768;
const FEWEST_PAGES = 1024;

let shared: Heap | undefined;

/** The shared heap, which is reserved on first use. */
export function heap(): Heap {
  return shared ??= reserve(MOST_PAGES);
}

function reserve(pages: number): Heap {
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    const { buffer } = memory;
    const [u8, u16, i32] = [new Uint8Array(buffer), new Uint16Array(buffer), new Int32Array(buffer)];
    return { memory, u8, u16, i32, f32: new Float32Array(buffer) };
  } catch (cause) {
    if (pages > FEWEST_PAGES) return reserve(pages / 2); // Phones and 32-bit processes have less address space.
    fail("E_OUTOFMEMORY", "reserve the heap", "the runtime refused even 64 MiB", cause);
  }
}
