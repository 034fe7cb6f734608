import { check } from "../checks.ts";
import { D3DXMESHSIMP_FACE, D3DXMESHSIMP_VERTEX } from "../constants.ts";
import { twinsFromAdjacency } from "../geometry/adjacency.ts";
import { simplify } from "../geometry/simplify.ts";
import { gather } from "../geometry/topology.ts";
import { positionElement, widthOf } from "../vertex/layout.ts";
import { readElement, readWords, writeWords } from "../vertex/vertices.ts";
import { adjacencyOf, createMesh, type D3DXMesh, storeOf } from "./mesh.ts";
import { reindex, trianglesOf } from "./mesh_data.ts";
import { type D3DXElementValues, valueFor } from "./weld.ts";

/** A `D3DXATTRIBUTEWEIGHTS`: how much a change in each element matters. */
export interface D3DXAttributeWeights extends D3DXElementValues {
  /** For moving an open edge, a seam, or the border between subsets. */
  boundary?: number;
}

/**
 * A copy with as few as `minValue` vertices (`D3DXMESHSIMP_VERTEX`) or faces (`D3DXMESHSIMP_FACE`), as far as its
 * topology allows. By default position, boundary and normal weigh 1. A heavier vertex lasts longer.
 */
export function D3DXSimplifyMesh(
  mesh: D3DXMesh,
  adjacency: ArrayLike<number> | null,
  vertexAttributeWeights: D3DXAttributeWeights | null,
  vertexWeights: ArrayLike<number> | null,
  minValue: number,
  options: number,
): D3DXMesh {
  const call = "D3DXSimplifyMesh";
  const store = storeOf(mesh, call);
  const source = store.read(call);
  const { vertices } = source;
  const weights = vertexAttributeWeights ?? { position: 1, boundary: 1, normal: 1 };
  const { position = 0, boundary = 0 } = weights;
  const countsFaces = options === D3DXMESHSIMP_FACE;
  check.uint(call, "minValue", minValue);
  check.finite(call, "position", position, 0);
  check.finite(call, "boundary", boundary, 0);
  if (vertexWeights) check.arrayLike(call, "vertexWeights", vertexWeights, vertices.count);
  if (!countsFaces && options !== D3DXMESHSIMP_VERTEX) {
    check.refuse(call, `options is ${options}, and must be D3DXMESHSIMP_VERTEX or D3DXMESHSIMP_FACE`);
  }

  const triangles = trianglesOf(source, call);
  const place = positionElement(vertices.layout, call);
  const weighted = vertices.layout.elements.filter((element) => element !== place && valueFor(element, weights) > 0);
  const result = simplify(triangles, {
    twins: twinsFromAdjacency(triangles, adjacencyOf(source, adjacency, call)),
    attributes: source.attributes,
    minimum: countsFaces ? { faces: Math.max(1, minValue), vertices: 0 } : { faces: 1, vertices: minValue },
    positionWeight: position,
    boundaryWeight: boundary,
    channels: weighted.map((element) => ({
      values: readElement(vertices, element),
      width: widthOf(element),
      weight: valueFor(element, weights),
    })),
    vertexWeights,
  });
  const data = reindex(source, result, result.faceRemap);
  const words = readWords(vertices, place);
  writeWords(data.vertices, place, gather(words, result.positionRemap, words.length / vertices.count));
  return createMesh(data, store.device, store.options, call);
}
