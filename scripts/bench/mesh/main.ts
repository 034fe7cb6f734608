/** D3DX's mesh functions beside their peers on npm, and as the mesh grows. Arguments pick `peers` or `growth`. */
import { D3DXOptimizeFaces } from "@softdx/d3dx";
import { printTable, race } from "../timing.ts";
import { createJobs } from "./jobs.ts";
import { createMesh, createModel } from "./model.ts";
import { createPeers, reorderByPeer } from "./peers.ts";

const SMALL = 100_000;
const LARGE = 1_000_000;
const CACHE_SIZE = 16;

const isWanted = (part: string): boolean => !Deno.args.length || Deno.args.includes(part);
const model = createModel(SMALL);
const small = createJobs(createMesh(model));

/** Vertices transformed for each face, under a first-in, first-out cache. */
function missRatio(indices: Uint32Array): string {
  const enteredAt = new Map<number, number>();
  let misses = 0;
  for (const index of indices) if (!(misses - enteredAt.get(index)! <= CACHE_SIZE)) enteredAt.set(index, misses++);
  return (3 * misses / indices.length).toFixed(3);
}

if (isWanted("peers")) {
  printTable([
    ["100,000 faces", "softdx ms", "Peer", "Peer ms", "Times as fast"],
    ...Object.entries(createPeers(model)).map(([job, [peer, work]]) => {
      const [own, theirs] = race([small[job], work], 9, 3);
      return [job, own, peer, theirs, theirs / own];
    }),
  ]);
  const { indices, positions } = model;
  const order = D3DXOptimizeFaces(indices, indices.length / 3, positions.length / 3);
  const reordered = indices.map((_, corner) => indices[3 * order[Math.floor(corner / 3)] + corner % 3]);
  console.log(
    `\nCache misses a face: softdx ${missRatio(reordered)}, meshoptimizer ${missRatio(reorderByPeer(indices))}\n`,
  );
}

if (isWanted("growth")) {
  const large = createJobs(createMesh(createModel(LARGE)));
  const runs = LARGE / SMALL;
  const allowed = runs * Math.log(LARGE) / Math.log(SMALL);
  printTable([
    ["Job", "100,000 faces, ms", "1,000,000 faces, ms", `Growth (n log n: ${allowed.toFixed(1)})`],
    ...Object.keys(small).map((job) => {
      // Ten small runs against a large one, so that both pay for collecting as much garbage.
      const tenTimes = (): unknown => Array.from({ length: runs }, small[job]).length;
      const [few, many] = race([tenTimes, large[job]], job === "simplify" ? 1 : 7, job === "simplify" ? 0 : 1);
      return [job, few / runs, many, runs * many / few];
    }),
  ]);
}
