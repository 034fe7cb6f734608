/** `DeclData` and `FVFData`: further vertex attributes, interleaved as raw words. */
import { unpackColor } from "@softdx/core";
import type { XGeometry, XVertexElement } from "../types.ts";
import type { Data } from "./data.ts";

type Declaration = Omit<XVertexElement, "data">;

/** The 32-bit words in each `D3DDECLTYPE`. */
export const DECLTYPE_WORDS: readonly number[] = [1, 2, 3, 4, 1, 1, 1, 2, 1, 1, 2, 1, 2, 1, 1, 1, 2, 0];

/** The `D3DDECLTYPE` and `D3DDECLUSAGE` values that loading gives a meaning to. */
export const FLOAT1 = 0;
export const FLOAT2 = 1;
export const FLOAT3 = 2;
export const FLOAT4 = 3;
export const D3DCOLOR = 4;
export const POSITION = 0;
export const NORMAL = 3;
export const PSIZE = 4;
export const TEXCOORD = 5;
export const COLOR = 10;

/** `MAXD3DDECLLENGTH`. */
const MAX_ELEMENTS = 64;

const declare = (type: number, usage: number, usageIndex = 0): Declaration => ({ type, method: 0, usage, usageIndex });
const strideOf = (all: Declaration[]): number => all.reduce((sum, { type }) => sum + DECLTYPE_WORDS[type], 0);

function deinterleave(data: Data, declarations: Declaration[], vertexCount: number): XVertexElement[] {
  const words = data.integers("data");
  const stride = strideOf(declarations);
  if (words.length < stride * vertexCount) {
    data.warn(`left out: it has ${words.length} values, and ${vertexCount} vertices need ${stride * vertexCount}`);
    return [];
  }
  let offset = 0;
  return declarations.filter(({ type }) => DECLTYPE_WORDS[type] > 0).map((declaration) => {
    const size = DECLTYPE_WORDS[declaration.type];
    const own = new Uint32Array(size * vertexCount);
    let to = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let word = 0; word < size; word++) own[to++] = words[vertex * stride + offset + word];
    }
    offset += size;
    if (declaration.type <= FLOAT4) data.finite(new Float32Array(own.buffer));
    return { ...declaration, data: own };
  });
}

export function readDeclData(data: Data, vertexCount: number): XVertexElement[] {
  const flat = data.integers("Elements", 4);
  const declarations: Declaration[] = [];
  if (flat.length > 4 * MAX_ELEMENTS) throw data.fault(`it has more than the limit of ${MAX_ELEMENTS} elements`);
  for (let at = 0; at < flat.length; at += 4) {
    const [type, method, usage, usageIndex] = flat.subarray(at, at + 4);
    if (type >= DECLTYPE_WORDS.length) throw data.fault(`${type} is not a D3DDECLTYPE`);
    declarations.push({ type, method, usage, usageIndex });
  }
  return deinterleave(data, declarations, vertexCount);
}

/** `firstSet` is the number of texture coordinate sets that the mesh has already. */
export function readFvfData(data: Data, vertexCount: number, firstSet: number): XVertexElement[] {
  const fvf = data.number("dwFVF");
  const declarations: Declaration[] = [];
  if (fvf & 0x10) declarations.push(declare(FLOAT3, NORMAL));
  if (fvf & 0x20) declarations.push(declare(FLOAT1, PSIZE));
  if (fvf & 0x40) declarations.push(declare(D3DCOLOR, COLOR, 0));
  if (fvf & 0x80) declarations.push(declare(D3DCOLOR, COLOR, 1));
  for (let set = 0; set < Math.min(fvf >> 8 & 15, 8); set++) {
    declarations.push(declare([FLOAT2, FLOAT3, FLOAT4, FLOAT1][fvf >>> 16 + 2 * set & 3], TEXCOORD, firstSet + set));
  }
  // D3DX sets D3DFVF_XYZ without storing positions; other exporters store them.
  const hasPositions = fvf & 2 && data.integers("data").length === (strideOf(declarations) + 3) * vertexCount;
  if (hasPositions) declarations.unshift(declare(FLOAT3, POSITION));
  return deinterleave(data, declarations, vertexCount).filter(({ usage }) => usage !== POSITION);
}

/** The first `width` floats of each vertex, if the mesh has such an element. */
function floatsOf({ elements }: XGeometry, usage: number, width: number): Float32Array | null {
  const element = elements.find((it) => it.usage === usage && it.usageIndex === 0);
  if (!element || element.type > FLOAT4 || element.type + 1 < width) return null;
  return new Float32Array(element.data.buffer).filter((_, i) => i % (element.type + 1) < width);
}

/** Takes normals, texture coordinates and colours from the elements, where the mesh has no others. */
export function fillFromElements(mesh: XGeometry): void {
  const values = mesh.normals ? null : floatsOf(mesh, NORMAL, 3);
  if (values) mesh.normals = { values, indices: mesh.faces.indices.slice() };
  mesh.textureCoords ??= floatsOf(mesh, TEXCOORD, 2);
  mesh.colors ??= floatsOf(mesh, COLOR, 4);

  const packed = mesh.elements.find((it) => it.usage === COLOR && it.usageIndex === 0 && it.type === D3DCOLOR);
  if (mesh.colors || !packed) return;
  const colors = mesh.colors = new Float32Array(4 * packed.data.length);
  packed.data.forEach((argb, vertex) => {
    const { r, g, b, a } = unpackColor(argb);
    colors.set([r, g, b, a], 4 * vertex);
  });
}
