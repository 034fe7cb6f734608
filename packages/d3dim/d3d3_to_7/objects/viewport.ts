import { fail, MAX_SIDE, Unknown } from "@softdx/core";
import { releaseIfAlive, retain, STATE } from "@softdx/core/internal";
import type { DirectDrawSurface } from "@softdx/ddraw";
import { driverSurface } from "@softdx/ddraw/internal";
import type { TransformData, TransformResult, VertexArrays, Viewport } from "../../structs/d3d3_to_6.ts";
import type { RectLike } from "../../structs/rects.ts";
import { check } from "../checks.ts";
import { toRects } from "../rects.ts";
import { lightElements, transformVertices } from "./direct_access.ts";
import { Direct3DLight } from "./light.ts";
import { type LightState, nextIn, ViewportState } from "./viewport_state.ts";

/** `IDirect3DViewport`: a rectangle of a device's target, with its lights and its background. */
export class Direct3DViewport extends Unknown {
  /** @internal */
  readonly [STATE]: ViewportState = new ViewportState(this);

  /** @internal */
  constructor() {
    super("DDERR_INVALIDOBJECT");
  }

  /** Sets the rectangle and the scale. The viewport must have been added to a device. */
  setViewport(viewport: Partial<Viewport>): void {
    const call = "setViewport";
    check.struct(call, "viewport", viewport);
    this[STATE].ownerFor(call);
    const { x = 0, y = 0, width = 0, height = 0 } = viewport;
    const rect = { x, y, width, height };
    for (const [name, value] of Object.entries(rect)) check.whole(call, name, value, 0, MAX_SIDE);
    const [scaleX, scaleY, maxX, maxY, minZ, maxZ] = (["scaleX", "scaleY", "maxX", "maxY", "minZ", "maxZ"] as const)
      .map((name) => Math.fround(viewport[name] ?? 0));
    this[STATE].data = { ...rect, scaleX, scaleY, maxX, maxY, minZ, maxZ };
  }

  /** A copy of what `setViewport` was given. */
  getViewport(): Viewport {
    return { ...this[STATE].dataFor("getViewport") };
  }

  /** Takes vertices to the screen with the device's matrices. `flags` is a `D3DTRANSFORM_*`. */
  transformVertices(vertexCount: number, data: TransformData, flags: number): TransformResult {
    return transformVertices(this[STATE], vertexCount, data, flags);
  }

  /** Lights positions and normals with the viewport's lights, and writes the two colours of each `D3DTLVERTEX`. */
  lightElements(elementCount: number, data: VertexArrays): void {
    lightElements(this[STATE], elementCount, data);
  }

  /** Sets the material whose diffuse colour, or texture, `clear` fills with. 0 is none, which is black. */
  setBackground(handle: number): void {
    const { materials } = this[STATE].ownerFor("setBackground");
    this[STATE].background = handle ? { handle, material: materials.get("setBackground", handle) } : null;
  }

  /** The handle of the background material, and whether there is one. */
  getBackground(): { mat: number; valid: boolean } {
    const { background } = this[STATE];
    return { mat: background?.handle ?? 0, valid: !!background };
  }

  /** Sets a surface in the z-buffer's format, which `clear` stretches over the viewport's depths. */
  setBackgroundDepth(surface: DirectDrawSurface | null): void {
    if (surface && driverSurface(surface, "setBackgroundDepth").bitmap.format.kind !== "depth") {
      check.refuse("setBackgroundDepth", "the surface is not a z-buffer");
    }
    if (surface) surface.addRef();
    releaseIfAlive(this[STATE].backgroundDepth);
    this[STATE].backgroundDepth = surface || null;
  }

  /** A new reference to the surface of background depths, and whether there is one. */
  getBackgroundDepth(): { surface: DirectDrawSurface | null; valid: boolean } {
    const surface = retain(this[STATE].backgroundDepth);
    return { surface, valid: !!surface };
  }

  /** Fills the `D3DCLEAR_*` parts of the rectangles, or of the whole viewport, with the background. */
  clear(rects: readonly RectLike[] | null, flags: number): void {
    this[STATE].clear(toRects(rects, "clear"), flags);
  }

  /** Adds a light, and holds a reference to it. There is no limit on their number. */
  addLight(light: Direct3DLight): void {
    const added = check.state("addLight", "light", light, Direct3DLight);
    if (added.viewport) fail("D3DERR_LIGHTHASVIEWPORT", "addLight", "the light is already in a viewport");
    light.addRef();
    added.viewport = this[STATE];
    this[STATE].lights.unshift(added);
  }

  /** Removes a light. */
  deleteLight(light: Direct3DLight): void {
    const removed = check.state("deleteLight", "light", light, Direct3DLight);
    if (removed.viewport !== this[STATE]) {
      fail("D3DERR_LIGHTNOTINTHISVIEWPORT", "deleteLight", "the light is not in this viewport");
    }
    this.#remove(removed);
  }

  /** A new reference to the light that a `D3DNEXT_*` flag asks for, or `null`. The head is the last one added. */
  nextLight(light: Direct3DLight | null, flags: number): Direct3DLight | null {
    const next = nextIn(
      this[STATE].lights,
      () => check.state("nextLight", "light", light, Direct3DLight),
      flags,
      "nextLight",
    );
    return next && retain(next.front) as Direct3DLight;
  }

  /** Lets go of the lights and the background. */
  protected override destroy(): void {
    for (const light of [...this[STATE].lights]) this.#remove(light);
    releaseIfAlive(this[STATE].backgroundDepth);
  }

  #remove(light: LightState): void {
    this[STATE].lights.splice(this[STATE].lights.indexOf(light), 1);
    light.viewport = null;
    releaseIfAlive(light.front);
  }
}
