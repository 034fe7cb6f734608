import { DirectXError, fail, HRESULTS } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import * as rm from "../constants.ts";
import { checkLoadFlags, Loader } from "../files/loader.ts";
import type { D3DRMLoadTextureCallback, D3DRMObjectId, D3DRMSource } from "../files/source.ts";
import { type Level, levelOf, simplified } from "../geometry/detail_levels.ts";
import type { D3DRMBox } from "../maths/box.ts";
import { check } from "../object/checks.ts";
import type { RMState } from "../object/rm_state.ts";
import { Direct3DRMVisual, type Shape } from "../scene/visual.ts";
import { Direct3DRMMesh } from "./mesh.ts";

/** A `D3DRMPMESHLOADSTATUS`. */
export interface D3DRMPMeshLoadStatus {
  /** The size of the file, in bytes. */
  pMeshSize: number;
  /** The base mesh's share of that, by its faces. */
  baseMeshSize: number;
  /** The share that is ready. */
  bytesLoaded: number;
  /** The vertices of the most detailed level that is ready. */
  verticesLoaded: number;
  /** The faces of that level. */
  facesLoaded: number;
  /** `D3DRM_OK`, `D3DRMERR_PENDING`, or why the load stopped. */
  loadResult: number;
  /** `D3DRMPMESHSTATUS_*` flags. */
  flags: number;
}

/** What a load has made. Copies share it, each with a reference to `mesh`, which holds the materials and textures. */
interface Contents {
  readonly mesh: Direct3DRMMesh;
  readonly size: number;
  readonly full: Level;
  readonly base: Level;
}

type Unit = "faces" | "vertices";

/** `IDirect3DRMProgressiveMesh`: a mesh whose number of triangles can be turned down. */
export class Direct3DRMProgressiveMesh extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: Shape = { kind: "shape", groupsFor: () => this.#isRenderable() ? this.#shown!.groups : [] };
  #contents: Contents | null = null;
  #isComplete = false;
  #shown: Level | null = null;
  #wanted: [Unit, number] = ["faces", Infinity];
  #quality: number = rm.D3DRMRENDER_GOURAUD;
  #minRenderDetail = 0;
  #loadResult: number = rm.D3DRM_OK;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #events: { callback: () => void; flags: number }[] = [];

  /** @internal */
  constructor(rmState: RMState) {
    super(rmState, "ProgressiveMesh");
  }

  /**
   * Loads a mesh from a `.x` file, as a builder does, and finds its least detailed level. With
   * `D3DRMLOAD_ASYNCHRONOUS` it returns at once; the base mesh and then the rest arrive in later tasks.
   */
  load(
    source: D3DRMSource,
    id: D3DRMObjectId = null,
    flags: number = 0,
    loadTexture: D3DRMLoadTextureCallback | null = null,
  ): void {
    checkLoadFlags(flags);
    const read = (): Contents =>
      Loader.run(this.rmState, source, flags, loadTexture, (loader) => {
        const builder = loader.builder(loader.choose("mesh", loader.allMeshes(), id));
        const mesh = builder.createMesh();
        const full = levelOf(mesh[STATE].groups);
        if (builder.getName()) this.setName(builder.getName());
        return { mesh, size: loader.size, full, base: simplified(full, "faces", 0) };
      });
    if (!(flags & rm.D3DRMLOAD_ASYNCHRONOUS)) {
      this.#replace(read(), true);
      return this.#signal(rm.D3DRMPMESHEVENT_BASEMESH | rm.D3DRMPMESHEVENT_COMPLETE);
    }
    this.#replace(null, false);
    this.#later(() => {
      try {
        this.#replace(read(), false);
      } catch (error) {
        this.#loadResult = error instanceof DirectXError ? error.hresult : HRESULTS.E_FAIL;
        return this.#signal(rm.D3DRMPMESHEVENT_BASEMESH | rm.D3DRMPMESHEVENT_COMPLETE);
      }
      this.#later(() => {
        this.#isComplete = true;
        this.#loadResult = rm.D3DRM_OK;
        this.#show(...this.#wanted);
        this.#signal(rm.D3DRMPMESHEVENT_COMPLETE);
      });
      this.#signal(rm.D3DRMPMESHEVENT_BASEMESH);
    });
  }

  /** Stops an asynchronous load. What has arrived stays. `flags` must be 0. */
  abort(flags: number = 0): void {
    check.flags("abort", "flags", flags, 0);
    clearTimeout(this.#timer);
    if (this.#loadResult === rm.D3DRMERR_PENDING) this.#loadResult = rm.D3DRMERR_LOADABORTED;
  }

  /** Calls `callback`, in place of the SDK's event, when a load reaches a `D3DRMPMESHEVENT_*` or fails before it. */
  registerEvents(callback: () => void, flags: number): void {
    check.whole("registerEvents", "flags", flags, 1, rm.D3DRMPMESHEVENT_BASEMESH | rm.D3DRMPMESHEVENT_COMPLETE);
    this.#events.push({ callback: check.callback("registerEvents", "the callback", callback), flags });
  }

  /** How far the load has got. */
  getLoadStatus(): D3DRMPMeshLoadStatus {
    const contents = this.#contents;
    const ready = contents && this.#ready("getLoadStatus");
    const loadResult = this.#loadResult;
    const bytesOf = (level?: Level | null): number =>
      contents?.full.faces ? Math.round(contents.size * level!.faces / contents.full.faces) : 0;
    const flags = (contents ? rm.D3DRMPMESHSTATUS_VALID | rm.D3DRMPMESHSTATUS_BASEMESHCOMPLETE : 0) |
      (loadResult !== rm.D3DRM_OK && loadResult !== rm.D3DRMERR_PENDING ? rm.D3DRMPMESHSTATUS_INTERRUPTED : 0) |
      (this.#isComplete ? rm.D3DRMPMESHSTATUS_COMPLETE : 0) |
      (this.#isRenderable() ? rm.D3DRMPMESHSTATUS_RENDERABLE : 0);
    const sizes = {
      pMeshSize: contents?.size ?? 0,
      baseMeshSize: bytesOf(contents?.base),
      bytesLoaded: bytesOf(ready),
    };
    return { ...sizes, verticesLoaded: ready?.vertices ?? 0, facesLoaded: ready?.faces ?? 0, loadResult, flags };
  }

  /** Keeps the mesh from showing until this much detail, in 0..1, has been loaded. */
  setMinRenderDetail(detail: number): void {
    this.#minRenderDetail = check.finite("setMinRenderDetail", "detail", detail, 0, 1);
  }

  /** Sets the detail, from 0 for the base mesh to 1 for the whole, in proportion to the faces. */
  setDetail(detail: number): void {
    const { base, full } = this.#loaded("setDetail");
    this.#show(
      "faces",
      Math.round(base.faces + check.finite("setDetail", "detail", detail, 0, 1) * (full.faces - base.faces)),
    );
  }

  /** The detail that shows, in 0..1. */
  getDetail(): number {
    const { base, full } = this.#loaded("getDetail");
    return full.faces > base.faces ? (this.#shown!.faces - base.faces) / (full.faces - base.faces) : 1;
  }

  /** Sets the detail to as near this many triangles as the mesh allows. */
  setFaceDetail(count: number): void {
    this.#loaded("setFaceDetail");
    this.#show("faces", check.whole("setFaceDetail", "count", count));
  }

  /** The number of triangles that show. */
  getFaceDetail(): number {
    this.#loaded("getFaceDetail");
    return this.#shown!.faces;
  }

  /** The fewest and the most triangles. */
  getFaceDetailRange(): { minDetail: number; maxDetail: number } {
    const { base, full } = this.#loaded("getFaceDetailRange");
    return { minDetail: base.faces, maxDetail: full.faces };
  }

  /** Sets the detail to as near this many vertices as the mesh allows. */
  setVertexDetail(count: number): void {
    this.#loaded("setVertexDetail");
    this.#show("vertices", check.whole("setVertexDetail", "count", count));
  }

  /** The number of vertices that show. */
  getVertexDetail(): number {
    this.#loaded("getVertexDetail");
    return this.#shown!.vertices;
  }

  /** The fewest and the most vertices. */
  getVertexDetailRange(): { minDetail: number; maxDetail: number } {
    const { base, full } = this.#loaded("getVertexDetailRange");
    return { minDetail: base.vertices, maxDetail: full.vertices };
  }

  /** A plain mesh at the detail that shows. */
  createMesh(): Direct3DRMMesh {
    this.#loaded("createMesh");
    const mesh = new Direct3DRMMesh(this.rmState);
    for (const group of this.#shown!.groups) if (group.faces.length) mesh[STATE].addCopy(group);
    return mesh;
  }

  /** A copy that shares the geometry, and has a detail of its own. */
  duplicate(): Direct3DRMProgressiveMesh {
    this.#loaded("duplicate");
    return this.copy();
  }

  /** The smallest box around the mesh at full detail. */
  getBox(): D3DRMBox {
    return this.#loaded("getBox").mesh.getBox();
  }

  /** Sets the best `D3DRMRENDER_*` quality that the mesh is drawn in. */
  setQuality(quality: number): void {
    this.#quality = check.quality("setQuality", "quality", quality);
    for (const group of this.#shown?.groups ?? []) group.quality = quality;
  }

  /** The quality; Gouraud at first. */
  getQuality(): number {
    return this.#quality;
  }

  /** @internal */
  protected copy(): Direct3DRMProgressiveMesh {
    const copy = new Direct3DRMProgressiveMesh(this.rmState);
    retain(this.#contents?.mesh ?? null);
    copy.#quality = this.#quality;
    copy.#minRenderDetail = this.#minRenderDetail;
    copy.#replace(this.#contents, !!this.#contents);
    if (this.#contents) copy.#show(...this.#wanted);
    return copy;
  }

  /** @internal */
  protected override free(): void {
    this.#replace(null, false);
  }

  /** Takes over the reference to the contents' mesh. */
  #replace(contents: Contents | null, isComplete: boolean): void {
    clearTimeout(this.#timer);
    this.#setShown(null);
    this.#contents?.mesh.release();
    this.#contents = contents;
    this.#isComplete = isComplete;
    this.#loadResult = rm.D3DRM_OK;
    if (contents) this.#show("faces", Infinity);
  }

  #later(step: () => void): void {
    this.#loadResult = rm.D3DRMERR_PENDING;
    this.#timer = setTimeout(step, 0);
  }

  #signal(events: number): void {
    for (const { callback, flags } of [...this.#events]) if (flags & events) callback();
  }

  #loaded(call: string): Contents {
    return this.#contents ?? fail("D3DRMERR_PENDING", call, "the base mesh has not been loaded");
  }

  #ready(call: string): Level {
    return this.#loaded(call)[this.#isComplete ? "full" : "base"];
  }

  #isRenderable(): boolean {
    return this.#isComplete || !!this.#contents && this.#minRenderDetail === 0;
  }

  #show(unit: Unit, count: number): void {
    if (this.#shown?.[unit] !== count) {
      const { base, full } = this.#contents!;
      this.#setShown(count <= base[unit] || !this.#isComplete ? base : simplified(full, unit, count));
    }
    this.#wanted = [unit, count];
  }

  /** The groups that show are the mesh's own, because copies differ in quality. */
  #setShown(level: Level | null): void {
    for (const group of this.#shown?.groups ?? []) group.uploads.clear();
    const groups = level?.groups.map((group) => Object.assign(group.with(group.vertices), { quality: this.#quality }));
    this.#shown = level && { ...level, groups: groups! };
  }
}
