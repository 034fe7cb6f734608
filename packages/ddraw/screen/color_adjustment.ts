/** The picture controls of a television, applied in the luma and chroma of ITU-R BT.601. */
import type { Pixels } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import type { DDColorControl } from "../structures.ts";

export type ColorSettings = Record<Exclude<keyof DDColorControl, "flags">, number>;

const CONTROLS: Record<keyof ColorSettings, [lowest: number, neutral: number, highest: number, flag: number]> = {
  brightness: [0, 750, 10000, dd.DDCOLOR_BRIGHTNESS],
  contrast: [0, 10000, 20000, dd.DDCOLOR_CONTRAST],
  hue: [-180, 0, 180, dd.DDCOLOR_HUE],
  saturation: [0, 10000, 20000, dd.DDCOLOR_SATURATION],
  sharpness: [0, 5, 10, dd.DDCOLOR_SHARPNESS],
  gamma: [1, 1, 500, dd.DDCOLOR_GAMMA],
  colorEnable: [0, 1, 1, dd.DDCOLOR_COLORENABLE],
};
const NAMES = Object.keys(CONTROLS) as (keyof ColorSettings)[];
const RED = 0.299;
const GREEN = 0.587;
const BLUE = 0.114;
/** What scales blue and red, less luma, to U and V. */
const TO_U = 0.5 / (1 - BLUE);
const TO_V = 0.5 / (1 - RED);

export function describeSettings(settings: ColorSettings | null): ColorSettings & { flags: number } {
  const values = Object.fromEntries(NAMES.map((name) => [name, settings?.[name] ?? CONTROLS[name][1]]));
  return { flags: NAMES.reduce((flags, name) => flags | CONTROLS[name][3], 0), ...values as ColorSettings };
}

/** The settings after a change, or `null` if they leave the picture alone. */
export function changeSettings(settings: ColorSettings | null, changes: DDColorControl): ColorSettings | null {
  check.struct("setColorControls", "colorControl", changes);
  const next = describeSettings(settings);
  for (const name of NAMES) {
    const [lowest, , highest] = CONTROLS[name];
    const value = next[name] = Number(changes[name] ?? next[name]);
    if (value >= lowest && value <= highest) continue;
    check.refuse("setColorControls", `${name} is ${value}, not ${lowest} to ${highest}`);
  }
  return NAMES.every((name) => next[name] === CONTROLS[name][1]) ? null : next;
}

/** Adjusts an X8R8G8B8 picture in the heap, in place. */
export function adjustColors({ bits, width, height, pitch }: Pixels, settings: ColorSettings): void {
  const { brightness, contrast, hue, saturation, sharpness, gamma, colorEnable } = settings;
  const chroma = colorEnable * saturation / 10000;
  const lift = 255 * (brightness - CONTROLS.brightness[1]) / 10000;
  const cos = chroma * Math.cos(hue * Math.PI / 180);
  const sin = chroma * Math.sin(hue * Math.PI / 180);
  const edge = (sharpness - CONTROLS.sharpness[1]) / 20;
  const exponent = 100 / (99 + gamma);
  const clamped = new Uint8ClampedArray(bits.buffer, bits.byteOffset, bits.length);
  const lumas = new Float32Array(width);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * pitch + 4 * x;
      lumas[x] = RED * bits[at + 2] + GREEN * bits[at + 1] + BLUE * bits[at];
    }
    for (let x = 0; x < width; x++) {
      const at = y * pitch + 4 * x;
      const u = TO_U * (bits[at] - lumas[x]);
      const v = TO_V * (bits[at + 2] - lumas[x]);
      const sharpened = lumas[x] +
        edge * (2 * lumas[x] - lumas[Math.max(x - 1, 0)] - lumas[Math.min(x + 1, width - 1)]);
      const linear = Math.max(0, (sharpened - 127.5) * contrast / 10000 + 127.5 + lift);
      const luma = exponent === 1 ? linear : 255 * (linear / 255) ** exponent;
      const blue = (u * cos - v * sin) / TO_U;
      const red = (u * sin + v * cos) / TO_V;
      clamped[at] = luma + blue;
      clamped[at + 1] = luma - (RED * red + BLUE * blue) / GREEN;
      clamped[at + 2] = luma + red;
    }
  }
}
