import * as d3d from "@softdx/d3dim/d3d7";
import { assertEquals } from "@std/assert";

Deno.test("the colour macros pack and unpack as the SDK's do", () => {
  const color = d3d.RGBA_MAKE(1, 2, 3, 0xf4);
  assertEquals([color, d3d.RGB_MAKE(1, 2, 3), d3d.D3DRGB(1, 0.5, 0), d3d.D3DRGBA(0, 0, 1, 0.5)], [
    0xf4010203,
    0x10203,
    0xffff7f00,
    0x7f0000ff,
  ]);
  assertEquals([d3d.RGBA_GETRED, d3d.RGB_GETGREEN, d3d.RGBA_GETBLUE, d3d.RGBA_GETALPHA].map((get) => get(color)), [
    1,
    2,
    3,
    0xf4,
  ]);
  assertEquals([d3d.RGBA_SETALPHA(color, 0x80), d3d.RGBA_TORGB(color), d3d.RGB_TORGBA(0x10203)], [
    0x80010203,
    0x10203,
    0xff010203,
  ]);
  assertEquals(d3d.D3DVAL(Math.sqrt(3.4028234663852886e38)), d3d.D3DLIGHT_RANGE_MAX);
});

Deno.test("a flat run's flag is its length, below those of strips and fans", () => {
  assertEquals([d3d.D3DTRIFLAG_STARTFLAT(1), d3d.D3DTRIFLAG_STARTFLAT(29)], [1, d3d.D3DTRIFLAG_ODD - 1]);
});
