import { type Color, unpackColor } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as rm from "../constants.ts";
import type { Group } from "../geometry/group.ts";
import { BLACK, type D3DRMRgb } from "../material.ts";
import type { Override } from "../scene/style.ts";
import type { Inherited } from "../scene/walk.ts";
import type { TextureState } from "../texture/state.ts";
import type { DeviceState } from "./device_state.ts";
import { type DeviceTexture, textureFor } from "./textures.ts";

/** The material of a group where it stands, after material modes and overrides. */
interface Surface {
  diffuse: Color;
  /** `null` follows the diffuse colour. */
  ambient: D3DRMRgb | null;
  emissive: D3DRMRgb;
  specular: D3DRMRgb;
  power: number;
  texture: TextureState | null;
  colorFromVertex: boolean;
  alphaFromVertex: boolean;
}

/** Everything that decides how a group is drawn, apart from its place and its lights. */
export interface Appearance extends Surface {
  readonly inherited: Inherited;
  readonly deviceTexture: DeviceTexture | null;
  readonly mapping: number;
  readonly fill: number;
  readonly isLit: boolean;
  readonly isFlat: boolean;
  readonly isTranslucent: boolean;
}

function applyOverride(surface: Surface, override: Override): void {
  const { flags, diffuse } = override;
  if (flags & rm.D3DRMMATERIALOVERRIDE_DIFFUSE_RGBONLY) {
    surface.diffuse = { ...diffuse, a: surface.diffuse.a };
    surface.colorFromVertex = false;
  }
  if (flags & (rm.D3DRMMATERIALOVERRIDE_DIFFUSE_ALPHAONLY | rm.D3DRMMATERIALOVERRIDE_DIFFUSE_ALPHAMULTIPLY)) {
    surface.diffuse.a = diffuse.a * (flags & rm.D3DRMMATERIALOVERRIDE_DIFFUSE_ALPHAMULTIPLY ? surface.diffuse.a : 1);
    surface.alphaFromVertex = false;
  }
  if (flags & rm.D3DRMMATERIALOVERRIDE_AMBIENT) surface.ambient = override.ambient;
  if (flags & rm.D3DRMMATERIALOVERRIDE_EMISSIVE) surface.emissive = override.emissive;
  if (flags & rm.D3DRMMATERIALOVERRIDE_SPECULAR) surface.specular = override.specular;
  if (flags & rm.D3DRMMATERIALOVERRIDE_POWER) surface.power = override.power;
  if (flags & rm.D3DRMMATERIALOVERRIDE_TEXTURE) surface.texture = override.d3drmTex?.[STATE] ?? null;
}

/** Whether a group is lit and shaded flat, on this device. */
export function needsFaceNormals({ settings: { quality } }: DeviceState, group: Group): boolean {
  return !!(quality & group.quality & rm.D3DRMLIGHT_ON) &&
    !(quality & rm.D3DRMSHADE_MASK && group.quality & rm.D3DRMSHADE_MASK);
}

export function appearanceOf(device: DeviceState, group: Group, inherited: Inherited): Appearance {
  const paint = inherited.paint ?? group;
  const material = paint.material?.[STATE];
  const colorFromVertex = paint === group && group.showsVertexColors();
  // Each part of the quality is the lower of the device's and the group's.
  const offered = device.settings.quality;
  const wanted = group.quality;
  const appearance = {
    diffuse: unpackColor(colorFromVertex ? 0xffffffff : paint.color),
    ambient: material?.ambient ?? null,
    emissive: material?.emissive ?? BLACK,
    specular: material?.specular ?? BLACK,
    power: material?.power ?? 0,
    texture: paint.texture?.[STATE] ?? null,
    colorFromVertex,
    alphaFromVertex: colorFromVertex && group.hasVertexAlpha(),
    inherited,
    deviceTexture: null as DeviceTexture | null,
    mapping: group.mapping,
    fill: Math.min(offered & rm.D3DRMFILL_MASK, wanted & rm.D3DRMFILL_MASK),
    isLit: !!(offered & wanted & rm.D3DRMLIGHT_ON),
    isFlat: !(offered & rm.D3DRMSHADE_MASK && wanted & rm.D3DRMSHADE_MASK),
    isTranslucent: false,
  };
  for (const override of inherited.overrides) applyOverride(appearance, override);
  appearance.deviceTexture = appearance.texture && textureFor(device.target, appearance.texture);
  appearance.isTranslucent = appearance.alphaFromVertex || appearance.diffuse.a < 1 ||
    appearance.deviceTexture?.opacity === "translucent";
  return appearance;
}

export function hasHighlights({ isLit, power, specular }: Appearance): boolean {
  return isLit && power > 0 && specular.r + specular.g + specular.b > 0;
}

/** Whether two appearances need the same states, and at most other colours. Most neighbours in a scene do. */
export function differOnlyInColor(a: Appearance, b: Appearance): boolean {
  return a.inherited === b.inherited && a.deviceTexture === b.deviceTexture && a.mapping === b.mapping &&
    a.fill === b.fill && a.isLit === b.isLit && a.isFlat === b.isFlat && a.isTranslucent === b.isTranslucent &&
    a.colorFromVertex === b.colorFromVertex && a.alphaFromVertex === b.alphaFromVertex && !a.ambient === !b.ambient &&
    hasHighlights(a) === hasHighlights(b);
}
