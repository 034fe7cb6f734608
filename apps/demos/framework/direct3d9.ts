/** What the Direct3D 9 demos share: a device, a backdrop, and meshes from formulas. */
import type { Vector3 } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import type { Direct3DDevice9 } from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import { gridIndices, sampleGrid } from "../art/grid.ts";
import type { Stage } from "./application.ts";

/** A windowed device with depth, stencil and trilinear filtering, and these `samples` if the adapter offers them. */
export function createDevice({ window, own }: Stage, samples: number = d3d.D3DMULTISAMPLE_4_SAMPLES): Direct3DDevice9 {
  const direct3D = own(d3d.Direct3DCreate9());
  const adapter = d3d.D3DADAPTER_DEFAULT;
  const type = d3d.D3DDEVTYPE_HAL;
  const { format } = direct3D.getAdapterDisplayMode(adapter);
  const isOffered = direct3D.checkDeviceMultiSampleType(adapter, type, format, true, samples) === d3d.D3D_OK;
  const device = own(direct3D.createDevice(adapter, type, window, d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING, {
    windowed: true,
    swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
    multiSampleType: isOffered ? samples : d3d.D3DMULTISAMPLE_NONE,
    enableAutoDepthStencil: true,
    autoDepthStencilFormat: d3d.D3DFMT_D24S8,
  }));
  for (const sampler of [0, 1]) {
    for (const filter of [d3d.D3DSAMP_MINFILTER, d3d.D3DSAMP_MAGFILTER, d3d.D3DSAMP_MIPFILTER]) {
      device.setSamplerState(sampler, filter, d3d.D3DTEXF_LINEAR);
    }
  }
  return device;
}

/** Clears to a gradient between two `D3DCOLOR`s. It unsets the shaders and the first texture. */
export function drawBackdrop(device: Direct3DDevice9, top: number, bottom: number): void {
  const { width, height } = device.getViewport();
  const quad = new Float32Array(20);
  const colors = new Uint32Array(quad.buffer);
  for (let corner = 0; corner < 4; corner++) {
    quad.set([(corner & 1) * width - 0.5, (corner >> 1) * height - 0.5, 1, 1], 5 * corner);
    colors[5 * corner + 4] = corner < 2 ? top : bottom;
  }
  device.clear(null, d3d.D3DCLEAR_ZBUFFER, 0, 1);
  device.setVertexShader(null);
  device.setPixelShader(null);
  device.setTexture(0, null);
  device.setFVF(d3d.D3DFVF_XYZRHW | d3d.D3DFVF_DIFFUSE);
  device.drawPrimitiveUP(d3d.D3DPT_TRIANGLESTRIP, 2, quad, 20);
}

/** A mesh with normals, whose texture coordinates `u` and `v` run from 0 to 1. */
export function createSurfaceMesh(
  device: Direct3DDevice9,
  columns: number,
  rows: number,
  pointAt: (u: number, v: number) => Vector3,
): d3dx.D3DXMesh {
  const points = sampleGrid(columns, rows, (u, v) => ({ ...pointAt(u, v), u, v }));
  const indices = gridIndices(columns, rows);
  const fvf = d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL | d3d.D3DFVF_TEX1;
  const mesh = d3dx.D3DXCreateMeshFVF(indices.length / 3, points.length, d3dx.D3DXMESH_MANAGED, fvf, device);
  const vertices = Float32Array.from(points.flatMap(({ x, y, z, u, v }) => [x, y, z, 0, 0, 0, u, v]));
  mesh.lockVertexBuffer().set(new Uint8Array(vertices.buffer));
  mesh.unlockVertexBuffer();
  mesh.lockIndexBuffer().set(new Uint8Array(Uint16Array.from(indices).buffer));
  mesh.unlockIndexBuffer();
  d3dx.D3DXComputeNormals(mesh, mesh.generateAdjacency(1e-5));
  return mesh;
}
