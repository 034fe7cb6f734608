import { ArgumentChecks } from "@softdx/core/internal";

/** The argument checks, with the error of Direct3D 8 and 9. */
export const check: ArgumentChecks = /* @__PURE__ */ new ArgumentChecks("D3DERR_INVALIDCALL");
