/**
 * assimp must read the `.x` and `.glb` files that softdx writes from the shared corpus, and find the same triangles.
 */
import { join } from "@std/path";
import { encodeXDocument, encodeXModel, loadXDocument, loadXModel, measureXModel } from "@softdx/xfile";
import { encodeGlb } from "../../apps/cli/gltf/encode.ts";
import { CORPUS, EXPECTED } from "../corpus.ts";

const files = Object.keys(EXPECTED.x);
const folder = Deno.makeTempDirSync();

/** The triangles and bounds of a file as assimp places it, in left-handed coordinates; or its complaint. */
function throughAssimp(name: string, bytes: Uint8Array): { triangles: number; bounds: number[] } | string {
  const input = join(folder, name);
  const output = join(folder, "out.obj");
  Deno.writeFileSync(input, bytes);
  const { success, stdout } = new Deno.Command("assimp", { args: ["export", input, output] }).outputSync();
  if (!success) return new TextDecoder().decode(stdout).trim().split("\n").at(-1) ?? "";
  const min = [Infinity, Infinity, Infinity];
  const max = min.map((value) => -value);
  let triangles = 0;
  for (const [kind, ...fields] of Deno.readTextFileSync(output).split("\n").map((line) => line.trim().split(/ +/))) {
    if (kind === "f") triangles += fields.length - 2;
    if (kind !== "v") continue;
    [+fields[0], +fields[1], -fields[2]].forEach((value, axis) => {
      min[axis] = Math.min(min[axis], value);
      max[axis] = Math.max(max[axis], value);
    });
  }
  return { triangles, bounds: [...min, ...max] };
}

let failures = 0;
for (const file of files) {
  const path = join(CORPUS, file);
  const model = loadXModel(path);
  const document = loadXDocument(path);
  const { triangles, box } = measureXModel(model);
  const bounds = [...box?.min ?? [], ...box?.max ?? []];
  const tolerance = 1e-4 * Math.max(...bounds.map(Math.abs));
  const skinned = /SkinWeights/.test(new TextDecoder().decode(encodeXDocument(document)));
  const forms = {
    "text.x": encodeXDocument(document),
    "binary.x": encodeXDocument(document, { encoding: "binary" }),
    "bzip.x": encodeXDocument(document, { encoding: "bzip" }),
    "model-text.x": encodeXModel(model),
    "model-binary-64.x": encodeXModel(model, { encoding: "binary", floatBits: 64 }),
    "model.glb": await encodeGlb(model, () => null, console.error),
  };
  for (const [name, bytes] of Object.entries(forms)) {
    const seen = throughAssimp(name, bytes);
    // In glTF the joints place a skinned mesh, and assimp's export does not apply them.
    const placed = !(skinned && name.endsWith(".glb"));
    const agrees = typeof seen !== "string" && seen.triangles === triangles &&
      (!placed || bounds.every((value, i) => Math.abs(seen.bounds[i] - value) <= tolerance));
    if (agrees) continue;
    console.error(`${file} as ${name}: assimp gives ${JSON.stringify(seen)}, not ${triangles} triangles in ${bounds}`);
    failures++;
  }
}
Deno.removeSync(folder, { recursive: true });
console.log(`${files.length} models, ${failures} failures`);
if (failures) Deno.exit(1);
