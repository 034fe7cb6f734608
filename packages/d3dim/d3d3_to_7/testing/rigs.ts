/** Small devices on headless surfaces, for the tests of Direct3D 7 and execute buffers. */
import { DirectXError, floatToBits } from "@softdx/core";
import * as d3d3 from "@softdx/d3dim/d3d3";
import * as d3d7 from "@softdx/d3dim/d3d7";
import * as ddraw from "@softdx/ddraw";
import { type FormatName, FORMATS, formatToDDPixelFormat } from "@softdx/pixel-format";
import { assert, assertEquals, assertThrows } from "@std/assert";

type Surface = ddraw.DirectDrawSurface;

export const SIDE = 16;
export const RED = 0xff0000;
export const GREEN = 0x00ff00;
export const BLUE = 0x0000ff;
export const WHITE = 0xffffff;

export const pixelFormat = (name: FormatName) => formatToDDPixelFormat(FORMATS[name]);

export function assertCode(code: string, body: () => unknown, includes?: string) {
  assertEquals(assertThrows(body, DirectXError, includes).code, code);
}

export function assertColor(actual: number, expected: number, tolerance = 1) {
  const isNear = [0, 8, 16].every((shift) =>
    Math.abs((actual >> shift & 255) - (expected >> shift & 255)) <= tolerance
  );
  assert(isNear, `0x${actual.toString(16)} is not 0x${expected.toString(16)}`);
}

/** The reference count. */
export function references(object: { addRef(): number; release(): number }) {
  object.addRef();
  return object.release();
}

function withPixels<T>(
  surface: Surface,
  use: (rowOf: (y: number) => Uint8Array | Uint16Array | Uint32Array, width: number, height: number) => T,
) {
  const { bits, pitch } = surface.lock();
  const { width, height, pixelFormat } = surface.getSurfaceDesc();
  const size = pixelFormat.rgbBitCount ?? pixelFormat.zBufferBitDepth;
  const Row = size === 8 ? Uint8Array : size === 16 ? Uint16Array : Uint32Array;
  try {
    return use((y) => new Row(bits.buffer as ArrayBuffer, bits.byteOffset + y * pitch, width), width, height);
  } finally {
    surface.unlock();
  }
}

/** Every pixel without its top byte, row by row. */
export function pixelsOf(surface: Surface): number[] {
  return withPixels(surface, (rowOf, _, height) => Array.from({ length: height }, (_, y) => [...rowOf(y)]).flat())
    .map((pixel) => pixel & 0xffffff);
}

/** Fills a surface by repeating `pixels`. */
export function paint(surface: Surface, pixels: number[]) {
  withPixels(surface, (rowOf, width, height) => {
    for (let i = 0; i < width * height; i++) rowOf(Math.floor(i / width))[i % width] = pixels[i % pixels.length];
  });
}

export function surfaces({ side = SIDE, depth = null as FormatName | null, format = "X8R8G8B8" as FormatName } = {}) {
  const dd = ddraw.DirectDrawCreateEx();
  const size = { width: side, height: side };
  dd.setCooperativeLevel(null, ddraw.DDSCL_NORMAL);
  const target = dd.createSurface({ ...size, caps: ddraw.DDSCAPS_3DDEVICE, pixelFormat: pixelFormat(format) });
  const zBuffer = depth && dd.createSurface({ ...size, caps: ddraw.DDSCAPS_ZBUFFER, pixelFormat: pixelFormat(depth) });
  if (zBuffer) target.addAttachedSurface(zBuffer);
  return {
    dd,
    target,
    zBuffer: zBuffer!,
    at: (x = side / 2, y = side / 2) => pixelsOf(target)[y * side + x],
    /** The first and last column and row that are not black. */
    box() {
      const lit = pixelsOf(target).flatMap((pixel, i) => pixel ? [i] : []);
      const xs = lit.map((i) => i % side);
      const ys = lit.map((i) => Math.floor(i / side));
      return lit.length ? [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] : null;
    },
    texture(pixels: number[], name: FormatName = "X8R8G8B8", desc: ddraw.DDSurfaceDesc = {}) {
      const texture = dd.createSurface({
        width: pixels.length,
        height: 1,
        caps: ddraw.DDSCAPS_TEXTURE,
        pixelFormat: pixelFormat(name),
        ...desc,
      });
      paint(texture, pixels);
      return texture;
    },
    palette: (...colors: number[]) =>
      dd.createPalette(
        ddraw.DDPCAPS_8BIT | ddraw.DDPCAPS_ALLOW256,
        Array.from({ length: 256 }, (_, i) => {
          const color = colors[i] ?? 0;
          return { red: color >> 16, green: color >> 8 & 255, blue: color & 255 };
        }),
      ),
  };
}

export function rig7(options?: Parameters<typeof surfaces>[0]) {
  const rig = surfaces(options);
  const direct3D = rig.dd.queryInterface(d3d7.IID_IDirect3D7);
  const device = direct3D.createDevice(d3d7.IID_IDirect3DTnLHalDevice, rig.target);
  return {
    ...rig,
    direct3D,
    device,
    fill: (color = WHITE, z = 0.5) =>
      device.drawPrimitive(d3d7.D3DPT_TRIANGLESTRIP, d3d7.D3DFVF_TLVERTEX, screenQuad(color, z)),
    buffer(fvf: number, numVertices: number, data?: ArrayBufferView) {
      const buffer = direct3D.createVertexBuffer({ fvf, numVertices });
      if (data) buffer.lock().set(new Uint8Array(data.buffer));
      buffer.unlock();
      return buffer;
    },
  };
}

/** A strip of `D3DTLVERTEX` over the whole target, whose texture coordinates reach from 0 to `reach`. */
export function screenQuad(color: number, z = 0.5, reach = 1) {
  return Uint32Array.from([[0, 0], [1, 0], [0, 1], [1, 1]].flatMap(([u, v]) => [
    ...[u * SIDE - 0.5, v * SIDE - 0.5, z, 1].map(floatToBits),
    color,
    0,
    ...[u * reach, v * reach].map(floatToBits),
  ]));
}

/** The corners of a strip over the middle half of the viewport. */
export const CORNERS = [[-0.5, 0.5], [0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]];

export function rig3(options: Parameters<typeof surfaces>[0] & { id?: typeof d3d3.IID_IDirect3DRGBDevice } = {}) {
  const rig = surfaces(options);
  const { side = SIDE, id = d3d3.IID_IDirect3DRGBDevice } = options;
  const direct3D = rig.dd.queryInterface(d3d3.IID_IDirect3D);
  const device = rig.target.queryInterface(id);
  const viewport = direct3D.createViewport();
  device.addViewport(viewport);
  viewport.setViewport({ width: side, height: side, scaleX: side / 2, scaleY: side / 2 });
  return {
    ...rig,
    direct3D,
    device,
    viewport,
    /** Clears the colours, runs what `write` builds, and returns the status. */
    run(write: (builder: d3d3.ExecuteBufferBuilder) => unknown) {
      const builder = new d3d3.ExecuteBufferBuilder();
      write(builder);
      using buffer = builder.exit().build(device);
      viewport.clear(null, d3d3.D3DCLEAR_TARGET);
      device.execute(buffer, viewport, d3d3.D3DEXECUTE_CLIPPED);
      return buffer.getExecuteData().status;
    },
    matrix(elements: ArrayLike<number>) {
      const handle = device.createMatrix();
      device.setMatrix(handle, elements);
      return handle;
    },
    material(data: d3d3.Sparse<d3d3.Material>) {
      const material = direct3D.createMaterial();
      material.setMaterial(data);
      return material;
    },
    light(data: d3d3.Sparse<d3d3.Light>) {
      const light = direct3D.createLight();
      light.setLight({ color: { r: 1, g: 1, b: 1 }, direction: { z: 1 }, ...data });
      viewport.addLight(light);
      return light;
    },
    handleOf(surface: Surface) {
      using texture = surface.queryInterface(d3d3.IID_IDirect3DTexture);
      return texture.getHandle(device);
    },
  };
}

/** Adds a square over the middle half of the viewport: lit by the device without a colour, and already lit with one. */
export function square(builder: d3d3.ExecuteBufferBuilder, vertex: d3d3.LVertex & d3d3.Vertex = {}) {
  const first = builder.vertexCount;
  const isLit = "color" in vertex;
  for (const [x, y] of CORNERS) {
    builder[isLit ? "addLVertexData" : "addVertexData"]({ x, y, z: 0.5, nz: -1, tu: x + 0.5, tv: 0.5 - y, ...vertex });
  }
  return builder.processVerticesData(
    isLit ? d3d3.D3DPROCESSVERTICES_TRANSFORM : d3d3.D3DPROCESSVERTICES_TRANSFORMLIGHT,
    first,
    first,
    4,
  )
    .triangleListData({ v1: first, v2: first + 1, v3: first + 2 })
    .triangleListData({ v1: first + 2, v2: first + 1, v3: first + 3 });
}
