import { rectOfSize } from "@softdx/core";
import { scaling, translation } from "@softdx/core/mat4";
import { assembleShader } from "@softdx/shader";
import { assertEquals, assertStrictEquals } from "@std/assert";
import {
  assertColor,
  assertFails,
  band,
  BLACK,
  BLUE,
  drawBand,
  drawSquare,
  filled,
  GREEN,
  middle,
  newDevice,
  pack,
  picture,
  readSurface,
  ready,
  RED,
  row,
  SCREEN_FVF,
  SCREEN_STRIDE,
  setStates,
  SIZE,
  square,
  stripeTexture,
  vertexBuffer,
  WHITE,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DPT_TRIANGLESTRIP: STRIP, D3DPT_TRIANGLELIST: LIST, D3DFVF_XYZ, D3DFMT_A8R8G8B8: ARGB } = d3d;
const POSITION = { type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_POSITION };
const COLOR = { type: d3d.D3DDECLTYPE_D3DCOLOR, usage: d3d.D3DDECLUSAGE_COLOR };
const threeBands = () =>
  Uint8Array.from([RED, GREEN, BLUE].flatMap((c, i) => [...band(c, { left: 2 * i, right: 2 * i + 2 })]));

Deno.test("clear keeps to its rectangles, the viewport and the scissor rectangle", () => {
  using device = ready(newDevice());
  device.setViewport({ x: 1, width: 6, height: SIZE, maxZ: 1 });
  device.clear(null, d3d.D3DCLEAR_TARGET, RED);
  device.clear([{ x1: -5, y1: 0, x2: 2, y2: 99 }, { x1: 6, y1: 0, x2: 9, y2: 9 }], d3d.D3DCLEAR_TARGET, GREEN);
  device.setScissorRect(rectOfSize(1, SIZE, 3, 0));
  device.setRenderState(d3d.D3DRS_SCISSORTESTENABLE, true);
  device.clear(null, d3d.D3DCLEAR_TARGET, BLUE);
  assertEquals(row(device), ".grbrrg.");
  device.setDepthStencilSurface(null);
  assertFails(() => device.clear(null, d3d.D3DCLEAR_ZBUFFER, 0, 1, 0), "no depth buffer");
});

Deno.test("drawPrimitive starts at the stream's offset plus its first vertex", () => {
  using device = ready(newDevice());
  using buffer = vertexBuffer(device, threeBands());
  assertFails(() => device.drawPrimitive(STRIP, 0, 2), "no vertex format");
  device.setFVF(SCREEN_FVF);
  device.setStreamSource(0, buffer, 4 * SCREEN_STRIDE, SCREEN_STRIDE);
  device.drawPrimitive(STRIP, 4, 2);
  assertFails(() => device.drawPrimitive(STRIP, 4, 3), "Cannot drawPrimitive");
  assertFails(() => device.drawPrimitive(7, 0, 1), "no D3DPT");
  buffer.lock();
  assertFails(() => device.drawPrimitive(STRIP, 0, 2), "stream 0 is locked");
  assertEquals(row(device), "....bb..");
});

Deno.test("drawIndexedPrimitive adds its base vertex to 16- and 32-bit indices", () => {
  for (const [format, type] of [[d3d.D3DFMT_INDEX16, Uint16Array], [d3d.D3DFMT_INDEX32, Uint32Array]] as const) {
    using device = ready(newDevice());
    using buffer = vertexBuffer(device, threeBands());
    const data = type.of(999, 4, 5, 6, 6, 5, 7);
    using indices = filled(device.createIndexBuffer(data.byteLength, 0, format, d3d.D3DPOOL_MANAGED), data);
    device.setFVF(SCREEN_FVF);
    device.setStreamSource(0, buffer, 0, SCREEN_STRIDE);
    device.setIndices(indices);
    for (const base of [-4, 4]) device.drawIndexedPrimitive(LIST, base, 4, 4, 1, 2);
    assertFails(() => device.drawIndexedPrimitive(LIST, 0, 0, 12, 0, 2), "Cannot drawIndexedPrimitive");
    assertFails(() => device.drawIndexedPrimitive(LIST, -5, 0, 12, 1, 2), "Cannot drawIndexedPrimitive");
    assertEquals(row(device), "rr..bb..");

    device.drawIndexedPrimitiveUP(STRIP, 4, 4, 2, type.of(4, 5, 6, 7), format, threeBands().buffer, SCREEN_STRIDE);
    assertEquals([row(device), device.getIndices(), device.getStreamSource(0).streamData], ["rrggbb..", null, null]);
  }
});

Deno.test("each primitive type joins its vertices in its own way", () => {
  const corners = [[1, 1], [5, 1], [5, 5], [1, 5]].flatMap(([x, y]) => [x, y, 0.5, 1]);
  // Whole coordinates are pixel centres. A 4x4 square has 16 pixels, and the top-left rule gives its upper half 10.
  for (const [type, count, lit] of [[1, 4, 4], [2, 2, 8], [3, 3, 12], [4, 1, 10], [6, 2, 16]]) {
    using device = ready(newDevice());
    device.setRenderState(d3d.D3DRS_LASTPIXEL, false);
    device.setFVF(d3d.D3DFVF_XYZRHW);
    device.drawPrimitiveUP(type, count, Float32Array.from(corners), 16);
    assertEquals(picture(device).filter((pixel) => pixel === WHITE).length, lit, `type ${type}`);
  }
});

Deno.test("a declaration gathers its elements from several streams", () => {
  using device = ready(newDevice());
  const elements = [{ ...POSITION, stream: 3 }, { ...COLOR, stream: 15, offset: 4 }];
  using declaration = device.createVertexDeclaration([...elements, d3d.D3DDECL_END()]);
  using positions = vertexBuffer(device, square(0.5));
  using color = vertexBuffer(device, pack(0n, BigInt(GREEN)));
  device.setVertexDeclaration(declaration);
  device.setStreamSource(3, positions, 0, 12);
  device.setStreamSource(15, color, 0, 0);
  device.drawPrimitive(STRIP, 0, 2);
  using current = device.getVertexDeclaration()!;
  using owner = declaration.getDevice();
  assertStrictEquals(current, declaration);
  assertStrictEquals(owner, device);
  assertEquals([middle(device), device.getFVF()], [GREEN, 0]);
  device.setFVF(D3DFVF_XYZ);
  using ofCode = device.getVertexDeclaration()!;
  assertEquals(ofCode.getDeclaration(), [
    { ...POSITION, stream: 0, offset: 0, method: 0, usageIndex: 0 },
    d3d.D3DDECL_END(),
  ]);
  assertFails(() => device.createVertexDeclaration([POSITION, { ...COLOR, offset: 13 }]), "element 1 has offset 13");
  assertFails(() => device.createVertexDeclaration([POSITION, POSITION]), "repeats the usage position0");
});

Deno.test("an element whose stream has no buffer is absent, unless it is the position", () => {
  using device = ready(newDevice());
  using color = vertexBuffer(device, pack(BigInt(GREEN)));
  using declaration = device.createVertexDeclaration([POSITION, { ...COLOR, stream: 1 }]);
  device.setVertexDeclaration(declaration);
  for (const [buffer, expected] of [[null, WHITE], [color, GREEN], [null, WHITE]] as const) {
    device.setStreamSource(1, buffer, 0, 0);
    drawSquare(device, 0, 0.5);
    assertEquals(middle(device), expected);
  }
  assertFails(() => device.drawPrimitive(STRIP, 0, 2), "stream 0");
});

Deno.test("pretransformed vertices are clipped by depth only while the depth test is on", () => {
  using device = ready(newDevice());
  drawBand(device, RED, { z: -0.5 });
  setStates(device, { ZENABLE: false });
  drawBand(device, GREEN, { right: 4, z: 1.5 });
  assertEquals(row(device), "gggg....");
});

Deno.test("instancing repeats an indexed draw, and moves each instance stream by its divider", () => {
  using device = ready(newDevice());
  using declaration = device.createVertexDeclaration([POSITION, { stream: 1, usage: 5 }, { ...COLOR, stream: 2 }]);
  using shader = device.createVertexShader(assembleShader(`vs_2_0
    def c0, 0.125, 1, 1, 1
    dcl_position v0
    dcl_texcoord v1
    dcl_color v2
    mul r0, v0, c0
    add r0.x, r0.x, v1.x
    mov oPos, r0
    mov oD0, v2`));
  const streams = [square(0.5), pack(-1, -0.5, 0, 0.5), pack(BigInt(RED), BigInt(BLUE))];
  streams.forEach((data, stream) => {
    using buffer = vertexBuffer(device, data);
    device.setStreamSource(stream, buffer, 0, stream ? 4 : 12);
    device.setStreamSourceFreq(
      stream,
      stream ? d3d.D3DSTREAMSOURCE_INSTANCEDATA | stream : d3d.D3DSTREAMSOURCE_INDEXEDDATA | 5,
    );
  });
  using indices = filled(device.createIndexBuffer(8, 0, d3d.D3DFMT_INDEX16, 1), Uint16Array.of(0, 1, 2, 3));
  device.setVertexDeclaration(declaration);
  device.setVertexShader(shader);
  device.setIndices(indices);
  assertFails(() => device.drawIndexedPrimitive(STRIP, 0, 0, 4, 0, 2), "the last instance");
  assertEquals(row(device), "........");
  device.setStreamSourceFreq(0, d3d.D3DSTREAMSOURCE_INDEXEDDATA | 4);
  device.drawIndexedPrimitive(STRIP, 0, 0, 4, 0, 2);
  assertEquals(row(device), "r.r.b.b.");
});

Deno.test("multiplyTransform applies its matrix first", () => {
  using device = ready(newDevice());
  device.setTransform(d3d.D3DTS_WORLD, translation(0.5, 0, 0));
  device.multiplyTransform(d3d.D3DTS_WORLD, scaling(0.25, 1, 1));
  drawSquare(device, D3DFVF_XYZ, 0.5);
  assertEquals(row(device), ".....ww.");
});

Deno.test("a texture that was drawn to can be sampled, and a new target resets the viewport", () => {
  using device = ready(newDevice());
  using texture = device.createTexture(4, 4, 1, d3d.D3DUSAGE_RENDERTARGET, ARGB, d3d.D3DPOOL_DEFAULT);
  using top = texture.getSurfaceLevel(0);
  using back = device.getRenderTarget(0);
  device.setRenderTarget(0, top);
  assertEquals([device.getViewport().width, device.getScissorRect()], [4, rectOfSize(4, 4)]);
  drawBand(device, RED, { left: 1, right: 2 });
  device.setRenderTarget(0, back);
  device.setTexture(0, texture);
  drawBand(device, WHITE);
  assertEquals(row(device), "..rr....");
  using plain = device.createOffscreenPlainSurface(4, 4, ARGB, d3d.D3DPOOL_DEFAULT);
  assertFails(() => device.setRenderTarget(0, plain), "lacks D3DUSAGE_RENDERTARGET");
  assertFails(() => device.getRenderTarget(1), "1 is not set", "D3DERR_NOTFOUND");
});

Deno.test("a depth buffer that is too small matters only while it is used", () => {
  using device = ready(newDevice());
  using small = device.createDepthStencilSurface(4, 4, d3d.D3DFMT_D16);
  device.setDepthStencilSurface(small);
  assertFails(() => drawBand(device, RED), "the depth buffer is 4x4");
  device.setRenderState(d3d.D3DRS_ZENABLE, false);
  drawBand(device, RED);
  assertEquals(middle(device), RED);
});

Deno.test("shaders read their constants and textures, and write to several targets", () => {
  using device = ready(newDevice());
  using texture = stripeTexture(device, 0xff000040);
  using second = device.createRenderTarget(SIZE, SIZE, ARGB, 0, 0, true);
  const vertexCode = assembleShader(`vs_3_0
    dcl_position v0
    dcl_2d s1
    dcl_position o0
    dcl_texcoord o1
    mov o0, v0
    texldl r0, c9, s1
    rep i1
      add r0, r0, c2
    endrep
    if b3
      add r0, r0, r0
    endif
    mov o1, r0`);
  const pixelCode = assembleShader(`ps_3_0
    dcl_texcoord v0
    mov oC0, v0
    mov r0, c0
    rep i0
      if b0
        add r0, r0, c5
      endif
    endrep
    mov oC1, r0`);
  using vertexShader = device.createVertexShader(vertexCode);
  using pixelShader = device.createPixelShader(pixelCode);
  assertEquals([vertexShader.getFunction(), pixelShader.getFunction()], [vertexCode, pixelCode]);
  using owner = vertexShader.getDevice();
  using sameOwner = pixelShader.getDevice();
  assertStrictEquals(owner, sameOwner);
  device.setVertexShader(vertexShader);
  device.setPixelShader(pixelShader);
  device.setRenderTarget(1, second);
  device.setTexture(d3d.D3DVERTEXTEXTURESAMPLER1, texture);
  device.setVertexShaderConstantF(2, [0.1, 0, 0, 0]);
  device.setVertexShaderConstantI(1, [3, 0, 0, 0]);
  device.setVertexShaderConstantB(3, [true]);
  device.setPixelShaderConstantF(5, [0, 0.2, 0, 0.5]);
  device.setPixelShaderConstantI(0, [2, 0, 0, 0]);
  device.setPixelShaderConstantB(0, [true]);
  drawSquare(device, D3DFVF_XYZ, 0.5);
  assertColor(middle(device), 0xff990080);
  assertColor(readSurface(second)[9], 0xff006600);
  assertFails(() => device.createVertexShader(pixelCode), "is a ps_3_0 shader");
});

Deno.test("processVertices writes lit screen vertices, and keeps a clip status", () => {
  using device = newDevice({}, d3d.D3DCREATE_MIXED_VERTEXPROCESSING);
  using source = vertexBuffer(device, pack(9, 9, 9, 0, 0, 0.5, 0.5, 0.5, 3, 4, 2, 0, 2, 5, 6));
  using target = device.createVertexBuffer(3 * SCREEN_STRIDE, 0, SCREEN_FVF, d3d.D3DPOOL_SYSTEMMEM);
  device.setFVF(D3DFVF_XYZ | d3d.D3DFVF_TEX1);
  device.setStreamSource(0, source, 0, 20);
  device.setMaterial({ emissive: { g: 1 }, diffuse: { a: 1 } });
  device.setClipPlane(2, [0, -1, 0, 0.25]);
  device.setRenderState(d3d.D3DRS_CLIPPLANEENABLE, 4);
  const written = (flags: number) => {
    device.processVertices(1, 1, 2, target, null, flags);
    const bytes = target.lock(SCREEN_STRIDE, SCREEN_STRIDE).slice();
    target.unlock();
    return bytes;
  };
  assertEquals(written(d3d.D3DPV_DONOTCOPYDATA), pack(6, 2, 0.5, 1, BigInt(GREEN), 0, 0));
  assertEquals(written(0), pack(6, 2, 0.5, 1, BigInt(GREEN), 3, 4));
  assertEquals(device.getClipStatus(), {
    clipUnion: d3d.D3DCS_RIGHT | d3d.D3DCS_BACK | d3d.D3DCS_PLANE2,
    clipIntersection: 0,
  });
  assertFails(() => device.processVertices(0, 1, 3, target), "destBuffer has 84");

  using declaration = device.createVertexDeclaration([{
    type: d3d.D3DDECLTYPE_SHORT2,
    usage: d3d.D3DDECLUSAGE_TEXCOORD,
  }]);
  using unclipped = device.createVertexBuffer(4, d3d.D3DUSAGE_DONOTCLIP, 0, d3d.D3DPOOL_SYSTEMMEM);
  device.setClipStatus({ clipIntersection: d3d.D3DCS_ALL });
  device.processVertices(2, 0, 1, unclipped, declaration, 0);
  assertEquals([[...unclipped.lock()], device.getClipStatus().clipUnion], [[5, 0, 6, 0], 0]);
  device.setSoftwareVertexProcessing(true);
  device.drawPrimitive(d3d.D3DPT_POINTLIST, 2, 1);
  assertEquals([device.getSoftwareVertexProcessing(), device.getClipStatus().clipIntersection], [true, 0x22]);
});

Deno.test("hardware vertex processing has eight lights, and software has more", () => {
  for (const [behavior, red] of [[0x40, 0x80], [0x20, 0xa0]]) {
    using device = ready(newDevice({}, behavior));
    setStates(device, { LIGHTING: true });
    device.setMaterial({ diffuse: { r: 16 / 255, a: 1 } });
    for (let light = 0; light < 10; light++) device.lightEnable(light, true);
    drawSquare(device, D3DFVF_XYZ | d3d.D3DFVF_NORMAL, 0.5, 0, 0, -1);
    assertColor(middle(device), BLACK + (red << 16));
  }
});
