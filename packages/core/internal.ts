/**
 * What softdx's own packages share: the object model and the argument checks. It may change in any version.
 *
 * @module
 * @ignore
 */
export { ArgumentChecks } from "./checks.ts";
export { failure, hex } from "./error.ts";
export { Aggregate, interfaceOf } from "./object/aggregate.ts";
export { HandleTable } from "./object/handle_table.ts";
export { queryClasses } from "./object/interface_id.ts";
export { Lifetime } from "./object/lifetime.ts";
export { defineInterface, findInterfaces, guidOf, registerInterfaces } from "./object/registry.ts";
export { findInterface, releaseIfAlive, retain, revive, STATE } from "./object/unknown.ts";
