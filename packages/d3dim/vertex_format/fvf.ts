import * as d3d from "../constants/d3d9.ts";
import {
  declarationElements,
  type DeclarationLike,
  declarationTypeSize,
  declarationVertexSize,
  type VertexElement,
} from "./elements.ts";

/** The two-bit code of a texture coordinate set, by its `D3DDECLTYPE_FLOATn`. */
const TEXTURE_FORMATS = [3, 0, 1, 2];
const LAST_BETA = d3d.D3DFVF_LASTBETA_UBYTE4 | d3d.D3DFVF_LASTBETA_D3DCOLOR;

/** What may follow the position, in order: flag, type, usage and usage index. */
const OPTIONAL_ELEMENTS = [
  [d3d.D3DFVF_NORMAL, d3d.D3DDECLTYPE_FLOAT3, d3d.D3DDECLUSAGE_NORMAL, 0],
  [d3d.D3DFVF_PSIZE, d3d.D3DDECLTYPE_FLOAT1, d3d.D3DDECLUSAGE_PSIZE, 0],
  [d3d.D3DFVF_DIFFUSE, d3d.D3DDECLTYPE_D3DCOLOR, d3d.D3DDECLUSAGE_COLOR, 0],
  [d3d.D3DFVF_SPECULAR, d3d.D3DDECLTYPE_D3DCOLOR, d3d.D3DDECLUSAGE_COLOR, 1],
];

/** The elements of an FVF code, without an end marker, or `null` if the code is not a valid one. */
export function declarationFromFVF(fvf: number): VertexElement[] | null {
  const position = fvf & d3d.D3DFVF_POSITION_MASK;
  const sets = fvf >> d3d.D3DFVF_TEXCOUNT_SHIFT & 15;
  const hasReservedBits = fvf & (d3d.D3DFVF_RESERVED0 | d3d.D3DFVF_RESERVED2 & ~d3d.D3DFVF_XYZW);
  if (hasReservedBits || sets > 8 || position > d3d.D3DFVF_XYZB5 && position !== d3d.D3DFVF_XYZW) return null;

  const elements: VertexElement[] = [];
  let offset = 0;
  const add = (type: number, usage: number, usageIndex = 0): void => {
    elements.push({ stream: 0, offset, type, method: d3d.D3DDECLMETHOD_DEFAULT, usage, usageIndex });
    offset += declarationTypeSize(type);
  };
  if (position === d3d.D3DFVF_XYZRHW) add(d3d.D3DDECLTYPE_FLOAT4, d3d.D3DDECLUSAGE_POSITIONT);
  else if (position === d3d.D3DFVF_XYZW) add(d3d.D3DDECLTYPE_FLOAT4, d3d.D3DDECLUSAGE_POSITION);
  else if (position) add(d3d.D3DDECLTYPE_FLOAT3, d3d.D3DDECLUSAGE_POSITION);

  if (position >= d3d.D3DFVF_XYZB1 && position <= d3d.D3DFVF_XYZB5) {
    // There are at most four weights, so a fifth beta can only hold the indices.
    const betas = (position - d3d.D3DFVF_XYZRHW) / 2;
    const hasIndices = !!(fvf & LAST_BETA) || betas === 5;
    const weights = betas - +hasIndices;
    if (weights) add(d3d.D3DDECLTYPE_FLOAT1 + weights - 1, d3d.D3DDECLUSAGE_BLENDWEIGHT);
    if (hasIndices) add(blendIndexType(fvf), d3d.D3DDECLUSAGE_BLENDINDICES);
  }
  for (const [flag, type, usage, usageIndex] of OPTIONAL_ELEMENTS) if (fvf & flag) add(type, usage, usageIndex);
  for (let set = 0; set < sets; set++) {
    add(TEXTURE_FORMATS.indexOf(fvf >>> 16 + 2 * set & 3), d3d.D3DDECLUSAGE_TEXCOORD, set);
  }
  return elements;
}

function blendIndexType(fvf: number): number {
  if (fvf & d3d.D3DFVF_LASTBETA_UBYTE4) return d3d.D3DDECLTYPE_UBYTE4;
  return fvf & d3d.D3DFVF_LASTBETA_D3DCOLOR ? d3d.D3DDECLTYPE_D3DCOLOR : d3d.D3DDECLTYPE_FLOAT1;
}

/** The FVF code that describes exactly these elements, or `null` if there is none. */
export function fvfFromDeclaration(declaration: DeclarationLike): number | null {
  const elements = declarationElements(declaration);
  let fvf = 0;
  let betas = 0;
  for (const { type, usage, usageIndex } of elements) {
    if (usage === d3d.D3DDECLUSAGE_POSITIONT) fvf |= d3d.D3DFVF_XYZRHW;
    else if (usage === d3d.D3DDECLUSAGE_POSITION) {
      fvf |= type === d3d.D3DDECLTYPE_FLOAT4 ? d3d.D3DFVF_XYZW : d3d.D3DFVF_XYZ;
    } else if (usage === d3d.D3DDECLUSAGE_BLENDWEIGHT) betas += type + 1;
    else if (usage === d3d.D3DDECLUSAGE_BLENDINDICES) {
      betas++;
      if (type === d3d.D3DDECLTYPE_UBYTE4) fvf |= d3d.D3DFVF_LASTBETA_UBYTE4;
      if (type === d3d.D3DDECLTYPE_D3DCOLOR) fvf |= d3d.D3DFVF_LASTBETA_D3DCOLOR;
    } else if (usage === d3d.D3DDECLUSAGE_TEXCOORD) {
      fvf = fvf + d3d.D3DFVF_TEX1 | TEXTURE_FORMATS[type] << 16 + 2 * usageIndex;
    } else fvf |= OPTIONAL_ELEMENTS.find((row) => row[2] === usage && row[3] === usageIndex)?.[0] ?? 0;
  }
  if (betas) fvf = fvf & ~d3d.D3DFVF_POSITION_MASK | d3d.D3DFVF_XYZRHW + 2 * betas;
  // The guess is right only if it leads back to the same elements, which checks order, offsets and types at once.
  return JSON.stringify(declarationFromFVF(fvf)) === JSON.stringify(elements) ? fvf >>> 0 : null;
}

/** The bytes of one vertex with this FVF code, or 0 if the code is not a valid one. */
export function fvfVertexSize(fvf: number): number {
  return declarationVertexSize(declarationFromFVF(fvf) ?? []);
}
