import { fail } from "@softdx/core";
import { check } from "../checks.ts";
import { D3DXCLEAN_BACKFACING, D3DXCLEAN_BOWTIES } from "../constants.ts";
import { describeDegenerates, describeFaults, splitBackFaces, splitBowties } from "../geometry/clean.ts";
import { adjacencyOf, createMesh, type D3DXMesh, storeOf } from "./mesh.ts";
import { checkedAdjacency, reindex, trianglesOf } from "./mesh_data.ts";

const MAX_FAULTS_SHOWN = 10;

/**
 * A copy in which faces that lie back to back (`D3DXCLEAN_BACKFACING`) and fans that meet only at a vertex
 * (`D3DXCLEAN_BOWTIES`) have vertices of their own. `errorsAndWarnings` has a line for each fault that is left.
 */
export function D3DXCleanMesh(
  cleanType: number,
  meshIn: D3DXMesh,
  adjacencyIn: ArrayLike<number> | null = null,
): { meshOut: D3DXMesh; adjacencyOut: Uint32Array; errorsAndWarnings: string } {
  const call = "D3DXCleanMesh";
  const store = storeOf(meshIn, call, "meshIn");
  check.whole(call, "cleanType", cleanType, 0, D3DXCLEAN_BACKFACING | D3DXCLEAN_BOWTIES);
  let data = store.read(call);
  const adjacencyOut = adjacencyOf(data, adjacencyIn, call).slice();
  if (cleanType & D3DXCLEAN_BACKFACING) data = reindex(data, splitBackFaces(trianglesOf(data, call), adjacencyOut));
  if (cleanType & D3DXCLEAN_BOWTIES) data = reindex(data, splitBowties(trianglesOf(data, call), adjacencyOut));
  const lines = [...describeFaults(trianglesOf(data, call), adjacencyOut), ...describeDegenerates(data.indices)];
  const meshOut = createMesh(data, store.device, store.options, call);
  return { meshOut, adjacencyOut, errorsAndWarnings: lines.join("\n") };
}

/**
 * Throws `D3DXERR_INVALIDMESH` for an index or neighbour out of range, a one-sided neighbour, faces back to back, or a
 * bowtie. Otherwise returns the warnings: a line for each face that uses a vertex twice.
 */
export function D3DXValidMesh(meshIn: D3DXMesh, adjacency: ArrayLike<number> | null = null): string {
  const call = "D3DXValidMesh";
  const data = storeOf(meshIn, call, "meshIn").read(call);
  if (adjacency) {
    check.arrayLike(call, "adjacency", adjacency, data.indices.length);
    const neighbors = new Uint32Array(adjacency).subarray(0, data.indices.length);
    const stray = neighbors.findIndex((face) => face >= data.attributes.length && face !== 0xffffffff);
    const faults = stray >= 0
      ? [`face ${Math.floor(stray / 3)} has the neighbour ${neighbors[stray]}, which does not exist`]
      : describeFaults(trianglesOf(data, call), checkedAdjacency(data, neighbors, call));
    if (faults.length > MAX_FAULTS_SHOWN) {
      faults.splice(MAX_FAULTS_SHOWN, Infinity, `and ${faults.length - MAX_FAULTS_SHOWN} more`);
    }
    if (faults.length) fail("D3DXERR_INVALIDMESH", `pass ${call}`, faults.join("; "));
  }
  return describeDegenerates(data.indices).join("\n");
}
