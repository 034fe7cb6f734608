import type { Guid } from "../guid.ts";
import { defineInterface, type InterfaceId, UNKNOWN_GUID } from "./registry.ts";
import { identityOf, isInstance, retain, revive, type Unknown } from "./unknown.ts";

/** A new reference to `object` if it is of one of these classes, or else `null`. */
export function queryClasses<T>(object: Unknown, ...types: { prototype: object }[]): T | null {
  return types.some((type) => isInstance(object, type)) ? retain(object) as T : null;
}

/** The IID of the interface that a class stands for. `type` is a function so that the class may be defined later. */
export function interfaceId<T extends Unknown>(name: string, guid: Guid, type: () => { prototype: T }): InterfaceId<T> {
  return defineInterface(name, guid, (object) => queryClasses<T>(object, type()));
}

/** Every object has this interface, and all the interfaces of one object give the same result for it. */
export const IID_IUnknown: InterfaceId<Unknown> = {
  name: "IID_IUnknown",
  guid: UNKNOWN_GUID,
  query: (object) => revive(identityOf(object)),
};
