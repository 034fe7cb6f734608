import { fail, Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { ExecuteBufferState } from "./execute/buffer_state.ts";
import type { ExecuteData, ValidationFault } from "./structs.ts";

/** `IDirect3DExecuteBuffer`: vertices and instructions, as the bytes that the SDK describes. */
export class Direct3DExecuteBuffer extends Unknown {
  /** @internal */
  readonly [STATE]: ExecuteBufferState;

  /** @internal */
  constructor(state: ExecuteBufferState) {
    super("DDERR_INVALIDOBJECT");
    this[STATE] = state;
  }

  /** The real memory. */
  lock(): Uint8Array {
    this[STATE].checkUnlocked("lock");
    this[STATE].isLocked = true;
    return this[STATE].bytes;
  }

  /** Ends the lock, so that the buffer can run. */
  unlock(): void {
    if (!this[STATE].isLocked) fail("D3DERR_EXECUTE_NOT_LOCKED", "unlock", "the execute buffer is not locked");
    this[STATE].isLocked = false;
  }

  /** Says where the vertices and the instructions lie. The status is the device's: `D3DOP_SETSTATUS` resets it. */
  setExecuteData(data: Partial<ExecuteData>): void {
    this[STATE].setData(data);
  }

  /** Where the vertices and the instructions lie, and the status after the last run. */
  getExecuteData(): ExecuteData {
    this[STATE].checkUnlocked("getExecuteData");
    return structuredClone(this[STATE].data);
  }

  /** What would make `execute` refuse the buffer, up to 100 faults. A sound buffer has none. */
  validate(): ValidationFault[] {
    return this[STATE].decode("validate").faults;
  }

  /** Throws `DDERR_UNSUPPORTED`: Direct3D never implemented it. */
  optimize(): never {
    fail("DDERR_UNSUPPORTED", "optimize", "Direct3D never implemented it");
  }
}
