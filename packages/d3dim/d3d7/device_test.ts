import * as mat4 from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d7";
import * as ddraw from "@softdx/ddraw";
import { assertEquals } from "@std/assert";
import {
  assertCode,
  assertColor,
  BLUE,
  CORNERS,
  GREEN,
  pixelsOf,
  RED,
  rig7,
  screenQuad,
  WHITE,
} from "../d3d3_to_7/testing/rigs.ts";

const LIT_SQUARE = Float32Array.from(CORNERS.flatMap(([x, y]) => [x, y, 0.5, 0, 0, -1, 0, 0]));
const POSITIONS = Float32Array.from(CORNERS.flatMap(([x, y]) => [x, y, 0.5]));
const MIDDLE = [4, 4, 11, 11];

function unlit() {
  const rig = rig7();
  const { device } = rig;
  device.setRenderState(d3d.D3DRENDERSTATE_LIGHTING, false);
  const boxOf = (draw = () => device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_XYZ, POSITIONS)) => {
    rig.target.blt(null, null, null, ddraw.DDBLT_COLORFILL, { fillColor: 0 });
    draw();
    return rig.box();
  };
  return { ...rig, boxOf };
}

Deno.test("scenes do not nest, and a locked target cannot be drawn to", () => {
  const { device, target, fill } = rig7();
  assertCode("D3DERR_SCENE_NOT_IN_SCENE", () => device.endScene());
  device.beginScene();
  assertCode("D3DERR_SCENE_IN_SCENE", () => device.beginScene());
  target.lock();
  assertCode("DDERR_SURFACEBUSY", fill);
});

Deno.test("the end of a scene shows it in the program's own memory", () => {
  const { dd, device, fill } = rig7();
  const memory = new Uint32Array(256);
  using target = dd.createSurface({
    width: 16,
    height: 16,
    caps: ddraw.DDSCAPS_3DDEVICE | ddraw.DDSCAPS_SYSTEMMEMORY,
    surface: memory,
    pitch: 64,
  });
  device.setRenderTarget(target);
  device.beginScene();
  fill(GREEN);
  device.endScene();
  assertEquals(memory[100] & WHITE, GREEN);
});

Deno.test("drawing follows the back buffer through flips", () => {
  const { dd, device, fill } = rig7();
  const caps = ddraw.DDSCAPS_3DDEVICE | ddraw.DDSCAPS_FLIP | ddraw.DDSCAPS_COMPLEX;
  using front = dd.createSurface({ width: 16, height: 16, caps, backBufferCount: 1 });
  using back = front.getAttachedSurface(ddraw.DDSCAPS_BACKBUFFER);
  device.setRenderTarget(back);
  fill(RED);
  front.flip();
  fill(GREEN);
  assertEquals([pixelsOf(front)[0], pixelsOf(back)[0]], [RED, GREEN]);
});

Deno.test("clear keeps to its rectangles and the viewport, and needs the buffers that it names", () => {
  const { device, box } = rig7();
  device.setViewport({ x: 2, y: 3, width: 8, height: 8, maxZ: 1 });
  assertEquals(device.getViewport(), { x: 2, y: 3, width: 8, height: 8, minZ: 0, maxZ: 1 });
  device.clear([{ x1: 0, y1: 5, x2: 4, y2: 6 }, { left: 3, top: 5, right: 5, bottom: 99 }], d3d.D3DCLEAR_TARGET, RED);
  assertEquals(box(), [2, 5, 4, 10]);
  assertCode("D3DERR_ZBUFFER_NOTPRESENT", () => device.clear(null, d3d.D3DCLEAR_ZBUFFER));
  assertCode("D3DERR_STENCILBUFFER_NOTPRESENT", () => rig7({ depth: "D16" }).device.clear(null, d3d.D3DCLEAR_STENCIL));
  assertCode("DDERR_INVALIDPARAMS", () => device.setViewport({ x: 1, width: 16, height: 16 }), "16x16 target");
});

Deno.test("the stencil test and dither are drawn", () => {
  const { device, fill, box, target } = rig7({ depth: "D24S8", format: "R5G6B5" });
  device.clear(null, d3d.D3DCLEAR_ZBUFFER | d3d.D3DCLEAR_STENCIL, 0, 1, 0);
  device.clear([{ x1: 4, y1: 4, x2: 12, y2: 12 }], d3d.D3DCLEAR_STENCIL, 0, 1, 7);
  device.setRenderState(d3d.D3DRENDERSTATE_STENCILENABLE, true);
  device.setRenderState(d3d.D3DRENDERSTATE_STENCILFUNC, d3d.D3DCMP_EQUAL);
  device.setRenderState(d3d.D3DRENDERSTATE_STENCILREF, 7);
  device.setRenderState(d3d.D3DRENDERSTATE_DITHERENABLE, true);
  fill(0x000080);
  assertEquals(box(), MIDDLE);
  assertEquals(new Set(pixelsOf(target)), new Set([0, 15, 16]));
});

Deno.test("transforms move vertices, and multiplyTransform puts its matrix first", () => {
  const { device, boxOf } = unlit();
  device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, mat4.scaling(0.5, 0.5, 1));
  device.multiplyTransform(d3d.D3DTRANSFORMSTATE_WORLD, mat4.translation(1, 0, 0));
  assertEquals(device.getTransform(d3d.D3DTRANSFORMSTATE_WORLD)[12], 0.5);
  assertEquals(boxOf(), [10, 6, 13, 9]);
  device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD1, mat4.translation(-0.5, 0, 0));
  device.setRenderState(d3d.D3DRENDERSTATE_VERTEXBLEND, d3d.D3DVBLEND_1WEIGHT);
  const weighted = Float32Array.from(CORNERS.flatMap(([x, y]) => [x, y, 0.5, 0]));
  assertEquals(boxOf(() => device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_XYZB1, weighted)), [0, 4, 7, 11]);
  assertCode("DDERR_INVALIDPARAMS", () => device.setTransform(256, mat4.identity()));
});

Deno.test("all six draws give the same square", () => {
  const { device, boxOf, buffer } = unlit();
  const { D3DPT_TRIANGLESTRIP: STRIP, D3DPT_TRIANGLELIST: LIST, D3DFVF_XYZ: XYZ } = d3d;
  const indices = [0, 1, 2, 2, 1, 3, 0];
  const strided = { position: { data: LIT_SQUARE, stride: 32 } };
  const vertices = buffer(XYZ, 5, Float32Array.of(9, 9, 9, ...POSITIONS));
  const draws = [
    () => device.drawPrimitive(STRIP, XYZ, POSITIONS),
    () => device.drawIndexedPrimitive(LIST, XYZ, POSITIONS, indices),
    () => device.drawPrimitiveStrided(STRIP, XYZ, strided, 4),
    () => device.drawIndexedPrimitiveStrided(LIST, XYZ, strided, 4, Uint16Array.from(indices)),
    () => device.drawPrimitiveVB(STRIP, vertices, 1, 4),
    () => device.drawIndexedPrimitiveVB(LIST, vertices, 1, 4, indices),
  ];
  for (const draw of draws) assertEquals(boxOf(draw), MIDDLE);
  assertCode("D3DERR_INVALIDPRIMITIVETYPE", () => device.drawPrimitive(7, XYZ, POSITIONS));
  assertCode("D3DERR_INVALIDVERTEXFORMAT", () => device.drawPrimitive(STRIP, d3d.D3DFVF_NORMAL, POSITIONS));
  assertCode("DDERR_INVALIDPARAMS", () => device.drawIndexedPrimitive(LIST, XYZ, POSITIONS, [0, 1, 4]));
  assertCode("DDERR_INVALIDPARAMS", () => device.drawPrimitiveStrided(STRIP, XYZ, strided, 5));
  assertCode(
    "DDERR_INVALIDPARAMS",
    () => device.drawIndexedPrimitiveStrided(LIST, XYZ, strided, 4e9, indices),
    "16777215",
  );
  assertCode(
    "DDERR_INVALIDPARAMS",
    () => device.drawPrimitiveStrided(STRIP, XYZ | d3d.D3DFVF_DIFFUSE, strided, 4),
    "diffuse",
  );
  assertCode("DDERR_INVALIDPARAMS", () => device.drawPrimitiveVB(STRIP, vertices, 2, 4), "has 5");
});

Deno.test("the reserved word of a D3DLVERTEX is no point size, and a stride of 0 shares a colour", () => {
  const { device, boxOf, at } = unlit();
  const point = Float32Array.of(0, 0, 0.5, 9, -1e-9, 0, 0, 0);
  assertEquals(boxOf(() => device.drawPrimitive(d3d.D3DPT_POINTLIST, d3d.D3DFVF_LVERTEX, point)), [8, 8, 8, 8]);
  const strided = { position: { data: POSITIONS, stride: 12 }, diffuse: { data: Uint32Array.of(BLUE) } };
  device.drawPrimitiveStrided(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_XYZ | d3d.D3DFVF_DIFFUSE, strided, 4);
  assertEquals(at(), BLUE);
});

Deno.test("any number of lights add up", () => {
  const { device, at } = rig7();
  const light = { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: { r: 1 / 64 }, direction: { z: 1 } };
  device.setMaterial({ diffuse: { r: 0.5 }, emissive: { b: 1 } });
  for (let index = 0; index < 33; index++) {
    device.setLight(1000 * index, light);
    device.lightEnable(1000 * index, index > 0);
  }
  device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_VERTEX, LIT_SQUARE);
  assertColor(at(), 0x4000ff);
  assertEquals([device.getLightEnable(0), device.getLightEnable(1000)], [false, true]);
  assertEquals([device.getLight(1000).diffuse.r, device.getMaterial().diffuse.r], [1 / 64, 0.5]);
  assertCode("DDERR_INVALIDPARAMS", () => device.getLight(1));
  assertCode("DDERR_INVALIDPARAMS", () => device.getLightEnable(1));
  assertCode("DDERR_INVALIDPARAMS", () => device.setLight(0, { type: d3d.D3DLIGHT_PARALLELPOINT }));
  assertCode("DDERR_INVALIDPARAMS", () => device.setLight(0, { type: d3d.D3DLIGHT_POINT, attenuation1: -1 }));
});

Deno.test("clip planes cut in world space", () => {
  const { device, boxOf } = unlit();
  device.setClipPlane(5, [1, 0, 0, 0]);
  device.setRenderState(d3d.D3DRENDERSTATE_CLIPPLANEENABLE, 1 << 5);
  assertEquals([...device.getClipPlane(5)], [1, 0, 0, 0]);
  assertEquals(boxOf(), [8, 4, 11, 11]);
});

Deno.test("states start with the SDK's values", () => {
  const { device } = rig7();
  const render = {
    3: 1,
    4: 1,
    7: 0,
    8: 3,
    9: 2,
    14: 1,
    17: 1,
    18: 1,
    22: 3,
    23: 4,
    29: 0,
    41: 0,
    60: 0xffffffff,
    136: 1,
    137: 1,
    146: 2,
  };
  for (const [state, value] of Object.entries(render)) assertEquals(device.getRenderState(+state), value, state);
  const stage = Array.from({ length: 24 }, (_, type) => device.getTextureStageState(0, type + 1));
  assertEquals(stage, [4, 2, 1, 2, 2, 1, 0, 0, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1, 0, 0, 1, 0, 0, 0]);
  assertEquals(rig7({ depth: "D16" }).device.getRenderState(d3d.D3DRENDERSTATE_ZENABLE), 1);
  assertCode("DDERR_INVALIDPARAMS", () => device.setRenderState(d3d.D3DRENDERSTATE_TEXTUREHANDLE, 1));
  assertCode("DDERR_INVALIDPARAMS", () => device.setTextureStageState(8, d3d.D3DTSS_COLOROP, 1));
});

Deno.test("validateDevice names what cannot be drawn", () => {
  const { device } = rig7();
  device.setTextureStageState(1, d3d.D3DTSS_MAGFILTER, d3d.D3DTFG_GAUSSIANCUBIC);
  assertEquals(device.validateDevice(), 1);
  device.setTextureStageState(1, d3d.D3DTSS_COLOROP, d3d.D3DTOP_ADD);
  assertCode("D3DERR_UNSUPPORTEDTEXTUREFILTER", () => device.validateDevice(), "stage 1");
  device.setTextureStageState(0, d3d.D3DTSS_COLOROP, 99);
  assertCode("D3DERR_UNSUPPORTEDCOLOROPERATION", () => device.validateDevice());
});

Deno.test("state blocks record, capture and apply", () => {
  const { device, fill, at, texture } = rig7();
  device.beginStateBlock();
  device.setTexture(0, texture([RED]));
  assertCode("D3DERR_INBEGINSTATEBLOCK", () => device.createStateBlock(d3d.D3DSBT_ALL));
  const textured = device.endStateBlock();
  const plain = device.createStateBlock(d3d.D3DSBT_ALL);
  const colorWith = (block: number) => (device.applyStateBlock(block), fill(), at());
  assertEquals([plain, textured, plain].map(colorWith), [WHITE, RED, WHITE]);
  device.setTexture(0, texture([GREEN]));
  device.captureStateBlock(textured);
  assertEquals([plain, textured].map(colorWith), [WHITE, GREEN]);
  device.deleteStateBlock(textured);
  assertCode("D3DERR_INVALIDSTATEBLOCK", () => device.applyStateBlock(textured));
  assertCode("D3DERR_NOTINBEGINSTATEBLOCK", () => device.endStateBlock());
});

Deno.test("the clip status gathers flags and extents", () => {
  const { device, boxOf } = unlit();
  device.setRenderState(d3d.D3DRENDERSTATE_EXTENTS, true);
  device.setClipStatus({ flags: 3, status: d3d.D3DSTATUS_CLIPINTERSECTIONALL, minx: 99, miny: 99 });
  device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, mat4.translation(0.75, 0, 1));
  boxOf();
  const status = d3d.D3DSTATUS_CLIPUNIONRIGHT | d3d.D3DSTATUS_CLIPUNIONBACK | d3d.D3DSTATUS_CLIPINTERSECTIONBACK;
  assertEquals(device.getClipStatus(), { flags: 3, status, minx: 10, maxx: 16, miny: 4, maxy: 12, minz: 0, maxz: 0 });
  device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_TLVERTEX, screenQuad(RED));
  assertEquals(device.getClipStatus().minx, 0);
});

Deno.test("spheres are inside, across or outside each plane", () => {
  const { device } = rig7();
  const z = 0.5;
  const centers = [{ z }, { x: 1, z }, { x: 3, z }, { x: -3, z }, { y: 3, z }, { y: -3, z }, { z: -3 }, { z: 3 }];
  assertEquals(device.computeSphereVisibility(centers, centers.map(() => 0.25)), [
    0,
    2,
    0x2002,
    0x1001,
    0x4004,
    0x8008,
    0x10010,
    0x20020,
  ]);
  device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, mat4.translation(-3, 0, 0));
  device.setClipPlane(0, [1, 0, 0, 0]);
  device.setRenderState(d3d.D3DRENDERSTATE_CLIPPLANEENABLE, 1);
  assertEquals(device.computeSphereVisibility([{ x: 3, z }], [0.25]), [d3d.D3DSTATUS_CLIPUNIONGEN0]);
  device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, new Float32Array(16));
  assertCode("D3DERR_INVALIDMATRIX", () => device.computeSphereVisibility([{}], [1]));
});
