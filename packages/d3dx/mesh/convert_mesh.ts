import * as d3d from "@softdx/d3dim/d3d9";
import type { DeclarationLike, VertexElement } from "@softdx/d3dim/vertex-format";
import { D3DXTANGENT_CALCULATE_NORMALS } from "../constants.ts";
import { findElement, layoutFromDeclaration, layoutFromFVF, requireElement } from "../vertex/layout.ts";
import { convertVertices } from "../vertex/vertices.ts";
import { adjacencyOf, createMesh, type D3DXMesh, storeOf } from "./mesh.ts";
import { NEVER_SPLIT, USUAL_SPLITS, withFrames } from "./tangents.ts";

/** What `convertMesh` makes. An omitted field keeps what the mesh has. */
export interface ConvertMeshOptions {
  /** The new layout. */
  declaration?: DeclarationLike;
  /** The new layout as an FVF code, if there is no `declaration`. */
  fvf?: number;
  /** The device of the new mesh. */
  device?: d3d.Direct3DDevice9 | null;
  /** Its `D3DXMESH_*` flags. */
  options?: number;
  /** Whether to compute normals that the new layout has and the old one lacks. By default true. */
  computeNormals?: boolean;
  /** The same for tangents, which follow u, and binormals, which follow v. By default true. */
  computeTangents?: boolean;
  /** Whether to split vertices where the texture is mirrored or comes to a pole. By default false. */
  splitVertices?: boolean;
}

/** How near vertices must be for tangents to carry on from one to the other. */
const SEAM_EPSILON = 1e-6;

/**
 * A copy of a mesh in a new layout, with the normals, tangents and binormals that it lacked. This is not in the SDK.
 */
export function convertMesh(mesh: D3DXMesh, settings: ConvertMeshOptions): D3DXMesh {
  const call = "convertMesh";
  const store = storeOf(mesh, call);
  const source = store.read(call);
  const { declaration, fvf, device = store.device, options = store.options } = settings;
  const { computeNormals = true, computeTangents = true, splitVertices = false } = settings;
  let { layout } = store;
  if (declaration) layout = layoutFromDeclaration(declaration, call);
  else if (fvf !== undefined) layout = layoutFromFVF(fvf, call);
  const gained = (usage: number): VertexElement | undefined =>
    findElement(store.layout, usage) ? undefined : findElement(layout, usage);

  let data = { ...source, vertices: convertVertices(source.vertices, layout) };
  const normal = computeNormals ? gained(d3d.D3DDECLUSAGE_NORMAL) : undefined;
  if (normal) {
    const job = { normal, options: D3DXTANGENT_CALCULATE_NORMALS, adjacency: null, thresholds: NEVER_SPLIT };
    [data] = withFrames(data, job, call);
  }
  const partialU = gained(d3d.D3DDECLUSAGE_TANGENT);
  const partialV = gained(d3d.D3DDECLUSAGE_BINORMAL);
  if (computeTangents && (partialU || partialV)) {
    requireElement(store.layout, d3d.D3DDECLUSAGE_TEXCOORD, 0, call);
    const texture = requireElement(layout, d3d.D3DDECLUSAGE_TEXCOORD, 0, call);
    const adjacency = adjacencyOf(data, null, call, SEAM_EPSILON);
    const thresholds = splitVertices ? USUAL_SPLITS : NEVER_SPLIT;
    // The new normals are stored again, because those of no length get a direction to complete the frame.
    [data] = withFrames(data, { texture, partialU, partialV, normal, options: 0, adjacency, thresholds }, call);
  }
  return createMesh(data, device, options, call);
}
