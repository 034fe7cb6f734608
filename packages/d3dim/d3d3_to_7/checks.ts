import { ArgumentChecks } from "@softdx/core/internal";

/** The argument checks, with the error of Direct3D 7 and before. */
export const check: ArgumentChecks = /* @__PURE__ */ new ArgumentChecks("DDERR_INVALIDPARAMS");
