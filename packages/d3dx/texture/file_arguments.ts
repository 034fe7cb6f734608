import { fileBytes, type FileInput } from "@softdx/core";
import { check } from "../checks.ts";

/** The bytes that an `…InMemory` call was given. */
export function checkedData(srcData: ArrayBufferView | ArrayBuffer, call: string): Uint8Array {
  if (ArrayBuffer.isView(srcData) || srcData instanceof ArrayBuffer) return fileBytes(srcData);
  check.refuse(call, "srcData must be a typed array or an ArrayBuffer");
}

/** The path or the bytes that a `…FromFile` call was given. */
export function checkedFile(srcFile: FileInput, call: string): string | Uint8Array {
  if (typeof srcFile === "string") return srcFile;
  if (ArrayBuffer.isView(srcFile) || srcFile instanceof ArrayBuffer) return fileBytes(srcFile);
  check.refuse(call, "srcFile must be a path, a typed array or an ArrayBuffer");
}
