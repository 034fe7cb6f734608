import { type Color, packColor, unpackColor, type Vector3 } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import * as d3d from "@softdx/d3dim/d3d7";
import * as rm from "../constants.ts";
import type { LightState } from "../light.ts";
import { type Affine, multiply, originOf } from "../maths/affine.ts";
import type { FrameNode } from "../scene/node.ts";
import { axesOf } from "../scene/placement.ts";
import type { Visit } from "../scene/walk.ts";
import type { DeviceState } from "./device_state.ts";

/** A light where it stands in the world. */
interface PlacedLight {
  readonly light: LightState;
  readonly position: Vector3;
  readonly direction: Vector3;
}

/** The square root of the largest float, which is the longest range that Direct3D takes. */
const UNLIMITED = 1.8e19;

export function placeLight(light: LightState, node: FrameNode, world: Affine): PlacedLight {
  return {
    light,
    position: originOf(world),
    direction: vec3.normalize(vec3.transformDirection(axesOf(node).dir, world)),
  };
}

function lightsOf(root: FrameNode): PlacedLight[] {
  const placed: PlacedLight[] = [];
  const worlds = new Map([[root, root.local]]);
  for (const [node, world] of worlds) {
    for (const light of node.lights) placed.push(placeLight(light[STATE], node, world));
    if (node.lightCount === node.lights.length) continue;
    for (const child of node.children) if (child.lightCount) worlds.set(child, multiply(child.local, world));
  }
  return placed;
}

/** The way that a directional or parallel-point light shines on a frame at `origin`; `null` for other types. */
export function parallelDirection({ light, position, direction }: PlacedLight, origin: Vector3): Vector3 | null {
  if (light.type === rm.D3DRMLIGHT_DIRECTIONAL) return direction;
  return light.type === rm.D3DRMLIGHT_PARALLELPOINT ? vec3.normalize(vec3.subtract(origin, position)) : null;
}

/** Gives Direct3D the lights of a scene, as each frame gets them. */
export class Lighting {
  readonly #lights: PlacedLight[];
  /** Whether frames can differ in their lights, which in most scenes they cannot. */
  readonly #varies: boolean;
  #applied: Visit | null = null;

  constructor(private readonly device: DeviceState, root: FrameNode) {
    this.#lights = lightsOf(root);
    this.#varies = this.#lights.some(({ light }) =>
      light.enableFrame || light.type === rm.D3DRMLIGHT_PARALLELPOINT || light.constant < 1
    );
  }

  forget(): void {
    this.#applied = null;
  }

  apply(visit: Visit): void {
    if (this.#applied && (!this.#varies || this.#applied === visit)) return;
    this.#applied = visit;
    const { target: { device }, states } = this.device;
    const { lights, ambient } = this.at(visit);
    lights.forEach((light, index) => {
      device.setLight(index, light);
      device.lightEnable(index, true);
    });
    for (let index = lights.length; index < this.device.lightCount; index++) device.lightEnable(index, false);
    this.device.lightCount = lights.length;
    states.set(d3d.D3DRENDERSTATE_AMBIENT, packColor(ambient));
  }

  /** What shines on a frame. */
  at({ world, inherited }: Visit): { lights: Partial<d3d.Light>[]; ambient: Partial<Color> } {
    const origin = originOf(world);
    const lights: Partial<d3d.Light>[] = [];
    const ambient = { r: 0, g: 0, b: 0 };
    for (const placed of this.#lights) {
      const { enableFrame, type } = placed.light;
      const color = this.#colorOf(placed.light);
      if (enableFrame && !inherited.enableFrames.includes(enableFrame[STATE])) continue;
      const direction = parallelDirection(placed, origin) ?? placed.direction;
      if (type === rm.D3DRMLIGHT_AMBIENT) {
        for (const channel of ["r", "g", "b"] as const) ambient[channel] += color[channel];
      } else if (type === rm.D3DRMLIGHT_POINT || vec3.length(direction)) {
        lights.push({ diffuse: color, specular: color, direction, ...shapeOf(placed, origin) });
      }
    }
    return { lights, ambient };
  }

  #colorOf(light: LightState): Color {
    const color = unpackColor(light.color);
    const grey = 0.3 * color.r + 0.59 * color.g + 0.11 * color.b;
    return this.device.target.isRamp ? { r: grey, g: grey, b: grey, a: 1 } : color;
  }
}

function shapeOf({ light, position }: PlacedLight, origin: Vector3): Partial<d3d.Light> {
  const { type, constant, linear, quadratic } = light;
  const isSpot = type === rm.D3DRMLIGHT_SPOT;
  if (!isSpot && type !== rm.D3DRMLIGHT_POINT) return { type: d3d.D3DLIGHT_DIRECTIONAL };
  // Attenuation never brightens a light. Direct3D has no such limit, so it is judged at the frame's origin.
  const distance = vec3.length(vec3.subtract(origin, position));
  const isFull = constant + distance * (linear + distance * quadratic) < 1;
  return {
    type: isSpot ? d3d.D3DLIGHT_SPOT : d3d.D3DLIGHT_POINT,
    position,
    range: isSpot ? Math.min(light.range, UNLIMITED) : UNLIMITED,
    falloff: 1,
    attenuation0: isFull ? 1 : constant,
    attenuation1: isFull ? 0 : linear,
    attenuation2: isFull ? 0 : quadratic,
    theta: Math.min(light.umbra, Math.PI),
    phi: Math.min(light.penumbra, Math.PI),
  };
}
