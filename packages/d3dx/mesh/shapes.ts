import { D3DFVF_NORMAL, D3DFVF_XYZ, type Direct3DDevice9 } from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";
import { D3DXMESH_MANAGED } from "../constants.ts";
import { adjacencyFromPointReps, generateAdjacency } from "../geometry/adjacency.ts";
import * as shapes from "../geometry/shapes.ts";
import { layoutFromFVF } from "../vertex/layout.ts";
import { createMesh, type D3DXMesh } from "./mesh.ts";
import { trianglesOf } from "./mesh_data.ts";

/** A shape with positions and normals, centred on the origin. */
export interface D3DXShape {
  /** The shape. */
  mesh: D3DXMesh;
  /** The three neighbours of each face. */
  adjacency: Uint32Array;
}

/** The most vertices that the counts of a shape may multiply to. */
const MAX_VERTICES = 2 ** 22;

function checkCounts(counts: Record<string, [value: number, least: number]>, call: string): void {
  for (const [name, [value, least]] of Object.entries(counts)) check.whole(call, name, value, least, MAX_VERTICES);
  const product = Object.values(counts).reduce((total, [value]) => total * value, 1);
  if (product > MAX_VERTICES) check.refuse(call, `the shape would pass the limit of ${MAX_VERTICES} vertices`);
}

function build(device: Direct3DDevice9 | null, shape: shapes.Shape, hasSeams: boolean, call: string): D3DXShape {
  const bytes = new Uint8Array(new Float32Array(shape.vertices).buffer);
  const indices = new Uint32Array(shape.indices);
  const vertices = { layout: layoutFromFVF(D3DFVF_XYZ | D3DFVF_NORMAL, call), count: shape.vertices.length / 6, bytes };
  const data = { vertices, indices, attributes: new Uint32Array(indices.length / 3), isSorted: false };
  const triangles = trianglesOf(data, call);
  const adjacency = hasSeams ? generateAdjacency(triangles, 0) : adjacencyFromPointReps(triangles, null);
  return { mesh: createMesh(data, device, D3DXMESH_MANAGED, call), adjacency };
}

/** A box of 24 vertices and 12 faces. */
export function D3DXCreateBox(device: Direct3DDevice9 | null, width: number, height: number, depth: number): D3DXShape {
  const call = "D3DXCreateBox";
  check.finite(call, "width", width, 0);
  check.finite(call, "height", height, 0);
  check.finite(call, "depth", depth, 0);
  return build(device, shapes.box(width, height, depth), true, call);
}

/** A closed cylinder or cone along z, with `radius1` at its negative end. */
export function D3DXCreateCylinder(
  device: Direct3DDevice9 | null,
  radius1: number,
  radius2: number,
  length: number,
  slices: number,
  stacks: number,
): D3DXShape {
  const call = "D3DXCreateCylinder";
  check.finite(call, "radius1", radius1, 0);
  check.finite(call, "radius2", radius2, 0);
  check.finite(call, "length", length, 0);
  checkCounts({ slices: [slices, 2], stacks: [stacks, 1] }, call);
  return build(device, shapes.cylinder(radius1, radius2, length, slices, stacks), true, call);
}

/** A regular polygon that faces +z, whose sides are `length` long. */
export function D3DXCreatePolygon(device: Direct3DDevice9 | null, length: number, sides: number): D3DXShape {
  const call = "D3DXCreatePolygon";
  check.finite(call, "length", length, 0);
  checkCounts({ sides: [sides, 3] }, call);
  return build(device, shapes.polygon(length, sides), false, call);
}

/** A sphere with its poles on z. */
export function D3DXCreateSphere(
  device: Direct3DDevice9 | null,
  radius: number,
  slices: number,
  stacks: number,
): D3DXShape {
  const call = "D3DXCreateSphere";
  check.finite(call, "radius", radius, 0);
  checkCounts({ slices: [slices, 2], stacks: [stacks, 2] }, call);
  return build(device, shapes.sphere(radius, slices, stacks), false, call);
}

/** A torus round z. `innerRadius` is that of the tube, and `outerRadius` that of the circle that it follows. */
export function D3DXCreateTorus(
  device: Direct3DDevice9 | null,
  innerRadius: number,
  outerRadius: number,
  sides: number,
  rings: number,
): D3DXShape {
  const call = "D3DXCreateTorus";
  check.finite(call, "innerRadius", innerRadius, 0);
  check.finite(call, "outerRadius", outerRadius, 0);
  checkCounts({ sides: [sides, 3], rings: [rings, 3] }, call);
  return build(device, shapes.torus(innerRadius, outerRadius, sides, rings), false, call);
}
