import type { Matrix, Vector3 } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import { asFill, crate, flagstones } from "../art/patterns.ts";
import type { Demo } from "../framework/application.ts";
import { createDevice, createSurfaceMesh } from "../framework/direct3d9.ts";
import { Orbit } from "../framework/orbit.ts";

const WHITE = { r: 1, g: 1, b: 1, a: 1 };
const COOL = { r: 0.36, g: 0.38, b: 0.55 };
const WARM = { r: 1.15, g: 0.95, b: 0.65 };
const MOONLIGHT = { type: d3d.D3DLIGHT_POINT, diffuse: COOL, range: 100, attenuation0: 0.3, attenuation2: 0.016 };
const SPOTLIGHT = {
  type: d3d.D3DLIGHT_SPOT,
  diffuse: WARM,
  range: 50,
  attenuation0: 1,
  theta: 0.6,
  phi: 1,
  falloff: 1,
};
/** What turns the front of a cube into each of its sides. */
const SIDES = [[0, 0], [1, 0], [2, 0], [3, 0], [0, 1], [0, 3]]
  .map(([yaw, pitch]) => d3dx.D3DXMatrixRotationYawPitchRoll(yaw * Math.PI / 2, pitch * Math.PI / 2, 0));
const FRONT = [[-1, 1], [1, 1], [1, -1], [-1, -1]].map(([x, y]) => ({ x, y, z: -1 }));

/** The states of a pass that adds to the picture under the stencil test. */
const ADDING = [
  [d3d.D3DRS_ZWRITEENABLE, false],
  [d3d.D3DRS_STENCILENABLE, true],
  [d3d.D3DRS_ALPHABLENDENABLE, true],
  [d3d.D3DRS_DESTBLEND, d3d.D3DBLEND_ONE],
] as const;

/** The six sides of a cube, as world matrices. */
function cube(size: number, position: Vector3, yaw: number, pitch = 0): Matrix[] {
  const rotation = d3dx.D3DXQuaternionRotationYawPitchRoll(yaw, pitch, pitch / 2);
  const world = d3dx.D3DXMatrixAffineTransformation(size, null, rotation, position);
  return SIDES.map((side) => d3dx.D3DXMatrixMultiply(side, world));
}

/** The edges of each side that faces away from the light, drawn out into the distance. Shared edges cancel. */
function shadowVolume(sides: Matrix[], light: Vector3): Float32Array {
  return Float32Array.from(
    sides.flatMap((side) => {
      const near = FRONT.map((corner) => d3dx.D3DXVec3TransformCoord(corner, side));
      const normal = d3dx.D3DXVec3TransformNormal({ x: 0, y: 0, z: -1 }, side);
      if (d3dx.D3DXVec3Dot(normal, d3dx.D3DXVec3Subtract(light, near[0])) > 0) return [];
      const far = near.map((corner) => d3dx.D3DXVec3Lerp(light, corner, 4));
      return [[0, 1], [1, 2], [2, 3], [3, 0]].flatMap(([a, b]) => [near[b], near[a], far[a], near[b], far[a], far[b]]);
    }).flatMap(({ x, y, z }) => [x, y, z]),
  );
}

export const demo: Demo = {
  title: "Shadows",
  api: "Direct3D 9",
  summary: "Textured cubes under a moving spotlight. Shadow volumes are counted in the stencil buffer, and the light " +
    "is added only where the count is zero.",
  controls: "Drag to orbit; wheel to zoom. V shows the shadow volumes.",

  create(stage) {
    const { own } = stage;
    const device = createDevice(stage, d3d.D3DMULTISAMPLE_NONE);
    const orbit = new Orbit({ distance: 11, pitch: 0.5, lowestPitch: 0.2, target: { x: 0, y: 0.9, z: 0 } });
    // Light is worked out at vertices, so a spot needs many of them.
    const side = own(createSurfaceMesh(device, 6, 6, (u, v) => ({ x: 2 * u - 1, y: 1 - 2 * v, z: -1 })));
    const floor = own(createSurfaceMesh(device, 72, 72, (u, v) => ({ x: 24 * u - 12, y: 0, z: 12 - 24 * v })));
    const [wood, stone] = [crate, flagstones].map((pattern) => {
      const texture = own(d3dx.D3DXCreateTexture(device, 256, 256, 0, 0, d3d.D3DFMT_X8R8G8B8, d3d.D3DPOOL_MANAGED));
      d3dx.D3DXFillTexture(texture, asFill(pattern));
      d3dx.D3DXFilterTexture(texture);
      return texture;
    });
    device.setRenderState(d3d.D3DRS_NORMALIZENORMALS, true);
    device.setRenderState(d3d.D3DRS_AMBIENT, 0x1c1c28);
    device.setTextureStageState(0, d3d.D3DTSS_TEXTURETRANSFORMFLAGS, d3d.D3DTTFF_COUNT2);
    device.setLight(0, { ...MOONLIGHT, position: { x: 4, y: 5, z: -5 } });

    const drawScene = (sides: Matrix[], light: number): void => {
      for (const index of [0, 1]) device.lightEnable(index, index === light);
      device.setMaterial({ diffuse: WHITE, ambient: light ? {} : WHITE });
      device.setTexture(0, wood);
      device.setTransform(d3d.D3DTS_TEXTURE0, d3dx.D3DXMatrixIdentity());
      for (const world of sides) {
        device.setTransform(d3d.D3DTS_WORLD, world);
        side.drawSubset(0);
      }
      device.setTexture(0, stone);
      device.setTransform(d3d.D3DTS_TEXTURE0, d3dx.D3DXMatrixScaling(8, 8, 1));
      device.setTransform(d3d.D3DTS_WORLD, d3dx.D3DXMatrixIdentity());
      floor.drawSubset(0);
    };

    // The second and third passes keep their states in blocks, and `plain` puts back those of the first.
    const plain = own(device.createStateBlock(d3d.D3DSBT_PIXELSTATE));
    const record = (...states: [state: number, value: number | boolean][]): d3d.Direct3DStateBlock9 => {
      device.beginStateBlock();
      for (const [state, value] of [...ADDING, ...states]) device.setRenderState(state, value);
      return own(device.endStateBlock());
    };
    const counting = record(
      [d3d.D3DRS_CULLMODE, d3d.D3DCULL_NONE],
      [d3d.D3DRS_TWOSIDEDSTENCILMODE, true],
      [d3d.D3DRS_STENCILPASS, d3d.D3DSTENCILOP_INCR],
      [d3d.D3DRS_CCW_STENCILPASS, d3d.D3DSTENCILOP_DECR],
    );
    const lighting = record([d3d.D3DRS_CULLMODE, d3d.D3DCULL_CCW], [d3d.D3DRS_STENCILFUNC, d3d.D3DCMP_EQUAL]);

    let showsVolumes = false;
    return {
      handle(event) {
        orbit.handle(event);
        if (event.type === "keydown" && event.code === "KeyV") showsVolumes = !showsVolumes;
      },
      move: (_time, elapsed) => orbit.move(elapsed),
      render(time) {
        const position = { x: 4.5 * Math.sin(0.5 * time - 2.2), y: 8, z: -4.5 * Math.cos(0.5 * time - 2.2) };
        device.setLight(1, { ...SPOTLIGHT, position, direction: d3dx.D3DXVec3Scale(position, -1) });
        const sides = [
          ...cube(1, { x: 0, y: 2.3, z: 0 }, 0.7 * time, 0.4 * time),
          ...cube(0.6, { x: 2.8, y: 0.6, z: 0.6 }, 0.4),
          ...cube(0.45, { x: -2.2, y: 0.45, z: -1.8 }, 1),
        ];
        device.setTransform(d3d.D3DTS_VIEW, orbit.view);
        device.setTransform(d3d.D3DTS_PROJECTION, orbit.projection);
        device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER | d3d.D3DCLEAR_STENCIL, 0x080a14, 1, 0);
        device.beginScene();

        // 1. Everything in the dim light, which also fills the z-buffer.
        plain.apply();
        drawScene(sides, 0);

        // 2. Count up on entering a volume, and down on leaving it.
        counting.apply();
        if (!showsVolumes) device.setRenderState(d3d.D3DRS_COLORWRITEENABLE, 0);
        const volume = shadowVolume(sides, position);
        device.setTexture(0, null);
        device.setMaterial({ emissive: { r: 0.02, g: 0.07, b: 0.1 } });
        device.setFVF(d3d.D3DFVF_XYZ);
        device.drawPrimitiveUP(d3d.D3DPT_TRIANGLELIST, volume.length / 9, volume, 12);

        // 3. Add the spotlight outside the shadows.
        plain.apply();
        lighting.apply();
        drawScene(sides, 1);

        device.endScene();
        device.present();
      },
    };
  },
};
