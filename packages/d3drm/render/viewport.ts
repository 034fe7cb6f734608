import { intersectRects, isEmptyRect, type Rect, rectOfSize, type Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import type { Direct3DViewport } from "@softdx/d3dim/d3d3";
import * as rm from "../constants.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import type { D3DRMVector4D } from "../maths/vector.ts";
import { check } from "../object/checks.ts";
import { checkObject, Direct3DRMObject } from "../object/object.ts";
import { exchange, releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { type D3DRMPick, describe, findHits } from "../pick/pick.ts";
import { worldOf } from "../scene/placement.ts";
import { clear } from "./background.ts";
import type { Direct3DRMDevice } from "./device.ts";
import { type ExecuteViewport, executeViewportOf } from "./execute_viewport.ts";
import { Lens, type LensSettings } from "./lens.ts";
import { render } from "./renderer.ts";

export interface ViewportState extends LensSettings {
  readonly device: Direct3DRMDevice;
  camera: Direct3DRMFrame;
  /** Made when a program asks for it, or a user visual may. */
  direct3D: ExecuteViewport | null;
}

export function checkArea(
  call: string,
  device: Direct3DRMDevice,
  x: number,
  y: number,
  width: number,
  height: number,
): Rect {
  check.whole(call, "width", width, 1, device.getWidth() - check.whole(call, "x", x));
  check.whole(call, "height", height, 1, device.getHeight() - check.whole(call, "y", y));
  return rectOfSize(width, height, x, y);
}

const squareOf = (field: number): Rect => ({ left: -field, right: field, bottom: -field, top: field });

/** `IDirect3DRMViewport2`: a rectangle of a device that shows what a camera frame sees along its z axis. */
export class Direct3DRMViewport extends Direct3DRMObject {
  /** @internal */
  readonly [STATE]: ViewportState;

  /** @internal */
  constructor(rmState: RMState, device: Direct3DRMDevice, camera: Direct3DRMFrame, area: Rect) {
    super(rmState, "Viewport");
    const isRightHanded = rmState.options & rm.D3DRMOPTIONS_RIGHTHANDED;
    const projection = isRightHanded ? rm.D3DRMPROJECT_RIGHTHANDPERSPECTIVE : rm.D3DRMPROJECT_PERSPECTIVE;
    const lens = { area, front: 1, back: 100, plane: squareOf(0.5), uniformScaling: true, projection };
    this[STATE] = { ...lens, device: retain(device), camera: retain(camera), direct3D: null };
    device[STATE].viewports.add(this);
  }

  /** Fills the `D3DRMCLEAR_*` parts with the background of the camera's scene. */
  clear(flags: number = rm.D3DRMCLEAR_ALL): void {
    const { device, camera, area } = this[STATE];
    clear(device[STATE], area, camera[STATE].scenery(), check.flags("clear", "flags", flags, rm.D3DRMCLEAR_ALL));
  }

  /** Draws the visuals in and below a frame, lit by every light of its scene. */
  render(frame: Direct3DRMFrame): void {
    render(this, this.#lens("render"), checkObject("render", "frame", frame, "Frame")[STATE]);
  }

  /** Has the device's next `update` show this rectangle of the device, even if nothing was drawn there. */
  forceUpdate(x1: number, y1: number, x2: number, y2: number): void {
    const call = "forceUpdate";
    const left = check.whole(call, "x1", x1);
    const top = check.whole(call, "y1", y1);
    const rect = { left, top, right: check.whole(call, "x2", x2, left), bottom: check.whole(call, "y2", y2, top) };
    const inside = intersectRects(rect, this[STATE].area);
    if (!isEmptyRect(inside)) this[STATE].device[STATE].markChanged(inside);
  }

  /** The visuals of the camera's scene under a pixel of the device, nearest first. */
  pick(x: number, y: number): D3DRMPick[] {
    const { camera, area } = this[STATE];
    const lens = this.#lens("pick");
    const ray = lens.rayThrough(check.finite("pick", "x", x), check.finite("pick", "y", y));
    if (x < area.left || x >= area.right || y < area.top || y >= area.bottom) return [];
    const hits = findHits(camera[STATE].root(), { ray, maxDistance: 1, placeDecal: lens.placeDecal.bind(lens) });
    return hits.map((hit) => describe(hit, ray));
  }

  /** A point of the world on the device: `x / w` and `y / w` are its pixel, and `z / w` its depth in 0..1. */
  transform(point: Vector3): D3DRMVector4D {
    return this.#lens("transform").project(check.vectorFrom("transform", "the point", point));
  }

  /** Undoes `transform`. */
  inverseTransform(point: D3DRMVector4D): Vector3 {
    return this.#lens("inverseTransform").unproject(checkScreenPoint("inverseTransform", point));
  }

  /** `transform` for many points. */
  transformVectors(points: readonly Vector3[]): D3DRMVector4D[] {
    const call = "transformVectors";
    const lens = this.#lens(call);
    return check.vectors(call, "points", points).map((point) => lens.project(point));
  }

  /** `inverseTransform` for many points. */
  inverseTransformVectors(points: readonly D3DRMVector4D[]): Vector3[] {
    const call = "inverseTransformVectors";
    const lens = this.#lens(call);
    return check.array(call, "points", points).map((point) => lens.unproject(checkScreenPoint(call, point)));
  }

  /** Sets the frame that the viewport looks from. Its scale does not matter. */
  setCamera(camera: Direct3DRMFrame): void {
    this[STATE].camera = exchange(this[STATE].camera, checkObject("setCamera", "camera", camera, "Frame"));
  }

  /** The frame that the viewport looks from. */
  getCamera(): Direct3DRMFrame {
    return retain(this[STATE].camera);
  }

  /** Sets the distance to the front plane. The field stays, so the angle of view changes. */
  setFront(front: number): void {
    this[STATE].front = check.positive("setFront", "front", front);
  }

  /** The distance to the front plane; 1 at first. */
  getFront(): number {
    return this[STATE].front;
  }

  /** Sets the distance to the back plane, which must be beyond the front one. */
  setBack(back: number): void {
    const { front } = this[STATE];
    if (check.finite("setBack", "back", back) <= front) {
      check.refuse("setBack", `back is ${back}, and front is ${front}`);
    }
    this[STATE].back = back;
  }

  /** The distance to the back plane; 100 at first. */
  getBack(): number {
    return this[STATE].back;
  }

  /** Sets half the size of the view on the front plane. */
  setField(field: number): void {
    this[STATE].plane = squareOf(check.positive("setField", "field", field));
  }

  /** Half the larger size of the view on the front plane; 0.5 at first. */
  getField(): number {
    const { left, right, bottom, top } = this[STATE].plane;
    return Math.max(right - left, top - bottom) / 2;
  }

  /** Sets the edges of the view on the front plane, which need not be centred. */
  setPlane(left: number, right: number, bottom: number, top: number): void {
    check.positive("setPlane", "right - left", right - left);
    check.positive("setPlane", "top - bottom", top - bottom);
    this[STATE].plane = { left, right, bottom, top };
  }

  /** The edges of the view on the front plane. */
  getPlane(): Rect {
    return { ...this[STATE].plane };
  }

  /** Chooses between cropping the view to keep its proportions, as at first, and stretching it. */
  setUniformScaling(uniform: boolean | number): void {
    this[STATE].uniformScaling = !!uniform;
  }

  /** Whether the view keeps its proportions. */
  getUniformScaling(): boolean {
    return this[STATE].uniformScaling;
  }

  /** Sets the `D3DRMPROJECT_*` type. A right-handed one looks along the camera's -z. */
  setProjection(type: number): void {
    this[STATE].projection = check.whole("setProjection", "type", type, 0, rm.D3DRMPROJECT_RIGHTHANDORTHOGRAPHIC);
  }

  /** The `D3DRMPROJECT_*` type. */
  getProjection(): number {
    return this[STATE].projection;
  }

  /** Moves the viewport on its device. */
  configure(x: number, y: number, width: number, height: number): void {
    const state = this[STATE];
    state.area = checkArea("configure", state.device, x, y, width, height);
    state.direct3D?.place(state.area);
  }

  /** The first column on the device. */
  getX(): number {
    return this[STATE].area.left;
  }

  /** The first row on the device. */
  getY(): number {
    return this[STATE].area.top;
  }

  /** Pixels across. */
  getWidth(): number {
    return this[STATE].area.right - this[STATE].area.left;
  }

  /** Pixels down. */
  getHeight(): number {
    return this[STATE].area.bottom - this[STATE].area.top;
  }

  /** The device. */
  getDevice(): Direct3DRMDevice {
    return retain(this[STATE].device);
  }

  /** The same rectangle as a viewport of `getDirect3DDevice`, for running execute buffers. */
  getDirect3DViewport(): Direct3DViewport {
    return retain(executeViewportOf(this[STATE]).viewport);
  }

  /** @internal */
  protected copy(): Direct3DRMViewport {
    const state = this[STATE];
    const copy = new Direct3DRMViewport(this.rmState, state.device, state.camera, state.area);
    Object.assign(copy[STATE], state, { direct3D: null });
    return copy;
  }

  /** @internal */
  protected override free(): void {
    const { device, camera, direct3D } = this[STATE];
    device[STATE].viewports.delete(this);
    direct3D?.free();
    releaseAll([camera, device]);
  }

  #lens(call: string): Lens {
    const camera = worldOf(this[STATE].camera[STATE]);
    if (!camera.map(Math.fround).every(Number.isFinite)) check.refuse(call, "the camera's transform has overflowed");
    return new Lens(this[STATE], camera);
  }
}

function checkScreenPoint(call: string, point: D3DRMVector4D): D3DRMVector4D {
  const position = check.vectorFrom(call, "the point", point);
  return check.finite(call, "w", point.w) ? { ...position, w: point.w } : check.refuse(call, "w is 0");
}
