import { assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3d from "../d3d9/mod.ts";
import { D3DDECL_END, declarationFromFVF, declarationVertexSize, fvfFromDeclaration, fvfVertexSize } from "./mod.ts";

Deno.test("an FVF code lists its elements in the SDK's order", () => {
  const fvf = d3d.D3DFVF_XYZB3 | d3d.D3DFVF_LASTBETA_UBYTE4 | d3d.D3DFVF_NORMAL | d3d.D3DFVF_PSIZE |
    d3d.D3DFVF_SPECULAR | d3d.D3DFVF_TEX2 | d3d.D3DFVF_TEXCOORDSIZE1(0) | d3d.D3DFVF_TEXCOORDSIZE4(1);
  assertEquals(declarationFromFVF(fvf)!.map((e) => [e.offset, e.type, e.usage, e.usageIndex]), [
    [0, d3d.D3DDECLTYPE_FLOAT3, d3d.D3DDECLUSAGE_POSITION, 0],
    [12, d3d.D3DDECLTYPE_FLOAT2, d3d.D3DDECLUSAGE_BLENDWEIGHT, 0],
    [20, d3d.D3DDECLTYPE_UBYTE4, d3d.D3DDECLUSAGE_BLENDINDICES, 0],
    [24, d3d.D3DDECLTYPE_FLOAT3, d3d.D3DDECLUSAGE_NORMAL, 0],
    [36, d3d.D3DDECLTYPE_FLOAT1, d3d.D3DDECLUSAGE_PSIZE, 0],
    [40, d3d.D3DDECLTYPE_D3DCOLOR, d3d.D3DDECLUSAGE_COLOR, 1],
    [44, d3d.D3DDECLTYPE_FLOAT1, d3d.D3DDECLUSAGE_TEXCOORD, 0],
    [48, d3d.D3DDECLTYPE_FLOAT4, d3d.D3DDECLUSAGE_TEXCOORD, 1],
  ]);
  assertEquals(fvfVertexSize(fvf), 64);
});

Deno.test("reserved bits and a ninth texture coordinate set are no FVF code", () => {
  for (const fvf of [0x3, 0x2002, 0x4004, 0x902]) assertEquals(declarationFromFVF(fvf), null);
});

Deno.test("a gap, a second stream or a tangent has no FVF code", () => {
  const position = { type: d3d.D3DDECLTYPE_FLOAT3 };
  const normal = { ...position, offset: 12, usage: d3d.D3DDECLUSAGE_NORMAL };
  assertEquals(fvfFromDeclaration([position, normal, D3DDECL_END(), normal]), d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL);
  for (const change of [{ offset: 16 }, { stream: 1 }, { usage: d3d.D3DDECLUSAGE_TANGENT }]) {
    assertEquals(fvfFromDeclaration([position, { ...normal, ...change }]), null);
  }
  assertEquals(declarationVertexSize([position, { ...normal, stream: 1 }], 1), 24);
});

const codes = fc.record({
  position: fc.constantFrom([0x2, 12], [0x4, 16], [0x4002, 16], [0x6, 16], [0x1006, 16], [0x800a, 24], [0x100e, 32]),
  optional: fc.subarray([[0x10, 12], [0x20, 4], [0x40, 4], [0x80, 4]]),
  sets: fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 8 }),
});

property("an FVF code has the size of its parts, and survives a round trip", codes, ({ position, optional, sets }) => {
  const macros = [
    d3d.D3DFVF_TEXCOORDSIZE1,
    d3d.D3DFVF_TEXCOORDSIZE2,
    d3d.D3DFVF_TEXCOORDSIZE3,
    d3d.D3DFVF_TEXCOORDSIZE4,
  ];
  const parts = [position, ...optional, ...sets.map((floats, set) => [0x100 + macros[floats - 1](set), 4 * floats])];
  const fvf = parts.reduce((sum, [bits]) => sum + bits, 0);
  assertEquals(fvfVertexSize(fvf), parts.reduce((sum, [, bytes]) => sum + bytes, 0));
  assertEquals(fvfFromDeclaration(declarationFromFVF(fvf)!), fvf);
});
