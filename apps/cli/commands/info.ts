import { detectImageFormat, readTexture } from "@softdx/image";
import { animationLength, measureXModel, placeFrames, sceneRoot, type XModel } from "@softdx/xfile";
import { printable } from "../call.ts";
import { type Command, InputError } from "../command.ts";
import { columns } from "../help.ts";
import { holdsModel, loadModel, SEARCH_PATH, textureResolver } from "../models.ts";

/** The same facts for a program and for a person. */
interface Report {
  json: object;
  rows: [string, string][];
}

/** Rounds away the digits that a 32-bit float does not have. */
const round = (value: number): number => Number(value.toPrecision(7));

function describeModel(model: XModel, findTexture: (name: string) => string | null): Report {
  const { triangles, box: exact } = measureXModel(model);
  const { encoding, version, floatBits } = model.format;
  const box = exact && { min: exact.min.map(round), max: exact.max.map(round) };
  const frames = placeFrames(sceneRoot(model)).map(({ frame }) => frame);
  const meshes = [...new Set(frames.flatMap((frame) => frame.meshes))];
  const patchMeshes = [...new Set(frames.flatMap((frame) => frame.patchMeshes))];
  const materials = new Set([...model.materials, ...[...meshes, ...patchMeshes].flatMap((mesh) => mesh.materials)]);
  const names = new Set([...materials].flatMap(({ texture }) => texture ?? []));
  const textures = [...names].map((name) => ({ name, path: findTexture(name) }));
  const animations = model.animationSets.map((set) => ({
    name: set.name,
    seconds: round(animationLength(set) / set.ticksPerSecond),
    ticksPerSecond: set.ticksPerSecond,
  }));
  const counts = {
    triangles,
    vertices: meshes.reduce((sum, { positions }) => sum + positions.length / 3, 0),
    frames: frames.length - 1,
    meshes: meshes.length,
    patchMeshes: patchMeshes.length,
    materials: materials.size,
    bones: new Set(meshes.flatMap(({ bones }) => bones.map(({ name }) => name))).size,
  };

  const rows: Report["rows"] = [["format", `.x ${version}, ${encoding}, ${floatBits}-bit floats`]];
  for (const [name, count] of Object.entries(counts)) {
    if (count > 0 || name === "triangles") rows.push([name.replace("M", " m"), String(count)]);
  }
  if (box) rows.push(["box", `(${box.min.join(", ")}) to (${box.max.join(", ")})`]);
  for (const { name, path } of textures) rows.push(["texture", path ? name : `${name} (not found)`]);
  for (const { name, seconds } of animations) rows.push(["animation", `${name || "(unnamed)"}, ${seconds} s`]);
  const { format, warnings } = model;
  return { json: { type: "model", ...format, ...counts, box, textures, animations, warnings }, rows };
}

function describeImage(bytes: Uint8Array, file: string): Report {
  const { fileFormat, kind, format, width, height, depth, mipLevels } = readTexture(bytes, file);
  return {
    json: { type: "image", fileFormat, kind, width, height, depth, mipLevels, format: format.name },
    rows: [
      ["format", kind === "2d" ? fileFormat : `${fileFormat}, ${kind}`],
      ["size", [width, height, ...kind === "volume" ? [depth] : []].join("x")],
      ["pixels", format.name],
      ["mip levels", String(mipLevels)],
    ],
  };
}

export const command: Command = {
  operands: ["file"],
  options: { json: { help: "Print JSON" }, "search-path": SEARCH_PATH },
  run(call) {
    const [file] = call.operands;
    const bytes = call.read(file);
    let report: Report;
    if (holdsModel(bytes, file)) {
      const resolve = textureResolver(call, file);
      report = describeModel(loadModel(call, file, bytes), (name) => resolve(name)?.path ?? null);
    } else if (bytes.length && !detectImageFormat(bytes)) {
      throw new InputError(`${file} is neither a .x model nor a BMP, DDS, HDR, JPEG, PFM, PNG, PPM or TGA image`);
    } else report = describeImage(bytes, file);
    const rows = report.rows.map(([name, value]): [string, string] => [name, printable(value)]);
    call.print(call.has("json") ? JSON.stringify(report.json, null, 2) : columns(rows));
  },
};
