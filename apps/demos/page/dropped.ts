/** Reads what the user drops or picks. */
import type { Files } from "../framework/application.ts";

/** What is worth reading from a folder, which may hold a whole game. */
const MODEL_OR_PICTURE = /\.(x|bmp|dib|dds|tga|png|jpe?g|p[fnp]m|hdr)$/i;

type Found = [path: string, file: File];

async function filesBelow(entry: FileSystemEntry): Promise<Found[]> {
  if (entry.isFile) {
    if (!MODEL_OR_PICTURE.test(entry.name)) return [];
    const file = await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Found[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (!batch.length) return found.sort(([a], [b]) => a < b ? -1 : 1);
    found.push(...(await Promise.all(batch.map(filesBelow))).flat());
  }
}

async function read(found: Found[]): Promise<Files> {
  const files = new Map<string, Uint8Array>();
  for (const [path, file] of found) files.set(path, new Uint8Array(await file.arrayBuffer()));
  return files;
}

export const readPicked = (files: FileList): Promise<Files> => read([...files].map((file) => [file.name, file]));

/** Call it during the event: the browser empties the list afterwards. */
export async function readDropped({ items }: DataTransfer): Promise<Files> {
  const lists = [...items].map((item): Found[] | Promise<Found[]> => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesBelow(entry) : file ? [[file.name, file]] : [];
  });
  return read((await Promise.all(lists)).flat());
}
