import { type Color, packColor, type Rect, rectOfSize, type Vector3 } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import {
  D3DEXECUTE_UNCLIPPED,
  D3DLIGHTSTATE_AMBIENT,
  type Direct3DDevice,
  type Direct3DLight,
  type Direct3DViewport,
  ExecuteBufferBuilder,
} from "@softdx/d3dim/d3d3";
import type { Light } from "@softdx/d3dim/d3d7";
import { releaseAll } from "../object/references.ts";
import type { ViewportState } from "./viewport.ts";

type Instructions = (builder: ExecuteBufferBuilder) => ExecuteBufferBuilder;

/** A viewport as execute buffers know it, with lights of its own. */
export class ExecuteViewport {
  readonly viewport: Direct3DViewport;
  readonly #lights: Direct3DLight[] = [];

  constructor(private readonly device: Direct3DDevice, area: Rect) {
    const direct3D = device.getDirect3D();
    device.addViewport(this.viewport = direct3D.createViewport());
    direct3D.release();
    this.place(area);
  }

  place({ left, top, right, bottom }: Rect): void {
    const width = right - left;
    const height = bottom - top;
    const scale = { scaleX: width / 2, scaleY: height / 2, maxX: 1, maxY: 1, minZ: 0, maxZ: 1 };
    this.viewport.setViewport({ x: left, y: top, width, height, ...scale });
  }

  /** These lights fade by another formula, so each gets the strength that it has at `origin` throughout. */
  setLights({ lights, ambient }: { lights: Partial<Light>[]; ambient: Partial<Color> }, origin: Vector3): void {
    this.run((builder) => builder.stateLightData(D3DLIGHTSTATE_AMBIENT, packColor(ambient)));
    for (const light of this.#lights.splice(lights.length)) {
      this.viewport.deleteLight(light);
      light.release();
    }
    const direct3D = this.device.getDirect3D();
    lights.forEach(({ diffuse, attenuation0 = 1, attenuation1 = 0, attenuation2 = 0, ...shape }, index) => {
      const distance = vec3.length(vec3.subtract(origin, shape.position ?? origin));
      const strength = 1 / (attenuation0 + distance * (attenuation1 + distance * attenuation2));
      if (!this.#lights[index]) this.viewport.addLight(this.#lights[index] = direct3D.createLight());
      this.#lights[index].setLight({ ...shape, color: diffuse, attenuation0: strength });
    });
    direct3D.release();
  }

  run(instructions: Instructions): void {
    const buffer = instructions(new ExecuteBufferBuilder()).exit().build(this.device);
    try {
      this.device.execute(buffer, this.viewport, D3DEXECUTE_UNCLIPPED);
    } finally {
      buffer.release();
    }
  }

  free(): void {
    this.device.deleteViewport(this.viewport);
    releaseAll([this.viewport, ...this.#lights]);
  }
}

export function executeViewportOf(state: ViewportState): ExecuteViewport {
  return state.direct3D ??= new ExecuteViewport(state.device[STATE].target.executeDevice(), state.area);
}

/** Sets states that only an execute buffer can reach. */
export function executeStates(device: Direct3DDevice, instructions: Instructions): void {
  const viewport = new ExecuteViewport(device, rectOfSize(1, 1));
  try {
    viewport.run(instructions);
  } finally {
    viewport.free();
  }
}
