import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { assertEquals, assertThrows } from "@std/assert";
import * as d3dx from "../mod.ts";

const { D3DX_DEFAULT: DEFAULT } = d3dx;
const { D3DFMT_A8R8G8B8: ARGB, D3DFMT_DXT1: DXT1 } = d3d;
const { D3DUSAGE_AUTOGENMIPMAP: AUTO, D3DUSAGE_RENDERTARGET: TARGET, D3DPOOL_DEFAULT: POOL } = d3d;

Deno.test("requirements are corrected as in Wine", () => {
  const cases = [
    [[DEFAULT, DEFAULT, DEFAULT, 0, 0], [256, 256, 9, ARGB]],
    [[-1, 63, 0, 0, ARGB], [63, 63, 6, ARGB]],
    [[63, DEFAULT, 0, 0, DEFAULT], [63, 63, 6, ARGB]],
    [[0, 63, 9, 0, ARGB], [1, 63, 6, ARGB]],
    [[62, 30, 3, 0, ARGB], [62, 30, 3, ARGB]],
    [[5, 9, 0, 0, DXT1], [8, 12, 4, DXT1]],
    [[20000, 4, 0, 0, ARGB], [16384, 4, 15, ARGB]],
    [[64, 64, 5, AUTO, ARGB], [64, 64, 0, ARGB]],
    [[64, 64, 1, AUTO, ARGB], [64, 64, 1, ARGB]],
    [[4, 4, 1, TARGET, d3d.D3DFMT_R8G8B8], [4, 4, 1, d3d.D3DFMT_X8R8G8B8]],
    [[4, 4, 1, TARGET, DXT1], [4, 4, 1, ARGB]],
    [[4, 4, 1, TARGET, d3d.D3DFMT_A8L8], [4, 4, 1, ARGB]],
  ];
  for (const [[width, height, levels, usage, format], expected] of cases) {
    const corrected = d3dx.D3DXCheckTextureRequirements(null, width, height, levels, usage, format, POOL);
    assertEquals(Object.values(corrected), expected);
    using texture = d3dx.D3DXCreateTexture(null, width, height, levels, usage, format, POOL);
    const desc = texture.getLevelDesc(0);
    assertEquals([desc.width, desc.height, texture.getLevelCount(), desc.format], expected.with(2, expected[2] || 1));
  }
  assertEquals(Object.values(d3dx.D3DXCheckCubeTextureRequirements(null, 0, 0, 0, 0, POOL)), [256, 9, ARGB]);
  const volume = d3dx.D3DXCheckVolumeTextureRequirements(null, DEFAULT, DEFAULT, DEFAULT, 0, 0, 0, POOL);
  assertEquals(Object.values(volume), [256, 256, 1, 9, ARGB]);
});

Deno.test("what cannot be corrected is refused", () => {
  const create = (width: number, usage: number, format: number) => () =>
    d3dx.D3DXCreateTexture(null, width, 4, 1, usage, format, POOL);
  assertEquals(assertThrows(create(4, d3d.D3DUSAGE_WRITEONLY, ARGB), DirectXError, "usage").code, "D3DERR_INVALIDCALL");
  assertEquals(assertThrows(create(4, 0, 999), DirectXError, "999").code, "D3DERR_NOTAVAILABLE");
  assertThrows(create(1.5, 0, ARGB), DirectXError, "width is 1.5");
});
