/** What the fuzzer reads: samples that the project makes itself, and all that a program would do with each. */
import { type ImageFileFormat, readTexture, writeImage, writeTexture } from "@softdx/image";
import { createPixels, decodeArgb, FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import {
  animationMatrix,
  encodeXDocument,
  encodeXModel,
  loadXDocument,
  loadXModel,
  measureXModel,
  placeFrames,
  sceneRoot,
  splitVertices,
  triangulate,
} from "@softdx/xfile";
import { assertEquals } from "@std/assert";
import { randomBytes } from "@testing/property";
import { ENCODINGS, fileOf, rawBytes, SCENE } from "../../packages/xfile/testing/samples.ts";
import { assembly, hlsl, tokens } from "./shaders.ts";
import type { Target } from "./target.ts";

const models: Target = {
  samples() {
    const text = fileOf(SCENE);
    const document = loadXDocument(text);
    const wide = encodeXDocument(document, { encoding: "binary", floatBits: 64 });
    return [text, text, wide, ...ENCODINGS.map((encoding) => encodeXDocument(document, { encoding }))];
  },
  read(bytes, name) {
    const model = loadXModel(bytes, { name });
    return () => {
      for (const { frame } of placeFrames(sceneRoot(model))) {
        for (const mesh of frame.meshes) {
          triangulate(mesh.positions, mesh.faces);
          splitVertices(mesh);
        }
      }
      for (const set of model.animationSets) for (const animation of set.animations) animationMatrix(animation, 10);
      const format = { encoding: "binary" } as const;
      const { triangles } = measureXModel(model);
      for (const saved of [encodeXModel(model, format), encodeXDocument(loadXDocument(bytes), format)]) {
        assertEquals(measureXModel(loadXModel(saved)).triangles, triangles);
      }
    };
  },
};

function noise(format: PixelFormat, width = 7, height = 5): Pixels {
  const pixels = createPixels(format, width, height);
  const palette = new Uint32Array(randomBytes(1024, 2).buffer);
  // Repeats give run-length coders something to do.
  pixels.bits.set(randomBytes(pixels.bits.length >> 1, 1));
  return { ...pixels, palette: format.kind === "palette" ? palette : null };
}

/** A 4x2 BMP with two colours and run-length data, which no writer makes. */
function runLengthBmp(bits: 4 | 8): Uint8Array {
  const header = Uint32Array.of(0, 0, 62, 40, 4, 2, 1 | bits << 16, bits === 8 ? 1 : 2, 0, 0, 0, 2, 0, 0, 0xffffff);
  const literal = bits === 8 ? [0, 3, 1, 0, 1, 0] : [0, 3, 0x10, 0x10];
  return Uint8Array.of(0x42, 0x4d, ...new Uint8Array(header.buffer), 4, 1, 0, 0, 0, 2, 1, 0, ...literal, 0, 1);
}

const images: Target = {
  samples() {
    const files: ImageFileFormat[] = ["bmp", "dib", "tga", "png", "dds", "ppm", "jpg", "hdr", "pfm"];
    const formats = [FORMATS.A8R8G8B8, FORMATS.R5G6B5, FORMATS.P8, FORMATS.L8];
    const levels = (format: PixelFormat, count: (side: number) => number): Pixels[][] =>
      [4, 2, 1].map((side) => Array.from({ length: count(side) }, () => noise(format, side, side)));
    return [
      ...files.flatMap((file) => formats.map((format) => writeImage(noise(format), file))),
      writeTexture({ kind: "2d", levels: levels(FORMATS.DXT5, () => 1) }),
      writeTexture({ kind: "cube", levels: levels(FORMATS.DXT1, () => 6) }),
      writeTexture({ kind: "volume", levels: levels(FORMATS.A4R4G4B4, (side) => side) }),
      runLengthBmp(4),
      runLengthBmp(8),
      Uint8Array.of(0, 0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 24, 0, 0x82, 1, 2, 3, 0, 4, 5, 6),
      rawBytes("P3\n# two pixels\n2 1\n15\n15 0 0  0 7 15\n"),
      rawBytes("P2 2 2 1000 0 250 500 1000"),
    ];
  },
  read(bytes, name) {
    const { levels } = readTexture(bytes, name);
    return () => levels.flat().forEach((pixels) => decodeArgb(pixels));
  },
};

export const TARGETS: Record<string, Target> = { models, images, tokens, assembly, hlsl };
