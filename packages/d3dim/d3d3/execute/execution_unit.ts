import type { Matrix, MatrixLike } from "@softdx/core";
import { HandleTable } from "@softdx/core/internal";
import { identity } from "@softdx/core/mat4";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { transformStateOf } from "../../d3d3_to_7/device/states.ts";
import type { SurfaceDevice } from "../../d3d3_to_7/device/surface_device.ts";
import { HandleState, isLightState, isRenderState } from "../../d3d3_to_7/objects/handle_state.ts";
import type { PickRecord, Stats } from "../structs.ts";

/** Whether a `D3DOP_STATE*` instruction knows this state. */
export function isState(opcode: number, type: number): boolean {
  if (opcode === d3d.D3DOP_STATETRANSFORM) return !!transformStateOf(type);
  return opcode === d3d.D3DOP_STATELIGHT ? isLightState(type) : isRenderState(type);
}

/** What only execute buffers add to a device: matrices by handle, overridden states, statistics and picks. */
export class ExecutionUnit {
  readonly device: SurfaceDevice;
  readonly handles: HandleState;
  readonly matrices: HandleTable<Matrix> = new HandleTable("matrix", "DDERR_INVALIDPARAMS");
  readonly stats: Stats = { trianglesDrawn: 0, linesDrawn: 0, pointsDrawn: 0, spansDrawn: 0, verticesProcessed: 0 };
  pickRecords: PickRecord[] = [];
  /** The matrix behind each transform state, which follows its changes. */
  readonly #boundMatrices = new Map<number, Matrix>();
  /** The states that `D3DSTATE_OVERRIDE` has locked, as opcode and type. */
  readonly #locked = new Set<number>();

  constructor(device: SurfaceDevice) {
    this.device = device;
    this.handles = HandleState.of(device);
  }

  setMatrix(matrix: Matrix, elements: MatrixLike): void {
    for (let i = 0; i < 16; i++) matrix[i] = elements[i];
    for (const [state, bound] of this.#boundMatrices) {
      if (bound === matrix) this.device.core.state.setTransform(state, matrix);
    }
  }

  /** Does one record of a `D3DOP_STATE*` instruction, which has been validated. */
  setState(opcode: number, type: number, value: number): void {
    const key = opcode << 16 | type % d3d.D3DSTATE_OVERRIDE_BIAS;
    if (type >= d3d.D3DSTATE_OVERRIDE_BIAS) return void (value ? this.#locked.add(key) : this.#locked.delete(key));
    if (this.#locked.has(key)) return;
    if (opcode === d3d.D3DOP_STATERENDER) this.handles.setRenderState(type, value);
    else if (opcode === d3d.D3DOP_STATELIGHT) this.handles.setLightState(type, value);
    else this.#setTransform(transformStateOf(type), value);
  }

  #setTransform(state: number, handle: number): void {
    const matrix = this.matrices.find(handle) ?? identity();
    this.#boundMatrices.set(state, matrix);
    this.device.core.state.setTransform(state, matrix);
  }
}
