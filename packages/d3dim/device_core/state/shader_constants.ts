/** One file of shader constants. */
export interface ConstantFile {
  readonly stage: "vertex" | "pixel";
  readonly registers: number;
  /** The numbers in one register. */
  readonly width: number;
  readonly isFloat: boolean;
}

export const VERTEX_FLOATS = 0;
export const VERTEX_INTEGERS = 1;
export const VERTEX_BOOLEANS = 2;
export const PIXEL_FLOATS = 3;
export const PIXEL_INTEGERS = 4;
export const PIXEL_BOOLEANS = 5;

/** The files, in the order of the numbers above. */
export const CONSTANT_FILES: readonly ConstantFile[] = [
  { stage: "vertex", registers: 256, width: 4, isFloat: true },
  { stage: "vertex", registers: 16, width: 4, isFloat: false },
  { stage: "vertex", registers: 16, width: 1, isFloat: false },
  { stage: "pixel", registers: 224, width: 4, isFloat: true },
  { stage: "pixel", registers: 16, width: 4, isFloat: false },
  { stage: "pixel", registers: 16, width: 1, isFloat: false },
];
