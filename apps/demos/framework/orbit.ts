/** A camera that circles a point. Dragging turns it, and the wheel moves it in and out. */
import type { Matrix, Vector3 } from "@softdx/core";
import { D3DXMatrixLookAtLH, D3DXMatrixPerspectiveFovLH } from "@softdx/d3dx/maths";
import type { WindowEvent } from "@softdx/display";
import { clamp } from "../art/noise.ts";
import { HEIGHT, WIDTH } from "./application.ts";

export interface OrbitOptions {
  distance: number;
  target?: Vector3;
  /** Radians to the right of the target's -z side. */
  yaw?: number;
  /** Radians above the horizon. */
  pitch?: number;
  lowestPitch?: number;
  /** Radians a second, until the user first drags. */
  spin?: number;
}

/** In radians, from top to bottom. */
export const FIELD_OF_VIEW = 0.7;

export class Orbit {
  readonly #options: Required<OrbitOptions>;
  #zoom = 1;
  #grip: { x: number; y: number } | null = null;

  constructor(options: OrbitOptions) {
    this.#options = { target: { x: 0, y: 0, z: 0 }, yaw: 0, pitch: 0.3, lowestPitch: -1.5, spin: 0.15, ...options };
  }

  handle(event: WindowEvent): void {
    const options = this.#options;
    if (event.type === "wheel") this.#zoom = clamp(this.#zoom * 0.92 ** event.notches, 0.5, 2);
    if (event.type === "mousedown") this.#grip = event;
    if (event.type === "mouseup" || event.type === "blur") this.#grip = null;
    if (event.type !== "mousemove" || !this.#grip) return;
    options.yaw -= (event.x - this.#grip.x) / 100;
    options.pitch = clamp(options.pitch + (event.y - this.#grip.y) / 100, options.lowestPitch, 1.5);
    options.spin = 0;
    this.#grip = event;
  }

  move(elapsed: number): void {
    this.#options.yaw += this.#options.spin * elapsed;
  }

  get eye(): Vector3 {
    const { target, yaw, pitch } = this.#options;
    const distance = this.#options.distance * this.#zoom;
    return {
      x: target.x + distance * Math.cos(pitch) * Math.sin(yaw),
      y: target.y + distance * Math.sin(pitch),
      z: target.z - distance * Math.cos(pitch) * Math.cos(yaw),
    };
  }

  get view(): Matrix {
    return D3DXMatrixLookAtLH(this.eye, this.#options.target, { x: 0, y: 1, z: 0 });
  }

  get projection(): Matrix {
    const { distance } = this.#options;
    return D3DXMatrixPerspectiveFovLH(FIELD_OF_VIEW, WIDTH / HEIGHT, distance / 20, distance * 20);
  }
}
