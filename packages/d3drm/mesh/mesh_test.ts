import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertFails, BLACK, BLUE, GREEN, opaque, RED, Stage, v, WHITE } from "../testing/stage.ts";

const at = (x: number, y: number, more = {}) => ({ position: v(x, y, 0), normal: v(0, 0, -1), ...more });

function withQuad() {
  const stage = new Stage();
  const mesh = stage.rm.createMesh();
  const id = mesh.addGroup(4, 1, 4, [0, 1, 2, 3]);
  mesh.setVertices(id, 0, [
    at(-1, -1, { tu: 0.8 }),
    at(-1, 1, { tu: 0.8 }),
    at(1, 1, { tu: 0.2 }),
    at(1, -1, { tu: 0.2 }),
  ]);
  return { stage, mesh, id, frame: stage.place(mesh) };
}

Deno.test("a group holds faces of mixed sizes, concave ones too", () => {
  const stage = new Stage();
  const mesh = stage.rm.createMesh();
  const fData = [6, 0, 1, 2, 3, 4, 5, 3, 6, 7, 8];
  const id = mesh.addGroup(9, 2, 0, fData);
  assertEquals(mesh.getVertices(id, 8, 1), [{ position: v(0, 0, 0), normal: v(0, 0, 0), tu: 0, tv: 0, color: 0 }]);
  mesh.setVertices(id, 0, [
    at(0, 1),
    at(0, 0),
    at(1, 0),
    at(1, -1),
    at(-1, -1),
    at(-1, 1),
    at(1.5, 1),
    at(1.5, 2),
    at(2, 1),
  ]);
  stage.place(mesh);
  assertEquals([stage.draw().at(12, 12), stage.draw().at(18, 14), stage.draw().at(29, 7)], [WHITE, BLACK, WHITE]);
  assertEquals([mesh.getGroup(id), mesh.getGroupCount()], [{ vCount: 9, fCount: 2, vPerFace: 0, fData }, 1]);
  assertEquals(stage.viewport.pick(29, 7)[0].faceIdx, 1);
});

Deno.test("groups have colours, materials, textures and qualities", () => {
  const { stage, mesh, id } = withQuad();
  const material = stage.rm.createMaterial(0);
  const texture = stage.texture(1, [0x80ffff]);
  mesh.setGroupColorRGB(id, 1, 0, 0);
  material.setEmissive(0, 0, 1);
  mesh.setGroupMaterial(id, material);
  mesh.setGroupTexture(rm.D3DRMGROUP_ALLGROUPS, texture);
  assertEquals([stage.draw().at(), mesh.getGroupColor(id)], [0x8000ff, opaque(RED)]);
  assert(mesh.clone().getGroupMaterial(id) === material && mesh.getGroupTexture(id) === texture);
  mesh.setGroupTexture(id, null);
  mesh.setGroupColor(id, opaque(GREEN));
  mesh.setGroupQuality(id, rm.D3DRMRENDER_UNLITFLAT);
  assertEquals([stage.draw().at(), mesh.getGroupQuality(id)], [GREEN, rm.D3DRMRENDER_UNLITFLAT]);
  mesh.setVertices(id, 0, mesh.getVertices(id).map((vertex) => ({ ...vertex, color: opaque(BLUE) })));
  assertEquals(stage.draw().at(), BLUE);
});

Deno.test("mapping wraps across the seam, and corrects for perspective", () => {
  const { stage, mesh, id, frame } = withQuad();
  mesh.setGroupTexture(id, stage.texture(4, [RED, GREEN, BLUE, RED]));
  frame.addRotation(rm.D3DRMCOMBINE_BEFORE, 0, 1, 0, 1);
  assertEquals([stage.draw().at(15, 16), stage.draw().at(17, 16)], [BLUE, GREEN]);
  const corrected = stage.draw().pixels.join();
  mesh.setGroupMapping(id, 0);
  assert(stage.draw().pixels.join() !== corrected);
  mesh.setGroupMapping(id, rm.D3DRMMAP_WRAPU);
  assertEquals([stage.draw().count(GREEN), stage.draw().at(), mesh.getGroupMapping(id)], [0, RED, rm.D3DRMMAP_WRAPU]);
});

Deno.test("a mesh is scaled and moved, and bad indices change nothing", () => {
  const { stage, mesh, id } = withQuad();
  stage.draw();
  mesh.scale(0.5, 1, 1);
  mesh.translate(1, 0, 0);
  assertFails(
    "D3DRMERR_BADVALUE",
    () => mesh.addGroup(3, 1, 3, [0, 1, 3]),
    () => mesh.addGroup(3, 2 ** 31, 3, [0, 1, 2]),
    () => mesh.addGroup(3, 1, 0, [9, 0, 1, 2]),
    () => mesh.addGroup(2 ** 31, 0, 3, []),
    () => mesh.setVertices(id, 3, [at(0, 0), at(0, 0)]),
    () => mesh.setVertices(id, 0, [at(0, 0), at(NaN, 0)]),
    () => mesh.getVertices(id, 5),
    () => mesh.setGroupColor(1, 0),
    () => mesh.setGroupMapping(id, 8),
  );
  assertEquals([stage.draw().bounds(WHITE), mesh.getBox(), mesh.getGroupCount()], [[20, 8, 27, 23], {
    min: v(0.5, -1, 0),
    max: v(1.5, 1, 0),
  }, 1]);
});

Deno.test("a group of more than 65,535 vertices is drawn whole", () => {
  const stage = new Stage();
  const mesh = stage.rm.createMesh();
  const side = 136;
  const step = 2 / side;
  const vertices = Array.from({ length: 4 * side * side }, (_, i) => {
    const x = (i >> 2) % side + (i >> 1 & 1);
    const y = Math.floor((i >> 2) / side) + (i + 1 >> 1 & 1);
    return at(x * step - 1, y * step - 1);
  });
  mesh.setVertices(mesh.addGroup(vertices.length, side * side, 4, vertices.map((_, i) => i)), 0, vertices);
  stage.place(mesh);
  assertEquals(stage.draw().count(WHITE), 256);
});
