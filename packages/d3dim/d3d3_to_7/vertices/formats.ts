import { fail } from "@softdx/core";
import { hex } from "@softdx/core/internal";
import { D3DFVF_POSITION_MASK, D3DFVF_RESERVED2 } from "../../constants/d3d3_to_7.ts";
import * as d3d9 from "../../constants/d3d9.ts";
import { VertexLayout } from "../../device_core/state/layout.ts";
import type { VertexElement } from "../../vertex_format/elements.ts";
import { declarationFromFVF, fvfVertexSize } from "../../vertex_format/fvf.ts";

/** An FVF code of Direct3D 7, ready to draw with. */
export interface VertexFormat {
  readonly layout: VertexLayout;
  /** The bytes of one vertex. */
  readonly stride: number;
  /** Where its packed colours lie. */
  readonly colorOffsets: readonly number[];
}

const MAX_CACHED_FORMATS = 1024;
const formats = new Map<number, VertexFormat>();

/** The format of an FVF code that `call` was given. */
export function formatOfFVF(fvf: number, call: string): VertexFormat {
  const known = formats.get(fvf | 0);
  if (known) return known;
  const declared = fvf & D3DFVF_POSITION_MASK && !(fvf & D3DFVF_RESERVED2) ? declarationFromFVF(fvf) : null;
  if (!declared) {
    fail("D3DERR_INVALIDVERTEXFORMAT", call, `${hex(fvf)} is not an FVF code with a position`);
  }
  // The reserved word of a `D3DLVERTEX` later became the point size.
  const elements = declared.filter(({ usage }) => usage !== d3d9.D3DDECLUSAGE_PSIZE);
  const isColor = ({ type }: VertexElement): boolean => type === d3d9.D3DDECLTYPE_D3DCOLOR;
  const format = {
    layout: new VertexLayout(elements, fvf >>> 0),
    stride: fvfVertexSize(fvf),
    colorOffsets: elements.filter(isColor).map(({ offset }) => offset),
  };
  if (formats.size >= MAX_CACHED_FORMATS) formats.clear();
  formats.set(fvf | 0, format);
  return format;
}
