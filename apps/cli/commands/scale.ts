import { MAX_SIDE } from "@softdx/core";
import { imageFormatFromName, readImage, writeImage } from "@softdx/image";
import { MDP_RENDER_VMODE_CREATE, MDP_RENDER_VMODE_RGB_888, MdpHost, RENDERERS } from "@softdx/mdp";
import { createPixels, decodeArgb, FORMATS } from "@softdx/pixel-format";
import type { Call } from "../call.ts";
import { type Command, InputError, UsageError } from "../command.ts";

function list(call: Call): void {
  const width = Math.max(...RENDERERS.map(({ tag }) => tag.length));
  for (const { tag, scale } of RENDERERS) call.print(`${tag.padEnd(width)}  ${scale}x`);
}

function enlarge(call: Call): void {
  const [input] = call.operands;
  const output = call.text("output");
  const tag = call.text("filter");
  if (input === undefined) throw new UsageError("in.png is missing");
  if (output === undefined) throw new UsageError("-o FILE is missing");
  if (tag === undefined) throw new UsageError("--filter TAG is missing");
  const host = new MdpHost(RENDERERS);
  const renderer = host.find(tag);
  const fileFormat = imageFormatFromName(output);
  if (!renderer) throw new UsageError(`no filter is called "${tag}"; --list names them`);
  if (!fileFormat) throw new UsageError(`${output} does not end as an image does, in .png for example`);

  const source = readImage(call.read(input, { inPlace: true }), input);
  const { width, height } = source;
  const { scale } = renderer;
  if (scale * Math.max(width, height) > MAX_SIDE) {
    const size = `${scale * width}x${scale * height}`;
    throw new InputError(`${input}: ${renderer.tag} would make it ${size}, and the limit is ${MAX_SIDE} pixels a side`);
  }
  const colors = decodeArgb(source);
  const isOpaque = colors.every((color) => color >>> 24 === 0xff);
  const target = createPixels(isOpaque ? FORMATS.X8R8G8B8 : FORMATS.A8R8G8B8, scale * width, scale * height);
  host.render(tag, {
    mdScreen: colors,
    srcPitch: 4 * width,
    destScreen: target.bits,
    destPitch: target.pitch,
    width,
    height,
    vmodeFlags: MDP_RENDER_VMODE_CREATE(MDP_RENDER_VMODE_RGB_888, MDP_RENDER_VMODE_RGB_888),
  });
  call.write(output, writeImage(target, fileFormat));
}

export const command: Command = {
  operands: ["[in.png]"],
  options: {
    output: { short: "o", value: "FILE", help: "The image to write; its extension chooses the format" },
    filter: { value: "TAG", help: "The renderer, in any letter case" },
    list: { help: "Print each renderer's tag and scale instead" },
  },
  run: (call) => call.has("list") ? list(call) : enlarge(call),
};
