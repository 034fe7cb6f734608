import { builtinModule } from "./builtin.ts";
import { type ErrorCode, fail } from "./error.ts";
import { MAX_FILE_BYTES } from "./limits.ts";

interface FileStatus {
  size: number;
  mode: number;
  isFile(): boolean;
}

interface FileSystem {
  existsSync(path: string): boolean;
  readdirSync(path: string): string[];
  realpathSync(path: string): string;
  statSync(path: string): FileStatus;
  readFileSync(path: string): Uint8Array;
  writeFileSync(path: string, data: Uint8Array | string, options?: { mode?: number }): void;
  renameSync(from: string, to: string): void;
  rmSync(path: string, options: { force: boolean }): void;
}

/** What a loader takes: a path, in Deno and Node, or the file's bytes. */
export type FileInput = string | ArrayBufferView | ArrayBuffer;

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENAMETOOLONG: "the name is too long",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

function withFiles<T>(action: string, code: ErrorCode, body: (fs: FileSystem) => T): T {
  const fs = builtinModule<FileSystem>("node:fs");
  if (!fs) fail(code, action, "this runtime has no files; use bytes instead");
  try {
    return body(fs);
  } catch (cause) {
    const error = cause as Error & { code?: string };
    fail(code, action, CAUSES[error.code ?? ""] ?? error.message, cause);
  }
}

/** Reads a file in Deno or Node. Every failure is a `DirectXError` with the given code. */
export function readFile(path: string, code: ErrorCode = "E_FAIL"): Uint8Array {
  return withFiles(`read ${path}`, code, (fs) => {
    if (fs.statSync(path).size > MAX_FILE_BYTES) throw new Error("it is over the limit of 512 MiB for one file");
    const { buffer, byteOffset, length } = fs.readFileSync(path);
    return new Uint8Array(buffer, byteOffset, length);
  });
}

/**
 * The file that Windows would open for `path`, where backslashes separate and letter case is ignored; or else `path`.
 */
function asOnWindows(path: string): string {
  const fs = builtinModule<FileSystem>("node:fs");
  const steps = path.split(/[\\/]+/);
  const find = (folder: string, step: string): string =>
    fs!.existsSync(folder + step)
      ? step
      : fs!.readdirSync(folder || ".").sort().find((name) => name.toLowerCase() === step.toLowerCase()) ?? step;
  try {
    if (!fs || fs.existsSync(path)) return path;
    const found = steps.reduce((folder, step) => `${folder}${step && find(folder, step)}/`, "").slice(0, -1);
    return fs.existsSync(found) ? found : path;
  } catch {
    return path; // Reading it will say what is wrong.
  }
}

/**
 * The bytes of a loader's argument, which are not copied. A path that names no file is tried as Windows would read it,
 * since ported programs spell theirs so. Every failure is a `DirectXError` with the given code.
 */
export function fileBytes(file: FileInput, code: ErrorCode = "E_FAIL"): Uint8Array {
  if (typeof file === "string") return readFile(asOnWindows(file), code);
  if (ArrayBuffer.isView(file)) return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  fail(code, `read ${file}`, "it is not a path, a typed array or an ArrayBuffer");
}

/**
 * Writes a file whole or not at all: a failure leaves any earlier file of that name as it was. An earlier file keeps
 * its permissions, and a link keeps leading to it.
 */
export function writeFileWhole(path: string, data: Uint8Array | string, code: ErrorCode = "E_FAIL"): void {
  withFiles(`write ${path}`, code, (fs) => {
    const earlier = fs.existsSync(path) ? fs.statSync(path) : null;
    // Renaming would put a plain file in the place of a pipe or a device.
    if (earlier && !earlier.isFile()) return fs.writeFileSync(path, data);
    const target = earlier ? fs.realpathSync(path) : path;
    const draft = target.replace(/[^/\\]*$/, `.softdx-${crypto.randomUUID().slice(0, 8)}.tmp`);
    try {
      fs.writeFileSync(draft, data, earlier ? { mode: earlier.mode & 0o777 } : {});
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
