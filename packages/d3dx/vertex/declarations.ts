import {
  declarationElements,
  type DeclarationLike,
  declarationVertexSize,
  fvfFromDeclaration,
  fvfVertexSize,
  type VertexElement,
} from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import { declarationOf, elementsFromFVF } from "./layout.ts";

/** The number of elements before the end marker. */
export function D3DXGetDeclLength(declaration: DeclarationLike): number {
  return declarationElements(declaration).length;
}

/** The bytes of one vertex in a stream. */
export function D3DXGetDeclVertexSize(declaration: DeclarationLike, stream = 0): number {
  return declarationVertexSize(declaration, stream);
}

/** The bytes of one vertex with this FVF code. */
export function D3DXGetFVFVertexSize(fvf: number): number {
  return fvfVertexSize(fvf);
}

/** The declaration of an FVF code, with its end marker. */
export function D3DXDeclaratorFromFVF(fvf: number): VertexElement[] {
  return declarationOf({ elements: elementsFromFVF(fvf, "D3DXDeclaratorFromFVF") });
}

/** The FVF code of a declaration. Throws if there is none. */
export function D3DXFVFFromDeclarator(declaration: DeclarationLike): number {
  return fvfFromDeclaration(declaration) ??
    check.refuse("D3DXFVFFromDeclarator", "no FVF code describes the declaration");
}
