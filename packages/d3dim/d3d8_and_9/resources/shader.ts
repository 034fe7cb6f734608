import { decodeShader, modelName, type ShaderCode, shaderTokens } from "@softdx/shader";
import { nextId, type ShaderBinding } from "../../device_core/state/bindings.ts";
import { check } from "../checks.ts";

/** @internal */
export interface LoadedShader extends ShaderBinding {
  readonly tokens: Uint32Array;
}

/** Decodes a shader, and throws unless it is of this stage and this version of Direct3D can run it. */
export function loadShader(stage: "vertex" | "pixel", code: ShaderCode, version: number): LoadedShader {
  const call = stage === "vertex" ? "createVertexShader" : "createPixelShader";
  if (typeof code !== "object" || !code) check.refuse(call, "function is not an array of tokens");
  const program = decodeShader(code);
  if (program.stage !== stage) check.refuse(call, `function is a ${modelName(program)} shader`);
  if (version === 8 && program.major > 1) {
    check.refuse(call, `function is ${modelName(program)}, which needs Direct3D 9`);
  }
  return { id: nextId(), program, tokens: shaderTokens(code) };
}
