import type { MatrixLike } from "@softdx/core";
import { D3DDECLUSAGE_COLOR, type Direct3DDevice9 } from "@softdx/d3dim/d3d9";
import type { DeclarationLike } from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import { findElement, type Layout, layoutFromDeclaration, uniteLayouts } from "../vertex/layout.ts";
import { transformGeometry, transformTextureCoords } from "../vertex/transform.ts";
import { convertVertices, createVertices, writeElement } from "../vertex/vertices.ts";
import { checkFits } from "./buffers.ts";
import { createMesh, type D3DXMesh, storeOf } from "./mesh.ts";
import type { MeshData } from "./mesh_data.ts";

/** One mesh among those to join. */
export interface Part {
  data: MeshData;
  geometry?: MatrixLike | null;
  texture?: MatrixLike | null;
  /** How many subset numbers it takes up. */
  subsetCount: number;
}

/** Joins meshes, numbering the subsets of each after those before it. A part without a diffuse colour gets white. */
export function concatenate(parts: Part[], givenLayout: Layout | null, call: string): MeshData {
  const layout = givenLayout ?? uniteLayouts([...new Set(parts.map(({ data }) => data.vertices.layout))]);
  const vertexCount = parts.reduce((sum, { data }) => sum + data.vertices.count, 0);
  const faceCount = parts.reduce((sum, { data }) => sum + data.attributes.length, 0);
  checkFits(vertexCount * layout.stride, 3 * faceCount, call);
  const vertices = createVertices(layout, vertexCount);
  const color = findElement(layout, D3DDECLUSAGE_COLOR);
  const indices = new Uint32Array(3 * faceCount);
  const attributes = new Uint32Array(faceCount);
  let firstVertex = 0;
  let firstFace = 0;
  let firstSubset = 0;
  for (const { data, geometry, texture, subsetCount } of parts) {
    const own = convertVertices(data.vertices, layout);
    const lacksColor = !findElement(data.vertices.layout, D3DDECLUSAGE_COLOR);
    if (color && lacksColor) writeElement(own, color, new Float32Array(4 * own.count).fill(1));
    if (geometry) transformGeometry(own, geometry);
    if (texture) transformTextureCoords(own, texture);
    vertices.bytes.set(own.bytes, firstVertex * layout.stride);
    indices.set(data.indices.map((vertex) => firstVertex + vertex), 3 * firstFace);
    attributes.set(data.attributes.map((subset) => firstSubset + subset), firstFace);
    firstVertex += own.count;
    firstFace += data.attributes.length;
    firstSubset += subsetCount;
  }
  return { vertices, indices, attributes, isSorted: parts.every(({ data }) => data.isSorted) };
}

/**
 * One mesh from several, each moved by its matrices. The subsets of each are numbered after those of the one before.
 * Without a `declaration`, the result has every element of every mesh.
 */
export function D3DXConcatenateMeshes(
  meshes: readonly D3DXMesh[],
  options = 0,
  geomXForms: readonly MatrixLike[] | null = null,
  textureXForms: readonly MatrixLike[] | null = null,
  declaration: DeclarationLike | null = null,
  device: Direct3DDevice9 | null = null,
): D3DXMesh {
  const call = "D3DXConcatenateMeshes";
  check.arrayLike(call, "meshes", meshes, 1);
  const parts = meshes.map((mesh, i): Part => {
    const data = storeOf(mesh, call, `meshes[${i}]`).read(call);
    if (geomXForms) check.arrayLike(call, `geomXForms[${i}]`, geomXForms[i], 16);
    if (textureXForms) check.arrayLike(call, `textureXForms[${i}]`, textureXForms[i], 16);
    const subsetCount = 1 + data.attributes.reduce((a, b) => Math.max(a, b));
    return { data, geometry: geomXForms?.[i], texture: textureXForms?.[i], subsetCount };
  });
  const layout = declaration && layoutFromDeclaration(declaration, call);
  return createMesh(concatenate(parts, layout, call), device, options, call);
}
