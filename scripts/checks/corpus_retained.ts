/** Loads every model of the shared corpus into Retained Mode, holds it to its expected figures, and renders it. */
import { D3DRMXOF_COMPRESSED, Direct3DRMCreate, type Direct3DRMFrame } from "@softdx/d3drm";
import { readImage } from "@softdx/image";
import { decodeArgb } from "@softdx/pixel-format";
import { loadXModel, sceneRoot } from "@softdx/xfile";
import { join } from "@std/path";
import { Sandbox } from "../../apps/cli/testing/sandbox.ts";
import { CORPUS, EXPECTED, type Figures } from "../corpus.ts";

const expected = EXPECTED.x;
const rm = Direct3DRMCreate();

function faults(frame: Direct3DRMFrame, { triangles, box }: Figures): string[] {
  using merged = rm.createMeshBuilder();
  merged.addFrame(frame);
  const count = merged.getFaces().reduce((sum, face) => sum + Math.max(0, face.getVertexCount() - 2), 0);
  const { min, max } = frame.getHierarchyBox();
  const got = [min, max].flatMap(Object.values);
  const want = [...box.min, ...box.max];
  const isClose = want.every((value, i) => Math.abs(got[i] - value) <= 1e-4 * Math.max(...want.map(Math.abs)));
  return [
    ...count === triangles ? [] : [`${count} triangles, not ${triangles}`],
    ...isClose ? [] : [`box ${got}, not ${want}`],
  ];
}

let failures = 0;
for (const [file, entry] of Object.entries(expected)) {
  const figures = entry.secondReader ?? entry;
  const path = join(CORPUS, file);
  const model = loadXModel(path);
  using loaded = rm.createFrame();
  using reloaded = rm.createFrame();
  loaded.load({ memory: { ...model, frames: [sceneRoot(model)] } });
  reloaded.load(loaded.save(null, D3DRMXOF_COMPRESSED));
  const found = [...faults(loaded, figures), ...faults(reloaded, figures).map((fault) => `after saving: ${fault}`)];

  using box = new Sandbox();
  const { code, stderr } = await box.run("render", path, "-o", "out.png", "--size", "64x48");
  const hasArea = figures.box.min.some((low, axis) => low < figures.box.max[axis]);
  if (code) found.push(stderr.trim());
  else if (hasArea && new Set(decodeArgb(readImage(box.read("out.png")))).size < 2) found.push("the picture is empty");
  if (found.length) console.log(`${file}: ${found.join("; ")}`);
  failures += +!!found.length;
}
console.log(
  `${Object.keys(expected).length - failures} of ${Object.keys(expected).length} models load, save and render`,
);
Deno.exit(failures ? 1 : 0);
