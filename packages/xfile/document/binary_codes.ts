/** The 16-bit codes of a binary file's tokens. */

/** Tokens that carry data. */
export const NAME = 1;
export const STRING = 2;
export const INTEGER = 3;
export const GUID = 5;
export const INTEGER_LIST = 6;
export const FLOAT_LIST = 7;

/** Tokens that stand for punctuation. */
export const PUNCTUATION: Record<string, number> = {
  "{": 10,
  "}": 11,
  "(": 12,
  ")": 13,
  "[": 14,
  "]": 15,
  "<": 16,
  ">": 17,
  ".": 18,
  ",": 19,
  ";": 20,
};

/** Tokens that stand for keywords. */
export const KEYWORDS: ReadonlyMap<string, number> = new Map([
  ["template", 31],
  ["WORD", 40],
  ["DWORD", 41],
  ["FLOAT", 42],
  ["DOUBLE", 43],
  ["CHAR", 44],
  ["UCHAR", 45],
  ["SWORD", 46],
  ["SDWORD", 47],
  ["VOID", 48],
  ["STRING", 49],
  ["UNICODE", 50],
  ["CSTRING", 51],
  ["array", 52],
]);
