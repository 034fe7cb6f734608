import { HRESULTS } from "./hresults.ts";

/** The SDK's name for an error, such as `"DDERR_INVALIDRECT"`. */
export type ErrorCode = keyof typeof HRESULTS;

/** The parts that the message of a {@linkcode DirectXError} was made from, and the error behind it. */
export interface DirectXErrorOptions extends ErrorOptions {
  /** What failed. */
  call?: string;
  /** Why it failed. */
  reason?: string;
}

/** What a call throws where the SDK returns a failing `HRESULT`. The message names the call, argument and cause. */
export class DirectXError extends Error {
  /** Always `"DirectXError"`. */
  override readonly name = "DirectXError";
  /** The SDK's name for the error. */
  readonly code: ErrorCode;
  /** The SDK's value for the error, unsigned. */
  readonly hresult: number;
  /** What failed: a method such as `"blt"`, or a step such as `"read tiger.x"`. Empty if the message names neither. */
  readonly call: string;
  /** Why it failed: the message without the call. */
  readonly reason: string;

  /** Makes the error that the SDK calls `code`. */
  constructor(code: ErrorCode, message: string, options?: DirectXErrorOptions) {
    super(message, options);
    this.code = code;
    this.hresult = HRESULTS[code];
    this.call = options?.call ?? "";
    this.reason = options?.reason ?? message;
  }
}

/** The error that the SDK calls `code`, worded as every message is. `cause` is the error behind it, if there is one. */
export function failure(code: ErrorCode, call: string, reason: string, cause?: unknown): DirectXError {
  const options = cause === undefined ? { call, reason } : { call, reason, cause };
  return new DirectXError(code, `Cannot ${call}: ${reason}`, options);
}

/** Throws the error that the SDK calls `code`, worded as every message is. `origin` becomes its `cause`. */
export function fail(code: ErrorCode, call: string, reason: string, origin?: unknown): never {
  throw failure(code, call, reason, origin);
}

/** Flags as error messages show them. */
export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16)}`;
}
