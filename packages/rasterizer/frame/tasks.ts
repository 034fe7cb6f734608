/** The tasks that threads take: a share of the vertices, a share of the primitives, or one band of the targets. */
import { callKernel, DoWhile, For, heartbeat, I32, I32x4, I8x16, If, type Kernel, Var, While } from "@softdx/jit";
import { kernelFor } from "../kernel_key.ts";
import { Draw, NEEDS_EXPANDING, Primitive, PRIMITIVE_BYTES } from "../layouts/records.ts";
import { Geometry } from "../layouts/uniforms.ts";
import {
  EXPANSION,
  LIST_TRIANGLES,
  POOL_ENTRY_BYTES,
  PRIMITIVES_PER_TASK,
  Scratch,
  scratchOf,
  VERTICES_PER_TASK,
  Workspace,
  workspace,
} from "../layouts/workspace.ts";

/** The standard rotated grid of four samples, in subpixels from the centre. */
const SAMPLE_OFFSETS = [[-32, -96], [96, -32], [-96, 32], [32, 96]];

/** The two stages that share their work out by number. */
export const STAGES = {
  vertices: { work: Draw.vertexWork, tasks: Workspace.vertexTasks, share: VERTICES_PER_TASK },
  primitives: { work: Draw.primitiveWork, tasks: Workspace.primitiveTasks, share: PRIMITIVES_PER_TASK },
} as const;

function enter(thread: I32): I32 {
  const scratch = scratchOf(thread);
  Scratch.thread.store(scratch, thread);
  return scratch;
}

/** Runs each draw's own kernel on the part of the draw that falls in the task's share. */
export function stageTask(stage: keyof typeof STAGES): Kernel {
  return kernelFor("task", stage, (_, task, thread) => {
    const { work, tasks, share } = STAGES[stage];
    const scratch = enter(thread);
    const start = task.mul(share);
    const draw = new Var(I32.load(task.shl(2), workspace(tasks)));
    DoWhile(() => {
      const from = start.sub(work.start.load(draw.value));
      const to = from.add(share).min(work.count.load(draw.value));
      If(from.max(0).lt(to), () => callKernel(work.kernel.load(draw.value), scratch, draw.value, from.max(0), to));
      const next = draw.value = Draw.next.load(draw.value);
      return next.ne(0).and(work.start.load(next).lt(start.add(share)));
    });
  });
}

/** Draws the collected triangles of one draw, once for each sample. */
function drawList(scratch: I32, draw: I32, listEnd: I32, isMultisampled: boolean): void {
  const cover = (): unknown => callKernel(Draw.coverKernel.load(draw), scratch, draw, listEnd);
  const geometry = Draw.geometry.load(draw);
  heartbeat(Scratch.thread.load(scratch));
  if (!isMultisampled) return void cover();
  SAMPLE_OFFSETS.forEach(([x, y], sample) =>
    If(Geometry.sampleMask.load(geometry).and(1 << sample), () => {
      Scratch.sample.store(scratch, sample);
      Scratch.sampleOffset[0].storeVector(scratch, I32x4.of(x, y, 0, 0).and(Geometry.antialias.splat(geometry)));
      cover();
    })
  );
}

/**
 * Draws every primitive that touches a band, in order. Bands span the targets' width, so a primitive's bins are a
 * range, and sixteen ranges are searched at a time. That costs less than building lists, and needs no memory that can
 * run out.
 */
export function bandTask(isMultisampled: boolean): Kernel {
  return kernelFor("band", isMultisampled, (_, band, thread) => {
    const scratch = enter(thread);
    const shift = Workspace.bandShift.load(workspace());
    Scratch.low[0].storeVector(scratch, I32x4.of(0).withLane(1, band.shl(shift)));
    Scratch.high[0].storeVector(scratch, I32x4.of(1 << 20).withLane(1, band.add(1).shl(shift).sub(1)));
    Scratch.sample.store(scratch, 0);
    const list = Scratch.list.address(scratch);
    const pool = Scratch.pool.address(scratch);
    const listEnd = new Var(list);
    const limit = new Var(list);
    const current = new Var(I32.from(0));
    const drawCollected = (): void => {
      If(listEnd.value.gt(list), () => drawList(scratch, current.value, listEnd.value, isMultisampled));
      listEnd.value = list;
      limit.value = list.add(LIST_TRIANGLES * PRIMITIVE_BYTES);
      Scratch.poolEnd.store(scratch, pool);
    };
    const collect = (primitive: I32): void => {
      const tagged = Primitive.draw.load(primitive);
      const draw = tagged.and(~NEEDS_EXPANDING);
      If(draw.ne(current.value).or(listEnd.value.ge(limit.value)), () => {
        drawCollected();
        current.value = draw;
      });
      If(tagged.and(NEEDS_EXPANDING), () => {
        Scratch.listEnd.store(scratch, listEnd.value);
        callKernel(Workspace.expandKernel.load(workspace()), scratch, primitive);
        listEnd.value = Scratch.listEnd.load(scratch);
        const room = Scratch.pool.size - EXPANSION.vertices * POOL_ENTRY_BYTES;
        limit.value = Scratch.poolEnd.load(scratch).sub(pool).gt(room).select(0, limit.value);
      }, () => {
        I32x4.load(primitive).store(listEnd.value);
        listEnd.value = listEnd.value.add(PRIMITIVE_BYTES);
      });
    };
    For(0, Workspace.primitiveCount.load(workspace()), 32, (first) => {
      const [low, high] = [0, 16].map((half) => {
        const [from, to] = [Workspace.firstBands, Workspace.lastBands].map((bands) =>
          I8x16.load(first, workspace(bands) + half)
        );
        return from.leU(I8x16.splat(band)).and(to.geU(I8x16.splat(band))).signBits();
      });
      const touching = new Var(low.or(high.shl(16)));
      While(() => touching.value, () => {
        collect(first.add(touching.value.trailingZeros()).mul(PRIMITIVE_BYTES).add(workspace(Workspace.primitives)));
        touching.value = touching.value.and(touching.value.sub(1));
      });
    });
    drawCollected();
  });
}
