/** The objects that each kind of recording starts with. */
import * as d3d from "@softdx/d3dim/d3d9";
import * as d3drm from "@softdx/d3drm";
import * as d3dx from "@softdx/d3dx";
import * as ddraw from "@softdx/ddraw";
import { formatFromD3D, FORMATS, rowBytes } from "@softdx/pixel-format";
import { copyRows } from "../testing/pictures.ts";
import type { Stage } from "./player.ts";

export const DIRECT3D_SIDE = 128;
export const RETAINED_SIDE = 96;

/** Each of `levels` holds tightly packed rows. */
function createTexture(
  device: d3d.Direct3DDevice9,
  width: number,
  height: number,
  format: number,
  ...levels: Uint8Array[]
): d3d.Direct3DTexture9 {
  const texture = device.createTexture(width, height, levels.length, 0, format, d3d.D3DPOOL_MANAGED);
  const pixelFormat = formatFromD3D(format)!;
  levels.forEach((bits, level) => {
    const { width, height } = texture.getLevelDesc(level);
    const source = { format: pixelFormat, width, height, bits, pitch: rowBytes(pixelFormat, width) };
    copyRows(source, texture.lockRect(level));
    texture.unlockRect(level);
  });
  return texture;
}

/** A device within a scene. Shaders come from their recorded tokens, or with `assembles` from their source. */
export function direct3D9Stage(assembles = false): Stage {
  const size = { width: DIRECT3D_SIDE, height: DIRECT3D_SIDE };
  const device = d3d.Direct3DCreate9().createDevice(
    0,
    d3d.D3DDEVTYPE_HAL,
    null,
    d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING,
    {
      backBufferWidth: size.width,
      backBufferHeight: size.height,
      backBufferFormat: d3d.D3DFMT_X8R8G8B8,
      swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
      windowed: true,
      enableAutoDepthStencil: true,
      autoDepthStencilFormat: d3d.D3DFMT_D24S8,
      flags: d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
    },
  );
  const helper = {
    createTexture: createTexture.bind(null, device),
    shaderCode: (tokens: number[], source: string) =>
      assembles ? d3dx.D3DXAssembleShader(source) : Uint32Array.from(tokens),
  };
  device.beginScene();
  return {
    objects: { device, helper },
    finish() {
      device.endScene();
      return { ...size, format: FORMATS.X8R8G8B8, ...device.getBackBuffer(0, 0).lockRect() };
    },
  };
}

/** An empty scene, with a camera at its origin. */
export function retainedStage(): Stage {
  const size = { width: RETAINED_SIDE, height: RETAINED_SIDE };
  const rm = d3drm.Direct3DRMCreate();
  const directDraw = ddraw.DirectDrawCreate();
  directDraw.setCooperativeLevel(null, ddraw.DDSCL_NORMAL);
  const surface = directDraw.createSurface({ ...size, caps: ddraw.DDSCAPS_3DDEVICE | ddraw.DDSCAPS_OFFSCREENPLAIN });
  const device = rm.createDeviceFromSurface(null, directDraw, surface);
  const scene = rm.createFrame(null);
  const camera = rm.createFrame(scene);
  const view = rm.createViewport(device, camera, 0, 0, size.width, size.height);
  return {
    objects: { rm, scene, camera, device, view },
    finish() {
      view.clear(d3drm.D3DRMCLEAR_ALL);
      view.render(scene);
      device.update();
      const { bits, pitch } = surface.lock();
      return { ...size, format: FORMATS.X8R8G8B8, bits, pitch };
    },
  };
}

/** The functions of two packages. */
export function mathsStage(): Stage {
  return { objects: { d3dx, d3drm } };
}
