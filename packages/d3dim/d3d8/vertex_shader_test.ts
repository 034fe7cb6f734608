import { assembleShader } from "@softdx/shader";
import { assertEquals } from "@std/assert";
import {
  assertColor,
  assertFails,
  BLUE,
  drawBand,
  drawSquare,
  GREEN,
  middle,
  newDevice8,
  ready,
  RED,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DVSD_STREAM, D3DVSD_REG, D3DVSD_END, D3DVSDT_FLOAT3, D3DVSDT_D3DCOLOR } = d3d;

Deno.test("the declaration macros make the SDK's tokens", () => {
  assertEquals(
    [D3DVSD_STREAM(1), D3DVSD_REG(5, 4), d3d.D3DVSD_SKIP(2), d3d.D3DVSD_CONST(8, 1), d3d.D3DVSD_NOP(), D3DVSD_END()],
    [0x20000001, 0x40040005, 0x50020000, 0x82000008, 0, 0xffffffff],
  );
});

Deno.test("a declaration without a function drives fixed-function processing", () => {
  using device = ready(newDevice8());
  const tokens = [
    D3DVSD_STREAM(0),
    D3DVSD_REG(d3d.D3DVSDE_POSITION, D3DVSDT_FLOAT3),
    d3d.D3DVSD_SKIP(1),
    D3DVSD_REG(d3d.D3DVSDE_DIFFUSE, D3DVSDT_D3DCOLOR),
    D3DVSD_END(),
  ];
  const handle = device.createVertexShader([...tokens, 123], null, 0);
  assertEquals([...device.getVertexShaderDeclaration(handle)], tokens);
  assertEquals([device.getVertexShaderFunction(handle).length, device.getVertexShader()], [0, handle]);
  drawSquare(device, 0, 0.5, BigInt(RED), BigInt(GREEN));
  assertEquals(middle(device), GREEN);
  device.deleteVertexShader(handle);
  assertEquals(device.getVertexShader(), 0);
  assertFails(() => device.setVertexShader(handle), "not the handle of a vertex shader");
});

Deno.test("a function reads its inputs by register, and setting it loads the declaration's constants", () => {
  using device = ready(newDevice8());
  const code = assembleShader("vs.1.1\nmov oPos, v7\nadd r0, v0, c8\nadd oD0, r0, c9");
  const constant = [d3d.D3DVSD_CONST(8, 1), ...[0, 0.2, 0, 0].map(d3d.floatToBits)];
  const inputs = [D3DVSD_STREAM(0), D3DVSD_REG(7, D3DVSDT_FLOAT3), D3DVSD_REG(0, D3DVSDT_D3DCOLOR)];
  const handle = device.createVertexShader([...constant, ...inputs, D3DVSD_END()], code, 0);
  device.setVertexShaderConstant(8, [9, 9, 9, 9, 0, 0, 0.4, 0]);
  device.setVertexShader(handle);
  assertEquals([device.getVertexShaderConstant(8, 1), device.getVertexShaderFunction(handle)], [
    Float32Array.of(0, 0.2, 0, 0),
    code,
  ]);
  drawSquare(device, 0, 0.5, BigInt(RED));
  assertColor(middle(device), 0xffff3366);
  drawSquare(device, d3d.D3DFVF_XYZ | d3d.D3DFVF_DIFFUSE, 0.5, BigInt(BLUE));
  assertEquals(middle(device), BLUE);
});

Deno.test("bad declarations and newer shaders are refused", () => {
  using device = newDevice8();
  const position = D3DVSD_REG(0, D3DVSDT_FLOAT3);
  const create = (...tokens: number[]) => () => device.createVertexShader(tokens);
  assertFails(create(D3DVSD_STREAM(0), position), "no D3DVSD_END");
  assertFails(create(position, D3DVSD_END()), "before any D3DVSD_STREAM");
  assertFails(create(D3DVSD_STREAM(0), position, position, D3DVSD_END()), "token 2");
  assertFails(create(d3d.D3DVSD_CONST(0, 1), 0, D3DVSD_END()), "no D3DVSD_END");
  assertFails(() => device.createPixelShader(assembleShader("ps_2_0\nmov oC0, c0")), "needs Direct3D 9");
});

Deno.test("pixel shaders are handles too", () => {
  using device = ready(newDevice8());
  const code = assembleShader("ps.1.1\nadd r0, v0, c3");
  const handle = device.createPixelShader(code);
  device.setPixelShader(handle);
  device.setPixelShaderConstant(3, [0, 1, 0, 0]);
  assertEquals([device.getPixelShader(), device.getPixelShaderFunction(handle)], [handle, code]);
  assertEquals([...device.getPixelShaderConstant(3, 1)], [0, 1, 0, 0]);
  drawBand(device, RED);
  assertEquals(middle(device), 0xffffff00);
  device.deletePixelShader(handle);
  drawBand(device, RED);
  assertEquals([middle(device), device.getPixelShader()], [RED, 0]);
});
