/** What happens to colours on their way into the filter and out of it. */
import { packColor } from "@softdx/core";
import { FORMATS, type PixelFormat } from "@softdx/pixel-format";
import * as d3dx from "../constants.ts";

/** Changes r, g, b, a values in place. */
export type ColorStep = (values: Float32Array) => void;

/** D3DX's "sRGB" is a plain power. */
const GAMMA = 2.2;

const CHANNELS = ["r", "g", "b", "a"] as const;

const isPremultiplied = (format: PixelFormat): boolean => format === FORMATS.DXT2 || format === FORMATS.DXT4;

/** The brightness of the colour that starts at `at`. */
export function luminanceAt(values: Float32Array, at: number): number {
  return 0.2125 * values[at] + 0.7154 * values[at + 1] + 0.0721 * values[at + 2];
}

function mapColors(change: (value: number, alpha: number) => number): ColorStep {
  return (values) => {
    for (let at = 0; at < values.length; at++) if (~at & 3) values[at] = change(values[at], values[at | 3]);
  };
}

const raise = (power: number): ColorStep => mapColors((value) => value > 0 ? value ** power : value);

function removeKey(colorKey: number): ColorStep {
  return (values) => {
    for (let at = 0; at < values.length; at += 4) {
      const color = packColor({ r: values[at], g: values[at + 1], b: values[at + 2], a: values[at + 3] });
      if (color === colorKey) values.fill(0, at, at + 4);
    }
  };
}

/** Between signed and unsigned channels, -1..1 corresponds to 0..1. Floats hold either as it is. */
function changeRanges(source: PixelFormat, target: PixelFormat): ColorStep[] {
  if (source.kind === "float" || target.kind === "float") return [];
  return CHANNELS.flatMap((name, channel) => {
    const [wasSigned, isSigned] = [source, target].map(({ channels }) => channels[name]?.type === "snorm");
    if (wasSigned === isSigned) return [];
    const [scale, offset] = isSigned ? [2, -1] : [0.5, 0.5];
    return (values: Float32Array) => {
      for (let at = channel; at < values.length; at += 4) values[at] = scale * values[at] + offset;
    };
  });
}

/** The steps before filtering and after it. Pairs that would undo each other are left out. */
export function colorSteps(
  source: PixelFormat,
  target: PixelFormat,
  { filter, colorKey, isResized }: { filter: number; colorKey: number; isResized: boolean },
): { before: ColorStep[]; after: ColorStep[] } {
  const before: ColorStep[] = [];
  const after: ColorStep[] = [];
  const hasGamma = (filter & d3dx.D3DX_FILTER_SRGB) !== d3dx.D3DX_FILTER_SRGB || isResized;
  const changesAlphaMode = isPremultiplied(source) !== isPremultiplied(target);
  if (source.kind === "alpha" && target.kind !== "alpha") before.push(mapColors(() => 1));
  if (changesAlphaMode && isPremultiplied(source)) before.push(mapColors((value, alpha) => alpha && value / alpha));
  if (colorKey) before.push(removeKey(colorKey >>> 0));
  if (hasGamma && filter & d3dx.D3DX_FILTER_SRGB_IN) before.push(raise(GAMMA));
  if (hasGamma && filter & d3dx.D3DX_FILTER_SRGB_OUT) after.push(raise(1 / GAMMA));
  if (changesAlphaMode && isPremultiplied(target)) after.push(mapColors((value, alpha) => value * alpha));
  return { before, after: [...after, ...changeRanges(source, target)] };
}
