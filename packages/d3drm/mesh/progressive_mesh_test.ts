import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertClose, assertFails, BLACK, BLUE, opaque, RED, Stage, v } from "../testing/stage.ts";

/** A square of 200 triangles with a bump in it, red on the left and blue on the right. */
function hill(): Uint8Array {
  const stage = new Stage();
  const builder = stage.rm.createMeshBuilder();
  for (let i = 0; i < 121; i++) builder.addVertex(i % 11 / 5 - 1, Math.floor(i / 11) / 5 - 1, i === 60 ? -0.2 : 0);
  for (let i = 0; i < 110; i++) {
    if (i % 11 === 10) continue;
    const { indexFirst } = builder.addFacesIndexed(rm.D3DRMADDFACES_VERTICESONLY, [4, i, i + 11, i + 12, i + 1]);
    builder.getFace(indexFirst).setColor(opaque(i % 11 < 5 ? RED : BLUE));
  }
  builder.generateNormals();
  return builder.save(null, rm.D3DRMXOF_BINARY);
}

const FILE = hill();
const {
  D3DRMPMESHSTATUS_VALID: VALID,
  D3DRMPMESHSTATUS_BASEMESHCOMPLETE: BASE,
  D3DRMPMESHSTATUS_RENDERABLE: RENDERABLE,
} = rm;

function staged() {
  const stage = new Stage();
  const mesh = stage.rm.createProgressiveMesh();
  stage.place(mesh);
  const reached = (event: number) => new Promise<void>((resolve) => mesh.registerEvents(resolve, event));
  return { stage, mesh, reached };
}

Deno.test("less detail draws fewer triangles of the same shape and colours", () => {
  const { stage, mesh } = staged();
  assertFails("D3DRMERR_PENDING", () => mesh.getDetail());
  mesh.load(FILE);
  const faces = mesh.getFaceDetailRange();
  const vertices = mesh.getVertexDetailRange();
  assertEquals([mesh.getDetail(), faces.maxDetail, vertices.maxDetail, mesh.getBox().min], [
    1,
    200,
    132,
    v(-1, -1, Math.fround(-0.2)),
  ]);
  assert(faces.minDetail < 10 && vertices.minDetail < 12);
  mesh.setFaceDetail(40);
  assertClose(mesh.getFaceDetail(), 40, 1);
  assertEquals([stage.draw().count(RED), stage.picture().count(BLUE), stage.device.getTrianglesDrawn()], [
    128,
    128,
    mesh.getFaceDetail(),
  ]);
  const copy = mesh.duplicate();
  const plain = mesh.createMesh();
  assertEquals(plain.getGroup(0).fCount + plain.getGroup(1).fCount, mesh.getFaceDetail());
  mesh.setVertexDetail(70);
  assertClose([mesh.getVertexDetail(), copy.getFaceDetail()], [70, 40], 1);
  mesh.setDetail(0.5);
  assertClose(mesh.getDetail(), 0.5, 0.02);
  mesh.setDetail(0);
  assertEquals(mesh.getFaceDetail(), faces.minDetail);
  mesh.setDetail(1);
  mesh.setQuality(rm.D3DRMFILL_POINTS);
  assert(stage.draw().count(RED) < 70 && mesh.getQuality() !== copy.getQuality());
  assertFails("D3DRMERR_BADVALUE", () => mesh.setDetail(1.5), () => mesh.setFaceDetail(-1));
});

Deno.test("an asynchronous load brings the base mesh and then the rest", async () => {
  const { stage, mesh, reached } = staged();
  mesh.setMinRenderDetail(0.5);
  mesh.load(FILE, null, rm.D3DRMLOAD_ASYNCHRONOUS);
  assertEquals([mesh.getLoadStatus().flags, mesh.getLoadStatus().loadResult], [0, rm.D3DRMERR_PENDING]);
  await reached(rm.D3DRMPMESHEVENT_BASEMESH);
  assertEquals([mesh.getLoadStatus().flags, mesh.getDetail(), stage.draw().count(BLACK)], [VALID | BASE, 0, 1024]);
  await reached(rm.D3DRMPMESHEVENT_COMPLETE);
  const flags = VALID | BASE | RENDERABLE | rm.D3DRMPMESHSTATUS_COMPLETE;
  assertClose(mesh.getLoadStatus(), {
    flags,
    loadResult: 0,
    facesLoaded: 200,
    bytesLoaded: FILE.length,
    pMeshSize: FILE.length,
  });
  assertEquals([mesh.getDetail(), stage.draw().count(RED)], [1, 128]);
});

Deno.test("an aborted load keeps what came, and a failed one says why", async () => {
  const { mesh, reached } = staged();
  mesh.load(FILE, null, rm.D3DRMLOAD_ASYNCHRONOUS);
  await reached(rm.D3DRMPMESHEVENT_BASEMESH);
  mesh.abort();
  assertClose(mesh.getLoadStatus(), {
    flags: VALID | BASE | RENDERABLE | rm.D3DRMPMESHSTATUS_INTERRUPTED,
    loadResult: rm.D3DRMERR_LOADABORTED,
  });
  mesh.load(FILE.subarray(0, 60), null, rm.D3DRMLOAD_ASYNCHRONOUS);
  await reached(rm.D3DRMPMESHEVENT_COMPLETE);
  assertClose(mesh.getLoadStatus(), { flags: rm.D3DRMPMESHSTATUS_INTERRUPTED, loadResult: rm.D3DRMERR_BADFILE });
});
