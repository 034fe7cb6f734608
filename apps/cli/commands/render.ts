/** `softdx render`: a picture, or an animated GIF, of a `.x` model. */
import { DirectXError, MAX_SIDE } from "@softdx/core";
import * as d3drm from "@softdx/d3drm";
import { imageFormatFromName, writeImage } from "@softdx/image";
import { decodeArgb } from "@softdx/pixel-format";
import type { XAnimationSet, XModel } from "@softdx/xfile";
import type { Call } from "../call.ts";
import { type Command, InputError, UsageError } from "../command.ts";
import { loadModel, SEARCH_PATH, textureResolver } from "../models.ts";
import { tessellatePatches } from "../patches.ts";
import { encodeGif } from "./render_gif.ts";
import { type Angle, Studio } from "./render_studio.ts";
import { Subject } from "./render_subject.ts";

const QUALITIES: Record<string, number> = {
  points: d3drm.D3DRMFILL_POINTS,
  wireframe: d3drm.D3DRMRENDER_WIREFRAME,
  unlit: d3drm.D3DRMRENDER_UNLITFLAT | d3drm.D3DRMSHADE_GOURAUD,
  flat: d3drm.D3DRMRENDER_FLAT,
  gouraud: d3drm.D3DRMRENDER_GOURAUD,
};

const COLORS: Record<string, string> = {
  black: "000",
  white: "fff",
  grey: "808080",
  gray: "808080",
  red: "f00",
  green: "008000",
  blue: "00f",
};
const MAX_FRAMES = 1000;
/** Their colours and depths take half of the heap. */
const MAX_PIXELS = 2 ** 27;
/** The seconds that a model without an animation takes to turn once. */
const TURN_SECONDS = 4;
/** The most poses or angles that the camera is fitted to. */
const FITTED_FRAMES = 24;

function sizeOf(call: Call): { width: number; height: number } {
  const text = call.text("size") ?? "640x480";
  const [width, height] = /^(\d+)x(\d+)$/i.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new UsageError(`--size takes WIDTHxHEIGHT, each from 1 up to ${MAX_SIDE}, not "${text}"`);
  }
  if (width * height <= MAX_PIXELS) return { width, height };
  throw new UsageError(`--size ${text} is over the limit of ${MAX_PIXELS} pixels`);
}

function backgroundOf(call: Call): number {
  const text = call.text("background") ?? "3a4660";
  const name = text.toLowerCase();
  const digits = /^(?:#|0x)?([0-9a-f]{3}|[0-9a-f]{6})$/.exec(Object.hasOwn(COLORS, name) ? COLORS[name] : name)?.[1];
  if (!digits) throw new UsageError(`--background takes RRGGBB in hexadecimal or a name such as white, not "${text}"`);
  return 0xff000000 + parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
}

function animationOf(call: Call, file: string, model: XModel): XAnimationSet | null {
  const { animationSets: sets } = model;
  const wanted = call.text("animation");
  if (wanted === undefined) {
    if (!sets.length && call.has("time")) call.warn(`${file} has no animation, so --time changes nothing`);
    return sets[0] ?? null;
  }
  const found = sets.find(({ name }) => name === wanted) ??
    sets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    sets[/^\d+$/.test(wanted) ? +wanted : -1];
  if (found || wanted === "none") return found ?? null;
  const names = sets.map(({ name }, index) => name || `${index} (unnamed)`).join(", ");
  throw new InputError(`${file}: there is no animation "${wanted}"; it has ${names || "none"}`);
}

/** A texture that is missing or broken costs a warning, and the model is drawn without it. */
function textureLoader(call: Call, file: string, rm: d3drm.Direct3DRM): d3drm.D3DRMLoadTextureCallback {
  const resolve = textureResolver(call, file);
  return (name) => {
    const found = resolve(name);
    try {
      const texture = found && rm.loadTexture(found.bytes, found.path);
      texture?.generateMIPMap();
      return texture;
    } catch (error) {
      if (!(error instanceof DirectXError)) throw error;
      call.warn(error.message);
      return null;
    }
  };
}

function run(call: Call): void {
  const [file] = call.operands;
  const output = call.text("output")!;
  const format = /\.gif$/i.test(output) ? "gif" : imageFormatFromName(output);
  if (!format) {
    throw new UsageError(`cannot tell the format of "${output}"; end it in .png, .gif, .jpg, .bmp, .tga, .ppm or .dds`);
  }
  const frames = call.number("frames", { min: 1, max: MAX_FRAMES, integer: true }) ?? 1;
  if (frames > 1 && format !== "gif") {
    throw new UsageError("--frames makes an animated GIF, so the output must end in .gif");
  }
  const start = call.number("time", { min: 0 }) ?? 0;
  const yaw = call.number("yaw") ?? 30;
  const pitch = call.number("pitch", { min: -90, max: 90 }) ?? 20;
  const quality = QUALITIES[call.choice("quality", Object.keys(QUALITIES)) ?? "gouraud"];
  const options = { ...sizeOf(call), quality, background: backgroundOf(call) };

  const model = loadModel(call, file);
  const animation = animationOf(call, file, model);
  tessellatePatches(model, (message) => call.warn(`${file}: ${message}`));
  const rm = d3drm.Direct3DRMCreate();
  const studio = new Studio(rm, options);
  const subject = new Subject(rm, studio.stand, model, animation, textureLoader(call, file, rm));
  // The frames play the animation once or, without one, go once round the model.
  const pose = (share: number): void => subject.pose(start + share * subject.duration);
  const angleAt = (share: number): Angle => ({ yaw: yaw + (subject.duration ? 0 : 360 * share), pitch });
  const fitted = Math.min(frames, FITTED_FRAMES);
  const shares = Array.from({ length: fitted }, (_, i) => i / fitted);
  const points = (subject.duration ? shares : [0]).flatMap((share) => (pose(share), subject.points()));
  if (!points.length) throw new InputError(`${file}: it has no faces to draw`);
  studio.fit(points, (subject.duration ? [0] : shares).map(angleAt));

  const shoot = (frame: number) => (pose(frame / frames), studio.shoot(angleAt(frame / frames)));
  if (format === "gif") {
    const report = (done: number): void => frames > 1 ? call.progress("frame", done, frames) : undefined;
    return call.write(output, encodeGif(frames, subject.duration || TURN_SECONDS, shoot, report));
  }
  const picture = shoot(0);
  if (decodeArgb(picture).every((color) => color === options.background)) {
    call.warn(`${file}: nothing shows from here; try another --yaw, --pitch or --background`);
  }
  call.write(output, writeImage(picture, format));
}

export const command: Command = {
  operands: ["model.x"],
  options: {
    output: {
      short: "o",
      value: "FILE",
      required: true,
      help: "The picture to write: .png, .gif, .jpg, .bmp, .tga, .ppm or .dds",
    },
    size: { value: "WxH", help: "Its size in pixels (640x480)" },
    yaw: { value: "DEGREES", help: "Move the camera round to the right from the model's -z side (30)" },
    pitch: { value: "DEGREES", help: "Move the camera up (20)" },
    quality: { value: "NAME", help: `One of ${Object.keys(QUALITIES).join(", ")} (gouraud)` },
    background: { value: "RRGGBB", help: "The colour behind the model" },
    animation: { value: "NAME", help: "The animation set, by name or number from 0, or none (the first)" },
    time: { value: "SECONDS", help: "The moment of the animation (0)" },
    frames: { value: "N", help: "Make a GIF of N frames: the whole animation, or else a turn round the model" },
    "search-path": SEARCH_PATH,
  },
  run,
};
