import type { Unknown } from "@softdx/core";
import type { Monitor } from "@softdx/display";
import { allocatedBytes } from "@softdx/jit";
import { flush } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import { DeviceCore } from "../../device_core/device_core.ts";
import { rebind } from "../../device_core/state/bindings.ts";
import { MAX_ACTIVE_LIGHTS } from "../../device_core/state/defaults.ts";
import { check } from "../checks.ts";
import { formatOf, isLockableDepthFormat } from "../formats.ts";
import {
  findMode,
  type GivenParameters,
  reportDefaults,
  resolveParameters,
} from "../presentation/present_parameters.ts";
import { Screen } from "../presentation/screen.ts";
import { SwapChainState } from "../presentation/swap_chain.ts";
import type { ChildState, Direct3DDeviceChild } from "../resources/child.ts";
import { createSurface, type Level } from "../resources/level.ts";
import type { TextureState } from "../resources/texture_state.ts";
import type { ClipStatus, CreationParameters } from "../structs.ts";
import { BoundTargets } from "./targets.ts";

/**
 * The public classes of one version of Direct3D.
 * @internal
 */
export type Classes = Record<
  "Surface" | "Volume" | "Texture" | "CubeTexture" | "VolumeTexture" | "VertexBuffer" | "IndexBuffer" | "SwapChain",
  new (state: ChildState) => Direct3DDeviceChild<unknown>
>;

/**
 * What a device is made from.
 * @internal
 */
export interface DeviceSetup {
  readonly direct3D: Unknown;
  readonly version: 8 | 9;
  readonly isEx: boolean;
  readonly monitor: Monitor;
  readonly creation: CreationParameters;
  readonly parameters: GivenParameters;
}

/** Software vertex processing has no fixed number of lights. This bounds the size of its code. */
const MAX_SOFTWARE_LIGHTS = 64;

/**
 * What stands behind a device of Direct3D 8 or 9: the device core, drawing to a swap chain of its own.
 * @internal
 */
export class SwapChainDevice {
  readonly front: Unknown;
  readonly direct3D: Unknown;
  readonly version: 8 | 9;
  readonly isEx: boolean;
  readonly classes: Classes;
  readonly creation: CreationParameters;
  readonly core: DeviceCore = new DeviceCore("D3DERR_INVALIDCALL");
  readonly targets: BoundTargets = new BoundTargets(this.core);
  readonly screen: Screen;
  readonly swapChain: SwapChainState = new SwapChainState(this);
  readonly palettes: Map<number, Uint32Array> = new Map();
  /** Weak, so that the garbage collector still frees a texture that the program forgets. */
  readonly managedTextures: Set<WeakRef<TextureState>> = new Set();
  /** How many objects the program must release before `reset`. */
  resetBlockers = 0;
  lockedBuffers = 0;
  isInScene = false;
  clipStatus: ClipStatus = { clipUnion: 0, clipIntersection: 0xffffffff };
  /** Clip codes cost a second vertex pass, so draws make them only once the program has set the clip status. */
  watchesClipping = false;
  #isSoftware = false;
  #autoDepth: Level | null = null;

  constructor(front: Unknown, classes: Classes, setup: DeviceSetup) {
    this.front = front;
    this.classes = classes;
    this.direct3D = setup.direct3D;
    this.version = setup.version;
    this.isEx = setup.isEx;
    this.creation = setup.creation;
    this.screen = new Screen(setup.monitor, setup.isEx);
    this.swapChain.hold();
    this.reset("createDevice", setup.parameters, false);
    this.direct3D.addRef();
  }

  get isSoftware(): boolean {
    return this.#isSoftware;
  }

  /** Only a device with mixed vertex processing can change it. */
  setSoftware(call: string, isSoftware: boolean): void {
    const { behaviorFlags } = this.creation;
    if (
      behaviorFlags & (isSoftware ? d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING : d3d.D3DCREATE_SOFTWARE_VERTEXPROCESSING)
    ) {
      check.refuse(call, "the device was not created with D3DCREATE_MIXED_VERTEXPROCESSING");
    }
    this.#isSoftware = isSoftware;
    this.core.maxLights = isSoftware ? MAX_SOFTWARE_LIGHTS : MAX_ACTIVE_LIGHTS;
  }

  /** Makes the implicit swap chain and depth buffer anew. Direct3D 9Ex `keepsState`. A failure changes nothing. */
  reset(call: string, given: GivenParameters, keepsState: boolean): void {
    const { screen, core, targets, version, isEx } = this;
    const { focusWindow } = this.creation;
    const monitor = (given?.deviceWindow ?? focusWindow)?.monitor ?? screen.monitor;
    const parameters = resolveParameters(call, given, { version, isEx, monitor }, focusWindow);
    const mode = parameters.windowed ? null : findMode(call, monitor, parameters);
    if (this.resetBlockers && !isEx) {
      const what = "back buffers, additional swap chains or resources in D3DPOOL_DEFAULT";
      check.refuse(call, `the program still has ${this.resetBlockers} ${what}`);
    }
    screen.checkAvailable(call, monitor, parameters);

    const { backBufferWidth: width, backBufferHeight: height, multiSampleType, autoDepthStencilFormat } = parameters;
    const depth = parameters.enableAutoDepthStencil
      ? this.createDepthBuffer(
        call,
        width,
        height,
        autoDepthStencilFormat,
        multiSampleType,
        parameters.multiSampleQuality,
      )
      : null;
    try {
      this.swapChain.rebuild(call, parameters, monitor);
    } catch (error) {
      depth?.free();
      throw error;
    }
    screen.enter(monitor, parameters, mode);
    reportDefaults(given, parameters);

    const { minZ, maxZ } = core.state.viewport;
    targets.unbindAll();
    if (!keepsState) {
      const { sampleCounter } = core;
      core.reset();
      core.sampleCounter = sampleCounter;
      core.state.setWord(d3d.D3DRS_ZENABLE, !!depth);
      this.setSoftware(call, !!(this.creation.behaviorFlags & d3d.D3DCREATE_SOFTWARE_VERTEXPROCESSING));
      this.isInScene = false;
    }
    this.#autoDepth = rebind(this.#autoDepth, depth);
    targets.setColor(0, this.swapChain.buffers[0]);
    targets.setDepth(depth);
    if (keepsState) core.state.setViewport({ width, height, minZ, maxZ });
  }

  createRenderTarget(
    width: number,
    height: number,
    format: number,
    multiSampleType: number,
    multiSampleQuality: number,
    isLockable: boolean,
  ): Level {
    const usage = d3d.D3DUSAGE_RENDERTARGET;
    const pool = d3d.D3DPOOL_DEFAULT;
    const options = { width, height, format, usage, pool, multiSampleType, multiSampleQuality, isLockable };
    return createSurface(this, "createRenderTarget", options);
  }

  createDepthBuffer(
    call: string,
    width: number,
    height: number,
    format: number,
    multiSampleType: number,
    multiSampleQuality: number,
  ): Level {
    const found = formatOf(format, this.version);
    const isLockable = !!found && isLockableDepthFormat(found) && !multiSampleType;
    const usage = d3d.D3DUSAGE_DEPTHSTENCIL;
    const pool = d3d.D3DPOOL_DEFAULT;
    return createSurface(this, call, {
      width,
      height,
      format,
      usage,
      pool,
      multiSampleType,
      multiSampleQuality,
      isLockable,
    });
  }

  /** Makes a further, windowed swap chain. */
  createSwapChain(given: GivenParameters): SwapChainState {
    const call = "createAdditionalSwapChain";
    const { screen, version, isEx } = this;
    const implicit = this.swapChain.parameters;
    const fallback = implicit.deviceWindow === this.swapChain.standIn ? null : implicit.deviceWindow;
    const parameters = resolveParameters(call, given, { version, isEx, monitor: screen.monitor }, fallback);
    if (!parameters.windowed || !implicit.windowed) check.refuse(call, "both it and the device must be windowed");
    const chain = new SwapChainState(this);
    chain.blocksReset = true;
    chain.rebuild(call, parameters, screen.monitor);
    reportDefaults(given, parameters);
    return chain;
  }

  /** Frees about `bytes` of the copies that draws make of managed textures, lowest priority first. */
  evictTextures(bytes: number): void {
    const goal = allocatedBytes() - bytes;
    const textures = [...this.managedTextures].flatMap((reference) => reference.deref() ?? []);
    flush();
    for (const texture of textures.sort((a, b) => a.priority - b.priority)) {
      if (allocatedBytes() > goal) texture.evict();
    }
  }

  /** Adds the clip codes of some vertices to the clip status. */
  noteClipCodes(codes: Uint16Array): void {
    const status = this.clipStatus;
    for (const code of codes) {
      status.clipUnion = (status.clipUnion | code) >>> 0;
      status.clipIntersection &= code;
    }
  }

  /** Frees everything, at the device's last release. */
  destroy(): void {
    this.targets.unbindAll();
    this.core.reset();
    this.#autoDepth?.drop();
    this.screen.leave();
    this.swapChain.drop();
    this.direct3D.release();
  }
}
