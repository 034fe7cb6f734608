import * as mat4 from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d3";
import { assertEquals } from "@std/assert";
import { assertCode, assertColor, rig3, square, WHITE } from "../d3d3_to_7/testing/rigs.ts";

const { D3DLIGHT_POINT: POINT, D3DLIGHT_DIRECTIONAL: DIRECTIONAL, D3DLIGHT_ACTIVE: ACTIVE } = d3d;

/** Diffuse light shows in red, and highlights in green. */
function litRig(options?: Parameters<typeof rig3>[0]) {
  const rig = rig3(options);
  const surface = rig.material({ diffuse: { r: 1, a: 1 }, specular: { g: 1 }, power: 4 });
  rig.run((b) => b.stateLightData(d3d.D3DLIGHTSTATE_MATERIAL, surface.getHandle(rig.device)));
  return {
    ...rig,
    surface,
    color: (write: Parameters<typeof rig.run>[0] = () => {}) => (rig.run((b) => (write(b), square(b))), rig.at()),
  };
}

// The colours are Wine's.
Deno.test("lights fade towards their range", () => {
  const cases: [d3d.Sparse<d3d.Light>, number][] = [
    [{ type: POINT, attenuation0: 1, attenuation1: 0.5 }, 0xff9000],
    [{ type: POINT, attenuation1: 1 }, 0xbd5100],
    [{ type: POINT, attenuation2: 1, flags: ACTIVE }, 0x954000],
    [{ type: POINT, attenuation0: 0.5, flags: ACTIVE | d3d.D3DLIGHT_NO_SPECULAR }, 0x780000],
    [{ type: POINT, attenuation0: 0.5, flags: 0 }, 0],
    [{ type: POINT, attenuation0: 1, range: 2 }, 0],
    [{ type: DIRECTIONAL }, 0xff9f00],
    [{ type: d3d.D3DLIGHT_PARALLELPOINT, position: { x: 1, z: -1.5 } }, 0xd48400],
    [{ type: d3d.D3DLIGHT_SPOT, attenuation0: 1, falloff: 1, theta: 0.3, phi: 1 }, 0x8d3d00],
  ];
  for (const [data, expected] of cases) {
    const { light, color } = litRig();
    light({ position: { z: -1.5 }, range: 10, ...data });
    assertColor(color(), expected, 2);
  }
  assertCode("DDERR_INVALIDPARAMS", () => rig3().light({ type: d3d.D3DLIGHT_GLSPOT }));
});

Deno.test("a D3DLIGHT without a range has no limit, and divides by its attenuation", () => {
  const { light, color } = litRig();
  light({ type: POINT, position: { z: -100 }, attenuation0: 1, attenuation1: 0.01 });
  assertEquals(color() >> 16, 127);
});

Deno.test("changes to a material or a light show at the next run", () => {
  const { light, surface, color, device, run, matrix } = litRig();
  const lamp = light({ type: DIRECTIONAL });
  surface.setMaterial({ diffuse: { r: 0.25 }, specular: { g: 1 }, ambient: { b: 0.5 }, rampSize: 16 });
  assertColor(color((b) => b.stateLightData(d3d.D3DLIGHTSTATE_AMBIENT, 0x808080)), 0x400040);
  assertColor(
    color((b) => b.stateTransformData(d3d.D3DTRANSFORMSTATE_WORLD, matrix(mat4.scaling(0.5, 0.5, 0.5)))),
    0x400040,
  );
  lamp.setLight({ ...lamp.getLight(), color: { r: 2 } });
  assertColor(color(), 0x800040);
  assertEquals([surface.getMaterial().rampSize, lamp.getLight().color.r], [16, 2]);
  assertEquals(color((b) => b.stateLightData(d3d.D3DLIGHTSTATE_MATERIAL, 0)), WHITE);
  const handle = surface.getHandle(device);
  surface.release();
  assertCode("D3DERR_EXECUTE_FAILED", () => run((b) => b.stateLightData(d3d.D3DLIGHTSTATE_MATERIAL, handle)));
});

Deno.test("the ramp device lights with the grey of each light, until the colour model changes", () => {
  const { light, color } = litRig({ id: d3d.IID_IDirect3DRampDevice });
  light({ type: DIRECTIONAL, color: { g: 1 }, flags: ACTIVE | d3d.D3DLIGHT_NO_SPECULAR });
  assertColor(color(), 0x960000);
  assertEquals(color((b) => b.stateLightData(d3d.D3DLIGHTSTATE_COLORMODEL, d3d.D3DCOLOR_RGB)), 0);
});

Deno.test("the light states fog lit and unlit vertices", () => {
  const { run, at, color } = litRig();
  const fogged = color((b) => {
    b.stateRenderData(d3d.D3DRENDERSTATE_FOGENABLE, true).stateRenderData(d3d.D3DRENDERSTATE_FOGCOLOR, WHITE);
    b.stateLightData(d3d.D3DLIGHTSTATE_FOGMODE, d3d.D3DFOG_LINEAR).stateLightData(
      d3d.D3DLIGHTSTATE_FOGSTART,
      d3d.floatToBits(0.25),
    );
    b.stateLightData(d3d.D3DLIGHTSTATE_FOGEND, d3d.floatToBits(1.25));
  });
  assertColor(fogged, 0x404040);
  run((b) => {
    b.stateLightData(d3d.D3DLIGHTSTATE_FOGMODE, d3d.D3DFOG_EXP).stateLightData(
      d3d.D3DLIGHTSTATE_FOGDENSITY,
      d3d.floatToBits(2 * Math.LN2),
    );
    square(b, { color: 0x800000 });
  });
  assertColor(at(), 0xbf7f7f);
});

Deno.test("lightElements writes the two colours", () => {
  const { light, viewport } = litRig();
  const out = new Uint32Array(16);
  light({ type: DIRECTIONAL });
  viewport.lightElements(2, { in: Float32Array.of(0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0, 1), inSize: 24, out, outSize: 32 });
  assertColor(out[5], 0x00ff00);
  assertEquals([out[0], out[4], out[12], out[13]], [0, 0xffff0000, 0xff000000, 0xff000000]);
  assertCode(
    "DDERR_INVALIDPARAMS",
    () => viewport.lightElements(3, { in: out, inSize: 24, out, outSize: 32 }),
    "too few",
  );
});

// The vertices are Wine's.
Deno.test("transformVertices writes screen positions, or homogeneous ones where it clips", () => {
  const { viewport } = rig3({ side: 64 });
  const out = new Float32Array(16);
  const hOut = new Float32Array(8);
  const data = {
    in: Float32Array.of(0.5, 0.25, 0.5, 0, 7, 0, 0, 0, 3, 0, 2, 0, 0, 0, 0, 0),
    inSize: 32,
    out,
    outSize: 32,
    hOut,
  };
  viewport.setViewport({ width: 64, height: 64, scaleX: 16, scaleY: 48 });
  const result = viewport.transformVertices(2, data, d3d.D3DTRANSFORM_CLIPPED);
  assertEquals([...out.subarray(0, 12)], [40, 20, 0.5, 1, 7, 0, 0, 0, 1.5, 0, 2, 1]);
  assertEquals([new Uint32Array(hOut.buffer)[4], ...hOut.subarray(5)], [0x22, 3, 0, 2]);
  assertEquals(result, {
    offscreen: 0,
    clipIntersection: 0,
    clipUnion: 0x22,
    extent: { x1: 40, y1: 20, x2: 64, y2: 32 },
  });
  assertEquals(
    viewport.transformVertices(1, { ...data, in: data.in.subarray(8) }, d3d.D3DTRANSFORM_CLIPPED).offscreen,
    0x22,
  );
  viewport.transformVertices(2, data, d3d.D3DTRANSFORM_UNCLIPPED);
  assertEquals(out[8], 80);
});
