import { ArgumentChecks } from "@softdx/core/internal";

/** The argument checks, with the error of D3DX. */
export const check: ArgumentChecks = /* @__PURE__ */ new ArgumentChecks("D3DERR_INVALIDCALL");
