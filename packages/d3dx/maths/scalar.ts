/** π. */
export const D3DX_PI: number = Math.PI;

/** 1/π. */
export const D3DX_1BYPI: number = 1 / Math.PI;

/** An angle in radians. */
export function D3DXToRadian(degree: number): number {
  return degree / 180 * Math.PI;
}

/** An angle in degrees. */
export function D3DXToDegree(radian: number): number {
  return radian / Math.PI * 180;
}

/** The share of unpolarised light that a surface reflects. Past the critical angle it is 1. */
export function D3DXFresnelTerm(cosTheta: number, refractionIndex: number): number {
  const c = cosTheta;
  const square = refractionIndex * refractionIndex + c * c - 1;
  if (square <= 0) return 1;
  const g = Math.sqrt(square);
  return ((g - c) / (g + c)) ** 2 * (1 + ((c * (g + c) - 1) / (c * (g - c) + 1)) ** 2) / 2;
}
