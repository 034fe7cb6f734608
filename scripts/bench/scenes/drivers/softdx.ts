/** Draws a 32-bit scene through the public Direct3D 9 API, as a game would. */
import { multiply } from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d9";
import { D3DXCompileShader } from "@softdx/d3dx";
import { decodeArgb, FORMATS, type Pixels } from "@softdx/pixel-format";
import { copyRows } from "../../../testing/pictures.ts";
import { type Draw, type Layout, offsetsOf, type Program, type Renderer, type Scene, type Texture } from "../scene.ts";
import { packed } from "./softdx_data.ts";
import { setUpStages, trackStates } from "./softdx_states.ts";

type Device = d3d.Direct3DDevice9;

const CLEAR = d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER | d3d.D3DCLEAR_STENCIL;

function createDevice({ width, height }: Scene): Device {
  const direct3D = d3d.Direct3DCreate9();
  const device = direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, null, d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING, {
    backBufferWidth: width,
    backBufferHeight: height,
    backBufferFormat: d3d.D3DFMT_X8R8G8B8,
    swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
    windowed: true,
    enableAutoDepthStencil: true,
    autoDepthStencilFormat: d3d.D3DFMT_D24S8,
    flags: d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
  });
  direct3D.release();
  return device;
}

function fvfOf({ pretransformed, texCoords }: Layout): number {
  const sizes = [d3d.D3DFVF_TEXCOORDSIZE2, d3d.D3DFVF_TEXCOORDSIZE3, d3d.D3DFVF_TEXCOORDSIZE4];
  const start = (pretransformed ? d3d.D3DFVF_XYZRHW : d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL) | d3d.D3DFVF_DIFFUSE;
  return texCoords.reduce((fvf, size, set) => fvf | sizes[size - 2](set), start | texCoords.length * d3d.D3DFVF_TEX1);
}

function fillBuffer(buffer: d3d.Direct3DVertexBuffer9 | d3d.Direct3DIndexBuffer9, bytes: Uint8Array, flags = 0): void {
  buffer.lock(0, 0, flags).set(bytes);
  buffer.unlock();
}

function fillLevel(texture: d3d.Direct3DTexture9, level: number, source: Pixels, flags = 0): void {
  copyRows(source, texture.lockRect(level, null, flags));
  texture.unlockRect(level);
}

function usageAndPool(isDynamic: boolean): [usage: number, pool: number] {
  return isDynamic ? [d3d.D3DUSAGE_DYNAMIC, d3d.D3DPOOL_DEFAULT] : [0, d3d.D3DPOOL_MANAGED];
}

function createTexture(device: Device, { levels, frames }: Texture): d3d.Direct3DTexture9 {
  const [{ width, height, format }] = levels;
  const [usage, pool] = usageAndPool(!!frames);
  const texture = device.createTexture(width, height, levels.length, usage, format.d3dFormat, pool);
  levels.forEach((source, level) => fillLevel(texture, level, source));
  return texture;
}

function bindBuffers(device: Device, scene: Scene, indices: Uint32Array): d3d.Direct3DVertexBuffer9 {
  const { vertices, layout, vertexFrames } = scene;
  const [usage, pool] = usageAndPool(!!vertexFrames);
  const vertexBuffer = device.createVertexBuffer(vertices.length, usage, fvfOf(layout), pool);
  const indexBuffer = device.createIndexBuffer(indices.byteLength, 0, d3d.D3DFMT_INDEX32, d3d.D3DPOOL_MANAGED);
  fillBuffer(vertexBuffer, vertices);
  fillBuffer(indexBuffer, new Uint8Array(indices.buffer));
  device.setStreamSource(0, vertexBuffer, 0, offsetsOf(layout).stride);
  device.setIndices(indexBuffer);
  indexBuffer.release();
  return vertexBuffer;
}

/** Sets the shaders, and returns the function that sets a draw's constants. */
function bindProgram(device: Device, { view, projection }: Scene, { hlsl }: Program): (draw: Draw) => void {
  const { shader, constantTable } = D3DXCompileShader(hlsl, null, null, "vertexMain", "vs_2_0");
  const vertexShader = device.createVertexShader(shader);
  const pixelShader = device.createPixelShader(D3DXCompileShader(hlsl, null, null, "pixelMain", "ps_2_0").shader);
  device.setVertexShader(vertexShader);
  device.setPixelShader(pixelShader);
  vertexShader.release();
  pixelShader.release();
  const viewProjection = multiply(view, projection);
  const product = new Float32Array(16);
  return ({ world, uniforms = [] }) => {
    constantTable.setMatrix(device, "worldViewProjection", multiply(world, viewProjection, product));
    for (const [name, vectors] of uniforms) constantTable.setFloatArray(device, name, vectors);
  };
}

export function openSoftdx(scene: Scene): Renderer {
  const { width, height, layout, vertices, indices, vertexFrames, draws, program } = scene;
  const device = createDevice(scene);
  const backBuffer = device.getBackBuffer(0, 0);
  const { stride } = offsetsOf(layout);
  const textures = scene.textures.map((texture) => createTexture(device, texture));
  const vertexBuffer = indices && bindBuffers(device, scene, indices);
  const strips = indices
    ? []
    : draws.map(({ firstVertex, vertexCount }) =>
      vertices.subarray(firstVertex * stride, (firstVertex + vertexCount) * stride)
    );
  const setState = trackStates(device);
  const setConstants = program && bindProgram(device, scene, program);
  const bound = setUpStages(device, scene);
  const clearColor = packed(scene.clearColor);
  device.setFVF(fvfOf(layout));
  device.setTransform(d3d.D3DTS_VIEW, scene.view);
  device.setTransform(d3d.D3DTS_PROJECTION, scene.projection);
  let frameCount = 0;

  function refill(turn: number): void {
    if (vertexFrames) fillBuffer(vertexBuffer!, vertexFrames[turn % vertexFrames.length], d3d.D3DLOCK_DISCARD);
    scene.textures.forEach(({ frames }, i) => {
      if (frames) fillLevel(textures[i], 0, frames[turn % frames.length], d3d.D3DLOCK_DISCARD);
    });
  }

  function issue(draw: Draw, index: number): void {
    const { firstVertex, vertexCount, firstIndex, indexCount } = draw;
    setState(draw.state);
    for (let stage = 0; stage < bound.length; stage++) {
      const texture = stage < draw.textures.length ? textures[draw.textures[stage]] : null;
      if (texture !== bound[stage]) device.setTexture(stage, bound[stage] = texture);
    }
    if (setConstants) setConstants(draw);
    else if (!layout.pretransformed) device.setTransform(d3d.D3DTS_WORLD, draw.world);
    if (indices) {
      device.drawIndexedPrimitive(d3d.D3DPT_TRIANGLELIST, 0, firstVertex, vertexCount, firstIndex, indexCount / 3);
    } else device.drawPrimitiveUP(d3d.D3DPT_TRIANGLESTRIP, vertexCount - 2, strips[index], stride);
  }

  return {
    frame() {
      refill(frameCount++);
      device.clear(null, CLEAR, clearColor, 1, 0);
      device.beginScene();
      draws.forEach(issue);
      device.endScene();
      backBuffer.lockRect(null, d3d.D3DLOCK_READONLY); // Waits for the frame, as glFinish does.
      backBuffer.unlockRect();
    },
    pixels() {
      const format = FORMATS.X8R8G8B8;
      const argb = decodeArgb({ ...backBuffer.lockRect(null, d3d.D3DLOCK_READONLY), format, width, height });
      backBuffer.unlockRect();
      return argb;
    },
    close() {
      for (const object of [backBuffer, vertexBuffer, ...textures, device]) object?.release();
    },
  };
}
