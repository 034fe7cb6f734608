/** One scene of small spinning solids, drawn through Retained Mode and by the same calls straight to Direct3D 7. */
import { unpackColor } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d7";
import * as rm from "@softdx/d3drm";

const WIDTH = 640;
const HEIGHT = 480;
const DEPTH = 50;
const SPIN = 0.05;
const AXIS = { x: 1, y: 2, z: 0.5 };
const LIGHT = { x: 0.4, y: -0.6, z: 0.7 };
const AMBIENT = 0xff404040;
const COLORS = [0xffe04040, 0xff40e040, 0xff4040e0, 0xffe0e040];

export interface Scene {
  /** Moves and draws one frame, and waits for its pixels. */
  draw(): void;
  pixels(): Uint8Array;
}

/** A cube of 12 triangles and 24 vertices. */
function cube(d3drm: rm.Direct3DRM, half: number, color: number): rm.Direct3DRMMesh {
  const builder = d3drm.createMeshBuilder();
  const side = (bit: number): number => bit ? half : -half;
  const corners = Array.from({ length: 8 }, (_, i) => ({ x: side(i & 1), y: side(i & 2), z: side(i & 4) }));
  const faces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3]];
  for (const face of builder.addFaces(corners, null, faces.flatMap((face) => [4, ...face]))) face.release();
  builder.setColor(color);
  const mesh = builder.createMesh();
  builder.release();
  return mesh;
}

/** A grid that fills the view. Each solid has the same size on the screen, however many there are. */
function placesOf(count: number): { x: number; y: number; z: number }[] {
  const columns = Math.ceil(Math.sqrt(count * 4 / 3));
  const step = 0.9 * DEPTH / columns;
  return Array.from({ length: count }, (_, i) => ({
    x: step * (i % columns - columns / 2),
    y: step * (Math.floor(i / columns) - 0.375 * columns),
    z: DEPTH,
  }));
}

function finish(device: d3d.Direct3DDevice7, keep: boolean): Uint8Array {
  const surface = device.getRenderTarget();
  const { bits } = surface.lock();
  const pixels = keep ? bits.slice() : bits;
  surface.unlock();
  surface.release();
  return pixels;
}

const HALF = 0.25;

/** The solids take turns to use `meshCount` meshes. */
export function retainedScene(count: number, meshCount: number): Scene {
  const d3drm = rm.Direct3DRMCreate();
  const scene = d3drm.createFrame();
  const lamp = d3drm.createFrame(scene);
  const device = d3drm.createDevice(WIDTH, HEIGHT);
  const direct3D = device.getDirect3DDevice2();
  device.setQuality(rm.D3DRMRENDER_GOURAUD);
  const viewport = d3drm.createViewport(device, d3drm.createFrame(scene), 0, 0, WIDTH, HEIGHT);
  lamp.setOrientation(scene, LIGHT.x, LIGHT.y, LIGHT.z, 0, 1, 0);
  lamp.addLight(d3drm.createLight(rm.D3DRMLIGHT_DIRECTIONAL, 0xffffffff));
  scene.addLight(d3drm.createLight(rm.D3DRMLIGHT_AMBIENT, AMBIENT));
  const meshes = Array.from({ length: meshCount }, (_, i) => cube(d3drm, HALF, COLORS[i % COLORS.length]));
  placesOf(count).forEach(({ x, y, z }, i) => {
    const frame = d3drm.createFrame(scene);
    frame.setPosition(scene, x, y, z);
    frame.setRotation(scene, AXIS.x, AXIS.y, AXIS.z, SPIN);
    frame.addVisual(meshes[i % meshCount]);
  });
  return {
    draw(): void {
      scene.move(1);
      viewport.clear();
      viewport.render(scene);
      device.update();
      finish(direct3D, false);
    },
    pixels: () => finish(direct3D, true),
  };
}

/** It sets its states once. For each solid it only turns and sets a matrix, sets a material, and draws. */
export function immediateScene(count: number, meshCount: number): Scene {
  const d3drm = rm.Direct3DRMCreate();
  const device = d3drm.createDevice(WIDTH, HEIGHT).getDirect3DDevice2();
  const model = cube(d3drm, HALF, 0);
  const { fData } = model.getGroup(0);
  const direct3D = device.getDirect3D();
  const vertices = new Float32Array(
    model.getVertices(0).flatMap((it) => [...Object.values(it.position), ...Object.values(it.normal), 0, 0, 0]),
  );
  const indices = Uint16Array.from({ length: 36 }, (_, i) => fData[4 * Math.floor(i / 6) + [0, 1, 2, 0, 2, 3][i % 6]]);
  const fvf = d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL | d3d.D3DFVF_DIFFUSE | d3d.D3DFVF_TEX1;
  const meshes = Array.from({ length: meshCount }, (_, i) => {
    const buffer = direct3D.createVertexBuffer({ fvf, numVertices: 24 });
    buffer.lock().set(new Uint8Array(vertices.buffer));
    buffer.unlock();
    const color = unpackColor(COLORS[i % COLORS.length]);
    return { buffer, indices: indices.slice(), material: { diffuse: color, ambient: color } };
  });
  const solids = placesOf(count).map(({ x, y, z }, i) => ({
    x,
    y,
    z,
    world: mat4.identity(),
    mesh: meshes[i % meshCount],
  }));
  const turn = mat4.rotation(AXIS, SPIN);
  device.setTransform(d3d.D3DTRANSFORMSTATE_PROJECTION, mat4.perspective(2 * Math.atan(0.375), 4 / 3, 1, 100));
  device.setRenderState(d3d.D3DRENDERSTATE_ZENABLE, true);
  device.setRenderState(d3d.D3DRENDERSTATE_AMBIENT, AMBIENT);
  device.setRenderState(d3d.D3DRENDERSTATE_NORMALIZENORMALS, true);
  device.setRenderState(d3d.D3DRENDERSTATE_COLORVERTEX, false);
  device.setLight(0, { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: { r: 1, g: 1, b: 1 }, direction: LIGHT });
  device.lightEnable(0, true);
  return {
    draw(): void {
      device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER | d3d.D3DCLEAR_STENCIL, 0xff000000, 1, 0);
      device.beginScene();
      for (const { x, y, z, world, mesh: { buffer, indices, material } } of solids) {
        mat4.multiply(world, turn, world);
        world[12] = x;
        world[13] = y;
        world[14] = z;
        device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, world);
        device.setMaterial(material);
        device.drawIndexedPrimitiveVB(d3d.D3DPT_TRIANGLELIST, buffer, 0, 24, indices);
      }
      device.endScene();
      finish(device, false);
    },
    pixels: () => finish(device, true),
  };
}
