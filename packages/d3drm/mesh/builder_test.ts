import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import {
  assertClose,
  assertColor,
  assertFails,
  BLACK,
  BLUE,
  GREEN,
  grey,
  opaque,
  RED,
  referencesTo,
  Stage,
  v,
  WHITE,
} from "../testing/stage.ts";

const CORNERS = [v(-1, -1, 0), v(-1, 1, 0), v(1, 1, 0), v(1, -1, 0)];

/** Two squares that meet at a right angle along the y axis. */
function fold(stage: Stage, apart = false): rm.Direct3DRMMeshBuilder {
  const builder = stage.rm.createMeshBuilder();
  const edge = [v(0, 0, 0), v(0, 1, 0)];
  builder.addFaces([...edge, v(-1, 0, 0), v(-1, 1, 0), v(0, 1, 1), v(0, 0, 1), ...edge], null, [
    4,
    2,
    3,
    1,
    0,
    4,
    ...apart ? [6, 7] : [0, 1],
    4,
    5,
  ]);
  return builder;
}

const normalAt = (builder: rm.Direct3DRMMeshBuilder, face: number, corner: number) =>
  builder.getFace(face).getVertex(corner).normal;

Deno.test("geometry goes in and comes out, and edits show", () => {
  const stage = new Stage();
  const builder = stage.rm.createMeshBuilder();
  const faceData = [4, 0, 0, 1, 0, 2, 1, 3, 1, 0];
  const normals = [v(0, 0, -1), v(0, 0, -1)];
  builder.reserveSpace(4, 2, 1);
  assertEquals(builder.addFaces(CORNERS, normals, faceData).length, 1);
  assertEquals(builder.getGeometry(), { vertices: CORNERS, normals, faceData });
  assertEquals(
    [builder.getVertexCount(), builder.getNormalCount(), builder.getFaceCount(), builder.getFaces().length],
    [4, 2, 1, 1],
  );
  stage.place(builder);
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL);
  assertEquals(stage.draw().bounds(WHITE), [8, 8, 23, 23]);
  builder.setVertices(2, [v(0, 1, 0), v(0, -1, 0)]);
  builder.scale(1, 0.5, 1);
  builder.translate(0, 1, 0);
  assertEquals([stage.draw().bounds(WHITE), builder.getBox()], [[8, 4, 15, 11], {
    min: v(-1, 0.5, 0),
    max: v(0, 1.5, 0),
  }]);
  builder.setNormals(0, [v(0.8, 0, -0.6), v(0.8, 0, -0.6)]);
  assertColor(stage.draw().at(12, 8), grey(0.6));
  assertEquals([builder.getVertex(1), builder.getVertices(3, 1), builder.getNormal(1), builder.getNormals(1)], [
    v(-1, 1.5, 0),
    [v(0, 0.5, 0)],
    v(0.8, 0, -0.6),
    [v(0.8, 0, -0.6)],
  ]);
  builder.empty();
  assertEquals([stage.draw().count(BLACK), builder.getGeometry()], [1024, {
    vertices: [],
    normals: [],
    faceData: [0],
  }]);
});

Deno.test("faces take colours, or vertices do, lit or not", () => {
  const stage = new Stage();
  const square = stage.square();
  stage.place(square);
  square.setColorRGB(0, 1, 0);
  for (const i of [0, 1]) square.setVertexColorRGB(i, 1, 0, 0);
  for (const i of [2, 3]) square.setVertexColor(i, opaque(BLUE));
  assertEquals([stage.draw().at(), square.getVertexColor(0), square.getColorSource()], [
    GREEN,
    opaque(RED),
    rm.D3DRMCOLOR_FROMFACE,
  ]);
  square.setColorSource(rm.D3DRMCOLOR_FROMVERTEX);
  assertColor(stage.draw().at(), 0x800080);
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL, RED);
  assertColor(stage.draw().at(), 0x800000);
  square.setQuality(rm.D3DRMRENDER_UNLITFLAT | rm.D3DRMSHADE_GOURAUD);
  assertColor(stage.draw().at(), 0x800080);
});

Deno.test("texture coordinates, topology and perspective", () => {
  const stage = new Stage();
  const square = stage.square();
  const frame = stage.place(square);
  square.setTexture(stage.texture(4, [RED, GREEN, BLUE, RED]));
  frame.addRotation(rm.D3DRMCOMBINE_BEFORE, 0, 1, 0, 1);
  const corrected = stage.draw().bounds(GREEN);
  square.setPerspective(false);
  assert(stage.draw().bounds(GREEN)[2] !== corrected[2] && corrected[2] <= 16 && !square.getPerspective());
  for (let i = 0; i < 4; i++) square.setTextureCoordinates(i, i < 2 ? 0.9 : 0.1, 0.5);
  square.setTextureTopology(true, false);
  assertEquals([stage.draw().count(GREEN), stage.draw().at(), square.getTextureCoordinates(3)], [0, RED, {
    u: 0.1,
    v: 0.5,
  }]);
});

Deno.test("normals are smooth, or sharp past the crease angle", () => {
  const stage = new Stage();
  const smooth = v(Math.SQRT1_2, 0, -Math.SQRT1_2);
  const [joined, apart] = [fold(stage), fold(stage, true)];
  joined.generateNormals();
  assertClose([normalAt(joined, 0, 2), normalAt(joined, 0, 0), joined.getNormal(0)], [smooth, v(0, 0, -1), smooth]);
  joined.generateNormals(1.5, rm.D3DRMGENERATENORMALS_USECREASEANGLE);
  assertClose([normalAt(joined, 0, 2), normalAt(joined, 1, 1)], [v(0, 0, -1), v(1, 0, 0)]);
  joined.generateNormals(1.6, rm.D3DRMGENERATENORMALS_USECREASEANGLE);
  assertClose(normalAt(joined, 1, 1), smooth);
  joined.scale(2, 1, 1);
  assertClose(normalAt(joined, 1, 1), v(1 / Math.sqrt(5), 0, -2 / Math.sqrt(5)));
  apart.generateNormals();
  assertClose(normalAt(apart, 0, 2), v(0, 0, -1));
  apart.generateNormals(0, rm.D3DRMGENERATENORMALS_PRECOMPACT);
  assertClose(normalAt(apart, 0, 2), smooth);
});

Deno.test("optimize merges and drops vertices and normals, and keeps the faces", () => {
  const builder = fold(new Stage(), true);
  const shape = () => builder.getFaces().map((face) => face.getVertices());
  builder.generateNormals();
  builder.addVertex(9, 9, 9);
  const before = shape();
  builder.optimize();
  assertEquals([builder.getVertexCount(), builder.getNormalCount(), shape()], [6, 2, before]);
});

Deno.test("deleting renumbers what is left, and refuses what is in use", () => {
  const stage = new Stage();
  const builder = stage.rm.createMeshBuilder();
  for (const { x, y, z } of [v(9, 9, 9), ...CORNERS]) builder.addVertex(x, y, z);
  assertEquals([builder.addNormal(1, 0, 0), builder.addNormal(0, 0, -1)], [0, 1]);
  assertEquals(builder.addFacesIndexed(0, [3, 1, 1, 2, 1, 3, 1, 3, 1, 1, 3, 1, 4, 1]), { indexFirst: 0, count: 2 });
  assertFails("D3DRMERR_ELEMENTINUSE", () => builder.deleteVertices(0, 2), () => builder.deleteNormals(1, 1));
  assertFails(
    "D3DRMERR_BADVALUE",
    () => builder.addFacesIndexed(0, [3, 1, 1, 2, 1, 3, 1, 3, 1, 1, 2, 2, 3, 1]),
    () => builder.addFaces(CORNERS, null, [3, 0, 1, 4]),
    () => builder.setVertex(5, 0, 0, 0),
    () => builder.setNormal(-1, 0, 0, 0),
    () => builder.getFace(2),
    () => builder.deleteVertices(4, 2),
    () => builder.deleteFace(stage.rm.createFace()),
    () => builder.reserveSpace(-1, 0, 0),
  );
  builder.deleteVertices(0, 1);
  builder.deleteNormals(0, 1);
  builder.deleteFace(builder.getFace(0));
  assertEquals(builder.getGeometry(), {
    vertices: CORNERS,
    normals: [v(0, 0, -1)],
    faceData: [3, 0, 0, 2, 0, 3, 0, 0],
  });
});

Deno.test("triangles come as lists, strips and fans, all facing one way", () => {
  const { D3DRMVERTEX_LIST: LIST, D3DRMVERTEX_STRIP: STRIP, D3DRMVERTEX_FAN: FAN } = rm;
  const cases = [[[0, 1, 2, 0, 2, 3], LIST], [[0, 1, 3, 2], STRIP], [[0, 1, 2, 3], FAN]] as const;
  for (const [order, type] of cases) {
    const stage = new Stage();
    const builder = stage.rm.createMeshBuilder();
    const vertices = order.map((i) => ({
      type,
      position: CORNERS[i],
      normal: v(0, 0, -1),
      color: opaque(RED),
      tu: 0.5,
    }));
    builder.addTriangles(0, rm.D3DRMFVF_TYPE | rm.D3DRMFVF_COLOR | rm.D3DRMFVF_NORMAL, vertices);
    builder.setColorSource(rm.D3DRMCOLOR_FROMVERTEX);
    stage.place(builder);
    assertFails("D3DRMERR_BADVALUE", () => builder.addTriangles(0, 0, vertices.slice(0, 4)));
    assertEquals([stage.draw().count(RED), builder.getNormalCount(), builder.getTextureCoordinates(0).u], [
      256,
      order.length,
      0,
    ]);
  }
});

Deno.test("frames, meshes and builders are merged as they look", () => {
  const stage = new Stage();
  const root = stage.place(null);
  const merged = stage.rm.createMeshBuilder();
  const mesh = stage.square(GREEN, 0.5).createMesh();
  stage.place(stage.square(RED, 0.5), -1, 0, 1, root).addRotation(rm.D3DRMCOMBINE_BEFORE, 0, 0, 1, 0.5);
  const painted = stage.place(mesh, 1, 0, 0, root);
  painted.setMaterialMode(rm.D3DRMMATERIAL_FROMFRAME);
  painted.setColor(opaque(BLUE));
  root.addVisual(mesh);
  const before = stage.draw().pixels;
  root.deleteVisual(mesh);
  merged.addFrame(root);
  merged.addMesh(mesh);
  stage.scene.deleteChild(root);
  stage.place(merged);
  assertEquals([stage.draw().pixels, merged.createMesh().getGroupCount()], [before, 3]);
  merged.getFace(0).setAppData(7);
  merged.addMeshBuilder(merged);
  merged.addMeshBuilder(merged, rm.D3DRMADDMESHBUILDER_DONTCOPYAPPDATA);
  assertEquals([0, 3, 6].map((face) => merged.getFace(face).getAppData()), [7, 7, 0]);
});

Deno.test("sub-meshes are drawn, picked, copied and switched off with their parent", () => {
  const stage = new Stage();
  const root = stage.square(RED, 0.5);
  const sub = root.createSubMesh();
  const leaf = sub.createSubMesh();
  leaf.addMeshBuilder(stage.square(GREEN, 0.5));
  leaf.translate(1, 0, 0);
  root.translate(0, 1, 0);
  stage.place(root);
  assert(
    leaf.getParentMesh() === sub && leaf.getParentMesh(rm.D3DRMMESHBUILDER_ROOTMESH) === root && !root.getParentMesh(),
  );
  assert(
    stage.draw().at(24, 8) === GREEN && stage.viewport.pick(24, 8)[0].visual === leaf && root.getBox().max.x === 1.5,
  );
  const shapes = [0, rm.D3DRMADDMESHBUILDER_FLATTENSUBMESHES, rm.D3DRMADDMESHBUILDER_NOSUBMESHES].map((flags) => {
    const copy = stage.rm.createMeshBuilder();
    copy.addMeshBuilder(root, flags);
    return [copy.getFaceCount(), copy.getSubMeshes().length];
  });
  assertEquals(shapes, [[1, 1], [2, 0], [1, 0]]);
  sub.enable(rm.D3DRMMESHBUILDER_PICKENABLE);
  assertEquals([stage.draw().at(24, 8), stage.viewport.pick(24, 8).length, sub.getEnable()], [
    BLACK,
    1,
    rm.D3DRMMESHBUILDER_PICKENABLE,
  ]);
  root.deleteSubMesh(sub);
  assertEquals([stage.viewport.pick(24, 8).length, stage.draw().at(16, 8), sub.getParentMesh()], [0, RED, null]);
});

Deno.test("a face lives alone, joins one builder, and leaves it whole", () => {
  const stage = new Stage();
  const builder = stage.square(BLUE, 0.1);
  const face = stage.rm.createFace();
  const texture = stage.texture(2, [WHITE, 0x80ffff]);
  const material = stage.rm.createMaterial(0);
  for (const { x, y, z } of CORNERS) face.addVertex(x, y, z);
  face.setColorRGB(1, 0, 0);
  face.setTexture(texture);
  builder.addFace(face);
  assertFails("D3DRMERR_FACEUSED", () => stage.square().addFace(face));
  assertFails("D3DRMERR_BADVALUE", () => face.getVertexIndex(4), () => face.addVertexAndNormalIndexed(0, 9));
  stage.place(builder);
  assertEquals([
    stage.draw().count(RED),
    face.getVertexIndex(1),
    face.getTextureCoordinateIndex(2),
    face.getVertexCount(),
  ], [256, 5, 6, 4]);
  for (let corner = 0; corner < 4; corner++) face.setTextureCoordinates(corner, 0.75, 0);
  material.setEmissive(0, 1, 0);
  face.setMaterial(material);
  face.setTextureTopology(false, true);
  assertEquals([stage.draw().at(), builder.getTextureCoordinates(4).u], [0x80ff00, 0.75]);
  assert(builder.getFace(1) === face);
  face.release();
  builder.deleteFace(face);
  const copy = face.clone();
  assertEquals([stage.draw().at(), copy.getVertices().positions, copy.getColor()], [BLUE, CORNERS, opaque(RED)]);
  assertEquals([copy.getTextureCoordinates(0), copy.getTextureTopology()], [{ u: 0.75, v: 0 }, {
    wrapU: false,
    wrapV: true,
  }]);
  assertClose(copy.getNormal(), v(0, 0, -1));
  assertEquals([
    copy.release(),
    face.getTexture()!.release(),
    face.getMaterial()!.release(),
    face.release(),
    referencesTo(texture),
  ], [0, 2, 2, 0, 1]);

  const indexed = builder.createFace();
  for (let vertex = 4; vertex < 8; vertex++) indexed.addVertexAndNormalIndexed(vertex, 0);
  indexed.setColor(opaque(GREEN));
  assertEquals(stage.draw().count(GREEN), 256);
});

Deno.test("faces given by their vertices alone take the normals with the same indices", () => {
  const stage = new Stage();
  const builder = stage.rm.createMeshBuilder();
  for (const { x, y, z } of CORNERS) builder.addVertex(x, y, z);
  for (let i = 0; i < 3; i++) builder.addNormal(0.8, 0, -0.6);
  builder.addFacesIndexed(rm.D3DRMADDFACES_VERTICESONLY, [3, 0, 1, 2, 3, 0, 2, 3]);
  stage.place(builder);
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL);
  assertColor(stage.draw().at(10, 10), grey(0.6));
  assertClose(normalAt(builder, 1, 2), v(0, 0, -1));
});
