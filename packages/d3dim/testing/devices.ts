/** Small devices and shapes for the tests of Direct3D 8 and 9. */
import { DirectXError, type ErrorCode } from "@softdx/core";
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as d3d8 from "../d3d8/mod.ts";
import * as d3d from "../d3d9/mod.ts";

export const SIZE = 8;
export const RED = 0xffff0000;
export const GREEN = 0xff00ff00;
export const BLUE = 0xff0000ff;
export const WHITE = 0xffffffff;
export const BLACK = 0xff000000;
export const HARDWARE = d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING;
export const SCREEN_FVF = d3d.D3DFVF_XYZRHW | d3d.D3DFVF_DIFFUSE | d3d.D3DFVF_TEX1;
export const SCREEN_STRIDE = 28;

type Device = d3d.Direct3DDevice9 | d3d8.Direct3DDevice8;
type Surface = d3d.Direct3DSurface9 | d3d8.Direct3DSurface8;

export function parameters(overrides: d3d.PresentParameters = {}): d3d.PresentParameters {
  return {
    backBufferWidth: SIZE,
    backBufferHeight: SIZE,
    backBufferFormat: d3d.D3DFMT_A8R8G8B8,
    swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
    windowed: true,
    enableAutoDepthStencil: true,
    autoDepthStencilFormat: d3d.D3DFMT_D24S8,
    flags: d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
    ...overrides,
  };
}

/** A device with every state at its default. */
export function newDevice(overrides: d3d.PresentParameters = {}, behavior = HARDWARE): d3d.Direct3DDevice9 {
  using direct3D = d3d.Direct3DCreate9();
  return direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, null, behavior, parameters(overrides));
}

export function newDevice8(overrides: d3d.PresentParameters = {}, behavior = HARDWARE): d3d8.Direct3DDevice8 {
  using direct3D = d3d8.Direct3DCreate8();
  return direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, null, behavior, parameters(overrides));
}

/** Clears to black, and turns off lighting and culling. */
export function ready<T extends Device>(device: T): T {
  device.setRenderState(d3d.D3DRS_LIGHTING, false);
  device.setRenderState(d3d.D3DRS_CULLMODE, d3d.D3DCULL_NONE);
  device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, BLACK, 1, 0);
  return device;
}

/** Sets states by the ends of their names, such as `{ ZFUNC: D3DCMP_LESS }`. */
export function setStates(device: Device, states: Record<string, number | boolean>): void {
  const constants: Record<string, unknown> = { ...d3d8, ...d3d };
  for (const [name, value] of Object.entries(states)) {
    device.setRenderState(constants[`D3DRS_${name}`] as number, value);
  }
}

/** Vertex memory: a number is a float, and a bigint a 32-bit word. */
export function pack(...values: (number | bigint)[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, i) =>
    typeof value === "bigint" ? view.setUint32(4 * i, Number(value), true) : view.setFloat32(4 * i, value, true)
  );
  return new Uint8Array(view.buffer);
}

/** A clockwise strip in `SCREEN_FVF` that covers the columns from `left` up to `right`, with the texture on it once. */
export function band(color: number, { left = 0, right = SIZE, z = 0.5 } = {}): Uint8Array {
  const corner = (u: number, v: number) => [(u ? right : left) - 0.5, v * SIZE - 0.5, z, 1, BigInt(color), u, v];
  return pack(...corner(0, 0), ...corner(1, 0), ...corner(0, 1), ...corner(1, 1));
}

export function setFVF(device: Device, fvf: number): void {
  if (device instanceof d3d.Direct3DDevice9) device.setFVF(fvf);
  else device.setVertexShader(fvf);
}

export function drawBand(device: Device, color: number, place: Parameters<typeof band>[1] = {}): void {
  setFVF(device, SCREEN_FVF);
  device.drawPrimitiveUP(d3d.D3DPT_TRIANGLESTRIP, 2, band(color, place), SCREEN_STRIDE);
}

/** A strip that covers clip space at depth `z`. Each vertex is a position, followed by `rest`. */
export function square(z: number, ...rest: (number | bigint)[]): Uint8Array {
  return pack(...[[-1, 1], [1, 1], [-1, -1], [1, -1]].flatMap(([x, y]) => [x, y, z, ...rest]));
}

/** Draws `square` with an FVF code or, given 0, with the layout that is set. */
export function drawSquare(device: Device, fvf: number, z: number, ...rest: (number | bigint)[]): void {
  if (fvf) setFVF(device, fvf);
  device.drawPrimitiveUP(d3d.D3DPT_TRIANGLESTRIP, 2, square(z, ...rest), 12 + 4 * rest.length);
}

/** The words of a lockable 32-bit surface, row by row. */
export function readSurface(surface: Surface): number[] {
  const { width, height } = surface.getDesc();
  const { bits, pitch } = surface.lockRect(null, d3d.D3DLOCK_READONLY);
  const view = new DataView(bits.buffer, bits.byteOffset);
  const words = Array.from(
    { length: width * height },
    (_, i) => view.getUint32((i / width | 0) * pitch + i % width * 4, true),
  );
  surface.unlockRect();
  return words;
}

/** Fills a lockable 32-bit surface, row by row, with the words over and over. */
export function writeSurface<T extends Surface>(surface: T, ...words: number[]): T {
  const { width, height } = surface.getDesc();
  const { bits, pitch } = surface.lockRect();
  const view = new DataView(bits.buffer, bits.byteOffset);
  for (let i = 0; i < width * height; i++) {
    view.setUint32((i / width | 0) * pitch + i % width * 4, words[i % words.length], true);
  }
  surface.unlockRect();
  return surface;
}

export function picture(device: Device): number[] {
  using surface = device.getBackBuffer(0, 0);
  return readSurface(surface);
}

/** The pixel in the middle of the back buffer. */
export function middle(device: Device): number {
  return picture(device)[SIZE * SIZE / 2 + SIZE / 2];
}

/** A middle row of the back buffer as letters: r, g, b, w, a dot for black and ? for anything else. */
export function row(device: Device): string {
  const letters = new Map([[RED, "r"], [GREEN, "g"], [BLUE, "b"], [WHITE, "w"], [BLACK, "."]]);
  return picture(device).slice(3 * SIZE, 4 * SIZE).map((word) => letters.get((word | BLACK) >>> 0) ?? "?").join("");
}

/** A managed texture one texel high, with one level. */
export function stripeTexture<T extends Device>(device: T, ...colors: number[]): ReturnType<T["createTexture"]> {
  const texture = device.createTexture(colors.length, 1, 1, 0, d3d.D3DFMT_A8R8G8B8, d3d.D3DPOOL_MANAGED);
  texture.lockRect(0).bits.set(pack(...colors.map(BigInt)));
  texture.unlockRect(0);
  return texture as ReturnType<T["createTexture"]>;
}

export function filled<T extends { lock(): Uint8Array; unlock(): void }>(buffer: T, data: ArrayBufferView): T {
  buffer.lock().set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  buffer.unlock();
  return buffer;
}

export function vertexBuffer<T extends Device>(device: T, data: Uint8Array): ReturnType<T["createVertexBuffer"]> {
  return filled(device.createVertexBuffer(data.length, 0, 0, d3d.D3DPOOL_SYSTEMMEM), data) as ReturnType<
    T["createVertexBuffer"]
  >;
}

/** Asserts that two colours differ by at most `tolerance` in each channel. */
export function assertColor(actual: number, expected: number, tolerance = 1): void {
  const isClose = [0, 8, 16, 24].every((shift) =>
    Math.abs((actual >>> shift & 255) - (expected >>> shift & 255)) <= tolerance
  );
  assert(isClose, `Expected ${actual.toString(16)} to be within ${tolerance} of ${expected.toString(16)}`);
}

export function assertFails(body: () => unknown, includes: string, code: ErrorCode = "D3DERR_INVALIDCALL"): void {
  assertEquals(assertThrows(body, DirectXError, includes).code, code);
}
