import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import { sampleGrid } from "../art/grid.ts";
import { chance, clamp, smoothstep } from "../art/noise.ts";
import { asFill } from "../art/patterns.ts";
import { gradient } from "../art/picture.ts";
import type { Demo } from "../framework/application.ts";
import { createDevice, drawBackdrop } from "../framework/direct3d9.ts";
import { Orbit } from "../framework/orbit.ts";

/** Patches along a side. A cubic B-spline needs three more control points than that. */
const PATCHES = 7;
const POINTS = PATCHES + 3;
const MAX_LEVEL = 12;
/** The depth beyond which patches are cut as little as they can be. */
const FAR = 12;
const SUN = { diffuse: { r: 0.9, g: 0.85, b: 0.7 }, direction: { x: 1, y: -1, z: 0.4 } };
const BANDS = [0x1c5890, 0x3898b8, 0xe0d098, 0x68b050, 0x388848, 0x807868, 0xa8a098, 0xffffff];

export const demo: Demo = {
  title: "Patches",
  api: "D3DX",
  summary: "An island of 49 bicubic patches. Each is cut finer the nearer it is to the camera, and neighbours still " +
    "meet without cracks.",
  controls: "Drag to orbit; wheel to zoom. ↑ ↓ for detail; W hides the wires.",

  create(stage) {
    const { own } = stage;
    const device = createDevice(stage);
    const orbit = new Orbit({ distance: 11.5, pitch: 0.7, lowestPitch: 0.1, target: { x: 0, y: -0.4, z: 0 } });
    const declaration = d3dx.D3DXDeclaratorFromFVF(d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL | d3d.D3DFVF_TEX1);
    const info = { patchType: d3dx.D3DXPATCHMESH_RECT, degree: d3d.D3DDEGREE_CUBIC, basis: d3d.D3DBASIS_BSPLINE };
    const patches = own(d3dx.D3DXCreatePatchMesh(info, PATCHES ** 2, POINTS ** 2, 0, declaration, device));

    const points = sampleGrid(POINTS - 1, POINTS - 1, (u, v) => {
      const x = 9 * u - 4.5;
      const z = 4.5 - 9 * v;
      const y = smoothstep(3.9, 0.8, Math.hypot(x, z)) * (0.25 + 2.7 * chance(90 * u, 99 * v) ** 1.5);
      return [x, y, z, 0, 1, 0, 0.04 + y / 1.95, 0];
    });
    patches.lockVertexBuffer().set(new Uint8Array(Float32Array.from(points.flat()).buffer));
    patches.unlockVertexBuffer();
    const indices = Uint16Array.from({ length: 16 * PATCHES ** 2 }, (_, i) => {
      const patch = i >> 4;
      const row = Math.floor(patch / PATCHES) + (i >> 2 & 3);
      const column = patch % PATCHES + (i & 3);
      return row * POINTS + column;
    });
    patches.lockIndexBuffer().set(new Uint8Array(indices.buffer));
    patches.unlockIndexBuffer();
    patches.generateAdjacency(1e-4);

    const { numTriangles, numVertices } = patches.getTessSize(MAX_LEVEL, true);
    const mesh = own(d3dx.D3DXCreateMesh(numTriangles, numVertices, d3dx.D3DXMESH_MANAGED, declaration, device));
    const bands = own(d3dx.D3DXCreateTexture(device, 128, 1, 1, 0, d3d.D3DFMT_X8R8G8B8, d3d.D3DPOOL_MANAGED));
    d3dx.D3DXFillTexture(bands, asFill((height) => gradient(BANDS, height)));
    device.setSamplerState(0, d3d.D3DSAMP_ADDRESSU, d3d.D3DTADDRESS_CLAMP);
    device.setRenderState(d3d.D3DRS_AMBIENT, 0x586078);
    device.setRenderState(d3d.D3DRS_SRCBLEND, d3d.D3DBLEND_SRCALPHA);
    device.setRenderState(d3d.D3DRS_DESTBLEND, d3d.D3DBLEND_INVSRCALPHA);
    device.setLight(0, { type: d3d.D3DLIGHT_DIRECTIONAL, ...SUN });
    device.lightEnable(0, true);

    let detail = 1;
    let hasWires = true;
    let cutFor = "";
    let isCounted = false;
    return {
      handle(event) {
        orbit.handle(event);
        if (event.type === "keydown" || event.type === "wheel") isCounted = false;
        if (event.type !== "keydown") return;
        if (event.code === "KeyW") hasWires = !hasWires;
        detail = clamp(detail + 0.25 * (+(event.code === "ArrowUp") - +(event.code === "ArrowDown")), 0, 2);
      },
      move: (_time, elapsed) => orbit.move(elapsed),
      render() {
        // The third column of the view matrix gives a point's depth. The level is a falling line in that.
        const view = orbit.view;
        const [x, y, z, w] = [view[2], view[6], view[10], view[14] - FAR].map((n) => -2.2 * detail * n);
        const wanted = [x, y, z, w].map((n) => n.toFixed(1)).join();
        if (wanted !== cutFor) {
          cutFor = wanted;
          patches.tessellateAdaptive({ x, y, z, w }, MAX_LEVEL, 1, mesh);
          d3dx.D3DXComputeNormals(mesh);
        }
        if (!isCounted) stage.report(`About ${Math.round(mesh.getNumFaces() / 100) * 100} triangles`);
        isCounted = true;
        device.setTransform(d3d.D3DTS_VIEW, view);
        device.setTransform(d3d.D3DTS_PROJECTION, orbit.projection);
        device.beginScene();
        drawBackdrop(device, 0x284878, 0xe8b898);
        device.setTexture(0, bands);
        device.setMaterial({ diffuse: { r: 1, g: 1, b: 1, a: 1 }, ambient: { r: 1, g: 1, b: 1 } });
        device.setRenderState(d3d.D3DRS_SLOPESCALEDEPTHBIAS, d3d.floatToBits(1.5));
        mesh.drawSubset(0);
        device.setRenderState(d3d.D3DRS_SLOPESCALEDEPTHBIAS, 0);
        if (hasWires) {
          device.setTexture(0, null);
          device.setMaterial({ diffuse: { a: 0.3 }, emissive: { b: 0.1 } });
          device.setRenderState(d3d.D3DRS_FILLMODE, d3d.D3DFILL_WIREFRAME);
          device.setRenderState(d3d.D3DRS_ALPHABLENDENABLE, true);
          mesh.drawSubset(0);
          device.setRenderState(d3d.D3DRS_ALPHABLENDENABLE, false);
          device.setRenderState(d3d.D3DRS_FILLMODE, d3d.D3DFILL_SOLID);
        }
        device.endScene();
        device.present();
      },
    };
  },
};
