/** The SDK's flat lists of faces. */
import { check } from "../object/checks.ts";

/** The corners of a face, as indices. Without normals, `normals` is empty. */
export interface Corners {
  vertices: number[];
  normals: number[];
}

interface Layout {
  vertexCount: number;
  /** If given, each vertex index is followed by the index of a normal. */
  normalCount?: number;
  /** If not 0, every face has this many corners, and no count comes before them. */
  cornersPerFace?: number;
  /** If not given, the list runs to its end or to a count of 0. */
  faceCount?: number;
}

export function parseFaceData(call: string, data: ArrayLike<number>, layout: Layout): Corners[] {
  const { vertexCount, normalCount, cornersPerFace, faceCount } = layout;
  const faces: Corners[] = [];
  let at = 0;
  const next = (what: string, limit: number): number => {
    if (!(at < data?.length)) check.refuse(call, `the face data ends inside face ${faces.length}`);
    const value = data[at++];
    if (Number.isInteger(value) && value >= 0 && value < limit) return value;
    check.refuse(
      call,
      `face ${faces.length} has the ${what} ${value}${limit < Infinity ? `, and there are ${limit}` : ""}`,
    );
  };
  while (faceCount === undefined ? at < data?.length && data[at] !== 0 : faces.length < faceCount) {
    const face: Corners = { vertices: [], normals: [] };
    for (let left = cornersPerFace || next("corner count", Infinity); left > 0; left--) {
      face.vertices.push(next("vertex index", vertexCount));
      if (normalCount !== undefined) face.normals.push(next("normal index", normalCount));
    }
    faces.push(face);
  }
  return faces;
}
