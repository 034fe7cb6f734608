import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { property, randomStream } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import {
  assertClose,
  chunks,
  FRAMES,
  indicesOf,
  meshOf,
  NONE,
  sheet,
  sum,
  tangles,
  unit,
  verticesOf,
  XYZ,
  XYZ_UV,
} from "../testing/meshes.ts";

function twoBones(): d3dx.D3DXSkinInfo {
  const skin = d3dx.D3DXCreateSkinInfoFVF(4, d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL, 2);
  skin.setBoneInfluence(0, [0, 1], [1, 0.75]);
  skin.setBoneInfluence(1, [1, 2], [0.25, 1]);
  return skin;
}

Deno.test("software skinning blends positions and normals", () => {
  using skin = twoBones();
  const source = Float32Array.from(Array(4).fill([1, 0, 0, 1, 0, 0]).flat());
  const target = new Float32Array(24);
  const bones = [d3dx.D3DXMatrixTranslation(0, 0, 4), d3dx.D3DXMatrixRotationZ(Math.PI / 2)];
  skin.updateSkinnedMesh(bones, null, source, target);
  assertClose(target, [1, 0, 4, 1, 0, 0, 0.75, 0.25, 3, ...unit([3, 1, 0]), 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0]);
  skin.setMinBoneInfluence(0.5);
  skin.updateSkinnedMesh(Float32Array.of(...bones[0], ...bones[1]), bones.toReversed(), source, source);
  assertClose(source.subarray(6, 12), [0.75, 0, 3, 0, 1, 0]);
  assertThrows(() => skin.updateSkinnedMesh([bones[0]], null, source, target), DirectXError, "matrix 1");
  assertThrows(() => skin.updateSkinnedMesh(bones, null, source, target.subarray(1)), DirectXError, "verticesDst");
});

Deno.test("a skin keeps, copies and remaps its bones", () => {
  using skin = twoBones();
  using mesh = meshOf(sheet(1, 1, (u, v) => [u, v, 0]));
  using indexBuffer = mesh.getIndexBuffer();
  skin.setBoneName(1, "arm");
  skin.setBoneOffsetMatrix(1, d3dx.D3DXMatrixScaling(2, 2, 2));
  using copy = skin.clone();
  skin.setBoneVertexInfluence(1, skin.findBoneVertexInfluenceIndex(1, 2), 0.5);
  assertEquals([skin.getBoneVertexInfluence(1, 1), copy.getBoneVertexInfluence(1, 1).weight], [{
    weight: 0.5,
    vertexNum: 2,
  }, 1]);
  assertEquals([copy.getNumBones(), copy.getBoneName(0), copy.getBoneName(1), copy.getBoneOffsetMatrix(1)[5]], [
    2,
    null,
    "arm",
    2,
  ]);
  assertEquals([copy.getMaxVertexInfluences(), copy.getMaxFaceInfluences(indexBuffer, 2)], [2, 2]);
  copy.remap([2, NONE, 1, 2]);
  assertEquals(copy.getBoneInfluence(1), { vertices: Uint32Array.of(2, 0, 3), weights: Float32Array.of(0.25, 1, 1) });
  assertEquals([copy.getNumBoneInfluences(0), copy.getMinBoneInfluence()], [1, 0]);
  copy.setDeclaration(FRAMES);
  skin.setFVF(d3d.D3DFVF_XYZ);
  assertEquals([copy.getFVF(), skin.getDeclaration()], [0, XYZ]);
  assertThrows(() => skin.setBoneInfluence(0, [4], [1]), DirectXError, "vertices[0] is 4");
  assertThrows(() => skin.getBoneName(2), DirectXError, "bone is 2");
});

/** A skin of ten bones, with `most` at random on each vertex. */
function randomSkin(vertexCount: number, most: number, seed: number): d3dx.D3DXSkinInfo {
  const random = randomStream(seed);
  const skin = d3dx.D3DXCreateSkinInfo(vertexCount, XYZ_UV, 10);
  const picks = Array.from({ length: vertexCount * most }, () => Math.floor(10 * random()));
  for (let bone = 0; bone < 10; bone++) {
    const vertices = picks.flatMap((pick, i) => pick === bone ? [Math.floor(i / most)] : []);
    skin.setBoneInfluence(bone, vertices, vertices.map(() => 1 / most));
  }
  return skin;
}

/** For each corner, how far it moves if bone `i` moves by 2 to the `i`, blended as Direct3D does. */
function blendedShifts(
  { mesh, boneCombinationTable, maxVertexInfl }: d3dx.D3DXBlendedMesh,
  isIndexed: boolean,
): number[] {
  const indices = indicesOf(mesh);
  const vertices = verticesOf(mesh);
  const bytes = mesh.lockVertexBuffer();
  mesh.unlockVertexBuffer();
  return boneCombinationTable.flatMap(({ faceStart, faceCount, boneId }) =>
    indices.slice(3 * faceStart, 3 * (faceStart + faceCount)).map((vertex) => {
      const stored = vertices[vertex].slice(3, 2 + maxVertexInfl);
      const slots = vertex * mesh.getNumBytesPerVertex() + 8 + 4 * maxVertexInfl;
      return sum(
        [...stored, 1 - sum(stored)].map((weight, k) =>
          weight * 2 ** (boneId[isIndexed ? bytes[slots + k] : k] % NONE)
        ),
      );
    })
  );
}

property("blended meshes move as software skinning does", fc.tuple(tangles, fc.nat(), fc.boolean()), (given) => {
  const [model, seed, isIndexed] = given;
  using mesh = meshOf(model, XYZ_UV);
  using skin = randomSkin(model.vertices.length, isIndexed ? 2 : 1, seed);
  const moved = new Float32Array(5 * model.vertices.length);
  skin.updateSkinnedMesh(
    Array.from({ length: 10 }, (_, i) => d3dx.D3DXMatrixTranslation(2 ** i, 0, 0)),
    null,
    moved,
    moved,
  );
  const blended = isIndexed
    ? skin.convertToIndexedBlendedMesh(mesh, 0, 6)
    : skin.convertToBlendedMesh(mesh, d3dx.D3DXMESHOPT_VERTEXCACHE);
  const faces = chunks(model.indices, 3);
  const order = [...blended.faceRemap];
  assertClose(
    blendedShifts(blended, isIndexed),
    order.flatMap((face) => faces[face].map((vertex) => moved[5 * vertex])),
    1e-3,
  );
  const materials = blended.boneCombinationTable.flatMap(({ attribId, faceCount }) => Array(faceCount).fill(attribId));
  assertEquals(materials, order.map((face) => model.attributes![face]));
});

Deno.test("faces with too many bones lose some without opening a crack", () => {
  using mesh = meshOf(sheet(6, 6, (u, v) => [u, v, 0]), XYZ_UV);
  using skin = randomSkin(49, 5, 1);
  const blended = skin.convertToBlendedMesh(mesh);
  const shifts = blendedShifts(blended, false);
  const byVertex: number[] = [];
  assertEquals(blended.maxVertexInfl, 4);
  indicesOf(blended.mesh).forEach((vertex, corner) =>
    assertAlmostEquals(shifts[corner], byVertex[blended.vertexRemap[vertex]] ??= shifts[corner], 1e-3)
  );
  const error = assertThrows(() => randomSkin(49, 1, 1).convertToIndexedBlendedMesh(mesh, 0, 2), DirectXError);
  assertEquals(error.hresult, d3dx.D3DXERR_TOOMANYINFLUENCES);
});
