import * as d3d from "@softdx/d3dim/d3d7";
import * as rm from "../constants.ts";
import { coefficientsOf } from "../maths/plane.ts";
import { check } from "../object/checks.ts";
import type { FrameNode } from "../scene/node.ts";
import type { Inherited, Visit } from "../scene/walk.ts";
import { MAP_CLAMP } from "../texture/state.ts";
import { type Appearance, differOnlyInColor } from "./appearance.ts";
import { type Batch, MAX_INDICES } from "./batches.ts";
import type { DeviceState } from "./device_state.ts";
import type { Lens } from "./lens.ts";
import { Lighting } from "./lighting.ts";
import { outlineOf } from "./outlines.ts";
import { drawRamped, rampStage } from "./ramp.ts";
import { shadowMatrix, shadowProjection } from "./shadows.ts";
import { modulate, setBasics, setColors, setFog, setShading, setStages } from "./states.ts";
import { stippleStage } from "./stipple.ts";

/** Lines come in pairs, so a call takes an even number of their indices. */
const MAX_OUTLINE_INDICES = MAX_INDICES - 1;

/** Draws batches for one view, and sets only what differs from the last one. */
export class Painter {
  readonly #d3d: d3d.Direct3DDevice7;
  readonly lighting: Lighting;
  #appearance: Appearance | null = null;
  #visit: Visit | null = null;

  constructor(private readonly device: DeviceState, private readonly lens: Lens, private readonly root: FrameNode) {
    this.#d3d = device.target.device;
    this.lighting = new Lighting(device, root);
  }

  /** Sets the view's own states, and trusts nothing that was set before. */
  start(): void {
    const { device, lens } = this;
    setBasics(device, lens.settings.area);
    setFog(device, this.root.scenery(), lens);
    device.states.set(d3d.D3DRENDERSTATE_CULLMODE, lens.isRightHanded ? d3d.D3DCULL_CW : d3d.D3DCULL_CCW);
    this.#d3d.setTransform(d3d.D3DTRANSFORMSTATE_VIEW, lens.toView);
    this.#d3d.setTransform(d3d.D3DTRANSFORMSTATE_PROJECTION, lens.toClip());
    this.lighting.forget();
    this.#appearance = this.#visit = null;
  }

  isSorted(appearance: Appearance): boolean {
    const sorts = this.device.settings.renderMode & rm.D3DRMRENDERMODE_SORTEDTRANSPARENCY;
    return appearance.isTranslucent && !!sorts && appearance.fill === rm.D3DRMFILL_SOLID;
  }

  prepare(appearance: Appearance, visit: Visit): void {
    if (appearance !== this.#appearance) {
      if (!this.#appearance || !differOnlyInColor(this.#appearance, appearance)) this.#setAppearance(appearance);
      setColors(this.device, this.#appearance = appearance);
    }
    if (visit !== this.#visit) this.#d3d.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, (this.#visit = visit).world);
    if (appearance.isLit) this.lighting.apply(visit);
  }

  /** Draws some triangles of a batch, or the outline of all of them. */
  draw(batch: Batch, appearance: Appearance, visit: Visit, indices: Uint16Array): void {
    this.prepare(appearance, visit);
    if (appearance.fill === rm.D3DRMFILL_SOLID) return this.#submit(d3d.D3DPT_TRIANGLELIST, batch, appearance, indices);
    const asLines = appearance.fill === rm.D3DRMFILL_WIREFRAME;
    const outline = outlineOf(batch, visit.world, this.lens, asLines);
    for (let at = 0; at < outline.length; at += MAX_OUTLINE_INDICES) {
      this.#submit(
        asLines ? d3d.D3DPT_LINELIST : d3d.D3DPT_POINTLIST,
        batch,
        appearance,
        outline.subarray(at, at + MAX_OUTLINE_INDICES),
      );
    }
  }

  /** The stencil buffer, where there is one, keeps a translucent shadow from darkening a pixel twice. */
  drawShadows(shadows: readonly { batches: Batch[]; visit: Visit }[]): void {
    const { states, target } = this.device;
    const { bits, hasStencil } = target.depthFormat();
    for (
      const state of [
        d3d.D3DRENDERSTATE_LIGHTING,
        d3d.D3DRENDERSTATE_SPECULARENABLE,
        d3d.D3DRENDERSTATE_ALPHATESTENABLE,
      ]
    ) {
      states.set(state, false);
    }
    states.set(d3d.D3DRENDERSTATE_CULLMODE, d3d.D3DCULL_NONE);
    setStages(this.device, [modulate(null, d3d.D3DTA_TFACTOR, d3d.D3DTA_TFACTOR)]);
    states.set(d3d.D3DRENDERSTATE_TEXTUREFACTOR, 0x80000000);
    states.set(d3d.D3DRENDERSTATE_STENCILFUNC, d3d.D3DCMP_EQUAL);
    states.set(d3d.D3DRENDERSTATE_STENCILREF, 0);
    states.set(d3d.D3DRENDERSTATE_STENCILPASS, d3d.D3DSTENCILOP_INCRSAT);
    this.#d3d.setTransform(d3d.D3DTRANSFORMSTATE_PROJECTION, shadowProjection(this.lens, bits));
    let isStencilClear = false;
    for (const { batches, visit } of shadows) {
      const shadow = visit.inherited.shadow!;
      const matrix = shadowMatrix(shadow, visit);
      if (!matrix) continue;
      const blends = !!(shadow.options & rm.D3DRMSHADOW_TRUEALPHA);
      if (blends && hasStencil && !isStencilClear) this.#d3d.clear(null, d3d.D3DCLEAR_STENCIL, 0, 1, 0);
      isStencilClear ||= blends;
      this.#setPlace(visit.inherited, false);
      states.set(d3d.D3DRENDERSTATE_ALPHABLENDENABLE, blends);
      states.set(d3d.D3DRENDERSTATE_STENCILENABLE, blends && hasStencil);
      this.#d3d.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, matrix);
      for (const { buffer, vertexCount, indices } of batches) {
        this.#d3d.drawIndexedPrimitiveVB(d3d.D3DPT_TRIANGLELIST, buffer, 0, vertexCount, indices);
        this.device.trianglesDrawn += indices.length / 3;
      }
    }
    this.start();
  }

  #submit(type: number, batch: Batch, appearance: Appearance, indices: Uint16Array): void {
    if (this.#isRamped(appearance)) drawRamped(this.device, type, batch, appearance, indices);
    else this.#d3d.drawIndexedPrimitiveVB(type, batch.buffer, 0, batch.vertexCount, indices);
  }

  #isRamped(appearance: Appearance): boolean {
    return this.device.target.isRamp && appearance.isLit;
  }

  #setAppearance(appearance: Appearance): void {
    const { device } = this;
    const { states, settings: { renderMode, textureQuality, shades } } = device;
    const blends = appearance.isTranslucent && !!(renderMode & rm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY);
    const isCutOut = !appearance.isTranslucent && appearance.deviceTexture?.opacity === "cutOut";
    this.#setPlace(
      appearance.inherited,
      !(this.isSorted(appearance) && renderMode & rm.D3DRMRENDERMODE_DISABLESORTEDALPHAZWRITE),
    );
    setShading(device, appearance);
    states.set(d3d.D3DRENDERSTATE_ALPHABLENDENABLE, blends);
    states.set(d3d.D3DRENDERSTATE_ALPHATESTENABLE, appearance.isTranslucent || isCutOut);
    states.set(d3d.D3DRENDERSTATE_ALPHAREF, isCutOut ? 127 : 0);

    const color = appearance.isLit || appearance.colorFromVertex ? d3d.D3DTA_DIFFUSE : d3d.D3DTA_TFACTOR;
    const alpha = appearance.alphaFromVertex || appearance.isLit && !appearance.colorFromVertex
      ? d3d.D3DTA_DIFFUSE
      : d3d.D3DTA_TFACTOR;
    const sampling = { quality: textureQuality, clamps: !!(appearance.mapping & MAP_CLAMP) };
    const stages = [modulate(appearance.deviceTexture?.surface ?? null, color, alpha, sampling)];
    if (this.#isRamped(appearance)) stages.push(rampStage(device, appearance.texture?.shades ?? shades));
    if (appearance.isTranslucent && !blends) stages.push(stippleStage(device, this.lens, stages.length));
    setStages(device, stages);
  }

  #setPlace({ usesZBuffer, clipPlanes }: Inherited, writesDepth: boolean): void {
    const { states, target } = this.device;
    states.set(d3d.D3DRENDERSTATE_ZENABLE, usesZBuffer);
    states.set(d3d.D3DRENDERSTATE_ZWRITEENABLE, writesDepth);
    if (clipPlanes.length > target.maxClipPlanes) {
      check.refuse(
        "render",
        `a visual has ${clipPlanes.length} clipping planes, and the limit is ${target.maxClipPlanes}`,
      );
    }
    clipPlanes.forEach((plane, index) => this.#d3d.setClipPlane(index, coefficientsOf(plane)));
    states.set(d3d.D3DRENDERSTATE_CLIPPLANEENABLE, 2 ** clipPlanes.length - 1);
  }
}
