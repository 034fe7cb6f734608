/** The camera, lights and device that `render` takes its pictures with. */
import { type Color, MAX_SIDE, unpackColor, type Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import * as d3drm from "@softdx/d3drm";
import type { Direct3DRM, Direct3DRMDevice, Direct3DRMFrame, Direct3DRMViewport } from "@softdx/d3drm";
import { createPixels, FORMATS, type Pixels } from "@softdx/pixel-format";

interface StudioOptions {
  width: number;
  height: number;
  /** A `D3DRMRENDER_*` value. */
  quality: number;
  /** A `D3DCOLOR`. */
  background: number;
}

/** Where the camera stands, in degrees: to the right of the model's -z side, and above it. */
export interface Angle {
  yaw: number;
  pitch: number;
}

/** A warm key light from the upper left and a cool fill from the right, which turn with the camera. */
const LIGHTS: [color: number, direction: [number, number, number]][] = [
  [0xffc4baa8, [0.5, -0.7, 0.75]],
  [0xff3c4454, [-0.8, 0.1, 0.35]],
];
const AMBIENT = 0xff5c5c60;
/** The tangent of half the angle of view along the picture's longer side. */
const FIELD = 0.3;
/** The share of the picture that the model may fill. */
const FILL = 0.92;
/** Up to this many pixels, a picture is drawn at twice the size and averaged, which smooths its edges. */
const MAX_SMOOTHED_PIXELS = 2048 * 2048;

function axesOf({ yaw, pitch }: Angle): Record<"right" | "up" | "forward", Vector3> {
  const [y, p] = [yaw, pitch].map((degrees) => degrees % 360 * Math.PI / 180);
  const forward = vec3.of(-Math.sin(y) * Math.cos(p), -Math.sin(p), Math.cos(y) * Math.cos(p));
  const right = vec3.of(Math.cos(y), 0, Math.sin(y));
  return { right, up: vec3.cross(forward, right), forward };
}

/** Black or white, whichever stands out more. Lines and points are too thin to show in a model's own colours. */
function inkFor(background: number): Color {
  const { r, g, b } = unpackColor(background);
  const level = 0.3 * r + 0.59 * g + 0.11 * b > 0.5 ? 0 : 1;
  return { r: level, g: level, b: level, a: 1 };
}

/** The least and the greatest `measure` of some points. */
function extent(points: readonly Vector3[], measure: (point: Vector3) => number): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const point of points) {
    const value = measure(point);
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

export class Studio {
  /** Where the model goes. */
  readonly stand: Direct3DRMFrame;
  readonly #scene: Direct3DRMFrame;
  readonly #camera: Direct3DRMFrame;
  readonly #device: Direct3DRMDevice;
  readonly #viewport: Direct3DRMViewport;
  readonly #samples: number;
  /** The camera's place, along its own axes. */
  #offset = vec3.of(0, 0, -1);

  constructor(rm: Direct3DRM, private readonly options: StudioOptions) {
    const { width, height, quality, background } = options;
    const isSolid = (quality & d3drm.D3DRMFILL_MASK) === d3drm.D3DRMFILL_SOLID;
    const samples = this.#samples =
      isSolid && width * height <= MAX_SMOOTHED_PIXELS && 2 * Math.max(width, height) <= MAX_SIDE ? 2 : 1;
    this.#scene = rm.createFrame();
    this.#scene.setSceneBackground(background);
    this.#scene.addLight(rm.createLight(d3drm.D3DRMLIGHT_AMBIENT, AMBIENT));
    this.stand = rm.createFrame(this.#scene);
    if (!isSolid) this.stand.setMaterialOverride({ diffuse: inkFor(background), d3drmTex: null });
    this.#camera = rm.createFrame(this.#scene);
    for (const [color, direction] of LIGHTS) {
      const lamp = rm.createFrame(this.#camera);
      lamp.setOrientation(this.#camera, ...direction, 0, 1, 0);
      lamp.addLight(rm.createLight(d3drm.D3DRMLIGHT_DIRECTIONAL, color));
    }
    this.#device = rm.createDevice(samples * width, samples * height);
    this.#device.setQuality(quality);
    this.#device.setTextureQuality(d3drm.D3DRMTEXTURE_LINEARMIPLINEAR);
    this.#device.setRenderMode(
      d3drm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY | d3drm.D3DRMRENDERMODE_SORTEDTRANSPARENCY |
        d3drm.D3DRMRENDERMODE_VIEWDEPENDENTSPECULAR,
    );
    this.#viewport = rm.createViewport(this.#device, this.#camera, 0, 0, samples * width, samples * height);
  }

  /** Stands the camera as near as it can be and still see all the points from each of the angles. */
  fit(points: readonly Vector3[], angles: readonly Angle[]): void {
    const { width, height } = this.options;
    const longer = Math.max(width, height);
    const [x, y, z] = (["x", "y", "z"] as const).map((axis) => extent(points, (point) => point[axis]));
    const center = vec3.of((x[0] + x[1]) / 2, (y[0] + y[1]) / 2, (z[0] + z[1]) / 2);
    // Direct3D's matrices have single precision, which would lose a small model far from the origin.
    this.stand.setPosition(null, -center.x, -center.y, -center.z);
    const arms = points.map((point) => vec3.subtract(point, center));
    const radius = extent(arms, vec3.length)[1] || 1;
    // Each side of the view is a plane that touches the model. The camera is where the tighter pair meets.
    const meet = (side: "right" | "up", slope: number): { across: number; along: number } => {
      const reach = (sign: number): number =>
        Math.max(
          ...angles.map(axesOf).map((axes) => {
            const normal = vec3.subtract(vec3.scale(axes[side], sign), vec3.scale(axes.forward, slope));
            return extent(arms, (arm) => vec3.dot(arm, normal))[1];
          }),
        );
      const [high, low] = [reach(1), reach(-1)];
      return { across: (high - low) / 2, along: -(high + low) / (2 * slope) };
    };
    const level = meet("right", FILL * FIELD * width / longer);
    const upright = meet("up", FILL * FIELD * height / longer);
    const distance = Math.max(-level.along, -upright.along, 1.1 * radius);
    const front = (distance - radius) / 2;
    this.#offset = vec3.of(level.across, upright.across, -distance);
    this.#viewport.setFront(front);
    this.#viewport.setBack(distance + 2 * radius);
    this.#viewport.setField(FIELD * front);
  }

  shoot(angle: Angle): Pixels {
    const { up, forward } = axesOf(angle);
    const { x, y, z } = this.#offset;
    this.#camera.setPosition(null, 0, 0, 0);
    this.#camera.setOrientation(null, forward.x, forward.y, forward.z, up.x, up.y, up.z);
    this.#camera.setPosition(this.#camera, x, y, z);
    this.#viewport.clear();
    this.#viewport.render(this.#scene);
    return this.#develop();
  }

  /** Each pixel as the mean of its samples. */
  #develop(): Pixels {
    const { width, height } = this.options;
    const samples = this.#samples;
    const picture = createPixels(FORMATS.X8R8G8B8, width, height);
    const surface = this.#device.getDirect3DDevice2().getRenderTarget();
    const { bits, pitch } = surface.lock();
    const right = 4 * (samples - 1);
    const down = pitch * (samples - 1);
    let to = 0;
    for (let y = 0; y < height; y++) {
      for (let byte = 0; byte < 4 * width; byte++) {
        const at = samples * (y * pitch + (byte & ~3)) + (byte & 3);
        picture.bits[to++] = bits[at] + bits[at + right] + bits[at + down] + bits[at + down + right] + 2 >> 2;
      }
    }
    surface.unlock();
    return picture;
  }
}
