/** The levels of a mipmap that goes from these sides down to one pixel. */
export function fullMipLevels(...sides: number[]): number {
  return 32 - Math.clz32(Math.max(...sides));
}
