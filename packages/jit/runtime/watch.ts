import { listInstructions } from "../builder/listing.ts";
import type { Node } from "../builder/node.ts";
import { assemblyListeners } from "./kernel.ts";

/** What was generated for a kernel. */
export interface KernelDump {
  /** Its cache key, which starts with its name. */
  key: string;
  /** Its instructions, one to a line. */
  listing: string;
  /** Its module. */
  wasm: Uint8Array;
}

/**
 * Calls `listener` for each kernel that is generated and has `word` in its key, until the returned function is called.
 */
export function watchKernels(word: string, listener: (dump: KernelDump) => void): () => void {
  const dump = (key: string, wasm: Uint8Array, nodes: readonly Node[]): void => {
    if (key.includes(word)) listener({ key, listing: listInstructions(nodes), wasm });
  };
  assemblyListeners.add(dump);
  return () => void assemblyListeners.delete(dump);
}
