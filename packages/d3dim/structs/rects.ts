import type { Rect } from "@softdx/core";

/** A `D3DRECT`: `x2` and `y2` lie just outside it. */
export interface D3DRect {
  /** First column. */
  x1: number;
  /** First row. */
  y1: number;
  /** One past the last column. */
  x2: number;
  /** One past the last row. */
  y2: number;
}

/** A `D3DRECT`, or a `RECT`, which programs often cast to one. */
export type RectLike = Partial<D3DRect> | Partial<Rect>;

/** Either kind as a `RECT` of whole numbers. */
export function rectFrom(rect: RectLike | null): Rect {
  const either: Partial<D3DRect & Rect> = rect ?? {};
  const { x1 = 0, y1 = 0, x2 = 0, y2 = 0, left = x1, top = y1, right = x2, bottom = y2 } = either;
  return { left: left | 0, top: top | 0, right: right | 0, bottom: bottom | 0 };
}
