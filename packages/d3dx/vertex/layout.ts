import { DECLARATION_USAGES } from "@softdx/core";
import { hex } from "@softdx/core/internal";
import * as d3d from "@softdx/d3dim/d3d9";
import {
  declarationElements,
  declarationFromFVF,
  type DeclarationLike,
  declarationTypeSize,
  declarationVertexSize,
  type VertexElement,
} from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import { CODECS } from "./codecs.ts";

/** A checked declaration of one stream. Offsets and the stride are multiples of 4. */
export interface Layout {
  elements: VertexElement[];
  stride: number;
}

/** What an element holds and means, without its place. */
export type Semantic = Pick<VertexElement, "type" | "usage"> & Partial<VertexElement>;

const MAX_ELEMENTS = 64;

function describe(usage: number, usageIndex: number): string {
  return `${DECLARATION_USAGES[usage]?.toUpperCase() ?? `usage ${usage}, index `}${usageIndex}`;
}

export function layoutFromDeclaration(declaration: DeclarationLike, call: string): Layout {
  check.arrayLike(call, "declaration", declaration, 1);
  const elements = declarationElements(declaration);
  const stride = declarationVertexSize(elements);
  check.whole(call, "the length of declaration", elements.length, 1, MAX_ELEMENTS);
  elements.forEach(({ stream, offset, type, method, usage, usageIndex }, i) => {
    const name = `declaration[${i}]`;
    const isGenerated = method === d3d.D3DDECLMETHOD_UV;
    if (stream) check.refuse(call, `${name} is in stream ${stream}, and a mesh has only stream 0`);
    check.whole(call, `${name}.type`, type, 0, d3d.D3DDECLTYPE_UNUSED - (isGenerated ? 0 : 1));
    check.whole(call, `${name}.method`, method, 0, d3d.D3DDECLMETHOD_LOOKUPPRESAMPLED);
    check.whole(call, `${name}.usage`, usage, 0, d3d.D3DDECLUSAGE_SAMPLE);
    check.whole(call, `${name}.usageIndex`, usageIndex, 0, 15);
    check.whole(call, `${name}.offset`, offset, 0, 0xffff);
    if (offset % 4) check.refuse(call, `${name}.offset is ${offset}, and must be a multiple of 4`);
    if (findElement({ elements, stride }, usage, usageIndex) !== elements[i]) {
      check.refuse(call, `declaration has ${describe(usage, usageIndex)} twice`);
    }
  });
  if (!stride) check.refuse(call, "declaration holds no data");
  return { elements, stride };
}

export function elementsFromFVF(fvf: number, call: string): VertexElement[] {
  return declarationFromFVF(fvf) ?? check.refuse(call, `${hex(fvf)} is not a valid FVF code`);
}

export function layoutFromFVF(fvf: number, call: string): Layout {
  return layoutFromDeclaration(elementsFromFVF(fvf, call), call);
}

/** The elements one after another, without gaps. */
export function packLayout(semantics: Semantic[]): Layout {
  let stride = 0;
  const elements = semantics.map(({ type, usage, usageIndex = 0 }) => {
    const offset = stride;
    stride += declarationTypeSize(type);
    return { stream: 0, offset, type, method: d3d.D3DDECLMETHOD_DEFAULT, usage, usageIndex };
  });
  return { elements, stride };
}

/** The elements packed in the order that gives them an FVF code, if they can have one. */
export function packInFVFOrder(semantics: Semantic[]): Layout {
  const order = [
    d3d.D3DDECLUSAGE_POSITION,
    d3d.D3DDECLUSAGE_POSITIONT,
    d3d.D3DDECLUSAGE_BLENDWEIGHT,
    d3d.D3DDECLUSAGE_BLENDINDICES,
    d3d.D3DDECLUSAGE_NORMAL,
    d3d.D3DDECLUSAGE_PSIZE,
    d3d.D3DDECLUSAGE_COLOR,
    d3d.D3DDECLUSAGE_TEXCOORD,
  ];
  const rank = ({ usage, usageIndex = 0 }: Semantic): number =>
    16 * (order.includes(usage) ? order.indexOf(usage) : order.length + usage) + usageIndex;
  return packLayout(semantics.toSorted((a, b) => rank(a) - rank(b)));
}

/** Every element of the layouts. Where their types differ, it gets floats enough for all. */
export function uniteLayouts(layouts: Layout[]): Layout {
  const united: Layout = { elements: [], stride: 0 };
  for (const element of layouts.flatMap((layout) => layout.elements)) {
    const known = findElement(united, element.usage, element.usageIndex);
    if (!known) united.elements.push({ ...element });
    else if (known.type !== element.type) known.type = Math.max(widthOf(known), widthOf(element)) - 1;
  }
  return packInFVFOrder(united.elements);
}

/** The number of components in an element. */
export function widthOf({ type }: Semantic): number {
  return CODECS[type]?.width ?? 0;
}

export function findElement({ elements }: Layout, usage: number, usageIndex = 0): VertexElement | undefined {
  return elements.find((element) => element.usage === usage && element.usageIndex === usageIndex);
}

export function requireElement(layout: Layout, usage: number, usageIndex: number, call: string): VertexElement {
  return findElement(layout, usage, usageIndex) ??
    check.refuse(call, `the vertices have no ${describe(usage, usageIndex)}`);
}

export function positionElement(layout: Layout, call: string): VertexElement {
  return findElement(layout, d3d.D3DDECLUSAGE_POSITIONT) ?? requireElement(layout, d3d.D3DDECLUSAGE_POSITION, 0, call);
}

/** Whether an element is a tangent or binormal. */
export function isTangential({ usage }: Semantic): boolean {
  return usage === d3d.D3DDECLUSAGE_TANGENT || usage === d3d.D3DDECLUSAGE_BINORMAL;
}

/** The declaration as the SDK hands it out, with its end marker. */
export function declarationOf({ elements }: Pick<Layout, "elements">): VertexElement[] {
  return [...declarationElements(elements), d3d.D3DDECL_END()];
}
