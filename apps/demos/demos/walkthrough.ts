import { unpackColor } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d7";
import * as d3dx from "@softdx/d3dx/maths";
import * as ddraw from "@softdx/ddraw";
import type { Pixels } from "@softdx/pixel-format";
import { buildCrypt, isStone, LAMPS } from "../art/crypt.ts";
import { flagstones, masonry, type Pattern } from "../art/patterns.ts";
import { paint, resize, shade } from "../art/picture.ts";
import { type Demo, HEIGHT, WIDTH } from "../framework/application.ts";
import { copyPicture, loadSurface, openScreen } from "../framework/direct_draw.ts";

const FOG = 0x141c2c;
const WHITE = { r: 1, g: 1, b: 1 };
/** A square that faces the camera: x, y, z, u and v for each corner. */
const HALO = Float32Array.of(-0.5, 0.5, 0, 0, 0, 0.5, 0.5, 0, 1, 0, -0.5, -0.5, 0, 0, 1, 0.5, -0.5, 0, 1, 1);

function createMipmap(dd: ddraw.DirectDraw, pattern: Pattern): ddraw.DirectDrawSurface {
  const caps = ddraw.DDSCAPS_TEXTURE | ddraw.DDSCAPS_MIPMAP | ddraw.DDSCAPS_COMPLEX;
  const texture = dd.createSurface({ width: 256, height: 256, caps });
  const fill = (level: ddraw.DirectDrawSurface, picture: Pixels): void => {
    copyPicture(level, picture);
    for (const next of level.enumAttachedSurfaces()) {
      fill(next, resize(picture, picture.width / 2, picture.height / 2));
      next.release();
    }
  };
  fill(texture, paint(256, 256, (x, y) => pattern(x / 256, y / 256)));
  return texture;
}

export const demo: Demo = {
  title: "The crypt",
  api: "Direct3D 7",
  summary: "A walk through a hall whose light was traced beforehand. Two texture stages multiply the stone by a " +
    "light map, and table fog hides the far end.",
  controls: "Arrow keys to walk. L or a click shows the light map alone; F lifts the fog.",

  create(stage) {
    const { own, window } = stage;
    const { dd, primary, back } = openScreen(stage, WIDTH, HEIGHT, 32, ddraw.DDSCAPS_3DDEVICE);
    const direct3D = own(dd.queryInterface(d3d.IID_IDirect3D7));
    const pixelFormat = direct3D.enumZBufferFormats(d3d.IID_IDirect3DTnLHalDevice).at(-1);
    const depth = own(dd.createSurface({ width: WIDTH, height: HEIGHT, caps: ddraw.DDSCAPS_ZBUFFER, pixelFormat }));
    back.addAttachedSurface(depth);
    const device = own(direct3D.createDevice(d3d.IID_IDirect3DTnLHalDevice, back));

    const crypt = buildCrypt();
    const lightMap = own(loadSurface(dd, crypt.lightMap, ddraw.DDSCAPS_TEXTURE));
    const floor = own(createMipmap(dd, flagstones));
    const walls = own(createMipmap(dd, masonry));
    const glow = paint(64, 64, (x, y) => shade(0xffffff, 5 / Math.hypot(x - 31.5, y - 31.5) - 0.16));
    const halo = own(loadSurface(dd, glow, ddraw.DDSCAPS_TEXTURE));

    const projection = d3dx.D3DXMatrixPerspectiveFovLH(1.1, WIDTH / HEIGHT, 0.1, 30);
    device.setTransform(d3d.D3DTRANSFORMSTATE_PROJECTION, projection);
    device.setRenderState(d3d.D3DRENDERSTATE_FOGCOLOR, FOG);
    device.setRenderState(d3d.D3DRENDERSTATE_FOGTABLEMODE, d3d.D3DFOG_EXP);
    device.setRenderState(d3d.D3DRENDERSTATE_FOGDENSITY, d3d.floatToBits(0.13));
    device.setRenderState(d3d.D3DRENDERSTATE_SRCBLEND, d3d.D3DBLEND_ONE);
    device.setRenderState(d3d.D3DRENDERSTATE_DESTBLEND, d3d.D3DBLEND_ONE);
    for (const stage of [0, 1]) {
      device.setTextureStageState(stage, d3d.D3DTSS_MINFILTER, d3d.D3DTFN_LINEAR);
      device.setTextureStageState(stage, d3d.D3DTSS_MAGFILTER, d3d.D3DTFG_LINEAR);
      device.setTextureStageState(stage, d3d.D3DTSS_MIPFILTER, d3d.D3DTFP_LINEAR);
    }
    device.setTexture(1, lightMap);

    const eye = { x: 0, y: 0.8, z: 0 };
    let heading = 0;
    let isGuided = true;
    let hasStone = true;
    let hasFog = true;
    return {
      handle(event) {
        const key = event.type === "keydown" ? event.code : event.type === "mousedown" ? "KeyL" : "";
        if (key === "KeyL") hasStone = !hasStone;
        if (key === "KeyF") hasFog = !hasFog;
        if (key.startsWith("Arrow")) isGuided = false;
      },

      move(time, elapsed) {
        if (isGuided) {
          const angle = 0.14 * time - 2.2;
          [eye.x, eye.z, heading] = [7.5 + 4.2 * Math.sin(angle), 6.5 + 1.25 * Math.cos(angle), angle + Math.PI];
          return;
        }
        const axis = (plus: string, minus: string): number => +window.keys.has(plus) - +window.keys.has(minus);
        heading += 2 * elapsed * axis("ArrowRight", "ArrowLeft");
        const stride = 2 * elapsed * axis("ArrowUp", "ArrowDown");
        const isClear = (x: number, z: number): boolean =>
          [-0.2, 0.2].every((side) => !isStone(x + side, z - 0.2) && !isStone(x + side, z + 0.2));
        if (isClear(eye.x + stride * Math.sin(heading), eye.z)) eye.x += stride * Math.sin(heading);
        if (isClear(eye.x, eye.z + stride * Math.cos(heading))) eye.z += stride * Math.cos(heading);
      },

      render() {
        const ahead = { x: eye.x + Math.sin(heading), y: eye.y, z: eye.z + Math.cos(heading) };
        device.setTransform(d3d.D3DTRANSFORMSTATE_VIEW, d3dx.D3DXMatrixLookAtLH(eye, ahead, { x: 0, y: 1, z: 0 }));
        device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, FOG, 1);
        device.beginScene();

        device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, d3dx.D3DXMatrixIdentity());
        device.setMaterial({ emissive: WHITE });
        device.setRenderState(d3d.D3DRENDERSTATE_FOGENABLE, hasFog);
        device.setRenderState(d3d.D3DRENDERSTATE_ALPHABLENDENABLE, false);
        device.setRenderState(d3d.D3DRENDERSTATE_ZWRITEENABLE, true);
        device.setTextureStageState(1, d3d.D3DTSS_COLOROP, hasStone ? d3d.D3DTOP_MODULATE2X : d3d.D3DTOP_SELECTARG1);
        for (const [texture, vertices] of [[walls, crypt.walls], [floor, crypt.floor]] as const) {
          device.setTexture(0, texture);
          device.drawPrimitive(d3d.D3DPT_TRIANGLELIST, d3d.D3DFVF_XYZ | d3d.D3DFVF_TEX2, vertices);
        }

        device.setRenderState(d3d.D3DRENDERSTATE_FOGENABLE, false);
        device.setRenderState(d3d.D3DRENDERSTATE_ALPHABLENDENABLE, true);
        device.setRenderState(d3d.D3DRENDERSTATE_ZWRITEENABLE, false);
        device.setTextureStageState(1, d3d.D3DTSS_COLOROP, d3d.D3DTOP_DISABLE);
        device.setTexture(0, halo);
        for (const { at, color } of LAMPS) {
          const world = d3dx.D3DXMatrixRotationY(heading);
          world.set([at.x, at.y, at.z], 12);
          device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, world);
          device.setMaterial({ emissive: unpackColor(color) });
          device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_XYZ | d3d.D3DFVF_TEX1, HALO);
        }
        device.endScene();
        primary.flip();
      },
    };
  },
};
