/** Gives each draw the snapshots that it needs, and takes new ones only of what has changed. */
import * as mat4 from "@softdx/core/mat4";
import type { Program } from "@softdx/shader";
import { Draw } from "../layouts/records.ts";
import { pending } from "../resources/pending.ts";
import { constantCount } from "../shaders/usage.ts";
import { Changed, type DrawState } from "../state/draw_state.ts";
import { isBlended, usesCameraSpace } from "../vertex/fixed_function.ts";
import type { VertexPlan } from "../vertex/vertex_kernel.ts";
import { batch } from "./batch.ts";
import * as snapshots from "./snapshots.ts";
import type { BoundTargets } from "./targets.ts";
import type { CompiledPipeline } from "./variant.ts";

/** A shader, and how many float registers it can reach. */
interface ShaderNeeds {
  readonly program: Program;
  readonly registers: number;
}

/** The blocks that a draw's kernels read. */
export interface Needs {
  /** Tells apart the pipelines that need different geometry blocks. */
  readonly geometryKind: number;
  readonly world: "none" | "clip" | "camera" | "blended" | "indexed";
  readonly textureMatrices: boolean;
  readonly lighting: boolean;
  readonly vertexShader: ShaderNeeds | null;
  readonly pixelShader: ShaderNeeds | null;
}

export function needsOf({ front, inputs, position }: VertexPlan, pixelShader: Program | null): Needs {
  const fixed = "program" in front || inputs.positiont0 ? null : front;
  const blending = fixed?.blending ?? null;
  const shaderNeeds = (program: Program | null): ShaderNeeds | null =>
    program && { program, registers: constantCount(program) };
  const blended = isBlended(blending) && (blending.indexed ? "indexed" : "blended");
  return {
    geometryKind: 2 * +!inputs.positiont0 + +(position === "screenAnyDepth"),
    world: !fixed ? "none" : blended || (usesCameraSpace(fixed) ? "camera" : "clip"),
    textureMatrices: !!fixed?.coordinates.some((set) => set?.count),
    lighting: !!fixed?.lighting,
    vertexShader: shaderNeeds("program" in front ? front.program : null),
    pixelShader: shaderNeeds(pixelShader),
  };
}

const MAX_BONES = 256;

/** More than the snapshots of one draw can take. */
export function uniformBytes({ lights }: DrawState): number {
  return 16384 + (MAX_BONES + 1) * snapshots.BYTES.bone + lights.length * snapshots.BYTES.light;
}

/** The latest snapshots, or 0 for one that is out of date, and what they were taken for. */
const taken = {
  geometry: 0,
  world: 0,
  textureMatrices: 0,
  lights: 0,
  material: 0,
  pixel: 0,
  vertexConstants: 0,
  pixelConstants: 0,
};
const takenFor = {
  state: null as DrawState | null,
  batch: 0,
  geometryKind: 0,
  world: "none" as Needs["world"],
  vertexProgram: null as Program | null,
  pixelProgram: null as Program | null,
};
const viewProjection = mat4.identity();

function forgetChanged(state: DrawState, needs: Needs): void {
  const changed = state === takenFor.state && pending.batch === takenFor.batch ? state.changed : Changed.all;
  const vertexProgram = needs.vertexShader?.program ?? null;
  const pixelProgram = needs.pixelShader?.program ?? null;
  if (changed & Changed.camera) mat4.multiply(state.view, state.projection, viewProjection);
  if (changed & Changed.geometry || needs.geometryKind !== takenFor.geometryKind) taken.geometry = 0;
  if (changed & (Changed.world | Changed.camera) || needs.world !== takenFor.world) taken.world = 0;
  if (changed & Changed.textureMatrices) taken.textureMatrices = 0;
  if (changed & (Changed.lights | Changed.camera)) taken.lights = 0;
  if (changed & (Changed.material | Changed.lights)) taken.material = 0;
  if (changed & Changed.pixel) taken.pixel = 0;
  if (changed & Changed.vertexConstants || vertexProgram !== takenFor.vertexProgram) taken.vertexConstants = 0;
  if (changed & Changed.pixelConstants || pixelProgram !== takenFor.pixelProgram) taken.pixelConstants = 0;
  state.changed = 0;
  takenFor.state = state;
  takenFor.batch = pending.batch;
  takenFor.geometryKind = needs.geometryKind;
  takenFor.world = needs.world;
  takenFor.vertexProgram = vertexProgram;
  takenFor.pixelProgram = pixelProgram;
}

function snapshotWorld(state: DrawState, kind: Needs["world"]): number {
  // One bone past the end of the list is the identity, for every index that is out of range.
  const bones = kind === "clip"
    ? 0
    : kind === "camera"
    ? 1
    : kind === "blended"
    ? 4
    : Math.max(4, Math.min(state.world.length + 1, MAX_BONES));
  return snapshots.snapshotWorld(state, viewProjection, bones, bones > 1);
}

/** Fills in a draw record's pointers to uniforms. */
export function bindUniforms(
  draw: number,
  state: DrawState,
  needs: Needs,
  compiled: CompiledPipeline,
  targets: BoundTargets,
): void {
  const { vertexShader, pixelShader } = needs;
  forgetChanged(state, needs);
  Draw.geometry.write(draw, taken.geometry ||= snapshots.snapshotGeometry(state, targets));
  Draw.pixel.write(draw, taken.pixel ||= snapshots.snapshotPixelValues(state));
  if (needs.world !== "none") Draw.world.write(draw, taken.world ||= snapshotWorld(state, needs.world));
  if (needs.textureMatrices) {
    Draw.textureMatrices.write(draw, taken.textureMatrices ||= snapshots.snapshotTextureMatrices(state));
  }
  if (needs.lighting) {
    Draw.lights.write(draw, taken.lights ||= snapshots.snapshotLights(state));
    Draw.material.write(draw, taken.material ||= snapshots.snapshotMaterial(state));
  }
  if (vertexShader) {
    taken.vertexConstants ||= snapshots.snapshotConstants(
      state.vertexConstants,
      vertexShader.program,
      vertexShader.registers,
    );
    Draw.vertexConstants.write(draw, taken.vertexConstants);
  }
  if (pixelShader) {
    taken.pixelConstants ||= snapshots.snapshotConstants(
      state.pixelConstants,
      pixelShader.program,
      pixelShader.registers,
    );
    Draw.pixelConstants.write(draw, taken.pixelConstants);
  }
  if (state.counter) {
    batch.use(state.counter);
    Draw.counter.write(draw, state.counter.address);
  }
  bindSamplers(draw, state, compiled);
}

function bindSamplers(draw: number, state: DrawState, { units, textures }: CompiledPipeline): void {
  const samplers = batch.take(units.length * snapshots.BYTES.sampler);
  Draw.samplers.write(draw, samplers);
  for (let slot = 0; slot < units.length; slot++) {
    const copy = textures[slot];
    if (!copy) continue;
    batch.use(copy);
    snapshots.writeSampler(samplers + slot * snapshots.BYTES.sampler, state.units[units[slot]], copy);
  }
}
