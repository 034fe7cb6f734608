/** Draws a scene of paletted, colour-keyed textures through Direct3D 7, the last version that has colour keys. */
import * as d3d from "@softdx/d3dim/d3d7";
import * as ddraw from "@softdx/ddraw";
import { decodeArgb, FORMATS, formatToDDPixelFormat, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { copyRows } from "../../../testing/pictures.ts";
import { type Draw, offsetsOf, type Renderer, type Scene, type Texture } from "../scene.ts";
import { packed } from "./softdx_data.ts";

const FVF = d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL | d3d.D3DFVF_DIFFUSE | d3d.D3DFVF_TEX2;
const MIPMAP = ddraw.DDSCAPS_TEXTURE | ddraw.DDSCAPS_MIPMAP | ddraw.DDSCAPS_COMPLEX;

function fillLevels(surface: ddraw.DirectDrawSurface, [level, ...smaller]: Pixels[]): void {
  copyRows(level, surface.lock());
  surface.unlock();
  if (!smaller.length) return;
  const next = surface.getAttachedSurface(ddraw.DDSCAPS_MIPMAP);
  fillLevels(next, smaller);
  next.release();
}

/** Palette entry 0 is the key. */
function createTexture(dd: ddraw.DirectDraw, { levels }: Texture): ddraw.DirectDrawSurface {
  const [{ width, height, format, palette }] = levels;
  const pixelFormat = formatToDDPixelFormat(format);
  const texture = dd.createSurface({ width, height, pixelFormat, caps: MIPMAP, ckSrcBlt: { colorSpaceLowValue: 0 } });
  const entries = Array.from(palette!, (argb) => ({ red: argb >> 16 & 255, green: argb >> 8 & 255, blue: argb & 255 }));
  const colors = dd.createPalette(ddraw.DDPCAPS_8BIT | ddraw.DDPCAPS_ALLOW256, entries);
  texture.setPalette(colors);
  colors.release();
  fillLevels(texture, levels);
  return texture;
}

/** Of the states, only `alphaTest` may differ from the default. It turns the key on. */
export function openSoftdx7(scene: Scene): Renderer {
  const { width, height, vertices, draws } = scene;
  const dd = ddraw.DirectDrawCreateEx();
  dd.setCooperativeLevel(null, ddraw.DDSCL_NORMAL);
  const createSurface = (caps: number, format: PixelFormat): ddraw.DirectDrawSurface =>
    dd.createSurface({ width, height, caps, pixelFormat: formatToDDPixelFormat(format) });
  const target = createSurface(ddraw.DDSCAPS_3DDEVICE, FORMATS.R5G6B5);
  const depth = createSurface(ddraw.DDSCAPS_ZBUFFER, FORMATS.D16);
  target.addAttachedSurface(depth);
  const direct3D = dd.queryInterface(d3d.IID_IDirect3D7);
  const device = direct3D.createDevice(d3d.IID_IDirect3DTnLHalDevice, target);
  const textures = scene.textures.map((texture) => createTexture(dd, texture));
  const buffer = direct3D.createVertexBuffer({
    fvf: FVF,
    numVertices: vertices.length / offsetsOf(scene.layout).stride,
  });
  buffer.lock().set(vertices);
  buffer.unlock();
  const indexLists = draws.map(({ firstVertex, firstIndex, indexCount }) =>
    Uint16Array.from(scene.indices!.subarray(firstIndex, firstIndex + indexCount), (index) => index - firstVertex)
  );
  device.setTransform(d3d.D3DTRANSFORMSTATE_VIEW, scene.view);
  device.setTransform(d3d.D3DTRANSFORMSTATE_PROJECTION, scene.projection);
  device.setRenderState(d3d.D3DRENDERSTATE_LIGHTING, false);
  device.setRenderState(d3d.D3DRENDERSTATE_ZENABLE, true);
  device.setRenderState(d3d.D3DRENDERSTATE_CULLMODE, d3d.D3DCULL_NONE);
  device.setRenderState(d3d.D3DRENDERSTATE_ALPHAFUNC, d3d.D3DCMP_GREATEREQUAL);
  device.setRenderState(d3d.D3DRENDERSTATE_ALPHAREF, 128);
  device.setTextureStageState(0, d3d.D3DTSS_MAGFILTER, d3d.D3DTFG_LINEAR);
  device.setTextureStageState(0, d3d.D3DTSS_MINFILTER, d3d.D3DTFN_LINEAR);
  device.setTextureStageState(0, d3d.D3DTSS_MIPFILTER, d3d.D3DTFP_POINT);

  function issue({ state, world, textures: [texture], firstVertex, vertexCount }: Draw, index: number): void {
    device.setRenderState(d3d.D3DRENDERSTATE_COLORKEYENABLE, state.alphaTest);
    device.setRenderState(d3d.D3DRENDERSTATE_ALPHATESTENABLE, state.alphaTest);
    device.setTexture(0, textures[texture]);
    device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, world);
    device.drawIndexedPrimitiveVB(d3d.D3DPT_TRIANGLELIST, buffer, firstVertex, vertexCount, indexLists[index]);
  }

  return {
    frame() {
      device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, packed(scene.clearColor), 1);
      device.beginScene();
      draws.forEach(issue);
      device.endScene();
      target.lock(null, ddraw.DDLOCK_READONLY);
      target.unlock();
    },
    pixels() {
      const { bits, pitch } = target.lock(null, ddraw.DDLOCK_READONLY);
      const argb = decodeArgb({ format: FORMATS.R5G6B5, width, height, bits, pitch });
      target.unlock();
      return argb;
    },
    close() {
      for (const object of [buffer, device, ...textures, depth, target, direct3D, dd]) object.release();
    },
  };
}
