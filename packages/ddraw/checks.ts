import { ArgumentChecks } from "@softdx/core/internal";

/** The argument checks, with the errors of DirectDraw. */
export const check: ArgumentChecks = /* @__PURE__ */ new ArgumentChecks("DDERR_INVALIDPARAMS", "DDERR_INVALIDOBJECT");
