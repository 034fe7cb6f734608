/** The numbers that the BMP reader and writer share. */

export const FILE_HEADER_SIZE = 14;

/** A header's size says which version it is. OS/2 2.x may cut its own short, at 16 bytes or more. */
export const CORE_HEADER = 12;
export const INFO_HEADER = 40;
export const V4_HEADER = 108;
export const WINDOWS_HEADERS = [INFO_HEADER, 52, 56, V4_HEADER, 124];

export const BI_RGB = 0;
export const BI_RLE8 = 1;
export const BI_RLE4 = 2;
export const BI_BITFIELDS = 3;
export const BI_ALPHABITFIELDS = 6;
export const OS2_RLE24 = 4;

/** Rows are padded to whole 32-bit words. */
export function strideOf(width: number, bitsPerPixel: number): number {
  return 4 * Math.ceil(width * bitsPerPixel / 32);
}
