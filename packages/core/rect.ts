/** A `RECT`: `right` and `bottom` lie just outside it. */
export interface Rect {
  /** First column. */
  left: number;
  /** First row. */
  top: number;
  /** One past the last column. */
  right: number;
  /** One past the last row. */
  bottom: number;
}

/** A `POINT`. */
export interface Point {
  /** Column. */
  x: number;
  /** Row. */
  y: number;
}

/** The rectangle of the given size whose top left corner is at (`left`, `top`). */
export function rectOfSize(width: number, height: number, left = 0, top = 0): Rect {
  return { left, top, right: left + width, bottom: top + height };
}

/** A copy of a rectangle in which each omitted edge is zero. */
export function completeRect({ left = 0, top = 0, right = 0, bottom = 0 }: Partial<Rect>): Rect {
  return { left, top, right, bottom };
}

/** Whether the rectangle holds no pixel. */
export function isEmptyRect({ left, top, right, bottom }: Rect): boolean {
  return !(right > left && bottom > top);
}

/** Whether the rectangle has whole coordinates, holds a pixel and lies inside a surface of this size. */
export function isValidRect({ left, top, right, bottom }: Rect, width: number, height: number): boolean {
  return (left | 0) === left && (top | 0) === top && (right | 0) === right && (bottom | 0) === bottom &&
    left >= 0 && top >= 0 && right > left && bottom > top && right <= width && bottom <= height;
}

/** The pixels that two rectangles share; it may be empty. */
export function intersectRects(a: Rect, b: Rect): Rect {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const right = Math.max(left, Math.min(a.right, b.right));
  const bottom = Math.max(top, Math.min(a.bottom, b.bottom));
  return { left, top, right, bottom };
}

/** The rectangle as error messages show it. */
export function formatRect({ left, top, right, bottom }: Rect): string {
  return `(${left}, ${top})-(${right}, ${bottom})`;
}
