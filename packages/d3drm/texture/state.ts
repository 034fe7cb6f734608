import type { Rect } from "@softdx/core";
import type { DirectDrawSurface } from "@softdx/ddraw";
import { D3DRMMAP_PERSPCORRECT, D3DRMRENDER_UNLITFLAT } from "../constants.ts";
import { Group } from "../geometry/group.ts";
import { ORIGIN } from "../maths/affine.ts";
import { Uploads } from "../object/uploads.ts";
import type { D3DRMImage } from "./image.ts";
import type { Texels } from "./texels.ts";
import type { D3DRMDownsampleCallback, D3DRMValidationCallback, Direct3DRMTexture } from "./texture.ts";

/** A mapping flag of the package's own: the texture does not repeat, so a decal's edges stay clean. */
export const MAP_CLAMP = 8;

/** What a clone takes over. */
export class TextureSettings {
  colors = 8;
  shades = 16;
  decalWidth = 1;
  decalHeight = 1;
  decalX = 0;
  decalY = 0;
  decalScale = true;
  isKeyed = false;
  key = 0xff000000;
  isMipmapped = false;
  importance = 0;
  cacheFlags = 0;
  downsample: D3DRMDownsampleCallback | null = null;
  validate: D3DRMValidationCallback | null = null;
  /** The name that it was loaded by, for saving. */
  fileName: string | null = null;
}

export class TextureState extends TextureSettings {
  readonly kind = "texture";
  readonly uploads: Uploads = new Uploads();
  /** The source as it was last read: one level, or a surface's chain. */
  levels: Texels[] | null = null;
  /** The parts that the program has changed since then. */
  changes: Rect[] = [];
  /** What the program has promised to draw when the texture is next needed. */
  invalid: { flags: number; rects: Rect[] } | null = null;
  #square: Group[] | null = null;

  constructor(
    readonly texture: Direct3DRMTexture,
    readonly source: { image: D3DRMImage; surface?: undefined } | { surface: DirectDrawSurface; image?: undefined },
    readonly width: number,
    readonly height: number,
  ) {
    super();
  }

  /** The texture as a decal: a two-sided square whose x and y are its u and v. */
  groupsFor(_purpose: number): readonly Group[] {
    if (this.#square) return this.#square;
    const corners = [[0, 0], [1, 0], [1, 1], [0, 1]]
      .map(([x, y]) => ({ position: { x, y, z: 0 }, normal: ORIGIN, tu: x, tv: y, color: 0 }));
    const appearance = {
      texture: this.texture,
      quality: D3DRMRENDER_UNLITFLAT,
      mapping: D3DRMMAP_PERSPCORRECT | MAP_CLAMP,
    };
    const source = { visual: this.texture, faces: [0, 0] };
    return this.#square = [Object.assign(new Group(corners, [[0, 1, 2, 3], [3, 2, 1, 0]]), appearance, { source })];
  }

  free(): void {
    this.uploads.clear();
    this.#square?.[0].uploads.clear();
    this.source.surface?.release();
  }
}
