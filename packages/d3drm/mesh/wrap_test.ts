import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertClose, assertFails, BLUE, GREEN, RED, Stage, v, WHITE } from "../testing/stage.ts";

function wrapped(type: number, points: ReturnType<typeof v>[], normal = v(0, 0, -1)): number[][] {
  const d3drm = rm.Direct3DRMCreate();
  const mesh = d3drm.createMesh();
  mesh.setVertices(mesh.addGroup(points.length, 0, 3, []), 0, points.map((position) => ({ position, normal })));
  d3drm.createWrap(type, null, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 1, 1).apply(mesh);
  return mesh.getVertices(0).map(({ tu, tv }) => [tu, tv]);
}

Deno.test("each type of wrap follows its formula", () => {
  const points = [v(0, 2, 0), v(3, 0, 3), v(-1, 0, -1)];
  assertClose(wrapped(rm.D3DRMWRAP_FLAT, points), [[0, 2], [3, 0], [-1, 0]]);
  assertClose(wrapped(rm.D3DRMWRAP_CYLINDER, points), [[0, 0], [0.25, 3], [0.75, -1]]);
  assertClose(wrapped(rm.D3DRMWRAP_SPHERE, points), [[0, 0.5], [0.25, 0.25], [0.75, 0.75]]);
  assertClose(wrapped(rm.D3DRMWRAP_SHEET, points), [[0.25, 1], [1, 0], [0, 0]]);
  assertClose(
    [v(1, 0, 0), v(0, -1, 0), v(0, 0, 1)].map((normal) => wrapped(rm.D3DRMWRAP_BOX, [v(1, 2, 3)], normal)[0]),
    [[3, 2], [1, 3], [1, 2]],
  );
  // Seen along z, a mirror at 45 degrees shows what lies along x.
  assertClose(wrapped(rm.D3DRMWRAP_CHROME, [v(0, 0, 5)], v(1, 0, -1)), [[0.25, 0.5]]);
});

Deno.test("a wrap has an origin, axes, a scale and an offset, and can follow a frame", () => {
  const stage = new Stage();
  const square = stage.square();
  const frame = stage.place(square);
  square.setTexture(stage.texture(2, [RED, GREEN, BLUE, WHITE]));
  const wrap = stage.rm.createWrap(rm.D3DRMWRAP_FLAT, stage.camera, 1, 1, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0.5, 0.5);
  wrap.apply(square);
  assertEquals([stage.draw().at(12, 12), stage.draw().at(20, 20)], [GREEN, BLUE]);
  stage.camera.setPosition(null, -1, 0, 0);
  wrap.clone().applyRelative(frame, square);
  assertClose(square.getTextureCoordinates(1), { u: 0.5, v: 0 });
  const face = square.getFace(0);
  stage.rm.createWrap(rm.D3DRMWRAP_CYLINDER, null, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0.25, 3, 2, 1).apply(face);
  assertClose(face.getTextureCoordinates(2), { u: 0, v: -3 });
  assert(face.getTextureTopology().wrapU);
  assertFails("D3DRMERR_BADOBJECT", () => wrap.apply(frame as never));
});
