/** The work that is timed, through the public API. */
import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";

function tangents(mesh: d3dx.D3DXMesh, options: number, adjacency: Uint32Array | null, limits: number[]): void {
  const { D3DDECLUSAGE_TEXCOORD: TEXCOORD, D3DDECLUSAGE_TANGENT: TANGENT } = d3d;
  const NONE = d3dx.D3DX_DEFAULT;
  const semantics = [TEXCOORD, 0, TANGENT, 0, NONE, 0, NONE, 0] as const;
  const [partial, singular, normal] = limits;
  d3dx.D3DXComputeTangentFrameEx(mesh, ...semantics, options, adjacency, partial, singular, normal).meshOut?.release();
}

export function createJobs(mesh: d3dx.D3DXMesh): Record<string, () => unknown> {
  const adjacency = mesh.generateAdjacency(0);
  const tenth = Math.round(mesh.getNumFaces() / 10);
  return {
    adjacency: () => mesh.generateAdjacency(1e-6),
    weld() {
      using copy = mesh.cloneMesh(mesh.getOptions(), null);
      d3dx.D3DXWeldVertices(copy, 0, { normal: 1, texcoord: [1], tangent: 1 }, adjacency);
    },
    normals: () => d3dx.D3DXComputeNormals(mesh),
    tangents: () => tangents(mesh, d3dx.D3DXTANGENT_GENERATE_IN_PLACE, null, [-1.01, -0.01, -1.01]),
    "tangents, splitting": () => tangents(mesh, 0, adjacency, [0.01, 0.25, 0.01]),
    optimise: () => mesh.optimize(d3dx.D3DXMESHOPT_VERTEXCACHE, adjacency).optMesh.release(),
    simplify: () => d3dx.D3DXSimplifyMesh(mesh, adjacency, null, null, tenth, d3dx.D3DXMESHSIMP_FACE).release(),
  };
}
