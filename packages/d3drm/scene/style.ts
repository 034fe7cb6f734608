/** How a frame changes the drawing of what is in and below it. */
import type { Color } from "@softdx/core";
import {
  D3DRMMATERIAL_FROMMESH,
  D3DRMMATERIALOVERRIDE_ALL,
  D3DRMMATERIALOVERRIDE_AMBIENT,
  D3DRMMATERIALOVERRIDE_DIFFUSE,
  D3DRMMATERIALOVERRIDE_EMISSIVE,
  D3DRMMATERIALOVERRIDE_POWER,
  D3DRMMATERIALOVERRIDE_SPECULAR,
  D3DRMMATERIALOVERRIDE_TEXTURE,
  D3DRMSORT_FROMPARENT,
  D3DRMZBUFFER_FROMPARENT,
} from "../constants.ts";
import type { Paint } from "../geometry/group.ts";
import type { Direct3DRMMaterial } from "../material.ts";
import { check } from "../object/checks.ts";
import { checkOptional } from "../object/object.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";

/** A `D3DRMMATERIALOVERRIDE`. */
export interface D3DRMMaterialOverride {
  /** The `D3DRMMATERIALOVERRIDE_*` parts that count. Left out, they are those whose fields are present. */
  flags: number;
  /** The colour and alpha of every face. */
  diffuse: Partial<Color>;
  /** The colour that ambient light is reflected in. */
  ambient: Partial<Color>;
  /** The colour that shows without light. */
  emissive: Partial<Color>;
  /** The colour of highlights. */
  specular: Partial<Color>;
  /** The specular exponent. */
  power: number;
  /** The texture of every face; `null` takes textures away. */
  d3drmTex: Direct3DRMTexture | null;
}

export type Override = D3DRMMaterialOverride & Record<"diffuse" | "ambient" | "emissive" | "specular", Color>;

const OVERRIDE_FIELDS = {
  diffuse: D3DRMMATERIALOVERRIDE_DIFFUSE,
  ambient: D3DRMMATERIALOVERRIDE_AMBIENT,
  emissive: D3DRMMATERIALOVERRIDE_EMISSIVE,
  specular: D3DRMMATERIALOVERRIDE_SPECULAR,
  power: D3DRMMATERIALOVERRIDE_POWER,
  d3drmTex: D3DRMMATERIALOVERRIDE_TEXTURE,
};

/** A checked copy with every field present. */
export function completeOverride(given: Partial<D3DRMMaterialOverride>): Override {
  const call = "setMaterialOverride";
  if (typeof given !== "object") check.refuse(call, "override is not an object");
  const color = (name: string, { r = 0, g = 0, b = 0, a = 0 }: Partial<Color> = {}): Color => {
    check.finite(call, name, r + g + b + a);
    return { r, g, b, a };
  };
  const present = Object.entries(OVERRIDE_FIELDS).filter(([name]) => name in given);
  const flags = given.flags ?? present.reduce((all, [, flag]) => all | flag, 0);
  return {
    flags: check.flags(call, "flags", flags, D3DRMMATERIALOVERRIDE_ALL),
    diffuse: color("diffuse", given.diffuse),
    ambient: color("ambient", given.ambient),
    emissive: color("emissive", given.emissive),
    specular: color("specular", given.specular),
    power: check.finite(call, "power", given.power ?? 0, 0),
    d3drmTex: checkOptional(call, "d3drmTex", given.d3drmTex, "Texture"),
  };
}

export class Style implements Paint {
  color = 0xffffffff;
  material: Direct3DRMMaterial | null = null;
  texture: Direct3DRMTexture | null = null;
  materialMode: number = D3DRMMATERIAL_FROMMESH;
  sortMode: number = D3DRMSORT_FROMPARENT;
  zBufferMode: number = D3DRMZBUFFER_FROMPARENT;
  override: Override | null = null;
  /** Whether a light has ever named the frame as the only one that it shines on. */
  isEnableFrame = false;
}

/** Most frames share this style, which lets a walk skip them quickly. */
export const PLAIN_STYLE: Readonly<Style> = /* @__PURE__ */ new Style();
