import { isEmptyRect, type Rect } from "@softdx/core";

/** The same pixels as a Win32 region has them: rectangles that do not overlap, in bands from the top left. */
export function toRegion(rects: readonly Rect[]): Rect[] {
  const waiting = rects.filter((rect) => !isEmptyRect(rect)).sort((a, b) => b.top - a.top);
  const edges = [...new Set(waiting.flatMap(({ top, bottom }) => [top, bottom]))].sort((a, b) => a - b);
  const region: Rect[] = [];
  let crossing: Rect[] = [];
  let above: Rect[] = [];
  for (let i = 1; i < edges.length; i++) {
    const top = edges[i - 1];
    const bottom = edges[i];
    crossing = crossing.filter((rect) => rect.bottom > top);
    while (waiting.at(-1)?.top === top) crossing.push(waiting.pop()!);
    const band = mergeAcross(crossing, top, bottom);
    if (
      band.length === above.length && band.every((r, at) => r.left === above[at].left && r.right === above[at].right)
    ) {
      for (const rect of above) rect.bottom = bottom;
    } else {
      for (const rect of above = band) region.push(rect);
    }
  }
  return region;
}

function mergeAcross(rects: Rect[], top: number, bottom: number): Rect[] {
  const band: Rect[] = [];
  for (const { left, right } of rects.sort((a, b) => a.left - b.left)) {
    const last = band.at(-1);
    if (last && left <= last.right) last.right = Math.max(last.right, right);
    else band.push({ left, top, right, bottom });
  }
  return band;
}

export function hasWholeEdges(rect: Rect): boolean {
  return [rect.left, rect.top, rect.right, rect.bottom].every((edge) => (edge | 0) === edge);
}
