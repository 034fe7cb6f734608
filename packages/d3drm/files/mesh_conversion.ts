/** A builder's geometry from and to that of a `.x` file. */
import { unpackColor, type Vector3 } from "@softdx/core";
import { createXMesh, type XMaterial, type XMesh } from "@softdx/xfile";
import * as rm from "../constants.ts";
import { facesByAppearance } from "../geometry/builder_state.ts";
import { packFaces, packVectors, type Paint } from "../geometry/group.ts";
import { generateNormals } from "../geometry/normals.ts";
import type { Polygons } from "../geometry/polygons.ts";
import { D3DRMCreateColorRGBA } from "../maths/color.ts";

function unpackVectors(values: Float32Array): Vector3[] {
  return Array.from(
    { length: values.length / 3 },
    (_, i) => ({ x: values[3 * i], y: values[3 * i + 1], z: values[3 * i + 2] }),
  );
}

/** Fills empty `polygons`. `paints` has one element for each of the mesh's materials. */
export function readMesh(mesh: XMesh, paints: Paint[], polygons: Polygons): void {
  const { textureCoords: uv, colors, normals, faces: { starts, indices } } = mesh;
  polygons.points = unpackVectors(mesh.positions).map((position, i) => {
    const [r, g, b, a] = colors?.subarray(4 * i, 4 * i + 4) ?? [1, 1, 1, 1];
    return { position, tu: uv?.[2 * i] ?? 0, tv: uv?.[2 * i + 1] ?? 0, color: D3DRMCreateColorRGBA(r, g, b, a) };
  });
  polygons.normals = normals ? unpackVectors(normals.values) : [];
  for (let i = 0; i + 1 < starts.length; i++) {
    const cornersIn = (list?: Uint32Array): number[] =>
      list ? new Array(starts[i + 1] - starts[i]).fill(0).map((_, corner) => list[starts[i] + corner]) : [];
    const corners = { vertices: cornersIn(indices), normals: cornersIn(normals?.indices) };
    polygons.addFace(corners, paints[mesh.faceMaterials[i]]).wrap = mesh.faceWraps?.[i] ?? 0;
  }
  if (!normals) generateNormals(polygons, null, false);
}

/** `flags` are `D3DRMXOFSAVE_*`. */
export function writeMesh(
  polygons: Polygons,
  hasColors: boolean,
  flags: number,
  materialOf: (paint: Paint) => XMaterial,
): XMesh {
  const { points, faces } = polygons;
  const mesh = createXMesh({
    positions: packVectors(points.map((point) => point.position)),
    faces: packFaces(faces.map((face) => face.vertices)),
  });
  if (hasColors) mesh.colors = Float32Array.from(points.flatMap(({ color }) => Object.values(unpackColor(color))));
  if (flags & rm.D3DRMXOFSAVE_TEXTURECOORDINATES) {
    mesh.textureCoords = Float32Array.from(points.flatMap((it) => [it.tu, it.tv]));
  }
  // Wrapping is part of what texture coordinates mean, and `D3DRMXOFSAVE_ALL` is older than its own flag.
  const keepsWraps = flags & (rm.D3DRMXOFSAVE_TEXTURETOPOLOGY | rm.D3DRMXOFSAVE_TEXTURECOORDINATES);
  if (keepsWraps && faces.some((face) => face.wrap)) mesh.faceWraps = Uint8Array.from(faces, (face) => face.wrap);
  if (flags & rm.D3DRMXOFSAVE_NORMALS) {
    const { normals, indices } = polygons.completeNormals();
    mesh.normals = { values: packVectors(normals), indices: packFaces(indices).indices };
  }
  if (flags & (rm.D3DRMXOFSAVE_MATERIALS | rm.D3DRMXOFSAVE_TEXTURENAMES)) {
    mesh.materials = facesByAppearance(faces, false).map((alike, material) => {
      for (const face of alike) mesh.faceMaterials[face] = material;
      return materialOf(faces[alike[0]]);
    });
  }
  return mesh;
}
