/** Vertex declarations and shaders. */
import type { Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { ShaderCode } from "@softdx/shader";
import type { SwapChainDevice } from "../d3d8_and_9/device/swap_chain_device.ts";
import { ChildState, Direct3DDeviceChild } from "../d3d8_and_9/resources/child.ts";
import { type LoadedShader, loadShader } from "../d3d8_and_9/resources/shader.ts";
import type { Held } from "../device_core/state/bindings.ts";
import type { VertexLayout } from "../device_core/state/layout.ts";
import { D3DDECL_END, type VertexElement } from "../vertex_format/elements.ts";
import type { Direct3DDevice9 } from "./device.ts";

/** @internal */
export class DeclarationState extends ChildState {
  readonly layout: VertexLayout;

  constructor(device: SwapChainDevice, layout: VertexLayout) {
    super(device);
    this.layout = layout;
  }

  protected override createFront(): Unknown {
    return new Direct3DVertexDeclaration9(this);
  }
}

/** @internal */
export class ShaderState extends ChildState implements LoadedShader {
  readonly id: number;
  readonly program: LoadedShader["program"];
  readonly tokens: Uint32Array;
  readonly owner: Held = this;

  constructor(device: SwapChainDevice, stage: "vertex" | "pixel", code: ShaderCode) {
    super(device);
    const { id, program, tokens } = loadShader(stage, code, device.version);
    this.id = id;
    this.program = program;
    this.tokens = tokens;
  }

  protected override createFront(): Unknown {
    return this.program.stage === "vertex" ? new Direct3DVertexShader9(this) : new Direct3DPixelShader9(this);
  }
}

/** `IDirect3DVertexDeclaration9`: where the parts of a vertex lie in the streams. */
export class Direct3DVertexDeclaration9 extends Direct3DDeviceChild<Direct3DDevice9> {
  /** @internal */
  declare readonly [STATE]: DeclarationState;

  /** A copy of its elements, with `D3DDECL_END()` last. */
  getDeclaration(): VertexElement[] {
    return [...this[STATE].layout.elements.map((element) => ({ ...element })), D3DDECL_END()];
  }
}

/** `IDirect3DVertexShader9`. */
export class Direct3DVertexShader9 extends Direct3DDeviceChild<Direct3DDevice9> {
  /** @internal */
  declare readonly [STATE]: ShaderState;

  /** A copy of its tokens. */
  getFunction(): Uint32Array {
    return this[STATE].tokens.slice();
  }
}

/** `IDirect3DPixelShader9`. */
export class Direct3DPixelShader9 extends Direct3DDeviceChild<Direct3DDevice9> {
  /** @internal */
  declare readonly [STATE]: ShaderState;

  /** A copy of its tokens. */
  getFunction(): Uint32Array {
    return this[STATE].tokens.slice();
  }
}
