import type { Pipeline } from "@softdx/rasterizer";
import { DEFAULT_WORDS } from "../state/defaults.ts";
import type { DeviceState } from "../state/device_state.ts";
import { isAffine, translatePipeline } from "./pipeline.ts";

const MAX_PIPELINES = 1024;

interface Entry {
  readonly words: Int32Array;
  readonly bindings: Int32Array;
  readonly pipeline: Pipeline;
}

/**
 * Finds the pipeline of a state that was seen before, without allocating. A program changes a few dozen of the 800
 * words, so only those are hashed and compared. A word at its default adds nothing to the hash, which therefore stays
 * valid as more words begin to vary.
 */
export class PipelineCache {
  readonly #entries = new Map<number, Entry>();
  /** What shapes a pipeline besides the words. */
  readonly #bindings = new Int32Array(6);

  find(state: DeviceState, keyedMask: number, emptyStreams: number): Pipeline {
    const { words, variedWords } = state;
    const bindings = this.#bindings;
    bindings[0] = state.layout!.id;
    bindings[1] = state.vertexShader?.id ?? 0;
    bindings[2] = state.pixelShader?.id ?? 0;
    bindings[3] = state.textureMask;
    bindings[4] = keyedMask << 1 | +isAffine(state);
    bindings[5] = emptyStreams;

    let hash = 0;
    for (let i = 0; i < bindings.length; i++) hash = mix(hash ^ bindings[i], i);
    for (let i = 0; i < variedWords.length; i++) {
      const index = variedWords[i];
      hash ^= mix(words[index] ^ DEFAULT_WORDS[index], index);
    }
    hash >>= 2; // Engines box larger integers.

    const entry = this.#entries.get(hash);
    if (entry && this.#matches(entry, state)) return entry.pipeline;
    const pipeline = translatePipeline(state, keyedMask, emptyStreams);
    if (this.#entries.size >= MAX_PIPELINES) this.#entries.delete(this.#entries.keys().next().value!);
    this.#entries.set(hash, { words: words.slice(), bindings: bindings.slice(), pipeline });
    return pipeline;
  }

  #matches(entry: Entry, { words, variedWords }: DeviceState): boolean {
    for (let i = 0; i < entry.bindings.length; i++) if (entry.bindings[i] !== this.#bindings[i]) return false;
    for (let i = 0; i < variedWords.length; i++) {
      if (entry.words[variedWords[i]] !== words[variedWords[i]]) return false;
    }
    return true;
  }
}

/** Scrambles a value in a way that depends on its place. Zero stays zero. */
export function mix(value: number, place: number): number {
  const spread = Math.imul(value, Math.imul(place + 1, 0x9e3779b9) | 1);
  return Math.imul(spread ^ spread >>> 15, 0x735a2d97);
}
