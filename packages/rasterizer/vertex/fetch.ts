/** Reads the elements of four vertices, and turns each into four components. */
import { F32x4, type I32, I32x4, transpose } from "@softdx/jit";
import { fields, unpackColor } from "../maths/fields.ts";
import { constant } from "../maths/geometry.ts";
import { halfToFloat } from "../maths/half.ts";
import { ELEMENT_BYTES, type ElementType, type Semantic, type VertexElement } from "../state/vertex_state.ts";

/** One element of four vertices. */
export interface Input {
  /** Always four. */
  readonly components: F32x4[];
  /** How many of them are stored. */
  readonly size: number;
  readonly type: ElementType;
  /** Its first four bytes. */
  readonly raw: I32x4;
}

export type Inputs = Partial<Record<Semantic, Input>>;

/** Each 32-bit word of an element, across the four vertices. */
function loadWords(vertices: I32[], offset: number, size: number): I32x4[] {
  if (size > 8) return transpose(vertices.map((vertex) => I32x4.load(vertex, offset))).slice(0, size / 4);
  const [a, b, c, d] = vertices;
  if (size === 4) {
    return [[b, c, d].reduce((word, at, i) => word.loadLane(i + 1, at, offset), I32x4.load(a, offset, 4))];
  }
  const [low, high] = [[a, b], [c, d]].map(([one, other]) => I32x4.load(one, offset, 8).loadLane(1, other, offset, 8));
  return [low.shuffle(high, [0, 2, 4, 6]), low.shuffle(high, [1, 3, 5, 7])];
}

const floats = (words: I32x4[]): F32x4[] => words.map((word) => word.as(F32x4));
const halves = (words: I32x4[]): F32x4[] => words.flatMap((word) => [halfToFloat(word), halfToFloat(word.shrU(16))]);

function decoderOf(type: ElementType): (words: I32x4[]) => F32x4[] {
  if (type.startsWith("float")) return floats;
  if (type.startsWith("half")) return halves;
  if (type === "color") return ([argb]) => unpackColor(argb);
  return fields(type.includes("byte") ? 8 : type.includes("dec") ? 10 : 16, !type.startsWith("u"), type.endsWith("n"));
}

/** `addresses` gives the four vertices in a stream. Whatever goes unused costs nothing. */
export function fetchInputs(
  elements: Partial<Record<Semantic, VertexElement>>,
  addresses: (stream: number) => I32[],
): Inputs {
  const inputs: Inputs = {};
  for (const [semantic, element] of Object.entries(elements)) {
    const { stream, offset, type } = element!;
    const words = loadWords(addresses(stream), offset, ELEMENT_BYTES[type]);
    const stored = decoderOf(type)(words);
    const components = [...stored, ...constant(0, 0, 0, 1).slice(stored.length)];
    inputs[semantic] = { components, size: stored.length, type, raw: words[0] };
  }
  return inputs;
}
