import * as mat4 from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d3";
import { assert, assertEquals } from "@std/assert";
import { assertCode, assertColor, BLUE, GREEN, pixelsOf, RED, rig3, square, WHITE } from "../d3d3_to_7/testing/rigs.ts";

const { D3DPROCESSVERTICES_COPY: COPY, D3DPROCESSVERTICES_TRANSFORM: TRANSFORM } = d3d;
const MIDDLE = [4, 4, 11, 11];

function onScreen(builder: d3d.ExecuteBufferBuilder, ...points: number[][]) {
  for (const [sx, sy, sz] of points) builder.addTLVertexData({ sx, sy, sz, rhw: 1, color: WHITE });
  return builder.processVerticesData(COPY, 0, 0, points.length);
}

Deno.test("bytes written by hand draw, with offsets and records longer than they need be", () => {
  const { device, viewport, box } = rig3();
  const buffer = device.createExecuteBuffer({ bufferSize: 140 });
  const { buffer: memory } = buffer.lock();
  new Uint32Array(memory).set([0x00011009, COPY, 0x00050000, 3, 0, 0x00010c03, 0x00060005, 7, 0xdeadbeef, 0x0000000b]);
  [[2, 2], [6, 2], [2, 6]].forEach((point, i) => new Float32Array(memory, 44 + 32 * i).set([...point, 0, 1, -1e-9]));
  buffer.unlock();
  buffer.setExecuteData({ vertexOffset: 44, vertexCount: 3, instructionLength: 40 });
  device.execute(buffer, viewport);
  assertEquals(box(), [2, 2, 5, 5]);
});

Deno.test("points, lines and spans are drawn and counted", () => {
  const { device, run, box, target } = rig3();
  const count = () => pixelsOf(target).filter(Boolean).length;
  run((b) => onScreen(b, [0, 0], [1, 2], [5, 9]).pointList(2, 1));
  assertEquals([box(), count()], [[1, 2, 5, 9], 2]);
  run((b) => onScreen(b, [3, 1], [3, 6]).lineListData(0, 1));
  assertEquals(box(), [3, 1, 3, 6]);
  run((b) => onScreen(b, [1, 1], [4, 1], [8, 5], [9, 5]).spanList(4, 0));
  assertEquals([box(), count()], [[1, 1, 9, 5], 6]);
  run(square);
  assertEquals(device.getStats(), {
    trianglesDrawn: 2,
    linesDrawn: 1,
    pointsDrawn: 2,
    spansDrawn: 1,
    verticesProcessed: 13,
  });
});

Deno.test("wireframe shows the enabled edges of triangles that face the eye", () => {
  const { run, box } = rig3();
  const boxOf = (triangle: d3d.Triangle) => {
    run((b) =>
      onScreen(b, [2, 2], [9, 2], [2, 9]).stateRenderData(d3d.D3DRENDERSTATE_FILLMODE, d3d.D3DFILL_WIREFRAME)
        .triangleListData(triangle)
    );
    return box();
  };
  assertEquals(boxOf({ v2: 1, v3: 2, flags: d3d.D3DTRIFLAG_EDGEENABLE1 }), [2, 2, 9, 2]);
  assertEquals(boxOf({ v2: 1, v3: 2, flags: d3d.D3DTRIFLAG_EDGEENABLE3 }), [2, 2, 2, 9]);
  assertEquals(boxOf({ v2: 2, v3: 1 }), null);
});

Deno.test("matrices are loaded and multiplied, and transforms follow them", () => {
  const { device, run, matrix, box } = rig3();
  const [product, world] = [device.createMatrix(), device.createMatrix()];
  assertEquals([...device.getMatrix(world)], Array(16).fill(0));
  run((b) => {
    b.stateTransformData(d3d.D3DTRANSFORMSTATE_WORLD, world);
    square(
      b.matrixMultiply(matrix(mat4.translation(1, 0, 0)), matrix(mat4.scaling(0.5, 0.5, 1)), product).matrixLoad(
        world,
        product,
      ),
    );
  });
  assertEquals(box(), [10, 6, 13, 9]);
  device.setMatrix(world, mat4.identity());
  device.deleteMatrix(world);
  run(square);
  assertEquals(box(), MIDDLE);
  assertCode("DDERR_INVALIDPARAMS", () => device.getMatrix(world), "matrix");
});

// The boxes are Wine's.
Deno.test("the viewport's scale places vertices about its centre, and its limits do nothing", () => {
  const { viewport, run, box, target } = rig3({ side: 64 });
  const whole = { width: 64, height: 64, scaleX: 32, scaleY: 32 };
  const cases: [Partial<d3d.Viewport>, number[]][] = [
    [{ ...whole, scaleX: 16, scaleY: 48 }, [24, 8, 39, 55]],
    [{ ...whole, maxX: 0.25, maxY: 0.25, minZ: 0.625, maxZ: 1 }, [16, 16, 47, 47]],
    [{ x: 8, y: 16, width: 32, height: 32, scaleX: 8, scaleY: 8 }, [20, 28, 27, 35]],
  ];
  for (const [data, expected] of cases) {
    target.lock().bits.fill(0);
    target.unlock();
    viewport.setViewport(data);
    run(square);
    assertEquals(box(), expected);
    assertEquals(viewport.getViewport(), { ...viewport.getViewport(), ...data });
  }
});

Deno.test("the status gathers clip flags and extents, until it is reset", () => {
  const { run, matrix } = rig3();
  const reset = (b: d3d.ExecuteBufferBuilder) =>
    b.setStatus(d3d.D3DSETSTATUS_ALL, d3d.D3DSTATUS_DEFAULT, 2048, 2048, 0, 0);
  assertEquals(run((b) => square(reset(b))), {
    flags: 3,
    status: d3d.D3DSTATUS_ZNOTVISIBLE,
    extent: { x1: 4, y1: 4, x2: 12, y2: 12 },
  });
  const moved = run((b) => square(b.stateTransformData(d3d.D3DTRANSFORMSTATE_VIEW, matrix(mat4.translation(2, 0, 0)))));
  assertEquals([moved.status & 0xffffff, moved.extent.x1, moved.extent.x2], [d3d.D3DSTATUS_CLIPUNIONRIGHT, 4, 16]);
  assertEquals(
    run((b) => square(reset(b))).status & 0xffffff,
    d3d.D3DSTATUS_CLIPUNIONRIGHT | d3d.D3DSTATUS_CLIPINTERSECTIONRIGHT,
  );
  const { extent } = run((b) =>
    onScreen(reset(b), [1.5, 2], [3, 4.5]).processVerticesData(COPY | d3d.D3DPROCESSVERTICES_UPDATEEXTENTS, 0, 0, 2)
  );
  assertEquals(extent, { x1: 1, y1: 2, x2: 3, y2: 5 });
});

Deno.test("a branch skips or exits by the status", () => {
  const { run, at } = rig3();
  const red = (b: d3d.ExecuteBufferBuilder) => square(b, { color: RED });
  for (
    const [value, negate, skipped, color] of [[4, 0, red, GREEN], [4, 1, red, RED], [0, 0, red, RED], [
      0,
      1,
      red,
      GREEN,
    ], [4, 0, 0, GREEN]] as const
  ) {
    run((b) => {
      square(b, { color: GREEN }).setStatus(d3d.D3DSETSTATUS_STATUS, 5).branchForward(6, value, negate, skipped);
      if (!skipped) red(b);
    });
    assertEquals(at(), color);
  }
  run((b) => square(b.branchForward(0, 0, false, 24).exit(), { color: BLUE }));
  assertEquals(at(), BLUE, "an offset counts from the branch's own header");
});

Deno.test("a z-visibility test draws nothing, and reports in the status", () => {
  const { viewport, run, box } = rig3({ depth: "D16" });
  viewport.clear(null, d3d.D3DCLEAR_ZBUFFER);
  run(square);
  const isVisible = (z: number) =>
    !(run((b) =>
      square(
        b.setStatus(d3d.D3DSETSTATUS_STATUS, d3d.D3DSTATUS_DEFAULT).stateRenderData(d3d.D3DRENDERSTATE_ZVISIBLE, true),
        { z },
      )
    ).status & d3d.D3DSTATUS_ZNOTVISIBLE);
  assertEquals([isVisible(0.6), isVisible(0.2), isVisible(0.4), box()], [false, true, true, null]);
});

Deno.test("an override locks a state", () => {
  const { run, box } = rig3();
  const lock = d3d.D3DSTATE_OVERRIDE(d3d.D3DRENDERSTATE_CULLMODE);
  run((b) => square(b.stateRenderData(lock, true).stateRenderData(d3d.D3DRENDERSTATE_CULLMODE, d3d.D3DCULL_CW)));
  assertEquals(box(), MIDDLE);
  run((b) => square(b.stateRenderData(lock, false).stateRenderData(d3d.D3DRENDERSTATE_CULLMODE, d3d.D3DCULL_CW)));
  assertEquals(box(), null);
});

Deno.test("NOCOLOR keeps the colours that were there, and MONOENABLE draws their blue as grey", () => {
  const { run, at } = rig3();
  run((b) => {
    b.addLVertexData({ x: -1, color: 0x102030 }).addLVertexData({ color: RED }).processVerticesData(TRANSFORM, 0, 0, 1);
    b.processVerticesData(TRANSFORM | d3d.D3DPROCESSVERTICES_NOCOLOR, 1, 0, 1).pointList(1, 0);
  });
  assertEquals(at(), 0x102030);
  run((b) => square(b.stateRenderData(d3d.D3DRENDERSTATE_MONOENABLE, true), { color: 0x102030 }));
  assertEquals(at(), 0x303030);
});

Deno.test("a triangle that reaches behind the eye is cut at the near plane", () => {
  const { run, matrix, at, box } = rig3();
  const draw = (shade: number) =>
    run((b) => {
      b.stateTransformData(d3d.D3DTRANSFORMSTATE_PROJECTION, matrix(mat4.perspective(Math.PI / 2, 1, 0.5, 100)));
      b.addLVertexData({ y: -1, z: 8, color: RED }).addLVertexData({ x: 16, y: -1, z: -8, color: BLUE }).addLVertexData(
        { x: -16, y: -1, z: -8, color: BLUE },
      );
      b.stateRenderData(d3d.D3DRENDERSTATE_SHADEMODE, shade).processVerticesData(TRANSFORM, 0, 0, 3).triangleListData({
        v2: 1,
        v3: 2,
      });
    });
  draw(d3d.D3DSHADE_GOURAUD);
  assertEquals(box()!.slice(1), [10, 15, 15]);
  assertColor(at(8, 12), 0x9f0060, 2); // Row 12 sees z = 2, which is 10/16 of the way from -8 to 8.
  draw(d3d.D3DSHADE_FLAT);
  assertEquals(at(8, 12), RED);
});

Deno.test("pick lists what covers a pixel or a rectangle, nearest first, and draws nothing", () => {
  const { device, viewport, box } = rig3();
  const b = new d3d.ExecuteBufferBuilder();
  onScreen(b, [0, 0, 0], [16, 0, 1], [0, 16, 0], [0, 0, 0.125], [8, 0, 0.125], [0, 8, 0.125], [0, 14, 0.5], [
    15,
    14,
    0.5,
  ]);
  b.triangleListData({ v2: 1, v3: 2 }).triangleListData({ v1: 3, v2: 4, v3: 5 }).triangleListData({
    v1: 3,
    v2: 5,
    v3: 4,
  }).lineListData(6, 7);
  const buffer = b.build(device);
  const pick = (rect: d3d.RectLike) => {
    device.pick(buffer, viewport, 0, rect);
    const withFlags = device.getPickRecords();
    device.pick(buffer, viewport, rect);
    assertEquals(device.getPickRecords(), withFlags);
    return device.getPickRecords().map(({ opcode, offset, z }) => [opcode, offset, +z.toFixed(3)]);
  };
  assertEquals(pick({ x1: 4, y1: 1, x2: 4, y2: 1 }), [[d3d.D3DOP_TRIANGLE, 32, 0.125], [d3d.D3DOP_TRIANGLE, 24, 0.25]]);
  assertEquals(pick({ x1: 12, y1: 2, x2: 16, y2: 16 }), [[d3d.D3DOP_LINE, 52, 0.5], [d3d.D3DOP_TRIANGLE, 24, 0.75]]);
  assertEquals([pick({ x1: 12, y1: 12, x2: 12, y2: 12 }), box()], [[], null]);
});

Deno.test("validate names each fault, and a faulty buffer does nothing", () => {
  const { device, viewport, box } = rig3();
  const cases: [(b: d3d.ExecuteBufferBuilder) => unknown, string][] = [
    [(b) => b.triangleListData({ v3: 4 }), "vertex 4"],
    [(b) => b.pointList(2, 3), "vertex 4"],
    [(b) => b.processVerticesData(COPY, 1, 0, 4), "vertexCount is 4"],
    [(b) => b.processVerticesData(COPY, 0, 0xffff, 2), "limit is 65536"],
    [(b) => b.processVerticesData(5, 0, 0, 1), "no operation"],
    [(b) => b.matrixLoad(0, 0), "handle of a matrix"],
    [(b) => b.textureLoad(0, 0), "handle of a texture"],
    [(b) => b.stateLightData(d3d.D3DLIGHTSTATE_MATERIAL, device.createMatrix()), "handle of a material"],
    [(b) => b.stateRenderData(200, 0), "no state 200"],
    [(b) => b.branchForward(1, 1, false, 4).exit(), "no instruction starts"],
    [(b) => b.branchForward(1, 1, false, -20).exit(), "no instruction starts"],
  ];
  for (const [write, cause] of cases) {
    const b = square(new d3d.ExecuteBufferBuilder()).stateRender(0);
    const offset = 128 + b.instructionLength + 4;
    write(b);
    const buffer = b.build(device);
    const faults = buffer.validate();
    assertEquals(faults.map((fault) => fault.offset), [offset], cause);
    assert(faults[0].message.includes(cause), faults[0].message);
    assertCode("D3DERR_EXECUTE_FAILED", () => device.execute(buffer, viewport), cause);
  }
  assertEquals(box(), null);
  for (
    const [header, cause] of [[[15, 0, 0, 0], "15 is no opcode"], [[3, 6, 1, 0], "records of 6"], [
      [3, 8, 1, 0],
      "8 bytes past",
    ], [[3, 8], "inside a header"]] as const
  ) {
    const buffer = device.createExecuteBuffer({ data: Uint8Array.from(header) });
    buffer.setExecuteData({ instructionLength: header.length });
    assert(buffer.validate()[0].message.includes(cause), cause);
  }
});

Deno.test("the last of thousands of processed vertices draw, and only they make the extents", () => {
  const { device, viewport, box } = rig3();
  const b = new d3d.ExecuteBufferBuilder();
  for (let i = 0; i < 2047; i++) b.addLVertexData({ x: -1, y: 1 });
  for (const [x, y] of [[-0.5, 0.5], [0.5, 0.5], [-0.5, -0.5]]) b.addLVertexData({ x, y, color: 0xffffff });
  const buffer = b.processVerticesData(d3d.D3DPROCESSVERTICES_TRANSFORM, 0, 0, 2050)
    .triangleListData({ v1: 2047, v2: 2048, v3: 2049 }).build(device);
  device.execute(buffer, viewport);
  assertEquals(buffer.getExecuteData().status.extent, { x1: 4, y1: 4, x2: 12, y2: 12 });
  assertEquals(box(), [4, 4, 11, 11]);
});
