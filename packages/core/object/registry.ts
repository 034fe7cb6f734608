/** Finds IIDs by their GUIDs, for callers that have nothing else, such as a C program. */
import { type Guid, guidIn } from "../guid.ts";
import type { Unknown } from "./unknown.ts";

/** An IID. It carries its own query, so that a package can add an interface to an object of a lower one. */
export interface InterfaceId<T> {
  /** The SDK's name, such as `"IID_IDirect3D7"`. */
  readonly name: string;
  /** The SDK's value. */
  readonly guid: Guid;
  /** A new reference to this interface of `object`, or `null` if it has none. */
  query(object: Unknown): T | null;
}

/** The GUID of `IID_IUnknown`. */
export const UNKNOWN_GUID = "00000000-0000-0000-C000-000000000046";

/** A GUID may have several: two versions of Direct3D each have an `IID_IDirect3DRGBDevice`. */
const registry = new Map<Guid, Set<InterfaceId<unknown>>>();

/**
 * Makes IIDs known by their GUIDs. A bundler drops a `@__PURE__` IID that the program never names, and so its
 * registration: whatever makes the first object of such an API passes its IIDs here again.
 */
export function registerInterfaces(iids: Iterable<InterfaceId<unknown>>): void {
  for (const iid of iids) {
    const guid = guidOf(iid) ?? iid.guid;
    registry.set(guid, (registry.get(guid) ?? new Set<InterfaceId<unknown>>()).add(iid));
  }
}

/** A registered IID. */
export function defineInterface<T>(name: string, guid: Guid, query: (object: Unknown) => T | null): InterfaceId<T> {
  const iid = { name, guid, query };
  registerInterfaces([iid]);
  return iid;
}

/** The GUID of an IID, or of text in any of the usual spellings; `undefined` for anything else. */
export function guidOf(id: InterfaceId<unknown> | Guid | null | undefined): Guid | undefined {
  return guidIn(typeof id === "string" ? id : id?.guid ?? "");
}

/** The IIDs that have this GUID, among the entry points that have been imported. */
export function findInterfaces(guid: Guid): InterfaceId<unknown>[] {
  return [...registry.get(guidOf(guid) ?? guid) ?? []];
}
