/** One call of a viewport's `render`: what is drawn, and in which order. */
import { STATE } from "@softdx/core/internal";
import { D3DLIGHTSTATE_AMBIENT } from "@softdx/d3dim/d3d7";
import * as rm from "../constants.ts";
import { Group } from "../geometry/group.ts";
import { type Affine, originOf } from "../maths/affine.ts";
import type { D3DRMBox } from "../maths/box.ts";
import type { FrameNode } from "../scene/node.ts";
import type { Direct3DRMVisual, Shape } from "../scene/visual.ts";
import { type Visit, visitInScene, walk, type Walker } from "../scene/walk.ts";
import type { TextureState } from "../texture/state.ts";
import type { UserVisualState } from "../visuals/user_visual.ts";
import { appearanceOf, needsFaceNormals } from "./appearance.ts";
import { type Batch, batchesOf } from "./batches.ts";
import type { DeviceState } from "./device_state.ts";
import { executeViewportOf } from "./execute_viewport.ts";
import type { Lens } from "./lens.ts";
import { Painter } from "./painter.ts";
import { drawBackToFront, type Item } from "./sorting.ts";
import { FIRST_LIGHT_STATE } from "./state_cache.ts";
import type { Direct3DRMViewport } from "./viewport.ts";

/**
 * Visuals are drawn this many at a time, in short loops. In a scene of thousands, each is a chain of cache misses, and
 * the CPU can wait for several chains at once only if little else lies between them.
 */
const QUEUE_LENGTH = 32;

interface Appearance {
  readonly group: Group;
  readonly visit: Visit;
}

class Renderer implements Walker {
  readonly purpose = rm.D3DRMFRAME_RENDERENABLE;
  #queue: { shape: Shape | TextureState; visit: Visit }[] = [];
  /** Shadows wait for their floors, and sorted faces for all that shows through them. */
  readonly #shadows: Appearance[] = [];
  readonly #translucent: Appearance[] = [];

  constructor(
    private readonly viewport: Direct3DRMViewport,
    private readonly device: DeviceState,
    private readonly lens: Lens,
    private readonly painter: Painter,
  ) {}

  reaches(box: D3DRMBox, { world, inherited }: Visit): boolean {
    return !!inherited.shadow || this.lens.sees(box, world);
  }

  depthOf(world: Affine): number {
    return this.lens.depthOf(world[12], world[13], world[14]);
  }

  visit(state: Shape | TextureState | UserVisualState, _: Direct3DRMVisual, visit: Visit): void {
    if (state.kind === "user") return this.#lendDevice(state, visit);
    if (state.kind === "texture") {
      visit = {
        ...visit,
        world: this.lens.placeDecal(state, visit.world),
        inherited: { ...visit.inherited, paint: null },
      };
    }
    if (this.#queue.push({ shape: state, visit }) === QUEUE_LENGTH) this.#drawQueue();
  }

  finish(): void {
    const { device, painter } = this;
    this.#drawQueue();
    if (this.#shadows.length) {
      painter.drawShadows(
        this.#shadows.map(({ group, visit }) => ({ batches: batchesOf(device.target, group, false), visit })),
      );
    }
    const items = this.#translucent.flatMap(({ group, visit }): Item[] => {
      const appearance = appearanceOf(device, group, visit.inherited);
      return this.#batchesOf(group).map((batch) => ({ batch, appearance, visit }));
    });
    drawBackToFront(
      items,
      this.lens,
      ({ batch, appearance, visit }, indices) => painter.draw(batch, appearance, visit, indices),
    );
  }

  #drawQueue(): void {
    const { device, lens, painter } = this;
    const queue = this.#queue;
    const all: Appearance[] = [];
    this.#queue = [];
    for (const { shape, visit } of queue) for (const group of shape.groupsFor(this.purpose)) all.push({ group, visit });
    for (const appearance of all) if (appearance.visit.inherited.shadow) this.#shadows.push(appearance);
    const seen = all.filter(({ group, visit: { world, inherited } }) =>
      !inherited.shadow && (lens.seesOrigin(world) || lens.sees(group.box(), world))
    );
    const appearances = seen.map(({ group, visit }) => appearanceOf(device, group, visit.inherited));
    const batches = seen.map(({ group }) => this.#batchesOf(group));
    for (const ofGroup of batches) for (const { indices } of ofGroup) device.trianglesDrawn += indices.length / 3;
    for (let i = 0; i < seen.length; i++) {
      const { visit } = seen[i];
      const appearance = appearances[i];
      if (painter.isSorted(appearance)) this.#translucent.push(seen[i]);
      else for (const batch of batches[i]) painter.draw(batch, appearance, visit, batch.indices);
    }
  }

  #batchesOf(group: Group): Batch[] {
    return batchesOf(this.device.target, group, needsFaceNormals(this.device, group));
  }

  /** The callback gets the frame's transform and lights and a plain white appearance, and may change anything. */
  #lendDevice({ visual, callback }: UserVisualState, visit: Visit): void {
    if (visit.inherited.shadow) return;
    const { viewport, painter } = this;
    const { device } = viewport[STATE];
    this.#drawQueue();
    painter.prepare(appearanceOf(this.device, new Group([], []), visit.inherited), visit);
    executeViewportOf(viewport[STATE]).setLights(painter.lighting.at(visit), originOf(visit.world));
    this.device.states.note(FIRST_LIGHT_STATE + D3DLIGHTSTATE_AMBIENT, undefined);
    if (callback(visual, rm.D3DRMUSERVISUAL_CANSEE, device, viewport)) {
      callback(visual, rm.D3DRMUSERVISUAL_RENDER, device, viewport);
    }
    painter.start();
  }
}

export function render(viewport: Direct3DRMViewport, lens: Lens, node: FrameNode): void {
  const device = viewport[STATE].device[STATE];
  const { area, front, back } = lens.settings;
  // Moving both planes takes two calls, and between them the view may hold nothing.
  if (front >= back) return;
  device.markChanged(area);
  device.target.inScene(() => {
    const painter = new Painter(device, lens, node.root());
    const renderer = new Renderer(viewport, device, lens, painter);
    painter.start();
    walk(visitInScene(node), renderer);
    renderer.finish();
  });
}
