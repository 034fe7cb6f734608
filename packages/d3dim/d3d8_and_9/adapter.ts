import { fail, Unknown } from "@softdx/core";
import { hex, STATE } from "@softdx/core/internal";
import { type DisplayWindow, Monitor } from "@softdx/display";
import * as d3d from "../constants/d3d9.ts";
import { check } from "./checks.ts";
import type { DeviceSetup } from "./device/swap_chain_device.ts";
import * as formats from "./formats.ts";
import { checkWindow, type GivenParameters } from "./presentation/present_parameters.ts";
import { describeMode } from "./presentation/screen.ts";
import type { AdapterIdentifier, DisplayMode } from "./structs.ts";

const DEVICE_TYPES = [d3d.D3DDEVTYPE_HAL, d3d.D3DDEVTYPE_REF, d3d.D3DDEVTYPE_SW];
const PROCESSING = [
  d3d.D3DCREATE_SOFTWARE_VERTEXPROCESSING,
  d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING,
  d3d.D3DCREATE_MIXED_VERTEXPROCESSING,
];

/**
 * The one adapter. Its monitor is that of the last window for which it made a device.
 * @internal
 */
export class Adapter {
  readonly version: 8 | 9;
  readonly isEx: boolean;
  monitor: Monitor = new Monitor();

  constructor(version: 8 | 9, isEx: boolean) {
    this.version = version;
    this.isEx = isEx;
  }

  /** Throws unless the ordinal, and the device type if one is given, exist. */
  check(call: string, adapter: number, deviceType: number = d3d.D3DDEVTYPE_HAL): void {
    if (adapter !== d3d.D3DADAPTER_DEFAULT) check.refuse(call, `adapter is ${adapter}, and the only one is 0`);
    if (DEVICE_TYPES.includes(deviceType)) return;
    fail("D3DERR_NOTAVAILABLE", call, `deviceType is ${deviceType}, which is not HAL, REF or SW`);
  }

  /** The result of a `check…` method whose other arguments `areSupported`. */
  answer(adapter: number, deviceType: number, areSupported: boolean): number {
    if (adapter !== d3d.D3DADAPTER_DEFAULT) return d3d.D3DERR_INVALIDCALL;
    return areSupported && DEVICE_TYPES.includes(deviceType) ? d3d.D3D_OK : d3d.D3DERR_NOTAVAILABLE;
  }

  /** The modes in one `D3DFMT_*`, or with `null` in any that Direct3D can show. */
  modes(adapter: number, format: number | null): DisplayMode[] {
    const modes = adapter === d3d.D3DADAPTER_DEFAULT ? this.monitor.modes.map(describeMode) : [];
    return modes.filter((mode) => formats.isDisplayFormat(mode.format) && (format === null || mode.format === format));
  }

  mode(call: string, adapter: number, format: number | null, index: number): DisplayMode {
    this.check(call, adapter);
    const modes = this.modes(adapter, format);
    return modes[index] ?? check.refuse(call, `mode is ${index}, and there are ${modes.length}`);
  }

  /** Checks the arguments of `createDevice`. */
  setUp(
    direct3D: Unknown,
    adapterOrdinal: number,
    deviceType: number,
    focusWindow: DisplayWindow | null,
    behaviorFlags: number,
    parameters: GivenParameters,
  ): DeviceSetup {
    const call = "createDevice";
    const { version, isEx } = this;
    this.check(call, adapterOrdinal, deviceType);
    checkWindow(focusWindow, call, "focusWindow");
    checkWindow(parameters?.deviceWindow, call, "deviceWindow");
    if (PROCESSING.filter((flag) => behaviorFlags & flag).length !== 1) {
      check.refuse(call, `behaviorFlags is ${hex(behaviorFlags)}, and needs exactly one D3DCREATE_*_VERTEXPROCESSING`);
    }
    const monitor = this.monitor = (parameters?.deviceWindow ?? focusWindow)?.monitor ?? this.monitor;
    const creation = {
      adapterOrdinal,
      deviceType,
      focusWindow: focusWindow ?? null,
      behaviorFlags: behaviorFlags >>> 0,
    };
    return { direct3D, version, isEx, monitor, creation, parameters };
  }
}

/**
 * What `IDirect3D8` and `9` share. There is one adapter, and the HAL, REF and SW device types are all the same.
 * @category Inherited methods
 */
export abstract class Direct3DBase extends Unknown {
  /** @internal */
  readonly [STATE]: Adapter;

  /** @internal */
  constructor(version: 8 | 9, isEx: boolean) {
    super("D3DERR_INVALIDCALL");
    this[STATE] = new Adapter(version, isEx);
  }

  /** How many adapters there are: 1. */
  getAdapterCount(): number {
    return 1;
  }

  /** The adapter's names. */
  getAdapterIdentifier(adapter: number, _flags = 0): AdapterIdentifier {
    this[STATE].check("getAdapterIdentifier", adapter);
    return {
      driver: "softdx",
      description: "softdx software rasterizer",
      deviceName: "\\\\.\\DISPLAY1",
      driverVersion: 1n << 48n,
      vendorId: 0,
      deviceId: 0,
      subSysId: 0,
      revision: 0,
      deviceIdentifier: "5F0D7C1E-3A92-4B67-8C45-50F7D8A1D3D9",
      whqlLevel: 0,
    };
  }

  /** The mode that the monitor shows now. */
  getAdapterDisplayMode(adapter: number): DisplayMode {
    return describeMode(this.getAdapterMonitor(adapter).mode);
  }

  /** The adapter's monitor. */
  getAdapterMonitor(adapter: number): Monitor {
    this[STATE].check("getAdapterMonitor", adapter);
    return this[STATE].monitor;
  }

  /** `D3D_OK` if a back buffer of this format can be shown on a display of that format. */
  checkDeviceType(
    adapter: number,
    deviceType: number,
    displayFormat: number,
    backBufferFormat: number,
    windowed: boolean | number,
  ): number {
    const state = this[STATE];
    const format = windowed && backBufferFormat === d3d.D3DFMT_UNKNOWN ? displayFormat : backBufferFormat;
    const hasDisplay = state.modes(d3d.D3DADAPTER_DEFAULT, displayFormat).length > 0;
    return state.answer(
      adapter,
      deviceType,
      hasDisplay && formats.isBackBufferFormat(format, displayFormat, !!windowed),
    );
  }

  /** `D3D_OK` if a `D3DRTYPE_*` resource with this usage can have the format. */
  checkDeviceFormat(
    adapter: number,
    deviceType: number,
    adapterFormat: number,
    usage: number,
    rType: number,
    checkFormat: number,
  ): number {
    const state = this[STATE];
    const format = formats.formatOf(checkFormat, state.version);
    if (!(rType >= d3d.D3DRTYPE_SURFACE && rType <= d3d.D3DRTYPE_INDEXBUFFER)) return d3d.D3DERR_INVALIDCALL;
    let works = !!format && !formats.formatFault(format, rType, usage);
    if (rType === d3d.D3DRTYPE_VERTEXBUFFER) works = checkFormat === d3d.D3DFMT_VERTEXDATA;
    if (rType === d3d.D3DRTYPE_INDEXBUFFER) {
      works = checkFormat === d3d.D3DFMT_INDEX16 || checkFormat === d3d.D3DFMT_INDEX32;
    }
    const answer = state.answer(adapter, deviceType, works && formats.isDisplayFormat(adapterFormat));
    const generates = !!format && formats.canGenerateMipmaps(format) && rType !== d3d.D3DRTYPE_VOLUMETEXTURE;
    return answer === d3d.D3D_OK && usage & d3d.D3DUSAGE_AUTOGENMIPMAP && !generates ? d3d.D3DOK_NOAUTOGEN : answer;
  }

  /** `D3D_OK` for no multisampling, and for 4 samples in a target or depth format. There is one quality level. */
  checkDeviceMultiSampleType(
    adapter: number,
    deviceType: number,
    surfaceFormat: number,
    _windowed: boolean | number,
    multiSampleType: number,
  ): number {
    const state = this[STATE];
    const format = formats.formatOf(surfaceFormat, state.version);
    if (!(multiSampleType >>> 0 <= d3d.D3DMULTISAMPLE_16_SAMPLES)) return d3d.D3DERR_INVALIDCALL;
    const samples = formats.sampleCount(multiSampleType, state.version);
    const isDrawable = !!format && (formats.isTargetFormat(format) || formats.isDepthFormat(format));
    return state.answer(adapter, deviceType, samples === 1 ? !!format : samples > 1 && isDrawable);
  }

  /** `D3D_OK` if the two formats can be drawn to together, as any target and any depth format can. */
  checkDepthStencilMatch(
    adapter: number,
    deviceType: number,
    adapterFormat: number,
    renderTargetFormat: number,
    depthStencilFormat: number,
  ): number {
    const check = (usage: number, format: number): number =>
      this.checkDeviceFormat(adapter, deviceType, adapterFormat, usage, d3d.D3DRTYPE_SURFACE, format);
    return check(d3d.D3DUSAGE_RENDERTARGET, renderTargetFormat) || check(d3d.D3DUSAGE_DEPTHSTENCIL, depthStencilFormat);
  }
}
