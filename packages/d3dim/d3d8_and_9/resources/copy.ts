/** The calls that move pixels between surfaces and textures. */
import { isValidRect, type Point, type Rect, rectOfSize } from "@softdx/core";
import { convertPixels } from "@softdx/pixel-format";
import { Bitmap, resolveSamples } from "@softdx/rasterizer";
import { blit, fillColor } from "@softdx/rasterizer/blit";
import * as d3d from "../../constants/d3d9.ts";
import { check } from "../checks.ts";
import { isConvertible } from "../formats.ts";
import type { Level } from "./level.ts";
import type { ResourceState } from "./resource.ts";
import { scaleBox, type TextureState } from "./texture_state.ts";

const POOL_NAMES = ["DEFAULT", "MANAGED", "SYSTEMMEM", "SCRATCH"];

function needPool(call: string, argument: string, { desc }: ResourceState, pool: number): void {
  if (desc.pool === pool) return;
  check.refuse(call, `${argument} is in D3DPOOL_${POOL_NAMES[desc.pool]}, and must be in D3DPOOL_${POOL_NAMES[pool]}`);
}

function checkPair(call: string, source: Level, target: Level, needsSameFormat: boolean): void {
  const from = source.bitmap.format;
  const to = target.bitmap.format;
  if (source === target) check.refuse(call, "the source is the destination");
  source.checkUnlocked(call, "the source");
  target.checkUnlocked(call, "the destination");
  if (needsSameFormat ? from !== to : !isConvertible(from, to)) {
    check.refuse(call, `it cannot convert D3DFMT_${from.name} to D3DFMT_${to.name}`);
  }
}

/** Lends `use` one sample for each pixel: the bitmap itself, or the mean of its samples. */
export function withResolved(bitmap: Bitmap, use: (resolved: Bitmap) => void): void {
  if (bitmap.slices === 1) return use(bitmap);
  const resolved = new Bitmap(bitmap.format, bitmap.width, bitmap.height);
  try {
    resolveSamples(bitmap, resolved);
    use(resolved);
  } finally {
    resolved.release();
  }
}

/** Copies rectangles bit for bit, each to its point. Nothing is copied unless all of them fit. */
export function copyRects(
  call: string,
  source: Level,
  target: Level,
  parts: [Partial<Rect> | null, Partial<Point>][],
): void {
  checkPair(call, source, target, true);
  if (source.bitmap.format.kind === "depth") check.refuse(call, "depth buffers cannot be copied");
  const checked = parts.map(([rect, { x = 0, y = 0 }]) => {
    const from = source.area(rect, call, "the source rectangle");
    const to = rectOfSize(from.right - from.left, from.bottom - from.top, x, y);
    return [from, target.area(to, call, "the destination rectangle")];
  });
  withResolved(source.bitmap, (resolved) => {
    for (const [from, to] of checked) {
      for (let sample = 0; sample < target.bitmap.slices; sample++) {
        convertPixels(resolved.read(), target.bitmap.write(sample), from, { x: to.left, y: to.top });
      }
      target.markDirty({ ...to, front: 0, back: 1 });
    }
  });
}

export function updateSurface(
  source: Level,
  rect: Partial<Rect> | null,
  target: Level,
  point: Partial<Point> | null,
): void {
  needPool("updateSurface", "sourceSurface", source, d3d.D3DPOOL_SYSTEMMEM);
  needPool("updateSurface", "destinationSurface", target, d3d.D3DPOOL_DEFAULT);
  if (target.multiSampleType) check.refuse("updateSurface", "destinationSurface is multisampled");
  copyRects("updateSurface", source, target, [[rect, point ?? {}]]);
}

export function getRenderTargetData(source: Level, target: Level): void {
  const call = "getRenderTargetData";
  const from = source.bitmap;
  const to = target.bitmap;
  needPool(call, "renderTarget", source, d3d.D3DPOOL_DEFAULT);
  needPool(call, "destSurface", target, d3d.D3DPOOL_SYSTEMMEM);
  if (source.multiSampleType) check.refuse(call, "renderTarget is multisampled: resolve it with stretchRect first");
  if (from.width !== to.width || from.height !== to.height) {
    check.refuse(call, `renderTarget is ${from.width}x${from.height}, and destSurface is ${to.width}x${to.height}`);
  }
  copyRects(call, source, target, [[null, {}]]);
}

/** Copies what is dirty in the source to the levels of the same size in the target. */
export function updateTexture(source: TextureState, target: TextureState): void {
  const call = "updateTexture";
  needPool(call, "sourceTexture", source, d3d.D3DPOOL_SYSTEMMEM);
  needPool(call, "destinationTexture", target, d3d.D3DPOOL_DEFAULT);
  if (source.desc.type !== target.desc.type) check.refuse(call, "the textures are of different types");
  const top = target.faces[0][0].bitmap;
  const skipped = source.faces[0].findIndex(({ bitmap: { width, height, slices } }) =>
    width === top.width && height === top.height && slices === top.slices
  );
  if (skipped < 0) check.refuse(call, `sourceTexture has no level of ${top.width}x${top.height}`);
  if (source.levelCount - skipped < target.levelCount) {
    check.refuse(call, "sourceTexture has fewer levels than destinationTexture");
  }
  const pairs = target.faces.flatMap((levels, face) =>
    levels.slice(0, target.levelCount).map((to, level) => ({
      from: source.faces[face][level + skipped],
      to,
      face,
      level,
    }))
  );
  for (const { from, to } of pairs) checkPair(call, from, to, true);

  for (const { from, to, face, level } of pairs) {
    const dirty = source.dirty[face];
    if (!dirty) continue;
    const box = scaleBox(dirty, 2 ** -(level + skipped));
    const rect = wholeBlocks(box, from.bitmap);
    if (!isValidRect(rect, from.bitmap.width, from.bitmap.height)) continue;
    for (let slice = box.front; slice < Math.min(box.back, from.bitmap.slices); slice++) {
      convertPixels(from.bitmap.read(slice), to.bitmap.write(slice), rect, { x: rect.left, y: rect.top });
    }
  }
  source.dirty.fill(null);
}

function wholeBlocks(rect: Rect, { width, height, format: { blockWidth, blockHeight } }: Bitmap): Rect {
  return {
    left: rect.left - rect.left % blockWidth,
    top: rect.top - rect.top % blockHeight,
    right: Math.min(Math.ceil(rect.right / blockWidth) * blockWidth, width),
    bottom: Math.min(Math.ceil(rect.bottom / blockHeight) * blockHeight, height),
  };
}

export function stretchRect(
  source: Level,
  sourceRect: Partial<Rect> | null,
  target: Level,
  destRect: Partial<Rect> | null,
  filter: number,
): void {
  const call = "stretchRect";
  const { format } = source.bitmap;
  needPool(call, "sourceSurface", source, d3d.D3DPOOL_DEFAULT);
  needPool(call, "destSurface", target, d3d.D3DPOOL_DEFAULT);
  checkPair(call, source, target, false);
  if (!(filter >>> 0 <= d3d.D3DTEXF_LINEAR)) {
    check.refuse(call, `filter is ${filter}, and must be none, point or linear`);
  }
  const from = source.area(sourceRect, call, "sourceRect");
  const to = target.area(destRect, call, "destRect");
  const isStretched = from.right - from.left !== to.right - to.left || from.bottom - from.top !== to.bottom - to.top;
  if (format.kind === "depth") return copyDepth(source, from, target, isStretched);
  if (!(target.desc.usage & d3d.D3DUSAGE_RENDERTARGET) && !(isPlain(source) && isPlain(target))) {
    check.refuse(call, "destSurface must be a render target, unless both are off-screen plain surfaces");
  }
  if (isStretched && target.bitmap.format.blockWidth > 1) {
    check.refuse(call, `D3DFMT_${format.name} cannot be stretched`);
  }
  if (!isStretched && format === target.bitmap.format) {
    return copyRects(call, source, target, [[from, { x: to.left, y: to.top }]]);
  }
  withResolved(source.bitmap, (resolved) => {
    for (let targetSlice = 0; targetSlice < target.bitmap.slices; targetSlice++) {
      blit(target.bitmap, to, resolved, from, { filter: filter === d3d.D3DTEXF_LINEAR, targetSlice });
    }
  });
}

function copyDepth(source: Level, from: Rect, target: Level, isStretched: boolean): void {
  const { width, height, slices } = target.bitmap;
  const isWhole = from.right - from.left === width && from.bottom - from.top === height;
  if (isStretched || !isWhole || source.bitmap.width !== width || source.bitmap.height !== height) {
    check.refuse("stretchRect", "a depth buffer can only be copied whole, to one of the same size");
  }
  if (source.device.isInScene) {
    check.refuse("stretchRect", "a depth buffer cannot be copied between beginScene and endScene");
  }
  for (let sample = 0; sample < slices; sample++) {
    const { bits } = source.bitmap.read(sample % source.bitmap.slices);
    target.bitmap.write(sample).bits.set(bits.subarray(0, source.bitmap.slicePitch));
  }
}

function isPlain({ container, desc }: Level): boolean {
  return !container && !(desc.usage & (d3d.D3DUSAGE_RENDERTARGET | d3d.D3DUSAGE_DEPTHSTENCIL));
}

export function colorFill(target: Level, rect: Partial<Rect> | null, color: number): void {
  const call = "colorFill";
  const { kind, name } = target.bitmap.format;
  needPool(call, "surface", target, d3d.D3DPOOL_DEFAULT);
  target.checkUnlocked(call, "surface");
  if (!(target.desc.usage & d3d.D3DUSAGE_RENDERTARGET) && !isPlain(target)) {
    check.refuse(call, "surface must be a render target or an off-screen plain surface");
  }
  if (kind === "depth" || kind === "palette") check.refuse(call, `D3DFMT_${name} does not hold colours`);
  fillColor(target.bitmap, target.area(rect, call, "rect"), color >>> 0);
}
