/** Holds every model of the shared corpus to its expected figures, as loaded and after saving in each encoding. */
import { join } from "@std/path";
import {
  encodeXDocument,
  encodeXModel,
  loadXDocument,
  loadXModel,
  measureXModel,
  placeFrames,
  sceneRoot,
  type XModel,
} from "@softdx/xfile";
import { CORPUS, EXPECTED, type Figures } from "../corpus.ts";

const expected = EXPECTED.x;

function faults(model: XModel, { triangles, box }: Figures, textureNames: string[]): string[] {
  const measured = measureXModel(model);
  const found: string[] = [];
  if (measured.triangles !== triangles) found.push(`${measured.triangles} triangles, not ${triangles}`);
  const want = [...box.min, ...box.max];
  const got = [...measured.box?.min ?? [], ...measured.box?.max ?? []];
  const tolerance = 1e-4 * Math.max(...want.map(Math.abs));
  if (!want.every((value, i) => Math.abs(got[i] - value) <= tolerance)) found.push(`box ${got}, not ${want}`);

  const materials = placeFrames(sceneRoot(model)).flatMap(({ frame }) => frame.meshes).flatMap((mesh) =>
    mesh.materials
  );
  const list = (names: (string | null)[]): string => [...new Set(names.filter(Boolean))].sort().join(", ");
  const textures = list([...model.materials, ...materials].map(({ texture }) => texture));
  if (textures !== list(textureNames)) found.push(`textures ${textures}, not ${list(textureNames)}`);
  return found;
}

let failures = 0;
for (const [file, entry] of Object.entries(expected)) {
  const path = join(CORPUS, file);
  const model = loadXModel(path);
  const document = loadXDocument(path);
  const forms = new Map([["as loaded", model]]);
  for (const encoding of ["text", "binary", "tzip", "bzip"] as const) {
    forms.set(`document as ${encoding}`, loadXModel(encodeXDocument(document, { encoding })));
    forms.set(`model as ${encoding}`, loadXModel(encodeXModel(model, { encoding })));
  }
  for (const [form, result] of forms) {
    for (const fault of faults(result, entry.secondReader ?? entry, entry.textureNames)) {
      console.error(`${file}, ${form}: ${fault}`);
      failures++;
    }
  }
}
console.log(`${Object.keys(expected).length} models, ${failures} failures`);
if (failures) Deno.exit(1);
