import { readFile } from "@softdx/core";
import { folderResolver, loadXModel, type TextureResolver, type XModel } from "@softdx/xfile";
import { check } from "../object/checks.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";

/** A `D3DRMLOADMEMORY`, with a way to find the textures that the file names. */
export interface D3DRMLoadMemory {
  /** The bytes of a `.x` file, or what `loadXModel` has made of them. */
  memory: Uint8Array | XModel;
  /** Finds textures, such as `memoryResolver` of `@softdx/xfile` makes. Without one, the search path is used. */
  resolver?: TextureResolver;
}

/** Where a `.x` file comes from: its name, or its bytes. */
export type D3DRMSource = string | Uint8Array | D3DRMLoadMemory;

/** A name for `D3DRMLOAD_BYNAME`, a GUID for `D3DRMLOAD_BYGUID`, or an index from 0 for `D3DRMLOAD_BYPOSITION`. */
export type D3DRMObjectId = string | number | null;

/** A `D3DRMLOADTEXTURE3CALLBACK`. The loader takes over the reference that it returns; `null` means no texture. */
export type D3DRMLoadTextureCallback = (name: string) => Direct3DRMTexture | null;

interface FoundFile {
  path: string;
  bytes: Uint8Array;
}

/** Reads a file where its name says, or else finds it in any letter case there or on the search path. */
export function findFile(name: string, searchPath: readonly string[]): FoundFile {
  try {
    return { path: name, bytes: readFile(name, "D3DRMERR_FILENOTFOUND") };
  } catch (error) {
    const cut = Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1;
    const found = folderResolver(null, [name.slice(0, cut).replaceAll("\\", "/")])(name.slice(cut)) ??
      folderResolver(null, searchPath)(name);
    if (found) return found;
    throw error;
  }
}

/** `size` is in bytes, or 0 for a model that was parsed before. */
export function openSource(
  source: D3DRMSource,
  searchPath: readonly string[],
): { model: XModel; resolver: TextureResolver; size: number } {
  const errorCode = "D3DRMERR_BADFILE";
  if (typeof source === "string") {
    const { path, bytes } = findFile(source, searchPath);
    return {
      model: loadXModel(bytes, { name: path, errorCode }),
      resolver: folderResolver(path, searchPath),
      size: bytes.length,
    };
  }
  const { memory, resolver = folderResolver(null, searchPath) } = source instanceof Uint8Array
    ? { memory: source }
    : source ?? {};
  if (memory instanceof Uint8Array) return { model: loadXModel(memory, { errorCode }), resolver, size: memory.length };
  return memory?.frames
    ? { model: memory, resolver, size: 0 }
    : check.refuse("load", "source is neither a file name nor bytes");
}
