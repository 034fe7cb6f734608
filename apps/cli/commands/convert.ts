import {
  detectImageFormat,
  type ImageFileFormat,
  imageFormatFromName,
  readTexture,
  writeImage,
  writeTexture,
} from "@softdx/image";
import { encodeXDocument, isXFile, loadXDocument } from "@softdx/xfile";
import { extname } from "node:path";
import type { Call } from "../call.ts";
import { type Command, UsageError } from "../command.ts";
import { loadModel, SEARCH_PATH, textureResolver } from "../models.ts";

const ENCODINGS = ["text", "binary", "tzip", "bzip"] as const;

/** The kind of output that each option is for. */
const OPTION_OUTPUTS = { format: "x", quality: "jpg", "search-path": "glb" };

function convertImage(call: Call, bytes: Uint8Array, fileFormat: ImageFileFormat, quality?: number): Uint8Array {
  const [input] = call.operands;
  const texture = readTexture(bytes, input);
  if (fileFormat === "dds") return writeTexture(texture);
  if (texture.kind !== "2d") {
    call.warn(
      `${input} is a ${texture.kind} texture; only its first ${texture.kind === "cube" ? "face" : "slice"} is kept`,
    );
  }
  return writeImage(texture.levels[0][0], fileFormat, { quality });
}

export const command: Command = {
  operands: ["input", "output"],
  options: {
    format: { value: "ENCODING", help: "For .x output: text (the default), binary, tzip or bzip" },
    quality: { value: "N", help: "For JPEG output: 1 to 100 (default 90)" },
    "search-path": SEARCH_PATH,
  },
  async run(call) {
    const [input, output] = call.operands;
    const encoding = call.choice("format", ENCODINGS);
    const quality = call.number("quality", { min: 1, max: 100, integer: true });
    const imageFormat = imageFormatFromName(output);
    const kind = imageFormat ?? extname(output).slice(1).toLowerCase();
    if (!imageFormat && kind !== "x" && kind !== "glb") {
      throw new UsageError(`"${output}" must end in .x, .glb, .png, .bmp, .tga, .ppm, .dds, .jpg, .dib, .hdr or .pfm`);
    }
    for (const [option, wanted] of Object.entries(OPTION_OUTPUTS)) {
      if (call.has(option) && kind !== wanted) throw new UsageError(`--${option} is only for .${wanted} output`);
    }

    const bytes = call.read(input, { inPlace: true });
    if (imageFormat) {
      if (isXFile(bytes)) throw new UsageError(`${input} is a model; "softdx render" makes a picture of one`);
      return call.write(output, convertImage(call, bytes, imageFormat, quality));
    }
    if (detectImageFormat(bytes)) throw new UsageError(`${input} is an image, and .${kind} files hold models`);
    const model = loadModel(call, input, bytes);
    if (kind === "x") {
      // The model has checked the file. The document keeps all of it, in its own order.
      const document = loadXDocument(bytes);
      // FLOAT has 32 bits in any file, so only a DOUBLE needs wider ones.
      const hasDoubles = document.templates.some(({ members }) => members.some(({ type }) => /^double$/i.test(type)));
      return call.write(output, encodeXDocument(document, { encoding, floatBits: hasDoubles ? 64 : 32 }));
    }
    const { encodeGlb } = await import("../gltf/encode.ts");
    const { tessellatePatches } = await import("../patches.ts");
    tessellatePatches(model, (message) => call.warn(`${input}: ${message}`));
    call.write(output, await encodeGlb(model, textureResolver(call, input), (message) => call.warn(message)));
  },
};
