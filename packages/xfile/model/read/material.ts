import { createXMaterial } from "../create.ts";
import type { XEffect, XGeometry, XMaterial } from "../types.ts";
import type { Data } from "./data.ts";

/** What some exporters write for a face with no material. */
const NO_MATERIAL = 0xffffffff;

function readEffect(data: Data): XEffect {
  const parameters: XEffect["parameters"] = [];
  for (const child of data.children()) {
    const [, named, kind] = /^Effect(Param)?(Floats|String|DWord)$/.exec(child.type) ?? [];
    if (!kind) continue;
    // The older templates carry the parameter's name as their own.
    const name = named ? child.string("ParamName") : child.object.name;
    const value = kind === "Floats"
      ? child.floats(1, "Floats")
      : kind === "String"
      ? child.string("Value")
      : child.number("Value");
    parameters.push({ name, value });
  }
  return { file: data.string("EffectFilename"), parameters };
}

export function readMaterial(data: Data): XMaterial {
  const material = createXMaterial({
    ...data.named,
    diffuse: data.color("faceColor", true),
    power: data.number("power"),
    specular: data.color("specularColor", false),
    emissive: data.color("emissiveColor", false),
  });
  for (const child of data.children()) {
    if (child.type === "TextureFilename" && material.texture === null) {
      const name = child.string("filename");
      if (name.trim()) material.texture = name;
    } else if (child.type === "EffectInstance" && !material.effect) material.effect = readEffect(child);
    else material.extras.push(child.object);
  }
  return material;
}

/** Fills in a mesh's materials from its `MeshMaterialList`. */
export function readMaterialList(data: Data, mesh: XGeometry, materialOf: (data: Data) => XMaterial): void {
  const { faceMaterials } = mesh;
  const materials: XMaterial[] = mesh.materials = [];
  // A missing material keeps its place, or the indices after it would shift.
  for (const child of data.children((name) => ({ type: "", name, guid: null, members: {}, children: [] }))) {
    if (child.type === "Material") materials.push(materialOf(child));
    else if (child.type === "") materials.push(createXMaterial({ name: child.object.name }));
    else mesh.extras.push(child.object);
  }

  const declared = data.number("nMaterials");
  const given = data.integers("faceIndexes").subarray(0, faceMaterials.length);
  const known = Math.max(materials.length, Math.min(declared, materials.length + faceMaterials.length), 1);
  const numbered = given.includes(NO_MATERIAL) ? given.filter((index) => index !== NO_MATERIAL) : given;
  data.checkIndices(numbered, known, "materials");

  const needed = numbered.reduce((most, index) => Math.max(most, index + 1), 0);
  if (needed > materials.length && declared > 0) {
    data.warn(`it holds ${materials.length} of its ${declared} materials; the others are white`);
    while (materials.length < needed) materials.push(createXMaterial());
  }
  faceMaterials.set(given);
  // The last index stands for the remaining faces, which is how one material is given to a whole mesh.
  faceMaterials.fill(given.at(-1) ?? 0, given.length);
  if (given.length < faceMaterials.length && given.length !== 1 && materials.length > 1) {
    data.warn(
      `it covers ${given.length} of ${faceMaterials.length} faces; the others take material ${given.at(-1) ?? 0}`,
    );
  }
  if (numbered !== given) {
    data.warn("faces with material -1 are white");
    const white = materials.push(createXMaterial()) - 1;
    mesh.faceMaterials = faceMaterials.map((index) => index === NO_MATERIAL ? white : index);
  }
}
