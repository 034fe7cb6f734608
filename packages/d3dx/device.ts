import * as d3d from "@softdx/d3dim/d3d9";
import { check } from "./checks.ts";

let spareDevice: d3d.Direct3DDevice9 | undefined;

/** The device that holds a mesh's buffers, or a texture. Those without one share a spare, which never draws. */
export function bufferDevice(device: d3d.Direct3DDevice9 | null, call: string): d3d.Direct3DDevice9 {
  if (device) {
    check.alive(call, "device", device, d3d.Direct3DDevice9);
    return device;
  }
  return spareDevice ??= d3d.Direct3DCreate9(d3d.D3D_SDK_VERSION)
    .createDevice(0, d3d.D3DDEVTYPE_HAL, null, d3d.D3DCREATE_SOFTWARE_VERTEXPROCESSING, {
      backBufferWidth: 1,
      backBufferHeight: 1,
      swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
      windowed: true,
    });
}
