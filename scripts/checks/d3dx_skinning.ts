/**
 * Draws the walk of tiny.x skinned in software, blended, and blended by index, which must all look alike.
 * With a file name as argument, it also saves the frames as a PNG, one row for each way.
 */
import type { Matrix } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import { readImage, writeImage } from "@softdx/image";
import { convertPixels, createPixels, FORMATS } from "@softdx/pixel-format";
import { createDevice, frameOf } from "../../packages/d3dx/testing/meshes.ts";
import { CORPUS } from "../corpus.ts";
import { countDiffering } from "../testing/pictures.ts";

const FOLDER = `${CORPUS}/x/tiny`;
const SIZE = 256;
const STEPS = 6;
const PALETTE_SIZE = 12;
/** As for the conformance pictures: at most so many pixels may differ by more than so many levels. */
const MOST_PIXELS = 48;
const MOST_LEVELS = 3;

const device = createDevice(SIZE);
const { frameHierarchy: root, animController } = d3dx.D3DXLoadMeshHierarchyFromX(`${FOLDER}/tiny.x`, 0, device);

function place(frame: d3dx.D3DXFrame | null, parent: Matrix, worlds: Map<d3dx.D3DXFrame, Matrix>): typeof worlds {
  for (; frame; frame = frame.frameSibling) {
    worlds.set(frame, d3dx.D3DXMatrixMultiply(frame.transformationMatrix, parent));
    place(frame.frameFirstChild, worlds.get(frame)!, worlds);
  }
  return worlds;
}

const pose = (): Map<d3dx.D3DXFrame, Matrix> => place(root, d3dx.D3DXMatrixIdentity(), new Map());
const { meshData: { mesh }, skinInfo, materials, adjacency } = [...pose().keys()]
  .find((frame) => frame.meshContainer)!.meshContainer!;
const skin = skinInfo!;
const posed = mesh.cloneMesh(0, null, device);

function setUpScene(): void {
  const image = readImage(`${FOLDER}/Tiny_skin.dds`);
  const { width, height } = image;
  using texture = device.createTexture(width, height, 1, 0, d3d.D3DFMT_X8R8G8B8, d3d.D3DPOOL_MANAGED);
  convertPixels(image, { format: FORMATS.X8R8G8B8, width, height, ...texture.lockRect(0) });
  texture.unlockRect(0);
  device.setTexture(0, texture);
  device.setSamplerState(0, d3d.D3DSAMP_MINFILTER, d3d.D3DTEXF_LINEAR);
  device.setSamplerState(0, d3d.D3DSAMP_MAGFILTER, d3d.D3DTEXF_LINEAR);
  device.setMaterial({ ...materials[0].matD3D, emissive: { r: 0.3, g: 0.3, b: 0.3, a: 1 } });
  device.setLight(0, {
    type: d3d.D3DLIGHT_DIRECTIONAL,
    diffuse: { r: 1, g: 1, b: 1, a: 1 },
    direction: { x: -1, y: -1, z: 1 },
  });
  device.lightEnable(0, true);
  device.setRenderState(d3d.D3DRS_NORMALIZENORMALS, true);
  const { objectCenter: at, objectRadius: radius } = d3dx.D3DXFrameCalculateBoundingSphere(root);
  const eye = d3dx.D3DXVec3Add(at, { x: 2.8 * radius, y: 0, z: -1.4 * radius });
  device.setTransform(d3d.D3DTS_VIEW, d3dx.D3DXMatrixLookAtLH(eye, at, { x: 0, y: 1, z: 0 }));
  device.setTransform(d3d.D3DTS_PROJECTION, d3dx.D3DXMatrixPerspectiveFovLH(0.8, 1, radius, 6 * radius));
}

function drawInSoftware(bones: Matrix[]): void {
  // Tiny's bones are stretched unevenly, and the device turns normals by the inverse transpose.
  const forNormals = bones.map((bone) => d3dx.D3DXMatrixTranspose(d3dx.D3DXMatrixInverse(bone)!.matrix));
  skin.updateSkinnedMesh(bones, forNormals, mesh.lockVertexBuffer(d3d.D3DLOCK_READONLY), posed.lockVertexBuffer());
  mesh.unlockVertexBuffer();
  posed.unlockVertexBuffer();
  device.setRenderState(d3d.D3DRS_INDEXEDVERTEXBLENDENABLE, false);
  device.setRenderState(d3d.D3DRS_VERTEXBLEND, d3d.D3DVBF_DISABLE);
  device.setTransform(d3d.D3DTS_WORLD, d3dx.D3DXMatrixIdentity());
  posed.drawSubset(0);
}

function drawBlended(blended: d3dx.D3DXBlendedMesh, isIndexed: boolean, bones: Matrix[]): void {
  device.setRenderState(d3d.D3DRS_INDEXEDVERTEXBLENDENABLE, isIndexed);
  device.setRenderState(d3d.D3DRS_VERTEXBLEND, blended.maxVertexInfl - 1);
  blended.boneCombinationTable.forEach(({ boneId }, subset) => {
    boneId.forEach((bone, slot) => bones[bone] && device.setTransform(d3d.D3DTS_WORLDMATRIX(slot), bones[bone]));
    blended.mesh.drawSubset(subset);
  });
}

setUpScene();
const plain = skin.convertToBlendedMesh(mesh, d3dx.D3DXMESHOPT_VERTEXCACHE, adjacency);
const indexed = skin.convertToIndexedBlendedMesh(mesh, d3dx.D3DXMESHOPT_VERTEXCACHE, PALETTE_SIZE, adjacency);
const period = animController!.getAnimationSet(0).getPeriod();
const sheet = createPixels(FORMATS.X8R8G8B8, STEPS * SIZE, 3 * SIZE);
const sheetWords = new Uint32Array(sheet.bits.buffer);
let previous: Uint32Array = new Uint32Array(SIZE * SIZE);
let failures = 0;
for (let step = 0; step < STEPS; step++) {
  animController!.advanceTime(step && period / STEPS);
  const worlds = pose();
  const bones = Array.from({ length: skin.getNumBones() }, (_, bone) => {
    const world = worlds.get(d3dx.D3DXFrameFind(root, skin.getBoneName(bone))!)!;
    return d3dx.D3DXMatrixMultiply(skin.getBoneOffsetMatrix(bone), world);
  });
  const frames = [drawInSoftware, drawBlended.bind(null, plain, false), drawBlended.bind(null, indexed, true)]
    .map((draw) => frameOf(device, () => draw(bones), 0x405068));
  const [moved, ...apart] = [previous, frames[1], frames[2]].map((other) =>
    countDiffering(frames[0], other, MOST_LEVELS)
  );
  console.log(
    `step ${step}: ${moved} pixels moved; blended and indexed differ from software in ${apart.join(" and ")}`,
  );
  if (moved < 10 * MOST_PIXELS || Math.max(...apart) > MOST_PIXELS) failures++;
  previous = frames[0];
  frames.forEach((frame, way) => {
    for (let y = 0; y < SIZE; y++) {
      sheetWords.set(frame.subarray(y * SIZE, (y + 1) * SIZE), (way * SIZE + y) * sheet.width + step * SIZE);
    }
  });
}
if (Deno.args[0]) Deno.writeFileSync(Deno.args[0], writeImage(sheet, "png"));
Deno.exit(failures ? 1 : 0);
