/**
 * A small scene for tests. The camera is at the origin, and at z = 4 one unit is 8 pixels, with (16, 16) the centre.
 */
import { DirectXError, type ErrorCode, type Vector3 } from "@softdx/core";
import type { DirectDrawSurface } from "@softdx/ddraw";
import { decodeArgb, formatFromDDPixelFormat } from "@softdx/pixel-format";
import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as rm from "../mod.ts";

export const RED = 0xff0000;
export const GREEN = 0x00ff00;
export const BLUE = 0x0000ff;
export const WHITE = 0xffffff;
export const BLACK = 0;
export const SIDE = 32;

export const v = (x: number, y: number, z: number): Vector3 => ({ x, y, z });
export const opaque = (rgb: number): number => 0xff000000 + rgb;
export const xFile = (body: string): Uint8Array => new TextEncoder().encode(`xof 0303txt 0032\n${body}`);

export class Picture {
  readonly pixels: number[];
  readonly width: number;

  constructor(surface: DirectDrawSurface) {
    const locked = surface.lock();
    this.pixels = [...decodeArgb({ ...locked, format: formatFromDDPixelFormat(locked.pixelFormat)! })].map((it) =>
      it & WHITE
    );
    this.width = locked.width;
    surface.unlock();
  }

  at(x = 16, y = 16): number {
    return this.pixels[y * this.width + x];
  }

  count(color: number): number {
    return this.pixels.filter((pixel) => pixel === color).length;
  }

  /** The first and last column and row that have the colour. */
  bounds(color: number): number[] {
    const places = this.pixels.flatMap((pixel, at) => pixel === color ? [at] : []);
    const xs = places.map((at) => at % this.width);
    const ys = places.map((at) => Math.floor(at / this.width));
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }
}

export class Stage {
  readonly rm = rm.Direct3DRMCreate();
  readonly scene = this.rm.createFrame();
  readonly camera = this.rm.createFrame(this.scene);
  readonly ambient = this.rm.createLight(rm.D3DRMLIGHT_AMBIENT, opaque(WHITE));
  readonly device: rm.Direct3DRMDevice;
  readonly viewport: rm.Direct3DRMViewport;

  constructor(createDevice = (d3drm: rm.Direct3DRM) => d3drm.createDevice(SIDE, SIDE)) {
    this.device = createDevice(this.rm);
    this.device.setQuality(rm.D3DRMRENDER_GOURAUD);
    this.viewport = this.rm.createViewport(this.device, this.camera, 0, 0, SIDE, SIDE);
    this.scene.addLight(this.ambient);
  }

  /** A square from -half to half that faces the camera, with the whole texture on it. */
  square(rgb = WHITE, half = 1): rm.Direct3DRMMeshBuilder {
    const builder = this.rm.createMeshBuilder();
    const corners = [[0, 1], [0, 0], [1, 0], [1, 1]];
    for (const [s, t] of corners) {
      builder.setTextureCoordinates(builder.addVertex(half * (2 * s - 1), half * (1 - 2 * t), 0), s, t);
    }
    builder.addFacesIndexed(rm.D3DRMADDFACES_VERTICESONLY, [4, 0, 1, 2, 3]);
    builder.generateNormals();
    builder.setColor(rgb > WHITE ? rgb : opaque(rgb));
    return builder;
  }

  place(visual: rm.Direct3DRMVisual | null, x = 0, y = 0, z = 4, parent = this.scene): rm.Direct3DRMFrame {
    const frame = this.rm.createFrame(parent);
    frame.setPosition(parent, x, y, z);
    if (visual) frame.addVisual(visual);
    return frame;
  }

  /** Puts out the ambient light, and adds another that faces along z. */
  light(type: number, rgb = WHITE, at = v(0, 0, 0)): { light: rm.Direct3DRMLight; frame: rm.Direct3DRMFrame } {
    const light = this.rm.createLight(type, opaque(rgb));
    const frame = this.place(null, at.x, at.y, at.z);
    this.ambient.setColor(0);
    frame.addLight(light);
    return { light, frame };
  }

  texture(width: number, colors: number[], alphaMask = 0): rm.Direct3DRMTexture {
    const masks = { redMask: RED, greenMask: GREEN, blueMask: BLUE, alphaMask };
    const size = { width, height: colors.length / width, bytesPerLine: 4 * width };
    return this.rm.createTexture({ ...size, depth: 32, rgb: true, buffer1: Uint32Array.from(colors), ...masks });
  }

  picture(): Picture {
    using direct3D = this.device.getDirect3DDevice2();
    using surface = direct3D.getRenderTarget();
    return new Picture(surface);
  }

  draw(): Picture {
    this.viewport.clear();
    this.viewport.render(this.scene);
    return this.picture();
  }
}

/** Compares the numbers of two objects or arrays, as far as `expected` has them. */
export function assertClose(actual: unknown, expected: unknown, tolerance = 1e-5): void {
  if (typeof expected === "number") return assertAlmostEquals(actual as number, expected, tolerance);
  for (const [key, value] of Object.entries(expected as object)) {
    assertClose((actual as Record<string, unknown>)[key], value, tolerance);
  }
}

export function assertColor(actual: number, expected: number, tolerance = 2): void {
  const isClose = [0, 8, 16].every((shift) =>
    Math.abs((actual >> shift & 255) - (expected >> shift & 255)) <= tolerance
  );
  assert(isClose, `Expected the colour ${expected.toString(16)}, got ${actual.toString(16)}`);
}

export const grey = (level: number): number => 0x010101 * Math.round(255 * level);

export function assertFails(code: ErrorCode, ...calls: (() => unknown)[]): void {
  for (const call of calls) assertEquals(assertThrows(call, DirectXError, "Cannot ").code, code, String(call));
}

export function referencesTo(object: { addRef(): number; release(): number }): number {
  object.addRef();
  return object.release();
}
