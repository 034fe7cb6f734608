import * as d3d from "@softdx/d3dim/d3d3";
import { assertEquals } from "@std/assert";
import { assertCode, rig3 } from "../d3d3_to_7/testing/rigs.ts";

const wordsOf = (builder: d3d.ExecuteBufferBuilder) => [...new Uint32Array(builder.toBytes().buffer)];
const builder = () => new d3d.ExecuteBufferBuilder();
const ONE = 0x3f800000;
const TWO = 0x40000000;

Deno.test("vertices have the SDK's layouts, and come first", () => {
  const b = builder().exit().addVertexData({ x: 1, nx: 2, tv: 1 }).addLVertexData({ z: 1, color: -1, tu: 2 })
    .addTLVertexData({ rhw: 1, specular: 5 });
  // deno-fmt-ignore
  assertEquals(wordsOf(b), [
    ONE, 0, 0, TWO, 0, 0, 0, ONE,
    0, 0, ONE, 0, 0xffffffff, 0, TWO, 0,
    0, 0, 0, ONE, 0, 5, 0, 0,
    11,
  ]);
});

Deno.test("instructions have the SDK's layouts", () => {
  const b = builder().pointList(2, 3).lineList(1).lineListData(4, 5).triangleList(1).triangleListData({
    v1: 1,
    v2: 2,
    v3: 3,
  })
    .matrixLoad(1, 2).matrixMultiply(1, 2, 3).stateTransform(1).stateTransformData(1, 9).stateLight(1).stateLightData(
      2,
      8,
    )
    .stateRender(1).stateRenderData(7, true).processVertices(1).processVerticesData(2, 3, 4, 5).textureLoad(6, 7)
    .branchForward(1, 2, true, (b) => b.spanList(8, 9)).setStatus(3, 4, -1, 6, 7, 8);
  // deno-fmt-ignore
  assertEquals(wordsOf(b), [
    0x10401, 0x30002,
    0x10402, 0x50004,
    0x10803, 0x20001, 0x7000003,
    0x10804, 1, 2,
    0x10c05, 3, 1, 2,
    0x10806, 1, 9,
    0x10807, 2, 8,
    0x10808, 7, 1,
    0x11009, 2, 0x40003, 5, 0,
    0x1080a, 6, 7,
    0x1100c, 1, 2, 1, 28,
    0x1040d, 0x90008,
    0x1180e, 3, 4, 0xffffffff, 6, 7, 8,
  ]);
});

Deno.test("records share an instruction until it is full or a branch lands between them", () => {
  const b = builder();
  for (let i = 0; i <= 0xffff; i++) b.lineListData(0, 0);
  assertEquals([wordsOf(b)[0], wordsOf(b)[0x10000]], [0xffff0402, 0x10402]);
  assertEquals(wordsOf(builder().branchForward(0, 0, 0, (b) => b.lineListData(0, 0)).lineListData(0, 0)).slice(4), [
    28,
    0x10402,
    0,
    0x10402,
    0,
  ]);
});

Deno.test("mistakes are named", () => {
  assertCode(
    "DDERR_INVALIDPARAMS",
    () => builder().stateRender(2).stateRenderData(7, 1).exit(),
    "announced with 2 records, and has 1",
  );
  assertCode("DDERR_INVALIDPARAMS", () => builder().stateLightData(d3d.D3DLIGHTSTATE_FOGEND, 0.5), "floatToBits");
  assertCode("DDERR_INVALIDPARAMS", () => builder().lineListData(0, 0x10000), "65535");
  const buffer = rig3().device.createExecuteBuffer({ bufferSize: 8 });
  assertCode("DDERR_INVALIDPARAMS", () => builder().matrixLoad(1, 2).writeTo(buffer), "takes 12 bytes");
  builder().exit().writeTo(buffer);
  assertEquals(buffer.getExecuteData().instructionLength, 4);
});
