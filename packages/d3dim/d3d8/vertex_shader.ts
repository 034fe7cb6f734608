import type { ShaderCode } from "@softdx/shader";
import { check } from "../d3d8_and_9/checks.ts";
import { type LoadedShader, loadShader } from "../d3d8_and_9/resources/shader.ts";
import type { DeviceState } from "../device_core/state/device_state.ts";
import { declarationFault, VertexLayout } from "../device_core/state/layout.ts";
import { VERTEX_FLOATS } from "../device_core/state/shader_constants.ts";
import type { VertexElement } from "../vertex_format/elements.ts";
import { type Declaration8, parseDeclaration, REGISTER_USAGES } from "./declaration.ts";

/** A shader of Direct3D 8 has no declarations of its own, and reads its inputs by register. */
function registerName({ usage, usageIndex }: VertexElement): string {
  return `v${REGISTER_USAGES.findIndex((row) => row[0] === usage && row[1] === usageIndex)}`;
}

/** What a vertex shader's handle stands for: a layout, its constants, and perhaps a function. */
export class VertexShader8 extends VertexLayout {
  /** A state block can set the shader again after its handle has been deleted, so it remembers it. */
  handle = 0;
  readonly declaration: Declaration8;
  readonly shader: LoadedShader | null;

  constructor(tokens: ArrayLike<number>, code: ShaderCode | null) {
    const declaration = parseDeclaration(tokens);
    const fault = declarationFault(declaration.elements);
    if (fault) check.refuse("createVertexShader", `in declaration, ${fault}`);
    const shader = code ? loadShader("vertex", code, 8) : null;
    super(declaration.elements, 0, shader ? registerName : undefined);
    this.declaration = declaration;
    this.shader = shader;
  }

  bind(state: DeviceState): void {
    state.setLayout(this);
    state.setVertexShader(this.shader);
    for (const { register, values } of this.declaration.constants) state.setConstants(VERTEX_FLOATS, register, values);
  }
}
