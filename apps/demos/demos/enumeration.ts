import { rectOfSize } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d7";
import { D3DXMatrixPerspectiveFovLH, D3DXMatrixRotationYawPitchRoll, D3DXMatrixTranslation } from "@softdx/d3dx/maths";
import * as ddraw from "@softdx/ddraw";
import { RGB, TRANSPARENT } from "@softdx/display";
import type { Demo } from "../framework/application.ts";

const DEPTH_FLAGS: Record<number, number> = { 16: ddraw.DDBD_16, 24: ddraw.DDBD_24, 32: ddraw.DDBD_32 };
const INK = RGB(200, 212, 240);
const GOLD = RGB(255, 208, 96);
const BAR = RGB(56, 88, 200);
const WHITE = { r: 1, g: 1, b: 1 };

/** An octahedron: a position and a normal for each corner of each face. */
const GEM = Float32Array.from([0, 1, 2, 3, 4, 5, 6, 7].flatMap((face) => {
  const [x, y, z] = [1, 2, 4].map((bit) => face & bit ? 1 : -1);
  const corners = [[x, 0, 0], [0, y, 0], [0, 0, z]];
  return (x * y * z > 0 ? corners : corners.reverse()).flatMap((corner) => [...corner, x, y, z]);
}));

/** What is made anew for each choice of a mode and a device. */
type Choice = Record<"primary" | "back" | "menu", ddraw.DirectDrawSurface> & { device: d3d.Direct3DDevice7 };

const release = (choice: Choice): void => Object.values(choice).forEach((object) => object.release());

export const demo: Demo = {
  title: "Enumeration",
  api: "DirectDraw 7",
  summary: "The set-up screen of a 1999 game: it lists the drivers, their Direct3D devices and the modes that those " +
    "can draw in. Each choice takes effect at once.",
  controls: "Click a device or a mode, or use ← → and ↑ ↓.",

  create({ window, own }) {
    // Where C++ passes a callback, an enumeration returns an array.
    const [driver] = ddraw.DirectDrawEnumerateEx(ddraw.DDENUM_ATTACHEDSECONDARYDEVICES);
    const dd = own(ddraw.DirectDrawCreateEx(driver.guid));
    dd.setCooperativeLevel(window, ddraw.DDSCL_EXCLUSIVE | ddraw.DDSCL_FULLSCREEN);
    const direct3D = own(dd.queryInterface(d3d.IID_IDirect3D7));
    const devices = direct3D.enumDevices();
    const modes = dd.enumDisplayModes().filter(({ width, height, pixelFormat: { rgbBitCount = 0 } }) =>
      width <= 1024 && 3 * width === 4 * height &&
      devices.every(({ deviceDesc }) => deviceDesc.deviceRenderBitDepth & DEPTH_FLAGS[rgbBitCount])
    );
    let deviceIndex = devices.length - 1;
    let modeIndex = modes.findLastIndex(({ width }) => width === 640);

    const createDevice = (): Choice => {
      const { width, height, pixelFormat } = modes[modeIndex];
      const { deviceGUID } = devices[deviceIndex].deviceDesc;
      dd.setDisplayMode(width, height, pixelFormat.rgbBitCount!);
      const caps = ddraw.DDSCAPS_PRIMARYSURFACE | ddraw.DDSCAPS_FLIP | ddraw.DDSCAPS_COMPLEX | ddraw.DDSCAPS_3DDEVICE;
      const primary = dd.createSurface({ caps, backBufferCount: 1 });
      const back = primary.getAttachedSurface(ddraw.DDSCAPS_BACKBUFFER);
      const device = direct3D.createDevice(deviceGUID, back);
      device.setViewport({ x: 0.05 * width, y: 0.6 * height, width: 0.5 * width, height: 0.38 * height, maxZ: 1 });
      device.setTransform(d3d.D3DTRANSFORMSTATE_VIEW, D3DXMatrixTranslation(0, 0, 4));
      device.setTransform(d3d.D3DTRANSFORMSTATE_PROJECTION, D3DXMatrixPerspectiveFovLH(0.55, 1.75, 1, 10));
      device.setMaterial({ diffuse: { r: 0.5, g: 0.32, b: 0.08 }, emissive: { r: 0.3, g: 0.12, b: 0.1 } });
      device.setLight(0, { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: WHITE, direction: { x: 1, y: -1, z: 1 } });
      device.lightEnable(0, true);
      return { device, menu: drawMenu(device), back, primary };
    };

    const drawMenu = (device: d3d.Direct3DDevice7): ddraw.DirectDrawSurface => {
      const menu = dd.createSurface({ width: 320, height: 240, caps: ddraw.DDSCAPS_OFFSCREENPLAIN });
      const dc = menu.getDC();
      for (let y = 0; y < 240; y++) dc.fillRect(rectOfSize(320, 1, 0, y), RGB(8, 12 + y / 12, 40 + y / 4));
      dc.setBkMode(TRANSPARENT);
      const list = (x: number, y: number, width: number, title: string, rows: string[], chosen = -1): void => {
        dc.fillRect(rectOfSize(width, 1, x, y + 10), BAR);
        if (chosen >= 0) dc.fillRect(rectOfSize(width, 10, x, y + 13 + 10 * chosen), BAR);
        [title, ...rows].forEach((row, i) => {
          dc.setTextColor(i ? INK : GOLD);
          dc.textOut(x + 2, y + 10 * i + (i ? 4 : 0), row);
        });
      };
      const { deviceGUID, maxTextureWidth, maxSimultaneousTextures } = devices[deviceIndex].deviceDesc;
      list(10, 10, 180, "DRIVER", [driver.driverDescription]);
      list(10, 42, 180, "DEVICE", devices.map(({ deviceName }) => deviceName), deviceIndex);
      list(10, 94, 180, "CAPABILITIES", [
        `${maxSimultaneousTextures} textures, ${maxTextureWidth} across`,
        `${device.enumTextureFormats().length} texture formats`,
        `${direct3D.enumZBufferFormats(deviceGUID).length} z-buffer formats`,
      ]);
      const names = modes.map(({ width, height, pixelFormat }) =>
        `${width}x${height}`.padEnd(9) + `${pixelFormat.rgbBitCount} bits`
      );
      list(202, 10, 108, "DISPLAY MODE", names, modeIndex);
      menu.releaseDC(dc);
      return menu;
    };

    let current = createDevice();
    own({ [Symbol.dispose]: () => release(current) });
    return {
      handle(event) {
        if (event.type === "mousedown") {
          const scale = 320 / modes[modeIndex].width;
          const x = scale * event.x;
          const y = scale * event.y;
          const row = Math.floor((y - (x < 200 ? 55 : 23)) / 10);
          if (x < 200 && row in devices) deviceIndex = row;
          if (x >= 200 && row in modes) modeIndex = row;
        } else if (event.type === "keydown" && event.code.startsWith("Arrow")) {
          const step = (plus: string, minus: string): number => +(event.code === plus) - +(event.code === minus);
          modeIndex = (modeIndex + modes.length + step("ArrowDown", "ArrowUp")) % modes.length;
          deviceIndex = (deviceIndex + devices.length + step("ArrowRight", "ArrowLeft")) % devices.length;
        } else return;
        release(current);
        current = createDevice();
      },
      render(time) {
        const { primary, back, device, menu } = current;
        back.blt(null, menu);
        device.beginScene();
        device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, D3DXMatrixRotationYawPitchRoll(time + 0.5, 0.3, 0.1));
        device.drawPrimitive(d3d.D3DPT_TRIANGLELIST, d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL, GEM);
        device.endScene();
        primary.flip();
      },
    };
  },
};
