import type { Accessor, Document, Mesh } from "@gltf-transform/core";
import { createXMaterial, splitVertices, triangulate, type XMesh } from "@softdx/xfile";
import { addAccessor } from "./accessor.ts";
import type { Materials } from "./materials.ts";
import { influenceSets } from "./skin.ts";
import { clamp, toLinear } from "./space.ts";

const FLOAT2 = 1;
const TEXCOORD = 5;

/** glTF's own default material is a metal. */
const WHITE = createXMaterial();

/** The `width` numbers of each source vertex in turn. */
function gather(values: Float32Array, width: number, sources: Uint32Array): Float32Array {
  return new Float32Array(width * sources.length).map((_, i) =>
    values[width * sources[Math.floor(i / width)] + i % width]
  );
}

const mirrored = (vectors: Float32Array): Float32Array => vectors.map((value, i) => i % 3 === 2 ? -value : value);

/** Normalises in place. glTF has no room for a normal of no length. */
function toUnitLength(normals: Float32Array): Float32Array {
  for (let at = 0; at < normals.length; at += 3) {
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    for (let axis = 0; axis < 3; axis++) normals[at + axis] = length > 0 ? normals[at + axis] / length : axis % 2;
  }
  return normals;
}

function vertexAttributes(
  document: Document,
  mesh: XMesh,
  sources: Uint32Array,
  normals: Float32Array | null,
): Map<string, Accessor> {
  const attributes = new Map([[
    "POSITION",
    addAccessor(document, "VEC3", mirrored(gather(mesh.positions, 3, sources))),
  ]]);
  if (normals) attributes.set("NORMAL", addAccessor(document, "VEC3", toUnitLength(mirrored(normals))));
  if (mesh.colors) {
    const colors = gather(mesh.colors, 4, sources).map((value, i) => i % 4 === 3 ? clamp(value) : toLinear(value));
    attributes.set("COLOR_0", addAccessor(document, "VEC4", colors));
  }
  const laterSets = mesh.elements.filter((it) => it.usage === TEXCOORD && it.usageIndex > 0 && it.type === FLOAT2);
  const sets = mesh.textureCoords
    ? [mesh.textureCoords, ...laterSets.map(({ data }) => new Float32Array(data.buffer))]
    : [];
  sets.forEach((coords, set) =>
    attributes.set(`TEXCOORD_${set}`, addAccessor(document, "VEC2", gather(coords, 2, sources)))
  );
  influenceSets(mesh, sources).forEach(({ joints, weights }, set) => {
    attributes.set(`JOINTS_${set}`, addAccessor(document, "VEC4", joints));
    attributes.set(`WEIGHTS_${set}`, addAccessor(document, "VEC4", weights));
  });
  return attributes;
}

/** A mesh with one primitive for each material, or `null` if it has no triangles. */
export function addMesh(document: Document, mesh: XMesh, materials: Materials): Mesh | null {
  const { corners, faces } = triangulate(mesh.positions, mesh.faces);
  if (faces.length === 0) return null;
  const { sources, normals, indices } = splitVertices(mesh);
  const groups = new Map<number, number[]>();
  faces.forEach((face, triangle) => {
    const group = groups.get(mesh.faceMaterials[face]) ?? [];
    groups.set(mesh.faceMaterials[face], group);
    // glTF's front faces run anticlockwise.
    for (const corner of [0, 2, 1]) group.push(indices[corners[3 * triangle + corner]]);
  });

  const attributes = vertexAttributes(document, mesh, sources, normals);
  const result = document.createMesh(mesh.name);
  for (const [material, group] of groups) {
    const primitive = document.createPrimitive()
      .setIndices(
        addAccessor(document, "SCALAR", sources.length < 0xffff ? Uint16Array.from(group) : Uint32Array.from(group)),
      )
      .setMaterial(materials.get(mesh.materials[material] ?? WHITE, mesh.textureCoords !== null));
    for (const [semantic, accessor] of attributes) primitive.setAttribute(semantic, accessor);
    result.addPrimitive(primitive);
  }
  return result;
}
