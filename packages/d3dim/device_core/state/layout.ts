import { DECLARATION_USAGES } from "@softdx/core";
import type { ElementType, Pipeline } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import { declarationTypeSize, type VertexElement } from "../../vertex_format/elements.ts";
import { declarationFromFVF } from "../../vertex_format/fvf.ts";
import { type Held, nextId, type Owned } from "./bindings.ts";
import { MAX_STRIDE, STREAM_COUNT } from "./defaults.ts";

/** The rasterizer's name for each `D3DDECLTYPE`. */
// deno-fmt-ignore
const ELEMENT_TYPES: readonly ElementType[] = [
  "float1", "float2", "float3", "float4", "color", "ubyte4", "short2", "short4", "ubyte4n",
  "short2n", "short4n", "ushort2n", "ushort4n", "udec3", "dec3n", "half2", "half4",
];

const MAX_ELEMENTS = 64;

/** The rasterizer's name for what an element means, such as `"texcoord1"`. */
export function semanticOf({ usage, usageIndex }: VertexElement): string {
  return DECLARATION_USAGES[usage] + usageIndex;
}

/** What is wrong with a declaration, or `null` if nothing is. */
export function declarationFault(elements: readonly VertexElement[]): string | null {
  if (elements.length > MAX_ELEMENTS) return `it has ${elements.length} elements, and the limit is ${MAX_ELEMENTS}`;
  const seen = new Set<string>();
  const isBelow = (value: number, end: number): boolean => value >>> 0 === value && value < end;
  for (const [index, element] of elements.entries()) {
    const { stream, offset, type, method, usage, usageIndex } = element;
    const name = `element ${index}`;
    if (!isBelow(stream, STREAM_COUNT)) return `${name} has stream ${stream}, and there are ${STREAM_COUNT}`;
    if (!isBelow(type, ELEMENT_TYPES.length)) return `${name} has type ${type}, which holds no data`;
    if (!isBelow(offset, MAX_STRIDE - declarationTypeSize(type) + 1) || offset % 4) {
      return `${name} has offset ${offset}, which must be a multiple of 4 within the limit of ${MAX_STRIDE} bytes`;
    }
    if (method !== d3d.D3DDECLMETHOD_DEFAULT) return `${name} has method ${method}, and there is no tessellator`;
    if (!isBelow(usage, DECLARATION_USAGES.length)) return `${name} has usage ${usage}, which is no D3DDECLUSAGE`;
    if (!isBelow(usageIndex, 16)) return `${name} has usageIndex ${usageIndex}, and the limit is 15`;
    if (seen.has(semanticOf(element))) return `${name} repeats the usage ${semanticOf(element)}`;
    seen.add(semanticOf(element));
  }
  return null;
}

/** A valid declaration, ready to draw with. Keep it: pipelines are cached by its identity. */
export class VertexLayout implements Owned {
  readonly id: number = nextId();
  readonly elements: readonly VertexElement[];
  /** The FVF code that it stands for, or 0. */
  readonly fvf: number;
  readonly inputs: Pipeline["inputs"];
  readonly isPretransformed: boolean;
  /** A bit for each stream that it reads. */
  readonly streamMask: number;
  owner: Held | null = null;

  /** `nameOf` gives the name under which the vertex stage finds an element. */
  constructor(elements: readonly VertexElement[], fvf = 0, nameOf: (element: VertexElement) => string = semanticOf) {
    this.elements = elements;
    this.fvf = fvf;
    this.inputs = Object.fromEntries(elements.map((element) => {
      const { stream, offset, type } = element;
      return [nameOf(element), { stream, offset, type: ELEMENT_TYPES[type] }];
    }));
    this.isPretransformed = "positiont0" in this.inputs;
    this.streamMask = elements.reduce((mask, { stream }) => mask | 1 << stream, 0);
  }
}

const MAX_CACHED_LAYOUTS = 1024;
const fvfLayouts = new Map<number, VertexLayout>();

/** The layout of an FVF code, or `null` if the code is not a valid one. */
export function layoutOfFVF(fvf: number): VertexLayout | null {
  let layout = fvfLayouts.get(fvf | 0);
  if (!layout) {
    const elements = declarationFromFVF(fvf);
    if (!elements) return null;
    if (fvfLayouts.size >= MAX_CACHED_LAYOUTS) fvfLayouts.clear();
    fvfLayouts.set(fvf | 0, layout = new VertexLayout(elements, fvf >>> 0));
  }
  return layout;
}
