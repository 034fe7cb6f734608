import { MDP_RENDER_VMODE_CREATE, MDP_RENDER_VMODE_RGB_888 } from "./constants.ts";
import type { Filter } from "./engine/filter.ts";
import { applyFilter } from "./engine/tiles.ts";
import { adapt, checkRenderer } from "./host/adapter.ts";
import { detectCpuFlags } from "./host/cpu_flags.ts";
import type { MdpPluginRenderer } from "./renderer.ts";
import { checkFrame } from "./screen.ts";

/** The `PresentationFilter` of `@softdx/display`, by its shape, so that emulators need not install that package. */
export interface WindowFilter {
  /** The renderer's scale. */
  readonly scale: number;
  /** Fills `target` from `source`, or throws an `MdpError`. */
  render(source: WindowPicture, target: WindowPicture): void;
}

/** A window's frame, with 32 bits a pixel and its pitch in bytes. */
export type WindowPicture = { bits: Uint8Array; pitch: number; width: number; height: number };

/** A surface's top byte holds whatever was drawn there, and renderers would take that for edges. */
const OPAQUE: Filter = {
  tag: "opaque",
  scale: 1,
  reach: [0, 0],
  magnify: (around) => [around.at([0, 0]).or(0xff000000)],
};

/** Makes any renderer a filter for a window of `@softdx/display`: `window.filter = presentationFilter(hq2x)`. */
export function presentationFilter(renderer: MdpPluginRenderer): WindowFilter {
  checkRenderer(renderer);
  const draw = adapt(renderer, detectCpuFlags());
  const mode = MDP_RENDER_VMODE_RGB_888;
  let opaque = new Uint8Array(0);
  return {
    scale: renderer.scale,
    render({ bits, pitch, width, height }, target) {
      const tight = 4 * width;
      const shape = { width, height, vmodeFlags: MDP_RENDER_VMODE_CREATE(mode, mode) };
      if (opaque.length !== tight * height) opaque = new Uint8Array(tight * height);
      const cleaning = { mdScreen: bits, srcPitch: pitch, destScreen: opaque, destPitch: tight, ...shape };
      applyFilter(OPAQUE, ...checkFrame(cleaning, renderer.tag, 1));
      draw({ mdScreen: opaque, srcPitch: tight, destScreen: target.bits, destPitch: target.pitch, ...shape });
    },
  };
}
