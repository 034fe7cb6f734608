import * as mat4 from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d7";
import { assert, assertEquals } from "@std/assert";
import { assertCode, GREEN, pixelsOf, RED, rig7 } from "../d3d3_to_7/testing/rigs.ts";

function contents(buffer: d3d.Direct3DVertexBuffer7) {
  const { buffer: copy } = buffer.lock().slice();
  buffer.unlock();
  return { floats: [...new Float32Array(copy)], words: [...new Uint32Array(copy)] };
}

Deno.test("a buffer is not drawn while locked, nor locked once optimised", () => {
  const { direct3D, device, buffer } = rig7();
  const vertices = buffer(d3d.D3DFVF_LVERTEX, 3);
  assertEquals(vertices.lock().length, 96);
  assertCode("D3DERR_VERTEXBUFFERLOCKED", () => device.drawPrimitiveVB(d3d.D3DPT_POINTLIST, vertices, 0, 1));
  assertCode("D3DERR_VERTEXBUFFERLOCKED", () => vertices.optimize(device));
  vertices.unlock();
  vertices.optimize(device);
  assertEquals(vertices.getVertexBufferDesc(), {
    caps: d3d.D3DVBCAPS_OPTIMIZED,
    fvf: d3d.D3DFVF_LVERTEX,
    numVertices: 3,
  });
  assertCode("D3DERR_VERTEXBUFFEROPTIMIZED", () => vertices.lock());
  assertCode("DDERR_OUTOFMEMORY", () => direct3D.createVertexBuffer({ fvf: d3d.D3DFVF_XYZ, numVertices: 0xffffffff }));
  vertices.release();
  assertCode("DDERR_INVALIDPARAMS", () => device.drawPrimitiveVB(d3d.D3DPT_POINTLIST, vertices, 0, 1), "released");
});

Deno.test("processVertices transforms, and lights and copies on request", () => {
  const { device, buffer } = rig7();
  const data = Float32Array.of(0.5, 0.5, 0.5, 0, 0, -1, 0.25, 0.75);
  const source = buffer(d3d.D3DFVF_VERTEX, 1, data);
  const target = buffer(d3d.D3DFVF_TLVERTEX, 2);
  device.setMaterial({ emissive: { r: 1 } });
  target.processVertices(d3d.D3DVOP_TRANSFORM | d3d.D3DVOP_LIGHT, 0, 1, source, 0, device, d3d.D3DPV_DONOTCOPYDATA);
  target.processVertices(d3d.D3DVOP_TRANSFORM, 1, 1, source, 0, device);
  const { floats, words } = contents(target);
  assertEquals([floats.slice(0, 4), words[4], floats.slice(6, 8)], [[12, 4, 0.5, 1], RED, [0, 0]]);
  assertEquals([floats.slice(8, 12), words[12], floats.slice(14)], [[12, 4, 0.5, 1], 0xffffffff, [0.25, 0.75]]);
  assertCode("DDERR_INVALIDPARAMS", () => target.processVertices(d3d.D3DVOP_LIGHT, 0, 1, source, 0, device));
  assertCode("DDERR_INVALIDPARAMS", () => target.processVertices(d3d.D3DVOP_TRANSFORM, 2, 1, source, 0, device));
  assertCode("D3DERR_INVALIDVERTEXFORMAT", () => source.processVertices(d3d.D3DVOP_TRANSFORM, 0, 1, source, 0, device));

  const strided = {
    position: { data: Float32Array.of(0, 0, 0, -2, 0, 0), stride: 12 },
    diffuse: { data: Uint32Array.of(GREEN) },
  };
  target.processVerticesStrided(d3d.D3DVOP_TRANSFORM | d3d.D3DVOP_CLIP, 0, 1, strided, 1, device);
  assertEquals([contents(target).floats[0], contents(target).words[4]], [-8, GREEN]);
  assertEquals(
    device.getClipStatus().status & 0xffffff,
    d3d.D3DSTATUS_CLIPUNIONLEFT | d3d.D3DSTATUS_CLIPINTERSECTIONLEFT,
  );
});

Deno.test("processed vertices behind the eye are clipped as the originals are", () => {
  const { device, buffer, target, texture } = rig7();
  const fvf = d3d.D3DFVF_XYZ | d3d.D3DFVF_TEX1;
  const floor = buffer(fvf, 4, Float32Array.of(-1, -1, 9, 0, 0, 1, -1, 9, 1, 0, -1, -1, 0, 0, 1, 1, -1, -4, 1, 1));
  const processed = buffer(d3d.D3DFVF_TLVERTEX, 4);
  device.setRenderState(d3d.D3DRENDERSTATE_LIGHTING, false);
  device.setTransform(d3d.D3DTRANSFORMSTATE_PROJECTION, mat4.perspective(1.5, 1, 0.5, 20));
  device.setTexture(0, texture([RED, GREEN]));
  processed.processVertices(d3d.D3DVOP_TRANSFORM | d3d.D3DVOP_CLIP, 0, 4, floor, 0, device);
  const [direct, later] = [floor, processed].map((vertices) => {
    device.clear(null, d3d.D3DCLEAR_TARGET);
    device.drawPrimitiveVB(d3d.D3DPT_TRIANGLESTRIP, vertices, 0, 4);
    return pixelsOf(target);
  });
  assert(direct.filter(Boolean).length > 40);
  assertEquals(later, direct);
});
