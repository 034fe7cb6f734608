/** A whole program that draws one textured 640x480 frame. It imports only Direct3D 9, so it does not use the driver. */
import * as d3d from "@softdx/d3dim/d3d9";

const WIDTH = 640;
const HEIGHT = 480;
const GREY = 0x80;

using direct3D = d3d.Direct3DCreate9();
using device = direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, null, d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING, {
  backBufferWidth: WIDTH,
  backBufferHeight: HEIGHT,
  swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
  windowed: true,
  enableAutoDepthStencil: true,
  autoDepthStencilFormat: d3d.D3DFMT_D24S8,
  flags: d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
});
using texture = device.createTexture(256, 256, 1, 0, d3d.D3DFMT_A8R8G8B8, d3d.D3DPOOL_MANAGED);
texture.lockRect(0).bits.fill(GREY);
texture.unlockRect(0);

device.setTexture(0, texture);
device.setSamplerState(0, d3d.D3DSAMP_MAGFILTER, d3d.D3DTEXF_LINEAR);
device.setRenderState(d3d.D3DRS_LIGHTING, false);
device.setFVF(d3d.D3DFVF_XYZ | d3d.D3DFVF_TEX1);
device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, 0, 1, 0);
device.beginScene();
const quad = Float32Array.of(-1, 1, 0, 0, 0, 1, 1, 0, 1, 0, -1, -1, 0, 0, 1, 1, -1, 0, 1, 1);
device.drawPrimitiveUP(d3d.D3DPT_TRIANGLESTRIP, 2, quad, 20);
device.endScene();

using backBuffer = device.getBackBuffer(0, 0);
const { bits, pitch } = backBuffer.lockRect(null, d3d.D3DLOCK_READONLY);
if (bits[pitch * HEIGHT / 2 + 4 * WIDTH / 2] !== GREY) throw new Error("The frame does not show the texture");
backBuffer.unlockRect();
