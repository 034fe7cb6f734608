/** Which colours a paletted surface has. */
import { fail } from "@softdx/core";
import { FORMATS, unpackPixel } from "@softdx/pixel-format";
import * as dd from "../constants.ts";
import type { PaletteState } from "../palette.ts";
import type { SurfaceState } from "./state.ts";

let systemColors: Uint32Array | undefined;
/** As both palettes of a blit, this leaves indices as they are. */
let indices: Uint32Array | undefined;

export function setPalette(surface: SurfaceState, palette: PaletteState | null): void {
  const call = "setPalette";
  const { format } = surface.memory.bitmap;
  const { caps, palette: before } = surface;
  surface.checkNotLost(call);
  if (!format.channels.index) fail("DDERR_INVALIDPIXELFORMAT", call, `the surface is ${format.name}, not paletted`);
  if (surface.caps2 & dd.DDSCAPS2_MIPMAPSUBLEVEL) {
    fail("DDERR_NOTONMIPMAPSUBLEVEL", call, "a mipmap has one palette, on its top level");
  }
  if (palette && palette.colors.length !== 1 << format.channels.index.bits) {
    fail("DDERR_INVALIDPIXELFORMAT", call, `a palette of ${palette.colors.length} does not suit ${format.name}`);
  }
  if (palette && palette.flags & dd.DDPCAPS_ALPHA && !(caps & dd.DDSCAPS_TEXTURE)) {
    fail("DDERR_INVALIDSURFACETYPE", call, "a palette with alpha is for textures");
  }
  palette?.front.addRef();
  before?.viewers.delete(surface);
  before?.front.release();
  if (caps & (dd.DDSCAPS_PRIMARYSURFACE | dd.DDSCAPS_OVERLAY)) palette?.viewers.add(surface);
  surface.palette = palette;
  surface.changed();
}

const ownPalette = ({ palette, root }: SurfaceState): PaletteState | null => palette ?? root?.palette ?? null;

function indexTable(surface: SurfaceState): Uint32Array | null {
  const palette = ownPalette(surface);
  return palette && palette.flags & dd.DDPCAPS_8BITENTRIES ? palette.colors : null;
}

/** What an 8-bit screen shows: the primary surface's palette, or else three bits of red and green and two of blue. */
function screenColors({ adapter: { screen, monitor } }: SurfaceState): Uint32Array | null {
  if (monitor.mode.format !== FORMATS.P8) return null;
  return screen?.primary.palette?.colors ??
    (systemColors ??= new Uint32Array(256).map((_, index) => unpackPixel(FORMATS.R3G3B2, index)));
}

/** A paletted surface's colours as 0xAARRGGBB: its own, its root's or the screen's. `null` if it has none. */
export function colorsOf(surface: SurfaceState): Uint32Array | null {
  if (surface.memory.bitmap.format.kind !== "palette") return null;
  const table = indexTable(surface);
  if (!table) return ownPalette(surface)?.colors ?? screenColors(surface);
  const colors = screenColors(surface);
  return colors && table.map((index) => colors[index]);
}

/** The palettes with which the blitter takes one surface's pixels to another format. */
export function palettesForBlit(
  call: string,
  target: SurfaceState,
  source: SurfaceState,
): [source: Uint32Array | null, target: Uint32Array | null] {
  const [from, to] = [source, target].map(({ memory }) => memory.bitmap.format);
  if (from.kind === "palette" && to.kind === "palette") {
    const table = indexTable(source);
    const sourceColors = colorsOf(source);
    const targetColors = colorsOf(target);
    indices ??= new Uint32Array(256).map((_, index) => index);
    return table || !sourceColors || !targetColors ? [table ?? indices, indices] : [sourceColors, targetColors];
  }
  const needed = (surface: SurfaceState, role: string): Uint32Array =>
    colorsOf(surface) ?? fail("DDERR_NOPALETTEATTACHED", call, `the ${role} needs a palette to be converted`);
  return [
    from.kind === "palette" ? needed(source, "source") : null,
    to.kind === "palette" ? needed(target, "destination") : null,
  ];
}
