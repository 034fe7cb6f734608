/** Each state reaches the picture. The expected values follow from the SDK's formulas. */
import { scaling, translation } from "@softdx/core/mat4";
import { assembleShader } from "@softdx/shader";
import { assert, assertEquals } from "@std/assert";
import {
  assertColor,
  BLACK,
  BLUE,
  drawBand,
  drawSquare,
  GREEN,
  middle,
  newDevice,
  pack,
  picture,
  readSurface,
  ready,
  RED,
  row,
  setStates,
  stripeTexture,
  WHITE,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { floatToBits: bits, D3DFVF_XYZ: XYZ, D3DFVF_NORMAL: NORMAL, D3DFVF_DIFFUSE: DIFFUSE, D3DFVF_TEX1: TEX1 } = d3d;
const litPixels = (device: d3d.Direct3DDevice9): number => picture(device).filter((pixel) => pixel !== BLACK).length;

/** States, and what 0x80604020 drawn at depth 0.5 over 0x40102030 at depth 0.5 and stencil 5 becomes. */
// deno-fmt-ignore
const OUTPUT_CASES: [Record<string, number | boolean>, number][] = [
  [{}, 0x80604020],
  [{ CULLMODE: d3d.D3DCULL_CW }, 0x40102030],
  [{ ZFUNC: d3d.D3DCMP_NEVER, ZENABLE: false }, 0x80604020],
  [{ DEPTHBIAS: bits(0.01) }, 0x40102030],
  [{ ALPHATESTENABLE: true, ALPHAFUNC: d3d.D3DCMP_GREATER, ALPHAREF: 0x80 }, 0x40102030],
  [{ STENCILENABLE: true, STENCILFUNC: d3d.D3DCMP_EQUAL, STENCILREF: 13, STENCILMASK: 7 }, 0x80604020],
  [{ STENCILENABLE: true, STENCILFUNC: d3d.D3DCMP_EQUAL, STENCILREF: 13 }, 0x40102030],
  [{ COLORWRITEENABLE: d3d.D3DCOLORWRITEENABLE_RED }, 0x40602030],
  [{ ALPHABLENDENABLE: true, SRCBLEND: d3d.D3DBLEND_BOTHSRCALPHA }, 0x60383028],
  [{ ALPHABLENDENABLE: true, DESTBLEND: d3d.D3DBLEND_ONE, BLENDOP: d3d.D3DBLENDOP_SUBTRACT }, 0x40502000],
  [{ ALPHABLENDENABLE: true, SRCBLEND: d3d.D3DBLEND_BLENDFACTOR, BLENDFACTOR: 0xff80ff00 }, 0x80304000],
  [{ ALPHABLENDENABLE: true, SEPARATEALPHABLENDENABLE: true, DESTBLENDALPHA: d3d.D3DBLEND_ONE }, 0xc0604020],
  [{ SRGBWRITEENABLE: true }, 0x80a58963],
  [{ FOGENABLE: true, FOGTABLEMODE: d3d.D3DFOG_LINEAR, FOGCOLOR: 0x2040e0 }, 0x80404080],
  [{ FOGENABLE: true, FOGTABLEMODE: d3d.D3DFOG_EXP, FOGDENSITY: bits(2 * Math.log(4)) }, 0x80181008],
];

Deno.test("output states decide what a pixel becomes, also when a state comes back", () => {
  using device = ready(newDevice());
  using defaults = device.createStateBlock(d3d.D3DSBT_ALL);
  for (const [states, expected] of [...OUTPUT_CASES, ...OUTPUT_CASES.toReversed()]) {
    defaults.apply();
    device.clear(null, 7, 0x40102030, 0.501, 5);
    setStates(device, states);
    drawBand(device, 0x80604020);
    assertColor(middle(device), expected, 2);
  }
});

Deno.test("two-sided stencil treats each winding by its own states", () => {
  using device = ready(newDevice());
  setStates(device, { STENCILENABLE: true, TWOSIDEDSTENCILMODE: true, STENCILPASS: 7, CCW_STENCILPASS: 8 });
  drawBand(device, BLACK, { right: 5 });
  drawBand(device, BLACK, { left: 7, right: 3 });
  setStates(device, { STENCILPASS: d3d.D3DSTENCILOP_KEEP, STENCILFUNC: d3d.D3DCMP_EQUAL });
  for (const [STENCILREF, color] of [[1, RED], [255, BLUE]]) {
    setStates(device, { STENCILREF });
    drawBand(device, color);
  }
  assertEquals(row(device), "rrr..bb.");
});

Deno.test("a stage that reads a missing texture passes its input on", () => {
  using device = ready(newDevice());
  setStates(device, { TEXTUREFACTOR: 0x00000040 });
  device.setTextureStageState(1, d3d.D3DTSS_COLOROP, d3d.D3DTOP_ADD);
  device.setTextureStageState(1, d3d.D3DTSS_COLORARG1, d3d.D3DTA_TFACTOR);
  drawBand(device, 0x80604020);
  assertEquals(middle(device), 0x80604060);
});

Deno.test("stages take constants and modifiers, and keep a temporary colour", () => {
  using device = ready(newDevice());
  const set = (stage: number, states: number[][]) =>
    states.forEach(([type, value]) => device.setTextureStageState(stage, type, value));
  set(0, [[d3d.D3DTSS_COLOROP, 2], [d3d.D3DTSS_COLORARG1, d3d.D3DTA_CONSTANT | d3d.D3DTA_COMPLEMENT]]);
  set(0, [[d3d.D3DTSS_CONSTANT, 0xfffefdfc], [d3d.D3DTSS_RESULTARG, d3d.D3DTA_TEMP]]);
  set(1, [[d3d.D3DTSS_COLOROP, d3d.D3DTOP_ADD], [d3d.D3DTSS_COLORARG1, d3d.D3DTA_TEMP]]);
  set(1, [[d3d.D3DTSS_COLORARG2, d3d.D3DTA_CURRENT | d3d.D3DTA_ALPHAREPLICATE]]);
  drawBand(device, 0x80604020);
  assertEquals(middle(device), 0x80818283);
});

Deno.test("address modes, texture transforms and wrapping choose the texel", () => {
  using device = ready(newDevice());
  using texture = stripeTexture(device, RED, GREEN, BLUE, WHITE);
  device.setTexture(0, texture);
  device.setSamplerState(0, d3d.D3DSAMP_BORDERCOLOR, 0x12345678);
  [RED, WHITE, WHITE, 0x12345678, WHITE].forEach((expected, mode) => {
    device.setSamplerState(0, d3d.D3DSAMP_ADDRESSU, mode + 1);
    drawSquare(device, XYZ | TEX1, 0.5, 1.1, 0.5);
    assertEquals(middle(device), expected, `mode ${mode + 1}`);
  });
  device.setSamplerState(0, d3d.D3DSAMP_ADDRESSU, d3d.D3DTADDRESS_WRAP);
  setStates(device, { WRAP0: d3d.D3DWRAP_U });
  device.setFVF(XYZ | TEX1);
  device.drawPrimitiveUP(d3d.D3DPT_TRIANGLELIST, 1, pack(-1, 1, 0, 0.82, 0, 3, 1, 0, 0.22, 0, -1, -3, 0, 0.82, 0), 20);
  assertEquals(row(device), "wwwwwwww");
  device.setTransform(d3d.D3DTS_TEXTURE0, translation(0.6, 0, 0));
  device.setTextureStageState(0, d3d.D3DTSS_TEXTURETRANSFORMFLAGS, d3d.D3DTTFF_COUNT2);
  device.setTextureStageState(0, d3d.D3DTSS_TEXCOORDINDEX, d3d.D3DTSS_TCI_CAMERASPACENORMAL);
  drawSquare(device, XYZ | NORMAL, 0, -0.3, 0, 0);
  assertEquals(middle(device), GREEN);
});

Deno.test("a bump map moves the next stage's coordinates by its matrix", () => {
  using device = ready(newDevice());
  using environment = stripeTexture(device, RED, GREEN, BLUE, WHITE);
  using bumps = device.createTexture(1, 1, 1, 0, d3d.D3DFMT_V8U8, d3d.D3DPOOL_MANAGED);
  bumps.lockRect(0).bits.set([0, 127]);
  bumps.unlockRect(0);
  device.setTexture(0, bumps);
  device.setTexture(1, environment);
  device.setTextureStageState(0, d3d.D3DTSS_COLOROP, d3d.D3DTOP_BUMPENVMAP);
  device.setTextureStageState(0, d3d.D3DTSS_BUMPENVMAT10, bits(0.5));
  device.setTextureStageState(1, d3d.D3DTSS_COLOROP, d3d.D3DTOP_SELECTARG1);
  device.setTextureStageState(1, d3d.D3DTSS_TEXCOORDINDEX, 0);
  drawBand(device, WHITE);
  assertEquals(row(device), "bbwwrrgg");
});

Deno.test("a clear is converted to sRGB only for a format that reports it", () => {
  using device = ready(newDevice());
  setStates(device, { SRGBWRITEENABLE: true });
  using direct3d = device.getDirect3D();
  for (
    const [format, status, expected] of [[d3d.D3DFMT_A8R8G8B8, d3d.D3D_OK, 0x80bc00], [
      d3d.D3DFMT_G16R16,
      d3d.D3DERR_NOTAVAILABLE,
      0x80803737,
    ]]
  ) {
    const usage = d3d.D3DUSAGE_RENDERTARGET | d3d.D3DUSAGE_QUERY_SRGBWRITE;
    assertEquals(
      direct3d.checkDeviceFormat(0, d3d.D3DDEVTYPE_HAL, d3d.D3DFMT_X8R8G8B8, usage, d3d.D3DRTYPE_SURFACE, format),
      status,
    );
    using target = device.createRenderTarget(1, 1, format, d3d.D3DMULTISAMPLE_NONE, 0, true);
    device.setRenderTarget(0, target);
    device.clear(null, d3d.D3DCLEAR_TARGET, 0x378000);
    assertEquals(readSurface(target), [expected]);
  }
});

Deno.test("a bump map's luminance dims all four channels of the next texture", () => {
  using device = ready(newDevice());
  using environment = stripeTexture(device, 0x80ff8040);
  using bumps = device.createTexture(1, 1, 1, 0, d3d.D3DFMT_X8L8V8U8, d3d.D3DPOOL_MANAGED);
  bumps.lockRect(0).bits.set([0, 0, 255, 0]);
  bumps.unlockRect(0);
  device.setTexture(0, bumps);
  device.setTexture(1, environment);
  device.setTextureStageState(0, d3d.D3DTSS_COLOROP, d3d.D3DTOP_BUMPENVMAPLUMINANCE);
  device.setTextureStageState(0, d3d.D3DTSS_BUMPENVLSCALE, bits(0.125));
  device.setTextureStageState(0, d3d.D3DTSS_BUMPENVLOFFSET, bits(0.125));
  device.setTextureStageState(1, d3d.D3DTSS_COLOROP, d3d.D3DTOP_SELECTARG1);
  device.setTextureStageState(1, d3d.D3DTSS_ALPHAOP, d3d.D3DTOP_SELECTARG1);
  drawBand(device, WHITE);
  assertColor(middle(device), 0x20402010);
});

Deno.test("D3DTTFF_PROJECTED divides for shaders up to ps_1_3, and leaves later ones their w", () => {
  using device = ready(newDevice());
  using texture = stripeTexture(device, RED, GREEN, BLUE, WHITE);
  device.setTexture(0, texture);
  device.setTextureStageState(0, d3d.D3DTSS_TEXTURETRANSFORMFLAGS, d3d.D3DTTFF_COUNT3 | d3d.D3DTTFF_PROJECTED);
  const drawn = (code: string): number => {
    using shader = device.createPixelShader(assembleShader(code));
    device.setPixelShader(shader);
    drawSquare(device, XYZ | TEX1 | d3d.D3DFVF_TEXCOORDSIZE3(0), 0.5, 0.3, 0, 0.5);
    return middle(device);
  };
  assertEquals(drawn("ps_1_3\ntex t0\nmov r0, t0"), BLUE);
  assertEquals(drawn("ps_1_4\ntexld r0, t0_dw.xyw"), GREEN);
  assertEquals(drawn("ps_2_0\ndcl t0\ndcl_2d s0\ntexldp r0, t0, s0\nmov oC0, r0"), GREEN);
});

Deno.test("clip planes are in world space, wherever the camera is", () => {
  using device = ready(newDevice());
  device.setClipPlane(3, [1, 0, 0, -0.1]);
  setStates(device, { CLIPPLANEENABLE: 8 });
  drawSquare(device, XYZ | DIFFUSE, 0.5, BigInt(RED));
  device.setTransform(d3d.D3DTS_VIEW, translation(-0.5, 0, 0));
  drawSquare(device, XYZ | DIFFUSE, 0.5, BigInt(GREEN));
  assertEquals(row(device), "...gggrr");
});

Deno.test("lighting takes its colours from the chosen sources, and fog from the vertex's depth", () => {
  using device = ready(newDevice());
  const drawn = () => (drawSquare(device, XYZ | NORMAL | DIFFUSE, 0.5, 0, 0, -2, 0xff400000n), middle(device));
  device.setMaterial({ diffuse: { b: 0.125, a: 1 }, ambient: { g: 0.5 } });
  device.lightEnable(0, true);
  setStates(device, { LIGHTING: true, NORMALIZENORMALS: true, AMBIENT: 0x008000 });
  assertColor(drawn(), 0xff404000);
  setStates(device, { COLORVERTEX: false });
  assertColor(drawn(), 0xff004020);
  device.setLight(0, { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: { b: 4 }, direction: { z: 1 } });
  setStates(device, { FOGENABLE: true, FOGVERTEXMODE: d3d.D3DFOG_LINEAR, FOGEND: bits(2) });
  assertColor(drawn(), 0xff003060);
});

Deno.test("vertices blend between indexed matrices, or tween between two positions", () => {
  using device = ready(newDevice());
  device.setTransform(d3d.D3DTS_WORLDMATRIX(200), scaling(0, 1, 1));
  setStates(device, { VERTEXBLEND: d3d.D3DVBF_1WEIGHTS, INDEXEDVERTEXBLENDENABLE: true });
  drawSquare(device, d3d.D3DFVF_XYZB2 | d3d.D3DFVF_LASTBETA_UBYTE4 | DIFFUSE, 0.5, 0.5, 200n, BigInt(RED));
  assertEquals(row(device), "..rrrr..");
  using declaration = device.createVertexDeclaration([{ type: 2 }, { type: 2, offset: 12, usageIndex: 1 }]);
  device.setVertexDeclaration(declaration);
  setStates(device, { VERTEXBLEND: d3d.D3DVBF_TWEENING, TWEENFACTOR: bits(0.75) });
  drawSquare(device, 0, 0.5, 1, 0, 0);
  assertEquals(picture(device).slice(32, 40).map((pixel) => pixel === WHITE), [0, 0, 0, 0, 0, 0, 1, 1].map(Boolean));
});

Deno.test("points have a size, within limits, and sprites show a whole texture", () => {
  using device = ready(newDevice());
  using texture = stripeTexture(device, RED, BLUE);
  device.setFVF(d3d.D3DFVF_XYZRHW);
  device.setTexture(0, texture);
  setStates(device, { POINTSIZE: bits(9), POINTSIZE_MAX: bits(4), POINTSPRITEENABLE: true });
  device.drawPrimitiveUP(d3d.D3DPT_POINTLIST, 1, pack(3.5, 3.5, 0, 1), 16);
  assertEquals([row(device), litPixels(device)], ["..rrbb..", 16]);
});

Deno.test("fill and shade modes change how a triangle is drawn", () => {
  const corners = pack(0, 0, 0, 1, BigInt(RED), 7, 0, 0, 1, BigInt(GREEN), 0, 7, 0, 1, BigInt(BLUE));
  for (const [FILLMODE, count] of [[d3d.D3DFILL_POINT, 3], [d3d.D3DFILL_WIREFRAME, 21], [d3d.D3DFILL_SOLID, 28]]) {
    using device = ready(newDevice());
    setStates(device, { FILLMODE, SHADEMODE: d3d.D3DSHADE_FLAT });
    device.setFVF(d3d.D3DFVF_XYZRHW | DIFFUSE);
    device.drawPrimitiveUP(d3d.D3DPT_TRIANGLELIST, 1, corners, 20);
    assertEquals(litPixels(device), count);
    assert(FILLMODE !== d3d.D3DFILL_SOLID || picture(device).every((pixel) => pixel === RED || pixel === BLACK));
  }
});
