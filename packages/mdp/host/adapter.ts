/** Stands between callers and one renderer: checks each frame, and converts it to a form that the renderer takes. */
import { MDP_RENDER_VMODE_CREATE, MDP_RENDER_VMODE_RGB_888 } from "../constants.ts";
import { applyFilter, COPY } from "../engine/tiles.ts";
import { callPlugin, MdpError } from "../error.ts";
import type { MdpPluginRenderer, MdpRenderInfo } from "../renderer.ts";
import { ALL_PAIRS, checkFrame, pixelBytes, type Screen } from "../screen.ts";

/** Throws unless `renderer` is fit to register. */
export function checkRenderer(renderer: MdpPluginRenderer): void {
  const { tag, scale, flags, blit } = renderer ?? {};
  const refuse = (cause: string): never => {
    throw new MdpError("MDP_ERR_RENDER_INVALID_RENDERINFO", `Cannot register ${tag || "a renderer"}: ${cause}`);
  };
  if (typeof tag !== "string" || !tag.trim()) refuse("it has no tag");
  if (typeof blit !== "function") refuse("blit is not a function");
  if (!Number.isInteger(scale) || scale < 1) refuse(`scale is ${scale}, and must be a whole number from 1`);
  if (!flags || flags !== (flags & ALL_PAIRS)) {
    const cause = `flags is ${flags}, and must be one or more of the nine MDP_RENDER_FLAG bits`;
    throw new MdpError("MDP_ERR_RENDER_UNSUPPORTED_FLAG", `Cannot register ${tag}: ${cause}`);
  }
}

/** A function that draws any frame with `renderer`, or throws an `MdpError`. */
export function adapt(renderer: MdpPluginRenderer, hostCpuFlags: number): (info: MdpRenderInfo) => void {
  const { tag, scale, flags } = renderer;
  const stageSource = createStage();
  const stageTarget = createStage();
  return (info) => {
    const [source, target] = checkFrame(info, tag, scale);
    const [sourceMode, targetMode] = nearestPair(flags, source.mode, target.mode);
    const from = stageSource(source, sourceMode);
    const to = stageTarget(target, targetMode);
    if (from !== source) applyFilter(COPY, source, from);
    callPlugin(`render with ${tag}`, "MDP_ERR_RENDER_UNKNOWN", () =>
      renderer.blit({
        destScreen: pixelsOf(to),
        mdScreen: pixelsOf(from),
        destPitch: to.pitch,
        srcPitch: from.pitch,
        width: from.width,
        height: from.height,
        cpuFlags: info.cpuFlags ?? hostCpuFlags,
        vmodeFlags: MDP_RENDER_VMODE_CREATE(sourceMode, targetMode),
        data: renderer.data,
      }));
    if (to !== target) applyFilter(COPY, to, target);
  };
}

/**
 * What it costs to use the column's mode for the row's. RGB888 is exact, 555 as 565 rounds twice, the rest lose bits.
 */
const COSTS = [[0, 3, 1], [8, 0, 1], [16, 8, 0]];

/** Of the pairs of modes in `flags`, the one that loses the least colour, and then needs the fewest conversions. */
function nearestPair(flags: number, source: number, target: number): number[] {
  const total = ([from, to]: number[]): number => COSTS[source][from] + COSTS[target][to];
  const pairs = Array.from({ length: 9 }, (_, bit) => [Math.floor(bit / 3), bit % 3]);
  return pairs.filter((_, bit) => flags >> bit & 1).reduce((best, pair) => total(pair) < total(best) ? pair : best);
}

/** A function that returns its screen if a plugin can use it as it is, and else a blank stand-in that it reuses. */
function createStage(): (screen: Screen, mode: number) => Screen {
  let bytes = new Uint8Array(0);
  return (screen, mode) => {
    const size = pixelBytes(mode);
    const { width, height } = screen;
    const pitch = size * width;
    if (screen.mode === mode && screen.bytes.byteOffset % size === 0 && screen.pitch % size === 0) return screen;
    bytes = bytes.length === pitch * height ? bytes.fill(0) : new Uint8Array(pitch * height);
    return { bytes, pitch, width, height, mode };
  };
}

function pixelsOf({ bytes: { buffer, byteOffset, length }, mode }: Screen): Uint16Array | Uint32Array {
  return mode === MDP_RENDER_VMODE_RGB_888
    ? new Uint32Array(buffer, byteOffset, length / 4)
    : new Uint16Array(buffer, byteOffset, length / 2);
}
