/** One lit, textured scene through every version of Direct3D. */
import * as mat4 from "@softdx/core/mat4";
import * as d3d3 from "@softdx/d3dim/d3d3";
import * as d3d7 from "@softdx/d3dim/d3d7";
import * as d3d8 from "@softdx/d3dim/d3d8";
import * as d3d9 from "@softdx/d3dim/d3d9";
import { assert, assertEquals } from "@std/assert";
import { pixelsOf, rig3, rig7 } from "./testing/rigs.ts";

const SIDE = 96;
const RINGS = 16;
const STEP = RINGS + 1;
const AMBIENT = 0x404040;

/** A torus, as `D3DVERTEX` structures. */
const VERTICES = Float32Array.from({ length: 8 * STEP * STEP }, (_, at) => {
  const u = (at >> 3) % STEP / RINGS;
  const v = Math.floor((at >> 3) / STEP) / RINGS;
  const a = 2 * Math.PI * u;
  const b = 2 * Math.PI * v;
  const normal = [Math.cos(a) * Math.cos(b), Math.sin(b), Math.sin(a) * Math.cos(b)];
  return [Math.cos(a) + normal[0] / 2, normal[1] / 2, Math.sin(a) + normal[2] / 2, ...normal, 3 * u, v][at & 7];
});
const INDICES = Uint16Array.from({ length: 6 * RINGS * RINGS }, (_, at) => {
  const quad = Math.floor(at / 6);
  return quad + Math.floor(quad / RINGS) + [0, STEP, 1, 1, STEP, STEP + 1][at % 6];
});
const TEXELS = Array.from({ length: 16 }, (_, i) => (i ^ i >> 2) & 1 ? 0xffe0a0 : 0x4080ff);
const WORLD = mat4.rotation({ x: 1, y: 0.5, z: 0.2 }, -0.9);
const VIEW = mat4.translation(0.2, 0, 4);
const PROJECTION = mat4.perspective(0.8, 1, 1, 9);
const WHITE = { r: 1, g: 1, b: 1, a: 1 };
const MATERIAL = {
  diffuse: { ...WHITE, b: 0.8 },
  ambient: WHITE,
  specular: { r: 0.6, g: 0.6, b: 0.6 },
  emissive: { r: 0.1 },
  power: 12,
};
const LIGHTS = [
  { type: 3, color: { r: 0.7, g: 0.7, b: 0.6 }, direction: { x: 1, y: -1, z: 1 } },
  { type: 1, color: { g: 0.5, b: 0.3 }, position: { x: 3, y: -1, z: -2 }, range: 50, attenuation0: 1 },
];

function throughExecuteBuffers() {
  const { device, viewport, target, run, light, matrix, material, texture, handleOf } = rig3({
    side: SIDE,
    depth: "D16",
  });
  LIGHTS.forEach(light);
  viewport.clear(null, d3d3.D3DCLEAR_ZBUFFER);
  run((b) => {
    for (let at = 0; at < VERTICES.length; at += 8) {
      const [x, y, z, nx, ny, nz, tu, tv] = VERTICES.subarray(at);
      b.addVertexData({ x, y, z, nx, ny, nz, tu, tv });
    }
    [WORLD, VIEW, PROJECTION].forEach((elements, i) =>
      b.stateTransformData(d3d3.D3DTRANSFORMSTATE_WORLD + i, matrix(elements))
    );
    b.stateLightData(d3d3.D3DLIGHTSTATE_MATERIAL, material(MATERIAL).getHandle(device)).stateLightData(
      d3d3.D3DLIGHTSTATE_AMBIENT,
      AMBIENT,
    );
    b.stateRenderData(
      d3d3.D3DRENDERSTATE_TEXTUREHANDLE,
      handleOf(texture(TEXELS, "X8R8G8B8", { width: 4, height: 4 })),
    );
    b.stateRenderData(d3d3.D3DRENDERSTATE_TEXTUREMAG, d3d3.D3DFILTER_LINEAR);
    b.processVerticesData(d3d3.D3DPROCESSVERTICES_TRANSFORMLIGHT, 0, 0, b.vertexCount);
    for (let at = 0; at < INDICES.length; at += 3) {
      b.triangleListData({ v1: INDICES[at], v2: INDICES[at + 1], v3: INDICES[at + 2] });
    }
  });
  return pixelsOf(target);
}

/** The calls that have been the same since Direct3D 7. */
function setUp(device: d3d7.Direct3DDevice7 | d3d8.Direct3DDevice8 | d3d9.Direct3DDevice9, world: number) {
  device.clear(null, d3d9.D3DCLEAR_TARGET | d3d9.D3DCLEAR_ZBUFFER, 0, 1, 0);
  device.setTransform(world, WORLD);
  device.setTransform(d3d9.D3DTS_VIEW, VIEW);
  device.setTransform(d3d9.D3DTS_PROJECTION, PROJECTION);
  device.setMaterial(MATERIAL);
  device.setRenderState(d3d9.D3DRS_AMBIENT, AMBIENT);
  device.setRenderState(d3d9.D3DRS_SPECULARENABLE, true);
  LIGHTS.forEach((light, index) => {
    device.setLight(index, { ...light, diffuse: light.color, specular: light.color });
    device.lightEnable(index, true);
  });
  device.beginScene();
}

function through7() {
  const { device, target, texture } = rig7({ side: SIDE, depth: "D16" });
  setUp(device, d3d7.D3DTRANSFORMSTATE_WORLD);
  device.setTexture(0, texture(TEXELS, "X8R8G8B8", { width: 4, height: 4 }));
  device.setTextureStageState(0, d3d7.D3DTSS_MAGFILTER, d3d7.D3DTFG_LINEAR);
  device.drawIndexedPrimitive(d3d7.D3DPT_TRIANGLELIST, d3d7.D3DFVF_VERTEX, VERTICES, INDICES);
  device.endScene();
  return pixelsOf(target);
}

const parameters = () => ({
  backBufferWidth: SIDE,
  backBufferHeight: SIDE,
  backBufferFormat: d3d9.D3DFMT_X8R8G8B8,
  swapEffect: d3d9.D3DSWAPEFFECT_DISCARD,
  windowed: true,
  enableAutoDepthStencil: true,
  autoDepthStencilFormat: d3d9.D3DFMT_D16,
  flags: d3d9.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
});
const TEXTURE = [4, 4, 1, 0, d3d9.D3DFMT_X8R8G8B8, d3d9.D3DPOOL_MANAGED] as const;
const DRAW = [
  d3d9.D3DPT_TRIANGLELIST,
  0,
  STEP * STEP,
  INDICES.length / 3,
  INDICES,
  d3d9.D3DFMT_INDEX16,
  VERTICES,
  32,
] as const;

function painted<T extends d3d8.Direct3DTexture8 | d3d9.Direct3DTexture9>(texture: T): T {
  texture.lockRect(0).bits.set(new Uint8Array(Uint32Array.from(TEXELS).buffer));
  texture.unlockRect(0);
  return texture;
}

const colorsOf = ({ bits }: { bits: Uint8Array }) =>
  [...new Uint32Array(bits.slice(0, 4 * SIDE * SIDE).buffer)].map((pixel) => pixel & 0xffffff);

function through8() {
  const device = d3d8.Direct3DCreate8().createDevice(
    0,
    d3d8.D3DDEVTYPE_HAL,
    null,
    d3d8.D3DCREATE_HARDWARE_VERTEXPROCESSING,
    parameters(),
  );
  setUp(device, d3d9.D3DTS_WORLD);
  device.setTexture(0, painted(device.createTexture(...TEXTURE)));
  device.setTextureStageState(0, d3d8.D3DTSS_MAGFILTER, d3d8.D3DTEXF_LINEAR);
  device.setVertexShader(d3d7.D3DFVF_VERTEX);
  device.drawIndexedPrimitiveUP(...DRAW);
  device.endScene();
  return colorsOf(device.getBackBuffer(0, d3d8.D3DBACKBUFFER_TYPE_MONO).lockRect());
}

function through9() {
  const device = d3d9.Direct3DCreate9().createDevice(
    0,
    d3d9.D3DDEVTYPE_HAL,
    null,
    d3d9.D3DCREATE_HARDWARE_VERTEXPROCESSING,
    parameters(),
  );
  setUp(device, d3d9.D3DTS_WORLD);
  device.setTexture(0, painted(device.createTexture(...TEXTURE)));
  device.setSamplerState(0, d3d9.D3DSAMP_MAGFILTER, d3d9.D3DTEXF_LINEAR);
  device.setFVF(d3d7.D3DFVF_VERTEX);
  device.drawIndexedPrimitiveUP(...DRAW);
  device.endScene();
  return colorsOf(device.getBackBuffer(0, 0, d3d9.D3DBACKBUFFER_TYPE_MONO).lockRect());
}

Deno.test("one lit, textured scene gives the same picture through all four versions", () => {
  const expected = through9();
  assert(new Set(expected).size > 2000);
  assertEquals(through8(), expected);
  assertEquals(through7(), expected);
  assertEquals(throughExecuteBuffers(), expected);
});
