/** From the vertices of a patch mesh to a surface, and from that to the vertices of a tessellation. */
import type { Vector3 } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import type { VertexElement } from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import { normalizeAt } from "../geometry/normals.ts";
import type { MeshData } from "../mesh/mesh_data.ts";
import { findElement, type Layout, packLayout, requireElement, widthOf } from "../vertex/layout.ts";
import { convertVertices, createVertices, readElement, type Vertices, writeElement } from "../vertex/vertices.ts";
import type { Basis } from "./bases.ts";
import type { HeightMap } from "./displacement.ts";
import { evaluate, normalAt, partialAt, type PatchSurface } from "./surface.ts";
import { closeCracks, type Tessellation } from "./tessellate.ts";

/** A surface whose control points are vertices of floats. */
export interface VertexSurface extends PatchSurface {
  /** The layout of a control point, which has the stored elements, position first. */
  floats: Layout;
  /** The layout of the patch mesh, which may also have elements that a method generates. */
  declared: Layout;
}

type Generate = (surface: PatchSurface, patch: number, u: number, v: number) => Vector3;

/** The `D3DDECLMETHOD` values that make an element from the surface. */
function generatorOf(method: number): Generate | undefined {
  const generators: Record<number, Generate> = {
    [d3d.D3DDECLMETHOD_PARTIALU]: (surface, patch, u, v) => partialAt(surface, patch, u, v, 1, 0),
    [d3d.D3DDECLMETHOD_PARTIALV]: (surface, patch, u, v) => partialAt(surface, patch, u, v, 0, 1),
    [d3d.D3DDECLMETHOD_CROSSUV]: normalAt,
    [d3d.D3DDECLMETHOD_UV]: (_surface, _patch, x, y) => ({ x, y, z: 0 }),
  };
  return generators[method];
}

export function surfaceOf({ vertices, indices }: MeshData, basis: Basis, call: string): VertexSurface {
  const declared = vertices.layout;
  const position = requireElement(declared, d3d.D3DDECLUSAGE_POSITION, 0, call);
  const stored = declared.elements.filter((element) => element !== position && !generatorOf(element.method));
  const floats = packLayout([
    { ...position, type: d3d.D3DDECLTYPE_FLOAT3 },
    ...stored.map((element) => ({ ...element, type: Math.max(widthOf(element), isNormal(element) ? 3 : 1) - 1 })),
  ]);
  const plain = { ...declared, elements: [position, ...stored].map((element) => ({ ...element, method: 0 })) };
  const controls = new Float32Array(convertVertices({ ...vertices, layout: plain }, floats).bytes.buffer);
  return { basis, width: floats.stride / 4, controls, indices, floats, declared };
}

function isNormal({ usage }: VertexElement): boolean {
  return usage === d3d.D3DDECLUSAGE_NORMAL;
}

function forEachPlace(plan: Tessellation, visit: (patch: number, u: number, v: number, vertex: number) => void): void {
  let vertex = 0;
  for (const { patch, grid } of plan.pieces) for (const { u, v } of grid.points) visit(patch, u, v, vertex++);
}

/** The elements of every vertex of a tessellation, each worked out when it is asked for. */
class Samples {
  readonly interpolated: Vertices;
  readonly #surface: VertexSurface;
  readonly #plan: Tessellation;

  constructor(surface: VertexSurface, plan: Tessellation) {
    this.#surface = surface;
    this.#plan = plan;
    this.interpolated = createVertices(surface.floats, plan.pointReps.length);
    const values = new Float32Array(this.interpolated.bytes.buffer);
    const record = new Float64Array(surface.width);
    forEachPlace(
      plan,
      (patch, u, v, vertex) => values.set(evaluate(surface, patch, u, v, record), vertex * record.length),
    );
  }

  /** Three numbers for each vertex, or `null` if the patch mesh has no such element. It always has unit normals. */
  vectors(usage: number, usageIndex: number): Float32Array | null {
    const surface = this.#surface;
    const stored = findElement(surface.floats, usage, usageIndex);
    const wantsNormal = usage === d3d.D3DDECLUSAGE_NORMAL;
    if (stored) {
      const values = readElement(this.interpolated, stored, 3);
      if (wantsNormal) { for (let at = 0; at < values.length; at += 3) normalizeAt(values, at); }
      return values;
    }
    const declared = findElement(surface.declared, usage, usageIndex);
    const generate = declared ? generatorOf(declared.method) : wantsNormal && normalAt;
    if (!generate) return null;
    const values = new Float32Array(3 * this.interpolated.count);
    forEachPlace(this.#plan, (patch, u, v, vertex) => {
      const { x, y, z } = generate(surface, patch, u, v);
      values.set([x, y, z], 3 * vertex);
    });
    return values;
  }
}

function displace(positions: Float32Array, samples: Samples, plan: Tessellation, map: HeightMap, call: string): void {
  const normals = samples.vectors(d3d.D3DDECLUSAGE_NORMAL, 0)!;
  const coords = samples.vectors(d3d.D3DDECLUSAGE_SAMPLE, 0) ?? samples.vectors(d3d.D3DDECLUSAGE_TEXCOORD, 0) ??
    check.refuse(call, "displacement needs an element with the usage SAMPLE or TEXCOORD");
  let start = 0;
  for (const { grid } of plan.pieces) {
    const end = start + 3 * grid.points.length;
    const own = coords.subarray(start, end);
    const spans = [0, 1].map((axis) => own.filter((_, i) => i % 3 === axis).sort()).map((all) => all.at(-1)! - all[0]);
    const spacing = Math.max(...spans) / grid.segments;
    for (let at = start; at < end; at += 3) {
      const height = map(coords[at], coords[at + 1], spacing);
      for (let k = at; k < at + 3; k++) positions[k] += height * normals[k];
    }
    start = end;
  }
}

/** The vertices of a tessellation, in any layout. */
export function sampleVertices(
  surface: VertexSurface,
  plan: Tessellation,
  layout: Layout,
  heightMap: HeightMap | null,
  call: string,
): Vertices {
  const samples = new Samples(surface, plan);
  const vertices = convertVertices(samples.interpolated, layout);
  const positions = samples.vectors(d3d.D3DDECLUSAGE_POSITION, 0)!;
  if (heightMap) displace(positions, samples, plan, heightMap, call);
  closeCracks(positions, plan.pointReps);
  writeElement(vertices, requireElement(layout, d3d.D3DDECLUSAGE_POSITION, 0, call), positions);
  for (const element of layout.elements) {
    const isDone = !isNormal(element) && findElement(surface.floats, element.usage, element.usageIndex);
    const values = isDone ? null : samples.vectors(element.usage, element.usageIndex);
    if (values) writeElement(vertices, element, values);
  }
  return vertices;
}
