import type { Document, Material, Texture } from "@gltf-transform/core";
import { DirectXError } from "@softdx/core";
import { readTexture, writeImage } from "@softdx/image";
import { decodeArgb } from "@softdx/pixel-format";
import type { TextureResolver, XMaterial, XTexture } from "@softdx/xfile";
import { basename } from "node:path";
import { clamp, toLinear } from "./space.ts";

interface Picture {
  texture: Texture;
  alphaMode: "OPAQUE" | "MASK" | "BLEND";
}

function cached<K, V>(cache: Map<K, V>, key: K, make: () => V): V {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as V;
}

/** Makes each material and texture once. */
export class Materials {
  readonly #plain = new Map<XMaterial, Material>();
  readonly #textured = new Map<XMaterial, Material>();
  readonly #picturesByName = new Map<string, Picture | null>();
  readonly #picturesByPath = new Map<string, Picture | null>();

  constructor(
    readonly document: Document,
    readonly resolve: TextureResolver,
    readonly warn: (message: string) => void,
  ) {}

  /** glTF forbids a texture on a mesh with no coordinates for it. */
  get(material: XMaterial, hasCoords: boolean): Material {
    const picture = hasCoords && material.texture ? this.#picture(material.texture) : null;
    return cached(picture ? this.#textured : this.#plain, material, () => this.#convert(material, picture));
  }

  #convert({ name, diffuse, power, specular, emissive }: XMaterial, picture: Picture | null): Material {
    const shines = power > 0 && specular.r + specular.g + specular.b > 0;
    return this.document.createMaterial(name)
      .setBaseColorFactor([toLinear(diffuse.r), toLinear(diffuse.g), toLinear(diffuse.b), clamp(diffuse.a)])
      .setBaseColorTexture(picture?.texture ?? null)
      .setEmissiveFactor([toLinear(emissive.r), toLinear(emissive.g), toLinear(emissive.b)])
      // Direct3D multiplies emitted light by the texture too.
      .setEmissiveTexture(picture && emissive.r + emissive.g + emissive.b > 0 ? picture.texture : null)
      .setMetallicFactor(0)
      // The microfacet lobe that is as wide as a Blinn-Phong highlight of this power.
      .setRoughnessFactor(shines ? (2 / (power + 2)) ** 0.25 : 1)
      .setAlphaMode(diffuse.a < 1 ? "BLEND" : picture?.alphaMode ?? "OPAQUE");
  }

  #picture(name: string): Picture | null {
    return cached(this.#picturesByName, name, () => {
      const file = this.resolve(name);
      return file && cached(this.#picturesByPath, file.path, () => this.#embed(file));
    });
  }

  #embed({ path, bytes }: XTexture): Picture | null {
    try {
      const { fileFormat, levels: [[pixels]] } = readTexture(bytes, path);
      const argb = decodeArgb(pixels);
      const texture = this.document.createTexture(basename(path))
        .setMimeType(fileFormat === "jpg" ? "image/jpeg" : "image/png")
        .setImage(fileFormat === "jpg" || fileFormat === "png" ? bytes : writeImage(pixels, "png"));
      if (argb.every((color) => color >>> 24 === 255)) return { texture, alphaMode: "OPAQUE" };
      return { texture, alphaMode: argb.every((color) => (color >>> 24) % 255 === 0) ? "MASK" : "BLEND" };
    } catch (error) {
      if (!(error instanceof DirectXError)) throw error;
      this.warn(`left out a texture: ${error.message}`);
      return null;
    }
  }
}
