import { bitsToFloat, unpackColor } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { Changed, createPipeline, DrawState, type Pipeline, processVertices } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d3_to_7.ts";
import type { Light, Material, Viewport } from "../../structs/d3d3_to_6.ts";
import type { DeviceState } from "../state/device_state.ts";
import { fogFormula } from "../translate/enums.ts";
import { BLACK, greyOf, isActive, translateLight } from "./legacy_lights.ts";

/** Where each result lies among the floats of one vertex. */
export const POSITION = 0;
export const DIFFUSE = 4;
export const HIGHLIGHT = 8;
export const FOG = 12;

/** The results for some vertices. */
export interface Shaded {
  readonly values: Float32Array;
  /** The floats of one vertex. */
  readonly step: number;
  readonly isLit: boolean;
  readonly hasHighlights: boolean;
  readonly hasFog: boolean;
}

/** Vertices that start with a position and, if they are to be lit, a normal. */
export interface VertexSource {
  readonly bytes: Uint8Array;
  readonly stride: number;
  readonly count: number;
}

const WHITE = { r: 1, g: 1, b: 1, a: 1 };
/** Without a material, lit vertices are white. */
const NO_MATERIAL = { diffuse: { ...BLACK, a: 1 }, ambient: BLACK, specular: BLACK, emissive: WHITE, power: 0 };

const pipelines = new Map<string, Pipeline>();

function pipelineFor(isLit: boolean, highlights: boolean, formula: ReturnType<typeof fogFormula>): Pipeline {
  const key = `${isLit} ${highlights} ${formula}`;
  const source = "material";
  const position0 = { stream: 0, offset: 0, type: "float3" } as const;
  const normal0 = { ...position0, offset: 12 };
  if (!pipelines.has(key)) {
    pipelines.set(
      key,
      createPipeline({
        inputs: isLit ? { position0, normal0 } : { position0 },
        lighting: isLit
          ? {
            diffuse: source,
            ambient: source,
            specular: source,
            emissive: source,
            highlights,
            legacyAttenuation: true,
          }
          : null,
        normalize: true,
        fog: formula && { source: "vertexDepth", formula },
      }),
    );
  }
  return pipelines.get(key)!;
}

/**
 * The transformation and lighting modules. They have a draw state of their own, so that they leave alone the lights
 * and material of the same device's Direct3D 7 interface.
 */
export class VertexModule {
  material: Material | null = null;
  #isMono: boolean;
  #ambient = 0;
  #fogMode: number = d3d.D3DFOG_NONE;
  readonly #state = new DrawState();

  constructor(isMono: boolean) {
    this.#isMono = isMono;
  }

  /** Sets any `D3DLIGHTSTATE_*` but the material. `COLORVERTEX` needs vertices that execute buffers lack. */
  setState(type: number, value: number): void {
    if (type === d3d.D3DLIGHTSTATE_AMBIENT) this.#ambient = value;
    else if (type === d3d.D3DLIGHTSTATE_COLORMODEL) this.#isMono = value === d3d.D3DCOLOR_MONO;
    else if (type === d3d.D3DLIGHTSTATE_FOGMODE) this.#fogMode = value;
    else if (type === d3d.D3DLIGHTSTATE_FOGSTART) this.#state.fogStart = bitsToFloat(value);
    else if (type === d3d.D3DLIGHTSTATE_FOGEND) this.#state.fogEnd = bitsToFloat(value);
    else if (type === d3d.D3DLIGHTSTATE_FOGDENSITY) this.#state.fogDensity = bitsToFloat(value);
  }

  /**
   * Transforms vertices with the matrices of `device`, and lights them unless `lights` is `null`. With a viewport,
   * positions are scaled so that its rectangle reaches from -w to w.
   */
  run(source: VertexSource, device: DeviceState, viewport: Viewport | null, lights: readonly Light[] | null): Shaded {
    const state = this.#state;
    const { material } = this;
    const isLit = !!lights;
    const formula = fogFormula(this.#fogMode);
    const hasHighlights = isLit && !!material && material.power > 0;
    const fit = viewport
      ? mat4.scaling(2 * viewport.scaleX / viewport.width, 2 * viewport.scaleY / viewport.height, 1)
      : mat4.identity();
    const transforms = device.draw;
    state.world[0].set(transforms.world[0]);
    state.view.set(transforms.view);
    mat4.multiply(transforms.projection, fit, state.projection);
    if (lights) {
      const ambient = unpackColor(this.#ambient);
      state.ambient = this.#isMono ? greyOf(ambient) : ambient;
      state.material = material ?? NO_MATERIAL;
      state.lights = lights.filter(isActive).map((light) => translateLight(light, state.world[0], this.#isMono));
    }
    state.pipeline = pipelineFor(isLit, hasHighlights, formula);
    state.streams[0] = { source: source.bytes, offset: 0, stride: source.stride };
    state.changed = Changed.all;
    const outputs = ["position0", "color0", "color1", "fog0"].slice(0, formula ? 4 : hasHighlights ? 3 : isLit ? 2 : 1);
    const values = source.count ? processVertices(state, 0, source.count, outputs) : new Float32Array();
    state.streams[0].source = null;
    return { values, step: 4 * outputs.length, isLit, hasHighlights, hasFog: !!formula };
  }
}
