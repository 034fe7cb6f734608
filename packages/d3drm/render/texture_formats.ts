import { fail } from "@softdx/core";
import { DDBD_1, DDBD_16, DDBD_2, DDBD_24, DDBD_32, DDBD_4, DDBD_8 } from "@softdx/ddraw";
import { type DDPixelFormat, formatFromDDPixelFormat, hasAlpha, type PixelFormat } from "@softdx/pixel-format";
import { D3DRMFPTF_ALPHA, D3DRMFPTF_NOALPHA, D3DRMFPTF_NOTPALETTIZED, D3DRMFPTF_PALETTIZED } from "../constants.ts";
import { check } from "../object/checks.ts";

const DEPTH_FLAGS: Record<number, number> = {
  1: DDBD_1,
  2: DDBD_2,
  4: DDBD_4,
  8: DDBD_8,
  16: DDBD_16,
  24: DDBD_24,
  32: DDBD_32,
};

/** More bits of colour first, and then more of alpha. */
function richness({ channels: { r, g, b, a, index } }: PixelFormat): number {
  return [r, g, b, index].reduce((sum, channel) => sum + 64 * (channel?.bits ?? 0), a?.bits ?? 0);
}

export function findTextureFormat(offered: DDPixelFormat[], bitDepths: number, flags: number): DDPixelFormat {
  const call = "findPreferredTextureFormat";
  check.flags(call, "flags", flags, 2 * D3DRMFPTF_NOTPALETTIZED - 1);
  check.atMostOne(call, "flags", flags, D3DRMFPTF_ALPHA | D3DRMFPTF_NOALPHA, "ALPHA and NOALPHA");
  check.atMostOne(call, "flags", flags, D3DRMFPTF_PALETTIZED | D3DRMFPTF_NOTPALETTIZED, "PALETTIZED and NOTPALETTIZED");
  const fits = (format: PixelFormat): boolean => {
    const isIndexed = !!format.channels.index;
    const traits = (hasAlpha(format) ? D3DRMFPTF_ALPHA : D3DRMFPTF_NOALPHA) |
      (isIndexed ? D3DRMFPTF_PALETTIZED : D3DRMFPTF_NOTPALETTIZED);
    return (isIndexed || format.kind === "rgb") && !(flags & ~traits) &&
      !!(DEPTH_FLAGS[format.bitsPerPixel] & bitDepths);
  };
  const candidates = offered.map((description) => ({ description, format: formatFromDDPixelFormat(description)! }))
    .filter(({ format }) => format && fits(format))
    .sort((a, b) => richness(b.format) - richness(a.format));
  return candidates[0]?.description ??
    fail("D3DRMERR_TEXTUREFORMATNOTFOUND", call, "the device has no such format");
}
