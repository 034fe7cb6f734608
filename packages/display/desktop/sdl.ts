/** The few functions of SDL2 that a window needs. */
import { fail } from "@softdx/core";

const SYMBOLS = {
  SDL_SetHint: { parameters: ["buffer", "buffer"], result: "i32" },
  SDL_GetHint: { parameters: ["buffer"], result: "pointer" },
  SDL_InitSubSystem: { parameters: ["u32"], result: "i32" },
  SDL_GetCurrentVideoDriver: { parameters: [], result: "pointer" },
  SDL_GetError: { parameters: [], result: "pointer" },
  SDL_CreateWindow: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_GetWindowID: { parameters: ["pointer"], result: "u32" },
  SDL_SetWindowTitle: { parameters: ["pointer", "buffer"], result: "void" },
  SDL_DestroyWindow: { parameters: ["pointer"], result: "void" },
  SDL_CreateRenderer: { parameters: ["pointer", "i32", "u32"], result: "pointer" },
  SDL_DestroyRenderer: { parameters: ["pointer"], result: "void" },
  SDL_CreateTexture: { parameters: ["pointer", "u32", "i32", "i32", "i32"], result: "pointer" },
  SDL_UpdateTexture: { parameters: ["pointer", "pointer", "buffer", "i32"], result: "i32" },
  SDL_DestroyTexture: { parameters: ["pointer"], result: "void" },
  SDL_RenderClear: { parameters: ["pointer"], result: "i32" },
  SDL_RenderCopy: { parameters: ["pointer", "pointer", "pointer", "buffer"], result: "i32" },
  SDL_RenderPresent: { parameters: ["pointer"], result: "void" },
  SDL_PollEvent: { parameters: ["buffer"], result: "i32" },
} as const;

export type Sdl = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

const INIT_VIDEO = 0x20;
const LIBRARIES: Record<string, string[]> = {
  windows: ["SDL2.dll"],
  darwin: ["libSDL2-2.0.0.dylib", "/opt/homebrew/lib/libSDL2-2.0.0.dylib", "/usr/local/lib/libSDL2-2.0.0.dylib"],
};
const HOW_TO_INSTALL = "`apt install libsdl2-2.0-0`, `brew install sdl2`, or SDL2.dll beside the program";

let loaded: Sdl | undefined;

export const toCString = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(`${text}\0`);
const fromCString = (pointer: Deno.PointerValue): string => pointer ? Deno.UnsafePointerView.getCString(pointer) : "";

function refuse(reason: string, cause?: unknown): never {
  fail("E_FAIL", "open a desktop window", reason, cause);
}

/** Throws what SDL says went wrong. */
export function failWithSdlError(sdl: Sdl): never {
  refuse(`SDL2 says "${fromCString(sdl.SDL_GetError())}"`);
}

function open(library: string | undefined): Sdl {
  if (typeof Deno === "undefined") refuse("it needs Deno's FFI; elsewhere use a canvas or a headless window");
  const names = library ? [library] : LIBRARIES[Deno.build.os] ?? ["libSDL2-2.0.so.0"];
  const failures = [];
  for (const name of names) {
    try {
      return Deno.dlopen(name, SYMBOLS).symbols;
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) refuse("it needs --allow-ffi", error);
      failures.push(error);
    }
  }
  refuse(`SDL2 was not found as ${names[0]}; get it with ${HOW_TO_INSTALL}`, failures[0]);
}

/** Loads SDL2 and starts its video, the first time. */
export function loadSdl(library?: string): Sdl {
  if (loaded) return loaded;
  const sdl = open(library);
  sdl.SDL_SetHint(toCString("SDL_NO_SIGNAL_HANDLERS"), toCString("1")); // Ctrl+C must still end the program.
  if (sdl.SDL_InitSubSystem(INIT_VIDEO) < 0) failWithSdlError(sdl);
  // Without a display, SDL falls back on a driver that shows nothing.
  const isBlind = ["offscreen", "dummy"].includes(fromCString(sdl.SDL_GetCurrentVideoDriver()));
  if (isBlind && !sdl.SDL_GetHint(toCString("SDL_VIDEODRIVER"))) refuse("there is no display to open it on");
  return loaded = sdl;
}
