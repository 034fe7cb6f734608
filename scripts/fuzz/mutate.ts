/** The ways in which the fuzzer damages a file. */

type Random = () => number;
type Mutation = (bytes: Uint8Array, at: number, random: Random) => Uint8Array;

const below = (limit: number, random: Random): number => Math.floor(random() * limit);
export const pick = <T>(choices: readonly T[], random: Random): T => choices[below(choices.length, random)];

/** Values at the edges of counts, sizes and floats. */
const NUMBERS = [
  0,
  1,
  2,
  3,
  16,
  255,
  256,
  16384,
  16385,
  0x7fff,
  0xffff,
  0x7f800000,
  0x7fffffff,
  0x80000000,
  0xffffffff,
];
const WORDS = [
  ...'{}[]<>;,"#\\\n-.',
  "1e999",
  "1.#QNAN0",
  "-1",
  "0.5",
  "Frame {",
  "{ Body }",
  "template ",
  "array ",
  "Mesh ",
];

function splice(bytes: Uint8Array, at: number, removed: number, added: ArrayLike<number> = []): Uint8Array {
  const tail = bytes.subarray(at + removed);
  const result = new Uint8Array(at + added.length + tail.length);
  result.set(bytes.subarray(0, at));
  result.set(added, at);
  result.set(tail, at + added.length);
  return result;
}

const MUTATIONS: Mutation[] = [
  (bytes, at) => bytes.slice(0, at),
  (bytes, at, random) => splice(bytes, at, 1, [bytes[at] ^ 1 << below(8, random)]),
  (bytes, at, random) => splice(bytes, at, 1, [below(256, random)]),
  (bytes, at, random) => splice(bytes, at, 1 + below(32, random)),
  (bytes, at, random) =>
    splice(bytes, at, 0, bytes.subarray(below(bytes.length, random)).subarray(0, below(200, random))),
  (bytes, at, random) => splice(bytes, at, below(2, random), new TextEncoder().encode(pick(WORDS, random))),
  function overwriteBinaryNumber(bytes, at, random) {
    const number = new Uint8Array(Uint32Array.of(pick(NUMBERS, random)).buffer, 0, pick([2, 4], random));
    return splice(bytes, at & ~1, number.length, random() < 0.25 ? number.reverse() : number);
  },
  function overwriteDigit(bytes, at, random) {
    const digit = bytes.findIndex((byte, i) => i >= at && byte >= 0x30 && byte <= 0x39);
    return digit < 0 ? bytes : splice(bytes, digit, 1, new TextEncoder().encode(String(pick(NUMBERS, random))));
  },
];

/** A copy with one to three faults. They favour the start, where headers are. */
export function mutate(sample: Uint8Array, random: Random): Uint8Array {
  let bytes = sample;
  for (let faults = pick([1, 1, 1, 2, 3], random); faults > 0; faults--) {
    const reach = random() < 0.25 ? Math.min(128, bytes.length) : bytes.length;
    bytes = pick(MUTATIONS, random)(bytes, below(reach, random), random);
  }
  return bytes;
}
