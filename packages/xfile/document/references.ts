/** Finds what references mean, and refuses those that would make a scene endless. */
import { MAX_NESTING } from "@softdx/core";
import { describe, Fault } from "./source.ts";
import { standardTemplate } from "./standard_templates.ts";
import type { XObject, XReference } from "./types.ts";

/** Exporters give a frame, its mesh and its animation one name, so each holder looks for its own types first. */
const WANTED = new Map([
  ["Frame", ["Mesh", "PatchMesh9", "PatchMesh", "Frame"]],
  ["MeshMaterialList", ["Material"]],
  ["Material", ["TextureFilename"]],
  ["Animation", ["Frame"]],
  ["AnimationSet", ["Animation"]],
]);

/** References can double a scene at each level. These bound what they may add to it. */
const MAX_ADDED_OBJECTS = 2 ** 20;
const MAX_ADDED_NUMBERS = 2 ** 29;

/** Whether a child is a reference. */
export function isReference(child: XObject | XReference): child is XReference {
  return "target" in child;
}

/** Calls `visit` for each object and reference in file order, without following references. */
export function walk(
  children: XObject["children"],
  visit: (child: XObject | XReference, holder: XObject | null) => void,
  holder: XObject | null = null,
): void {
  for (const child of children) {
    visit(child, holder);
    if (!isReference(child)) walk(child.children, visit, child);
  }
}

/** Objects by name. A name means the latest object so far that has it, or else the first one further on. */
class Directory {
  readonly #objects = new Map<string, XObject>();

  add(object: XObject, name: string, replace: boolean): void {
    const keys = object.guid ? [object.guid] : [];
    if (name) keys.push(`${object.type}{${name}`, `{${name}`, `${object.type}}${name.toLowerCase()}`);
    for (const key of keys) if (replace || !this.#objects.has(key)) this.#objects.set(key, object);
  }

  find(guid: string | null, name: string, holderType: string): XObject | null {
    const types = WANTED.get(holderType) ?? [];
    const exact = types.map((type) => `${type}{${name}`);
    const loose = types.map((type) => `${type}}${name.toLowerCase()}`);
    const key = [guid ?? "", ...exact, ...loose, `{${name}`].find((key) => this.#objects.has(key));
    return key === undefined ? null : this.#objects.get(key) ?? null;
  }
}

/** Reports the object that each reference's name and GUID lead to. */
export function lookUpReferences(
  objects: XObject[],
  nameOf: (child: XObject | XReference) => string,
  report: (reference: XReference, found: XObject | null) => void,
): void {
  let any = false;
  walk(objects, (child) => any ||= isReference(child));
  if (!any) return;
  const directory = new Directory();
  walk(objects, (child) => isReference(child) || directory.add(child, nameOf(child), false));
  walk(objects, (child, holder) => {
    if (isReference(child)) report(child, directory.find(child.guid, nameOf(child), holder?.type ?? ""));
    else directory.add(child, nameOf(child), true);
  });
}

interface Extent {
  height: number;
  objects: number;
  numbers: number;
}

/** Refuses cycles, and scenes that are too deep or too large once references are followed. */
export function checkReferences(objects: XObject[]): void {
  const extents = new Map<XObject, Extent | "open">();
  const written = { objects: 0, numbers: 0 };
  const tooDeep = ({ offset = 0 }: XObject): Fault =>
    new Fault(offset, `references nest objects deeper than the limit of ${MAX_NESTING}`);

  function measure(object: XObject, depth: number): Extent {
    const known = extents.get(object);
    if (known === "open") throw new Fault(object.offset ?? 0, `${describe(object)} contains itself: a reference cycle`);
    if (depth + (known?.height ?? 1) > MAX_NESTING) throw tooDeep(object);
    if (known) return known;

    extents.set(object, "open");
    const extent = { height: 1, objects: 1, numbers: 0 };
    for (const value of Object.values(object.members)) if (ArrayBuffer.isView(value)) extent.numbers += value.length;
    written.objects++;
    written.numbers += extent.numbers;
    // An animation only points at its frame, and what a program's own objects mean by a reference is unknown.
    const contains = object.type !== "Animation" && standardTemplate(object.type) !== undefined;
    for (const child of object.children) {
      const inner = !isReference(child) ? child : contains ? child.target : null;
      if (!inner) continue;
      const { height, objects, numbers } = measure(inner, depth + 1);
      extent.height = Math.max(extent.height, height + 1);
      extent.objects += objects;
      extent.numbers += numbers;
    }
    extents.set(object, extent);
    return extent;
  }

  const placed = { objects: 0, numbers: 0 };
  for (const object of objects) {
    const extent = measure(object, 0);
    placed.objects += extent.objects;
    placed.numbers += extent.numbers;
    if (placed.objects - written.objects > MAX_ADDED_OBJECTS || placed.numbers - written.numbers > MAX_ADDED_NUMBERS) {
      const limit = `${MAX_ADDED_OBJECTS} objects or ${MAX_ADDED_NUMBERS} numbers`;
      throw new Fault(object.offset ?? 0, `references repeat more than the limit of ${limit}`);
    }
  }
}
