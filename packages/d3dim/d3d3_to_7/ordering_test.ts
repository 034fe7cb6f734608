/** Draws are recorded and run later. Nothing that a program does afterwards may reach back into one. */
import * as d3d3 from "@softdx/d3dim/d3d3";
import * as d3d7 from "@softdx/d3dim/d3d7";
import * as ddraw from "@softdx/ddraw";
import { assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { paint, pixelsOf, rig3, rig7, screenQuad, SIDE, WHITE } from "./testing/rigs.ts";

const steps = (...names: string[]) =>
  fc.array(fc.tuple(fc.constantFrom("draw", "draw", ...names), fc.nat(WHITE)), { minLength: 8, maxLength: SIDE });
const column = (x: number) => ({ x, width: 1, height: SIDE, maxZ: 1 });

/** The texture gives a draw its red and green, and the vertices its blue. */
const TEXEL = 0xffff00;
const VERTEX = 0x0000ff;

property(
  "Direct3D 7: each draw shows the texture and vertices of its own moment",
  steps("lock", "blt", "load", "palette", "release", "write", "discard", "renew", "evict"),
  (list) => {
    const { direct3D, device, target, texture, palette, buffer } = rig7();
    const expected = Array(SIDE).fill(0);
    let texel = 0;
    let blue = 0;
    let surface = texture([0]);
    let vertices = buffer(d3d7.D3DFVF_TLVERTEX, 4, screenQuad(0));
    const replace = (next: ddraw.DirectDrawSurface) => (surface.release(), device.setTexture(0, surface = next));
    const colors = palette();
    const indexed = texture([0], "P8");
    const memory = screenQuad(0);
    indexed.setPalette(colors);
    device.setTextureStageState(0, d3d7.D3DTSS_COLOROP, d3d7.D3DTOP_ADD);
    device.setTexture(0, surface);
    list.forEach(([step, value], x) => {
      if (step === "draw") {
        device.setViewport(column(x));
        if (value & 1) device.drawPrimitiveVB(d3d7.D3DPT_TRIANGLESTRIP, vertices, 0, 4);
        else device.drawPrimitive(d3d7.D3DPT_TRIANGLESTRIP, d3d7.D3DFVF_TLVERTEX, memory);
        expected[x] = texel | blue;
      } else if (step === "evict") direct3D.evictManagedTextures();
      else if (step === "write" || step === "discard" || step === "renew") {
        memory.set(screenQuad(blue = value & VERTEX));
        if (step === "renew") vertices.release();
        if (step === "renew") vertices = buffer(d3d7.D3DFVF_TLVERTEX, 4);
        vertices.lock(step === "discard" ? ddraw.DDLOCK_DISCARDCONTENTS : 0).set(new Uint8Array(memory.buffer));
        vertices.unlock();
      } else {
        texel = value & TEXEL;
        device.setTexture(0, step === "palette" ? indexed : surface);
        if (step === "palette") colors.setEntries(0, [{ red: texel >> 16, green: texel >> 8 & 255 }]);
        else if (step === "lock") paint(surface, [texel]);
        else if (step === "blt") surface.blt(null, null, null, ddraw.DDBLT_COLORFILL, { fillColor: texel });
        else if (step === "load") device.load(surface, null, texture([texel]));
        else replace(texture([texel], "X8R8G8B8", { caps2: ddraw.DDSCAPS2_TEXTUREMANAGE }));
      }
    });
    for (const object of [device, surface, indexed, vertices]) object.release();
    assertEquals(pixelsOf(target).slice(0, SIDE), expected);
  },
);

property(
  "execute buffers: each run shows the texture and vertices of its own moment",
  steps("lock", "load", "unload", "swap", "write", "renew"),
  (list) => {
    const { device, viewport, target, texture } = rig3();
    const expected = Array(SIDE).fill(0);
    let texel = 0;
    let blue = 0;
    let surface = texture([0]);
    let map = surface.queryInterface(d3d3.IID_IDirect3DTexture);
    const handle = map.getHandle(device);
    const program = () => {
      const b = new d3d3.ExecuteBufferBuilder();
      for (const [sx, sy] of [[-1, -1], [99, -1], [-1, 99]]) b.addTLVertexData({ sx, sy, rhw: 1, color: blue });
      b.stateRenderData(d3d3.D3DRENDERSTATE_TEXTUREHANDLE, handle).stateRenderData(
        d3d3.D3DRENDERSTATE_TEXTUREMAPBLEND,
        d3d3.D3DTBLEND_ADD,
      );
      return b.processVerticesData(d3d3.D3DPROCESSVERTICES_COPY, 0, 0, 3).triangleListData({ v2: 1, v3: 2 });
    };
    let buffer = program().build(device);
    list.forEach(([step, value], x) => {
      if (step === "draw") {
        viewport.setViewport(column(x));
        device.execute(buffer, viewport);
        expected[x] = texel | blue;
      } else if (step === "unload") map.unload();
      else if (step === "write" || step === "renew") {
        blue = value & VERTEX;
        if (step === "write") return program().writeTo(buffer);
        buffer.release();
        buffer = program().build(device);
      } else if (step === "lock") paint(surface, [texel = value & TEXEL]);
      else {
        const nextSurface = texture([texel = value & TEXEL]);
        const next = nextSurface.queryInterface(d3d3.IID_IDirect3DTexture);
        if (step === "load") return map.load(next);
        device.swapTextureHandles(map, next);
        map.release();
        surface.release();
        [surface, map] = [nextSurface, next];
      }
    });
    for (const object of [device, buffer, map, surface]) object.release();
    assertEquals(pixelsOf(target).slice(0, SIDE), expected);
  },
);
