import * as d3d from "@softdx/d3dim/d3d3";
import * as ddraw from "@softdx/ddraw";
import { assertEquals } from "@std/assert";
import { assertCode, assertColor, BLUE, GREEN, paint, RED, rig3, square, WHITE } from "../d3d3_to_7/testing/rigs.ts";

const { D3DRENDERSTATE_TEXTUREHANDLE: HANDLE, IID_IDirect3DTexture } = d3d;

// The results are scaled by their alpha. Wine gave those of the first six rows, and the SDK's formulas the masks'.
Deno.test("each blend mode mixes colour and alpha as the SDK says", () => {
  const { run, at, texture, handleOf } = rig3();
  const handles = [texture([0x208060]), texture([0x40208060], "A8R8G8B8"), texture([0x00208060], "A8R8G8B8")].map(
    handleOf,
  );
  const expected = {
    DECAL: [0x208060, 0x082018],
    MODULATE: [0x0c200c, 0x061006],
    DECALALPHA: [0x104030, 0x4c4024],
    MODULATEALPHA: [0x0c200c, 0x030803],
    COPY: [0x208060, 0x082018],
    ADD: [0x708050, 0x708050],
    DECALMASK: [0x104030, null, 0x604020],
    MODULATEMASK: [0x0c200c, null, 0x604020],
  };
  run((b) =>
    b.stateRenderData(d3d.D3DRENDERSTATE_BLENDENABLE, true).stateRenderData(
      d3d.D3DRENDERSTATE_SRCBLEND,
      d3d.D3DBLEND_SRCALPHA,
    )
  );
  for (const [name, colors] of Object.entries(expected)) {
    colors.forEach((color, i) => {
      if (color === null) return;
      const mode = d3d[`D3DTBLEND_${name as keyof typeof expected}`];
      run((b) =>
        square(b.stateRenderData(d3d.D3DRENDERSTATE_TEXTUREMAPBLEND, mode).stateRenderData(HANDLE, handles[i]), {
          color: 0x80c08040,
        })
      );
      assertColor(at(), color);
    });
  }
  run((b) => square(b.stateRenderData(HANDLE, 0), { color: 0x80c08040 }));
  assertColor(at(), 0x604020);
});

Deno.test("colour keys are on from the start", () => {
  const { run, box, texture, handleOf } = rig3();
  run((b) =>
    square(
      b.stateRenderData(HANDLE, handleOf(texture([RED, GREEN], "X8R8G8B8", { ckSrcBlt: { colorSpaceLowValue: RED } }))),
    )
  );
  assertEquals(box(), [8, 4, 11, 11]);
});

Deno.test("the old render states filter, address and wrap", () => {
  const { run, at, texture, handleOf } = rig3();
  const caps = ddraw.DDSCAPS_TEXTURE | ddraw.DDSCAPS_MIPMAP | ddraw.DDSCAPS_COMPLEX;
  const mipmap = texture([RED], "X8R8G8B8", { width: 16, height: 16, caps });
  paint(mipmap.getAttachedSurface(ddraw.DDSCAPS_MIPMAP), [BLUE]);
  const colorWith = (
    state: number,
    value: number,
    vertex = {},
  ) => (run((b) => square(b.stateRenderData(state, value), vertex)), at());
  assertEquals(colorWith(HANDLE, handleOf(mipmap)), RED);
  assertEquals(colorWith(d3d.D3DRENDERSTATE_TEXTUREMIN, d3d.D3DFILTER_MIPNEAREST), BLUE);
  assertEquals(colorWith(HANDLE, handleOf(texture([RED, GREEN])), { tu: 1.25 }), RED);
  assertEquals(colorWith(d3d.D3DRENDERSTATE_TEXTUREADDRESS, d3d.D3DTADDRESS_CLAMP, { tu: 1.25 }), GREEN);
  assertColor(colorWith(d3d.D3DRENDERSTATE_TEXTUREMAG, d3d.D3DFILTER_LINEAR), 0x808000);
  assertEquals(colorWith(d3d.D3DRENDERSTATE_WRAPU, 1), RED);
});

Deno.test("the degree of anisotropy sharpens a linear filter, whichever is set first", () => {
  const { run, at, texture, handleOf } = rig3();
  const caps = ddraw.DDSCAPS_TEXTURE | ddraw.DDSCAPS_MIPMAP | ddraw.DDSCAPS_COMPLEX;
  // A pixel is two texels across, and one down.
  const mipmap = texture([RED], "X8R8G8B8", { width: 16, height: 8, caps });
  paint(mipmap.getAttachedSurface(ddraw.DDSCAPS_MIPMAP), [BLUE]);
  const { D3DRENDERSTATE_ANISOTROPY: DEGREE, D3DRENDERSTATE_TEXTUREMIN: MIN } = d3d;
  const steps = [
    [HANDLE, handleOf(mipmap), RED],
    [MIN, d3d.D3DFILTER_MIPLINEAR, BLUE],
    [DEGREE, 2, RED],
    [MIN, d3d.D3DFILTER_MIPNEAREST, BLUE],
    [MIN, d3d.D3DFILTER_MIPLINEAR, RED],
    [DEGREE, 1, BLUE],
  ];
  for (const [state, value, expected] of steps) {
    run((b) => square(b.stateRenderData(state, value)));
    assertEquals(at(), expected);
  }
});

Deno.test("handles are swapped, and last as long as their surface", () => {
  const { device, run, at, texture } = rig3();
  const surfaces = [texture([RED]), texture([GREEN])];
  const [red, green] = surfaces.map((surface) => surface.queryInterface(IID_IDirect3DTexture));
  const handles = [red.getHandle(device), green.getHandle(device)];
  run((b) => b.stateRenderData(HANDLE, handles[0]));
  device.swapTextureHandles(red, green);
  run(square);
  assertEquals([at(), green.getHandle(device), red.getHandle(device)], [GREEN, ...handles]);
  red.release();
  run((b) => square(b.stateRenderData(HANDLE, handles[1])).stateRenderData(HANDLE, 0));
  surfaces[0].release();
  assertEquals(at(), RED);
  assertCode("D3DERR_EXECUTE_FAILED", () => run((b) => b.stateRenderData(HANDLE, handles[1])), "texture");
});

Deno.test("load brings pixels, palette and colour key", () => {
  const { device, run, at, texture, palette, handleOf } = rig3();
  const colors = palette(0, RED, GREEN);
  const source = texture([1, 2], "P8", { ckSrcBlt: { colorSpaceLowValue: 1 } });
  const surface = texture([0, 0], "P8");
  const map = surface.queryInterface(IID_IDirect3DTexture);
  source.setPalette(palette(0, RED, GREEN));
  surface.setPalette(colors);
  colors.setEntries(2, [{}]);
  map.load(source.queryInterface(IID_IDirect3DTexture));
  run((b) => square(square(b).stateRenderData(HANDLE, map.getHandle(device))));
  assertEquals([at(5), at(10)], [WHITE, GREEN]);
  colors.setEntries(2, [{ blue: 255 }]);
  map.paletteChanged(2, 1);
  run(square);
  map.unload();
  assertEquals(at(10), BLUE);
  assertCode("DDERR_INVALIDPARAMS", () => map.paletteChanged(255, 2));

  const [first, second] = [texture([RED]), texture([GREEN])].map(handleOf);
  run((b) => square(b.stateRenderData(HANDLE, first)).textureLoad(first, second));
  assertEquals(at(), RED);
  run(square);
  assertEquals(at(), GREEN);
});
