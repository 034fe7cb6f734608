/**
 * Tools for those who work on softdx. They may change in any version.
 *
 * @module
 * @ignore
 */
export { type KernelDump, watchKernels } from "./runtime/watch.ts";
