/** The states that only matter together with others. The expected values follow from the SDK's formulas. */
import { assembleShader } from "@softdx/shader";
import { assert, assertEquals } from "@std/assert";
import {
  assertColor,
  band,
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
  SCREEN_FVF,
  SCREEN_STRIDE,
  setStates,
  SIZE,
  stripeTexture,
  WHITE,
  writeSurface,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

type Device = d3d.Direct3DDevice9;
type States = Record<string, number | boolean>;

const { floatToBits: bits, D3DFVF_XYZ: XYZ, D3DFVF_NORMAL: NORMAL, D3DFVF_DIFFUSE: DIFFUSE, D3DFVF_TEX1: TEX1 } = d3d;
const { D3DFMT_A8R8G8B8: ARGB, D3DPOOL_MANAGED: MANAGED } = d3d;
const CONSTANTS: Record<string, unknown> = d3d;

function setStage(device: Device, stage: number, states: States) {
  for (const [name, value] of Object.entries(states)) {
    device.setTextureStageState(stage, CONSTANTS[`D3DTSS_${name}`] as number, value);
  }
}

function setSampler(device: Device, states: States) {
  for (const [name, value] of Object.entries(states)) {
    device.setSamplerState(0, CONSTANTS[`D3DSAMP_${name}`] as number, value);
  }
}

Deno.test("depth is written only on request, and biased by the slope", () => {
  using device = ready(newDevice());
  setStates(device, { ZWRITEENABLE: false });
  drawBand(device, RED, { z: 0.2 });
  drawBand(device, GREEN, { z: 0.7 });
  assertEquals(middle(device), GREEN);

  // Depth rises by 0.1 a pixel, from 0.15.
  const slope = pack(-0.5, -0.5, 0.1, 1, 7.5, -0.5, 0.9, 1, -0.5, 7.5, 0.1, 1, 7.5, 7.5, 0.9, 1);
  device.setFVF(d3d.D3DFVF_XYZRHW);
  for (const [bias, expected] of [[0, "wwww...."], [2, "ww......"], [-1, "wwwww..."]] as const) {
    device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, BLACK, 0.5);
    setStates(device, { SLOPESCALEDEPTHBIAS: bits(bias) });
    device.drawPrimitiveUP(d3d.D3DPT_TRIANGLESTRIP, 2, slope, 16);
    assertEquals(row(device), expected);
  }
});

Deno.test("each outcome of the stencil and depth tests has its own operation, for either winding", () => {
  using device = ready(newDevice());
  using defaults = device.createStateBlock(d3d.D3DSBT_ALL);
  const { D3DCMP_NEVER: NEVER, D3DSTENCILOP_INCR: INCR, D3DSTENCILOP_DECR: DECR, D3DSTENCILOP_INVERT: INVERT } = d3d;
  for (const [side, place] of [["", {}], ["CCW_", { left: SIZE, right: 0 }]] as const) {
    const operations = { [`${side}STENCILFAIL`]: INCR, [`${side}STENCILZFAIL`]: DECR, [`${side}STENCILPASS`]: INVERT };
    const cases: [States, number][] = [
      [{ [`${side}STENCILFUNC`]: NEVER }, 6],
      [{ ZFUNC: NEVER }, 4],
      [{}, 0xfa],
      [{ STENCILWRITEMASK: 0x11 }, 0x14],
    ];
    for (const [states, expected] of cases) {
      device.clear(null, 7, BLACK, 1, 5);
      setStates(device, { STENCILENABLE: true, TWOSIDEDSTENCILMODE: true, ...operations, ...states });
      drawBand(device, BLACK, place);
      defaults.apply();
      setStates(device, { STENCILENABLE: true, STENCILFUNC: d3d.D3DCMP_EQUAL, STENCILREF: expected });
      drawBand(device, GREEN);
      defaults.apply();
      assertEquals(middle(device), GREEN, `${side} ${JSON.stringify(states)}`);
    }
  }
});

Deno.test("alpha is blended by its own factors and operation", () => {
  using device = ready(newDevice());
  device.clear(null, d3d.D3DCLEAR_TARGET, 0xc0000000);
  setStates(device, { ALPHABLENDENABLE: true, SEPARATEALPHABLENDENABLE: true, DESTBLENDALPHA: d3d.D3DBLEND_ONE });
  setStates(device, { SRCBLENDALPHA: d3d.D3DBLEND_SRCALPHA, BLENDOPALPHA: d3d.D3DBLENDOP_REVSUBTRACT });
  drawBand(device, 0x80604020);
  assertColor(middle(device), 0x80604020); // 0xc0 - 0x80 × 0.5
});

Deno.test("dither keeps the mean of a colour between two levels", () => {
  using device = ready(newDevice({ backBufferFormat: d3d.D3DFMT_R5G6B5 }));
  using target = device.getRenderTarget(0);
  const meanBlue = (DITHERENABLE: boolean) => {
    setStates(device, { DITHERENABLE });
    drawBand(device, 0xff000054);
    const { bits, pitch } = target.lockRect();
    const levels = Array.from({ length: 16 }, (_, i) => bits[(i >> 2) * pitch + 2 * (i & 3)] & 31);
    target.unlockRect();
    return levels.reduce((a, b) => a + b) / 16;
  };
  assertEquals(meanBlue(false), 10);
  assert(Math.abs(meanBlue(true) - 0x54 * 31 / 255) < 0.1);
});

Deno.test("the multisample mask chooses samples, and without antialiasing they share the centre's coverage", () => {
  using device = ready(newDevice());
  using resolved = device.getRenderTarget(0);
  using target = device.createRenderTarget(SIZE, SIZE, ARGB, d3d.D3DMULTISAMPLE_4_SAMPLES);
  device.setDepthStencilSurface(null);
  device.setRenderTarget(0, target);
  // The edge lies a sixteenth of a pixel right of the middle pixel's centre.
  for (
    const [MULTISAMPLEMASK, MULTISAMPLEANTIALIAS, right, expected] of [
      [0b0001, true, SIZE, 0xff404040],
      [0b1111, true, 4.5625, 0xff808080],
      [0b1111, false, 4.5625, WHITE],
    ] as const
  ) {
    device.clear(null, d3d.D3DCLEAR_TARGET, BLACK);
    setStates(device, { MULTISAMPLEMASK, MULTISAMPLEANTIALIAS });
    drawBand(device, WHITE, { right });
    device.stretchRect(target, null, resolved);
    assertColor(middle(device), expected);
  }
});

Deno.test("each part of the material can come from either vertex colour", () => {
  using device = newDevice();
  const white = { r: 1, g: 1, b: 1 };
  const parts = ["DIFFUSE", "AMBIENT", "SPECULAR", "EMISSIVE"];
  device.setLight(0, { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: white, specular: white, direction: { z: 1 } });
  device.lightEnable(0, true);
  device.setMaterial({ power: 1 });
  setStates(ready(device), { LIGHTING: true, AMBIENT: WHITE, SPECULARENABLE: true, LOCALVIEWER: false });
  for (const chosen of parts) {
    for (const [source, expected] of [[d3d.D3DMCS_COLOR1, 0x102030], [d3d.D3DMCS_COLOR2, 0x605040]]) {
      for (const part of parts) setStates(device, { [`${part}MATERIALSOURCE`]: part === chosen ? source : 0 });
      drawSquare(device, XYZ | NORMAL | DIFFUSE | d3d.D3DFVF_SPECULAR, 0.5, 0, 0, -1, 0x102030n, 0x605040n);
      assertColor(middle(device), expected);
    }
  }
});

Deno.test("highlights need their state, and follow a local viewer", () => {
  using device = ready(newDevice());
  device.setLight(0, { type: d3d.D3DLIGHT_DIRECTIONAL, specular: { b: 1 }, direction: { z: 1 } });
  device.lightEnable(0, true);
  device.setMaterial({ specular: { b: 1 }, power: 2 });
  // From the origin, each corner lies at an angle whose cosine is 1/3, and the square of the half angle's is 2/3.
  for (const [SPECULARENABLE, LOCALVIEWER, blue] of [[0, 0, 0], [1, 0, 255], [1, 1, 170]]) {
    setStates(device, { LIGHTING: true, SPECULARENABLE, LOCALVIEWER });
    drawSquare(device, XYZ | NORMAL, 0.5, 0, 0, -1);
    assertColor(middle(device), blue);
  }
});

Deno.test("vertex fog starts where it is told, by depth or by range", () => {
  using device = ready(newDevice());
  setStates(device, { FOGENABLE: true, FOGVERTEXMODE: d3d.D3DFOG_LINEAR, FOGSTART: bits(-2), FOGEND: bits(3) });
  // The corners have a depth of 0.5 and a range of 1.5.
  for (const [RANGEFOGENABLE, expected] of [[0, 0xff000080], [1, 0xff00004d]]) {
    setStates(device, { RANGEFOGENABLE });
    drawSquare(device, XYZ | DIFFUSE, 0.5, BigInt(BLUE));
    assertColor(middle(device), expected);
  }
});

Deno.test("a scaled point shrinks by each of the three terms", () => {
  using device = ready(newDevice());
  device.setFVF(XYZ);
  // The side is the viewport's height × size / √(a + b × distance + c × distance²).
  for (const [a, b, c, side] of [[1, 0, 0, 2], [0.25, 0, 0, 4], [0, 0.5, 0, 4], [0, 0, 4 / 9, 6]]) {
    device.clear(null, d3d.D3DCLEAR_TARGET, BLACK);
    setStates(device, { POINTSCALEENABLE: true, POINTSIZE: bits(0.25) });
    setStates(device, { POINTSCALE_A: bits(a), POINTSCALE_B: bits(b), POINTSCALE_C: bits(c) });
    device.drawPrimitiveUP(d3d.D3DPT_POINTLIST, 1, pack(0, 0, 0.5), 12);
    assertEquals(picture(device).filter((pixel) => pixel === WHITE).length, side * side);
  }
});

Deno.test("clip planes need D3DRS_CLIPPING, are in clip space for a shader, and can be turned off one by one", () => {
  using device = ready(newDevice());
  using shader = device.createVertexShader(assembleShader("vs_1_1\ndcl_position v0\nmov oPos, v0\nmov oD0, c0"));
  device.setVertexShaderConstantF(0, [1, 1, 1, 1]);
  device.setTransform(d3d.D3DTS_VIEW, [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  device.setClipPlane(1, [1, 0, 0, 0.6]);
  device.setClipPlane(4, [-1, 0, 0, 0.1]);
  const drawn = (states: States) => {
    device.clear(null, d3d.D3DCLEAR_TARGET, BLACK);
    setStates(device, states);
    drawSquare(device, XYZ, 0.5);
    return row(device);
  };
  assertEquals(drawn({ CLIPPLANEENABLE: d3d.D3DCLIPPLANE1 | d3d.D3DCLIPPLANE4 }), "....www.");
  device.setVertexShader(shader);
  assertEquals(drawn({}), "..www...");
  assertEquals(drawn({ CLIPPLANEENABLE: d3d.D3DCLIPPLANE4 }), "wwwww...");
  assertEquals(drawn({ CLIPPING: false }), "wwwwwwww");
});

Deno.test("each target has its own write mask", () => {
  using device = ready(newDevice());
  const code = `ps_2_0\ndef c0, 1, 1, 1, 1\n${[0, 1, 2, 3].map((target) => `mov oC${target}, c0`).join("\n")}`;
  using shader = device.createPixelShader(assembleShader(code));
  const targets = [1, 2, 3].map((index) => {
    const target = device.createRenderTarget(SIZE, SIZE, ARGB, 0, 0, true);
    device.setRenderTarget(index, writeSurface(target, BLACK));
    return target;
  });
  device.setPixelShader(shader);
  setStates(device, { COLORWRITEENABLE1: 1, COLORWRITEENABLE2: 2, COLORWRITEENABLE3: 4 });
  drawBand(device, BLACK);
  assertEquals([middle(device), ...targets.map((target) => readSurface(target)[9])], [WHITE, RED, GREEN, BLUE]);
  for (const target of targets) target.release();
});

Deno.test("the later wrap states act on a vertex shader's later outputs", () => {
  using device = ready(newDevice());
  using vertexShader = device.createVertexShader(assembleShader(`vs_3_0
    dcl_position v0
    dcl_texcoord v1
    dcl_position o0
    dcl_texcoord9 o1
    mov o0, v0
    mov o1, v1`));
  using pixelShader = device.createPixelShader(assembleShader("ps_3_0\ndcl_texcoord9 v0\nfrc r0, v0.x\nmov oC0, r0"));
  device.setVertexShader(vertexShader);
  device.setPixelShader(pixelShader);
  device.setFVF(XYZ | TEX1);
  // The middle is a quarter of the way from 0.9 to 0.1, which wrapping makes 1.1.
  for (const [WRAP9, expected] of [[0, 0xb3b3b3b3], [d3d.D3DWRAP_U, 0xf2f2f2f2]]) {
    setStates(device, { WRAP9 });
    device.drawPrimitiveUP(d3d.D3DPT_TRIANGLELIST, 1, pack(-1, 1, 0, 0.9, 0, 3, 1, 0, 0.1, 0, -1, -3, 0, 0.9, 0), 20);
    assertColor(middle(device), expected);
  }
});

Deno.test("a stage has three arguments for colour, and three for alpha", () => {
  using device = ready(newDevice());
  using texture = stripeTexture(device, 0x40408000);
  const { D3DTA_TFACTOR: FACTOR, D3DTA_DIFFUSE: VERTEX, D3DTA_TEXTURE: TEXTURE, D3DTOP_MULTIPLYADD: MAD } = d3d;
  device.setTexture(0, texture);
  setStates(device, { TEXTUREFACTOR: 0x80102030 });
  setStage(device, 0, { COLOROP: MAD, COLORARG0: FACTOR, COLORARG1: TEXTURE, COLORARG2: VERTEX });
  setStage(device, 0, { ALPHAOP: MAD, ALPHAARG0: TEXTURE, ALPHAARG1: FACTOR, ALPHAARG2: FACTOR });
  drawBand(device, 0x00808080);
  assertColor(middle(device), 0x80306030);
});

Deno.test("every element of the bump matrix counts, and luminance is scaled and offset", () => {
  using device = ready(newDevice());
  using environment = device.createTexture(2, 2, 1, 0, ARGB, MANAGED);
  using bumps = device.createTexture(1, 1, 1, 0, d3d.D3DFMT_X8L8V8U8, MANAGED);
  writeSurface(environment.getSurfaceLevel(0), RED, GREEN, BLUE, WHITE).release();
  device.setTexture(0, bumps);
  device.setTexture(1, environment);
  setStage(device, 0, { COLOROP: d3d.D3DTOP_BUMPENVMAP });
  setStage(device, 1, { COLOROP: d3d.D3DTOP_SELECTARG1, TEXCOORDINDEX: 0 });
  const drawn = (texel: number) => {
    writeSurface(bumps.getSurfaceLevel(0), texel).release();
    drawSquare(device, XYZ | TEX1, 0.5, 0.25, 0.25);
    return middle(device);
  };
  for (const [element, expected] of [["00", [GREEN, RED]], ["01", [BLUE, RED]], ["11", [RED, BLUE]]] as const) {
    setStage(device, 0, { [`BUMPENVMAT${element}`]: bits(0.5) });
    assertEquals([drawn(0x007f), drawn(0x7f00)], expected);
    setStage(device, 0, { [`BUMPENVMAT${element}`]: 0 });
  }
  setStage(device, 0, {
    COLOROP: d3d.D3DTOP_BUMPENVMAPLUMINANCE,
    BUMPENVLSCALE: bits(0.5),
    BUMPENVLOFFSET: bits(0.125),
  });
  assertColor((drawn(0x800000) | BLACK) >>> 0, 0xff600000);
});

Deno.test("v and w have their own address modes, and sRGB texels become linear", () => {
  using device = ready(newDevice());
  using texture = device.createVolumeTexture(1, 2, 2, 1, 0, ARGB, MANAGED);
  texture.lockBox(0).bits.set(pack(...[0xff800000, GREEN, BLUE, WHITE].map(BigInt)));
  texture.unlockBox(0);
  device.setTexture(0, texture);
  const { D3DTADDRESS_WRAP: WRAP, D3DTADDRESS_CLAMP: CLAMP } = d3d;
  for (
    const [ADDRESSV, ADDRESSW, SRGBTEXTURE, expected] of [
      [WRAP, WRAP, 0, 0xff800000],
      [CLAMP, WRAP, 0, GREEN],
      [WRAP, CLAMP, 0, BLUE],
      [WRAP, WRAP, 1, 0xff370000],
    ]
  ) {
    setSampler(device, { ADDRESSV, ADDRESSW, SRGBTEXTURE });
    drawSquare(device, XYZ | TEX1 | d3d.D3DFVF_TEXCOORDSIZE3(0), 0.5, 0, 1.25, 1.25);
    assertColor(middle(device), expected);
  }
});

Deno.test("the minifying filter, its anisotropy and the bias choose levels and texels", () => {
  using device = ready(newDevice());
  using texture = device.createTexture(32, 8, 3, 0, ARGB, MANAGED);
  writeSurface(texture.getSurfaceLevel(0), BLACK, WHITE).release();
  writeSurface(texture.getSurfaceLevel(1), GREEN).release();
  writeSurface(texture.getSurfaceLevel(2), BLUE).release();
  device.setTexture(0, texture);
  // A pixel is four texels across, and one down.
  const cases: [States, number][] = [
    [{ MINFILTER: d3d.D3DTEXF_LINEAR }, 0xff808080],
    [{ MIPFILTER: d3d.D3DTEXF_POINT }, BLUE],
    [{ MIPMAPLODBIAS: bits(-1) }, GREEN],
    [{ MIPMAPLODBIAS: 0, MINFILTER: d3d.D3DTEXF_ANISOTROPIC }, BLUE],
    [{ MAXANISOTROPY: 2 }, GREEN],
    [{ MAXANISOTROPY: 4 }, 0xff808080],
  ];
  for (const [states, expected] of cases) {
    setSampler(device, states);
    drawBand(device, WHITE);
    assertColor(middle(device), expected);
  }
});

Deno.test("the states of the tessellator and of antialiased lines read back, and have no effect", () => {
  using device = ready(newDevice());
  const drawn = () => {
    device.clear(null, d3d.D3DCLEAR_TARGET, BLACK);
    device.setFVF(SCREEN_FVF);
    device.drawPrimitiveUP(d3d.D3DPT_LINESTRIP, 3, band(RED, { left: 1, right: 4 }), SCREEN_STRIDE);
    drawBand(device, GREEN, { left: 5 });
    return picture(device);
  };
  const before = drawn();
  const names = `ANTIALIASEDLINEENABLE DEBUGMONITORTOKEN PATCHEDGESTYLE POSITIONDEGREE NORMALDEGREE MINTESSELLATIONLEVEL
    MAXTESSELLATIONLEVEL ADAPTIVETESS_X ADAPTIVETESS_Y ADAPTIVETESS_Z ADAPTIVETESS_W ENABLEADAPTIVETESSELLATION`;
  for (const name of names.split(/\s+/)) {
    setStates(device, { [name]: 2 });
    assertEquals(device.getRenderState(CONSTANTS[`D3DRS_${name}`] as number), 2);
  }
  assertEquals(drawn(), before);
  const { lineCaps, devCaps, devCaps2 } = device.getDeviceCaps();
  assertEquals(lineCaps & d3d.D3DLINECAPS_ANTIALIAS, 0);
  assertEquals(devCaps & (d3d.D3DDEVCAPS_NPATCHES | d3d.D3DDEVCAPS_RTPATCHES), 0);
  assertEquals(devCaps2 & (d3d.D3DDEVCAPS2_DMAPNPATCH | d3d.D3DDEVCAPS2_ADAPTIVETESSNPATCH), 0);
});
