import { DirectXError, MAX_NESTING } from "@softdx/core";

/** A place in shader source. Lines and columns count from 1. */
export interface Location {
  /** The name of the file, as it was given or included. */
  readonly file: string;
  /** The line. */
  readonly line: number;
  /** The column, in characters. */
  readonly column: number;
}

/** A fault in HLSL or assembly: `D3DXERR_INVALIDDATA`, with a message of the form `file:line:column: cause`. */
export class SourceError extends DirectXError {
  /** Where the fault is. */
  readonly location: Location;

  /** Blames `cause` on a place. */
  constructor({ file, line, column }: Location, cause: string) {
    super("D3DXERR_INVALIDDATA", `${file}:${line}:${column}: ${cause}`, { reason: cause });
    this.location = { file, line, column };
  }
}

/** Throws once `depth` passes the limit that keeps recursion off the end of the stack. */
export function checkNesting(depth: number, at: Location, what: string): void {
  if (depth > MAX_NESTING) throw new SourceError(at, `${what} nest deeper than the limit of ${MAX_NESTING}`);
}
