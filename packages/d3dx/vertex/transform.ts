import type { MatrixLike } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d9";
import type { VertexElement } from "@softdx/d3dim/vertex-format";
import { normalizeAt } from "../geometry/normals.ts";
import { isTangential } from "./layout.ts";
import { readElement, type Vertices, writeElement } from "./vertices.ts";

function transformElement(vertices: Vertices, element: VertexElement, m: MatrixLike, isPoint: boolean): void {
  const values = readElement(vertices, element, 3);
  for (let at = 0; at < values.length; at += 3) {
    const x = values[at];
    const y = values[at + 1];
    const z = values[at + 2];
    const w = isPoint && x * m[3] + y * m[7] + z * m[11] + m[15] || 1;
    for (let k = 0; k < 3; k++) values[at + k] = (x * m[k] + y * m[4 + k] + z * m[8 + k] + +isPoint * m[12 + k]) / w;
    if (!isPoint) normalizeAt(values, at);
  }
  writeElement(vertices, element, values);
}

/** Moves positions, and turns normals, tangents and binormals to suit. */
export function transformGeometry(vertices: Vertices, matrix: MatrixLike): void {
  if (mat4.identity().every((value, i) => value === matrix[i])) return;
  const forNormals = mat4.transpose(mat4.invert(matrix) ?? mat4.identity());
  for (const element of vertices.layout.elements) {
    if (element.usage === d3d.D3DDECLUSAGE_POSITION) transformElement(vertices, element, matrix, true);
    if (element.usage === d3d.D3DDECLUSAGE_NORMAL) transformElement(vertices, element, forNormals, false);
    if (isTangential(element)) transformElement(vertices, element, matrix, false);
  }
}

/** Transforms every set of texture coordinates as points. */
export function transformTextureCoords(vertices: Vertices, matrix: MatrixLike): void {
  for (const element of vertices.layout.elements) {
    if (element.usage === d3d.D3DDECLUSAGE_TEXCOORD) transformElement(vertices, element, matrix, true);
  }
}
