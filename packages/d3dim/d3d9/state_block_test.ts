import { rectOfSize } from "@softdx/core";
import { translation } from "@softdx/core/mat4";
import { assembleShader } from "@softdx/shader";
import { assertEquals, assertNotEquals, assertStrictEquals } from "@std/assert";
import { assertFails, drawBand, GREEN, middle, newDevice, ready, stripeTexture, WHITE } from "../testing/devices.ts";
import * as d3d from "./mod.ts";

type Device = d3d.Direct3DDevice9;

/** Whether a getter returned an object. It releases the reference. */
const present = (object: { release(): number } | null): boolean => object?.release() !== undefined;

function bind<T extends Disposable>(object: T, set: (object: T) => void): void {
  using bound = object;
  set(bound);
}

/** Each kind of state: which partial block has it, a change, how to read it, and what it then reads as. */
// deno-fmt-ignore
const STATES: Record<string, ["pixel" | "vertex" | "neither", (d: Device) => void, (d: Device) => unknown, unknown]> = {
  blend: ["pixel", (d) => d.setRenderState(d3d.D3DRS_BLENDFACTOR, -2), (d) => d.getRenderState(d3d.D3DRS_BLENDFACTOR), 0xfffffffe],
  cull: ["vertex", (d) => d.setRenderState(d3d.D3DRS_CULLMODE, 2), (d) => d.getRenderState(d3d.D3DRS_CULLMODE), 2],
  stage: ["pixel", (d) => d.setTextureStageState(7, d3d.D3DTSS_CONSTANT, 5), (d) => d.getTextureStageState(7, d3d.D3DTSS_CONSTANT), 5],
  sampler: ["pixel", (d) => d.setSamplerState(260, d3d.D3DSAMP_ADDRESSV, 3), (d) => d.getSamplerState(260, d3d.D3DSAMP_ADDRESSV), 3],
  transform: ["neither", (d) => d.setTransform(300, translation(1, 2, 3)), (d) => d.getTransform(300), translation(1, 2, 3)],
  material: ["neither", (d) => d.setMaterial({ power: 4 }), (d) => d.getMaterial().power, 4],
  light: ["vertex", (d) => d.setLight(900, { type: 1, range: 2 }), (d) => d.getLight(900).range, 2],
  lightEnable: ["vertex", (d) => d.lightEnable(900, true), (d) => d.getLightEnable(900), true],
  plane: ["neither", (d) => d.setClipPlane(5, { a: 1, b: 2, c: 3, d: 4 }), (d) => [...d.getClipPlane(5)], [1, 2, 3, 4]],
  viewport: ["neither", (d) => d.setViewport({ x: 1, width: 2, height: 2 }), (d) => d.getViewport().x, 1],
  scissor: ["neither", (d) => d.setScissorRect(rectOfSize(1, 2)), (d) => d.getScissorRect(), rectOfSize(1, 2)],
  fvf: ["vertex", (d) => d.setFVF(0x42), (d) => d.getFVF(), 0x42],
  frequency: ["vertex", (d) => d.setStreamSourceFreq(1, 0x80000001), (d) => d.getStreamSourceFreq(1), 0x80000001],
  texture: ["neither", (d) => bind(stripeTexture(d, 0), (t) => d.setTexture(15, t)), (d) => present(d.getTexture(15)), true],
  stream: ["neither", (d) => d.setStreamSource(15, null, 8, 4), (d) => d.getStreamSource(15), { streamData: null, offsetInBytes: 8, stride: 4 }],
  indices: ["neither", (d) => bind(d.createIndexBuffer(2, 0, 101, 1), (b) => d.setIndices(b)), (d) => present(d.getIndices()), true],
  vertexShader: ["vertex", (d) => bind(d.createVertexShader(assembleShader("vs_2_0\nmov oPos, c0")), (s) => d.setVertexShader(s)), (d) => present(d.getVertexShader()), true],
  pixelShader: ["pixel", (d) => bind(d.createPixelShader(assembleShader("ps_1_1\nmov r0, c0")), (s) => d.setPixelShader(s)), (d) => present(d.getPixelShader()), true],
  vertexF: ["vertex", (d) => d.setVertexShaderConstantF(255, [1, 2, 3, 4.5]), (d) => [...d.getVertexShaderConstantF(255, 1)], [1, 2, 3, 4.5]],
  vertexI: ["vertex", (d) => d.setVertexShaderConstantI(15, [1, 2, 3, -4]), (d) => [...d.getVertexShaderConstantI(15, 1)], [1, 2, 3, -4]],
  vertexB: ["vertex", (d) => d.setVertexShaderConstantB(14, [false, true]), (d) => [...d.getVertexShaderConstantB(14, 2)], [0, 1]],
  pixelF: ["pixel", (d) => d.setPixelShaderConstantF(223, [4, 3, 2, 1]), (d) => [...d.getPixelShaderConstantF(223, 1)], [4, 3, 2, 1]],
  pixelI: ["pixel", (d) => d.setPixelShaderConstantI(0, [4, 3, 2, 1]), (d) => [...d.getPixelShaderConstantI(0, 1)], [4, 3, 2, 1]],
  pixelB: ["pixel", (d) => d.setPixelShaderConstantB(3, [1]), (d) => [...d.getPixelShaderConstantB(3, 1)], [1]],
};

function deviceWithLight(): Device {
  const device = newDevice();
  device.lightEnable(900, false);
  return device;
}

Deno.test("every kind of state reads back as it was set, and each type of block restores its own", () => {
  for (const [type, kinds] of [[1, "pixel vertex neither"], [2, "pixel"], [3, "vertex"]] as const) {
    for (const [name, [kind, change, read, changed]] of Object.entries(STATES)) {
      using device = deviceWithLight();
      using block = device.createStateBlock(type);
      const initial = read(device);
      assertNotEquals(initial, changed, name);
      change(device);
      assertEquals(read(device), changed, name);
      block.apply();
      assertEquals(read(device), kinds.includes(kind) ? initial : changed, `${name} in type ${type}`);
    }
  }
});

Deno.test("recording leaves the device alone, and the block has only what was recorded", () => {
  for (const [name, [, change, read, changed]] of Object.entries(STATES)) {
    using device = deviceWithLight();
    const initial = read(device);
    device.beginStateBlock();
    change(device);
    using block = device.endStateBlock();
    assertEquals(read(device), initial, name);
    device.setRenderState(d3d.D3DRS_ALPHAREF, 9);
    block.apply();
    assertEquals([read(device), device.getRenderState(d3d.D3DRS_ALPHAREF)], [changed, 9], name);
  }
});

Deno.test("a block records a value that equals the default, captures anew, and keeps its texture", () => {
  using device = ready(newDevice());
  device.beginStateBlock();
  device.setTexture(0, null);
  assertFails(() => device.beginStateBlock(), "already");
  assertFails(() => device.createStateBlock(d3d.D3DSBT_ALL), "being recorded");
  using block = device.endStateBlock();
  using owner = block.getDevice();
  assertStrictEquals(owner, device);
  assertFails(() => device.endStateBlock(), "no state block");
  bind(stripeTexture(device, GREEN), (texture) => device.setTexture(0, texture));
  block.capture();
  device.setTexture(0, null);
  block.apply();
  drawBand(device, WHITE);
  assertEquals(middle(device), GREEN);
});

Deno.test("states start at the SDK's defaults", () => {
  using device = newDevice();
  const render = [d3d.D3DRS_ZENABLE, d3d.D3DRS_ZFUNC, d3d.D3DRS_CULLMODE, d3d.D3DRS_FOGEND, d3d.D3DRS_STENCILMASK];
  assertEquals(render.map((state) => device.getRenderState(state)), [1, 4, 3, 0x3f800000, 0xffffffff]);
  assertEquals([0, 1].map((stage) => device.getTextureStageState(stage, d3d.D3DTSS_COLOROP)), [4, 1]);
  assertEquals(device.getTextureStageState(5, d3d.D3DTSS_TEXCOORDINDEX), 5);
  assertEquals(device.getViewport(), { x: 0, y: 0, width: 8, height: 8, minZ: 0, maxZ: 1 });
  device.lightEnable(4, true);
  const { type, diffuse, direction } = device.getLight(4);
  assertEquals([type, diffuse, direction], [3, { r: 1, g: 1, b: 1, a: 0 }, { x: 0, y: 0, z: 1 }]);
  device.setNPatchMode(1);
  assertFails(() => device.setNPatchMode(2.5), "D3DDEVCAPS_NPATCHES", "D3DERR_NOTAVAILABLE");
  assertEquals(device.getNPatchMode(), 1);
});

Deno.test("a bad state, index or struct is named", () => {
  using device = newDevice();
  assertFails(() => device.setTransform(4, translation(0, 0, 0)), "no D3DTS");
  assertFails(() => device.setTransform(d3d.D3DTS_VIEW, [1, 2]), "matrix has 2 elements, and needs 16");
  assertFails(() => device.getRenderState(1), "no D3DRS");
  assertFails(() => device.setTextureStageState(8, d3d.D3DTSS_COLOROP, 1), "stage is 8");
  assertFails(() => device.setSamplerState(16, d3d.D3DSAMP_ADDRESSU, 1), "sampler is 16");
  assertFails(() => device.setLight(0, { type: 4 }), "no D3DLIGHT");
  assertFails(() => device.getLight(1), "light 1");
  assertFails(() => device.setVertexShaderConstantF(255, new Float32Array(8)), "there are 256");
  assertFails(() => device.setPixelShaderConstantF(0, [1, 2]), "0.5 registers");
  assertFails(() => device.setStreamSourceFreq(0, 0x80000001), "stream 0");
  assertFails(() => device.setSoftwareVertexProcessing(true), "MIXED");
  assertFails(() => device.endScene(), "no scene");
  device.setTextureStageState(0, d3d.D3DTSS_COLOROP, 99);
  assertFails(() => device.validateDevice(), "stage 0 has 99", "D3DERR_UNSUPPORTEDCOLOROPERATION");
});
