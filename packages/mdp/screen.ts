/** The two pictures of a frame, and the checks that stand between a caller's numbers and the kernels. */
import { MAX_SIDE } from "@softdx/core";
import { MDP_RENDER_VMODE_GET_DST, MDP_RENDER_VMODE_GET_SRC, MDP_RENDER_VMODE_RGB_888 } from "./constants.ts";
import { MdpError, type MdpErrorCode } from "./error.ts";
import type { MdpRenderInfo } from "./renderer.ts";

/** A picture that its memory is known to back. */
export interface Screen {
  /** From the first byte of the first pixel to the last byte of the last. */
  bytes: Uint8Array;
  pitch: number;
  width: number;
  height: number;
  mode: number;
}

/** All nine `MDP_RENDER_FLAG_*` bits. */
export const ALL_PAIRS = 0x1ff;

export function pixelBytes(mode: number): 2 | 4 {
  return mode === MDP_RENDER_VMODE_RGB_888 ? 4 : 2;
}

/** The source and destination of a frame, which do not overlap. Throws an `MdpError` if the frame is wrong. */
export function checkFrame(info: MdpRenderInfo, tag: string, scale: number): [source: Screen, target: Screen] {
  function refuse(cause: string, code: MdpErrorCode = "MDP_ERR_INVALID_PARAMETERS"): never {
    throw new MdpError(code, `Cannot render with ${tag}: ${cause}`);
  }

  function checkScreen(name: "mdScreen" | "destScreen", pitchName: "srcPitch" | "destPitch", mode: number): Screen {
    const view = info[name];
    const pitch = info[pitchName];
    const zoom = name === "destScreen" ? scale : 1;
    const width = zoom * info.width;
    const height = zoom * info.height;
    const row = width * pixelBytes(mode);
    const needed = pitch * (height - 1) + row;
    if (!ArrayBuffer.isView(view)) refuse(`${name} is not a typed array`);
    if (!Number.isSafeInteger(pitch) || pitch < row) refuse(`${pitchName} is ${pitch}, and a row takes ${row} bytes`);
    if (view.byteLength < needed) refuse(`${name} has ${view.byteLength} bytes, and the picture takes ${needed}`);
    return { bytes: new Uint8Array(view.buffer, view.byteOffset, needed), pitch, width, height, mode };
  }

  if (!info || typeof info !== "object") refuse(`renderInfo is ${info}`, "MDP_ERR_RENDER_INVALID_RENDERINFO");
  const { width, height, vmodeFlags = 0 } = info;
  const modes = [MDP_RENDER_VMODE_GET_SRC(vmodeFlags), MDP_RENDER_VMODE_GET_DST(vmodeFlags)];
  if (vmodeFlags !== (vmodeFlags & 0xf) || Math.max(...modes) > MDP_RENDER_VMODE_RGB_888) {
    refuse(`vmodeFlags is ${vmodeFlags}, which names an unknown mode`, "MDP_ERR_RENDER_UNSUPPORTED_VMODE");
  }
  if (![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE)) {
    refuse(`the size is ${width}x${height}, and the limit is 1 to ${MAX_SIDE} pixels a side`);
  }
  const source = checkScreen("mdScreen", "srcPitch", modes[0]);
  const target = checkScreen("destScreen", "destPitch", modes[1]);
  if (overlap(source.bytes, target.bytes)) source.bytes = source.bytes.slice();
  return [source, target];
}

function overlap(a: Uint8Array, b: Uint8Array): boolean {
  return a.buffer === b.buffer && a.byteOffset < b.byteOffset + b.length && b.byteOffset < a.byteOffset + a.length;
}
