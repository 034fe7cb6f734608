import { assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertClose, assertFails, BLACK, BLUE, GREEN, opaque, RED, Stage, v } from "../testing/stage.ts";

const ray = { pos: v(0.5, 0.25, 0), dir: v(0, 0, 2) };

Deno.test("a pick lists visuals by depth, with their paths, faces and groups", () => {
  const stage = new Stage();
  const far = stage.square(RED);
  const near = stage.square(GREEN);
  const halves = stage.rm.createMeshBuilder();
  for (const [x, color] of [[-1, BLUE], [1, RED], [3, BLUE]]) {
    const part = stage.square(color);
    part.translate(x, 0, 0);
    halves.addMeshBuilder(part);
  }
  const mesh = halves.createMesh();
  const parent = stage.place(far, 0, 0, 8);
  const child = stage.place(near, 0, 0, -4, parent);
  stage.place(halves, -3, 0, 5);
  stage.place(mesh, -1, 0, 6);
  const picks = stage.viewport.pick(16, 16);
  assertEquals(picks.map(({ visual }) => [near, halves, mesh, far].indexOf(visual as never)), [0, 1, 2, 3]);
  assertEquals(picks[0].frames.map((frame) => [stage.scene, parent, child].indexOf(frame)), [0, 1, 2]);
  assertEquals(picks.map(({ faceIdx, groupIdx }) => [faceIdx, groupIdx]), [[0, 0], [2, 0], [0, 1], [0, 0]]);
  assertClose(picks[3].position, v(0, 0, 8));
  assertEquals([stage.viewport.pick(16, 1), stage.viewport.pick(-1, 16)], [[], []]);
});

Deno.test("rayPick interpolates what its flags ask for, in the reference frame", () => {
  const stage = new Stage();
  const square = stage.square(RED);
  const frame = stage.place(square);
  stage.place(square, 0, 0, 9);
  for (const i of [2, 3]) square.setNormal(i, 1, 0, 0);
  for (const i of [0, 1]) square.setVertexColor(i, opaque(BLACK));
  const [plain, second] = stage.scene.rayPick(null, ray);
  assertClose([plain, second.position], [
    { position: v(0.5, 0.25, 4), normal: v(0, 0, -1), color: opaque(RED), tu: 0 },
    v(0.5, 0.25, 9),
  ]);

  square.setColorSource(rm.D3DRMCOLOR_FROMVERTEX);
  const flags = rm.D3DRMRAYPICK_INTERPOLATEUV | rm.D3DRMRAYPICK_INTERPOLATECOLOR | rm.D3DRMRAYPICK_INTERPOLATENORMAL;
  const picks = stage.scene.rayPick(
    frame,
    { ...ray, pos: v(0.5, 0.25, -1) },
    flags | rm.D3DRMRAYPICK_IGNOREFURTHERPRIMITIVES,
  );
  assertEquals(picks.length, 1);
  assertClose(picks[0], {
    position: v(0.5, 0.25, 0),
    tu: 0.75,
    tv: 0.375,
    color: 0xffbfbfbf,
    normal: v(3 / Math.sqrt(10), 0, -1 / Math.sqrt(10)),
  });
  assertEquals([frame.rayPick(null, ray).length, stage.scene.rayPick(null, { ...ray, dir: v(0, 0, -1) }).length], [
    1,
    0,
  ]);
  assertFails(
    "D3DRMERR_BADVALUE",
    () => frame.rayPick(null, { ...ray, dir: v(0, 0, 0) }),
    () => frame.rayPick(null, ray, 64),
  );
});

Deno.test("rayPick can stop at bounding boxes", () => {
  const stage = new Stage();
  const triangle = stage.rm.createMeshBuilder();
  triangle.addFaces([v(-1, -1, 0), v(-1, 1, 0), v(1, -1, 1)], null, [3, 0, 1, 2]);
  stage.place(triangle);
  assertEquals(stage.scene.rayPick(null, ray), []);
  assertClose(stage.scene.rayPick(null, ray, rm.D3DRMRAYPICK_ONLYBOUNDINGBOXES), [{ position: v(0.5, 0.25, 4) }]);
});
