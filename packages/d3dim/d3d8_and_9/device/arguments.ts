/**
 * From the objects that a program passes to their state, and back. Buffers and textures are set for every draw, so
 * they take a short cut past `childOf`, which then only has to say what is wrong.
 */
import { STATE } from "@softdx/core/internal";
import * as d3d from "../../constants/d3d9.ts";
import { MAX_STRIDE, STREAM_COUNT } from "../../device_core/state/defaults.ts";
import { check } from "../checks.ts";
import { BufferState } from "../resources/buffer.ts";
import type { ChildState, Direct3DDeviceChild } from "../resources/child.ts";
import type { Level } from "../resources/level.ts";
import { Direct3DBaseTexture } from "../resources/texture.ts";
import { TextureState } from "../resources/texture_state.ts";
import type { SwapChainDevice } from "./swap_chain_device.ts";

type Front = Direct3DDeviceChild<unknown>;

/** The state of `value`, the named argument of `call`, which must be a live object of `type` from this device. */
export function childOf<T extends Front>(
  device: SwapChainDevice,
  value: unknown,
  type: { prototype: T; name: string },
  call: string,
  argument: string,
): T[typeof STATE] {
  const state = check.state(call, argument, value, type);
  if (state.device !== device) check.refuse(call, `${argument} belongs to another device`);
  return state;
}

/** The state of an argument that must be a surface of this device. */
export function surfaceOf(device: SwapChainDevice, value: unknown, call: string, argument: string): Level {
  return childOf(device, value, device.classes.Surface, call, argument) as Level;
}

/** The state of an argument that must be none, or a surface that was created to be drawn to. */
export function targetOf(
  device: SwapChainDevice,
  value: unknown,
  call: string,
  argument: string,
  usage: "RENDERTARGET" | "DEPTHSTENCIL",
): Level | null {
  if (!value) return null;
  const surface = surfaceOf(device, value, call, argument);
  const flag = usage === "RENDERTARGET" ? d3d.D3DUSAGE_RENDERTARGET : d3d.D3DUSAGE_DEPTHSTENCIL;
  return surface.desc.usage & flag ? surface : check.refuse(call, `${argument} lacks D3DUSAGE_${usage}`);
}

/** The state of an argument that must be a vertex or index buffer of this device. */
export function bufferOf(
  device: SwapChainDevice,
  value: unknown,
  kind: "Vertex" | "Index",
  call: string,
  argument: string,
): BufferState {
  const { VertexBuffer, IndexBuffer } = device.classes;
  const state = (value as Front)?.[STATE];
  const type = kind === "Vertex" ? d3d.D3DRTYPE_VERTEXBUFFER : d3d.D3DRTYPE_INDEXBUFFER;
  if (state instanceof BufferState && state.desc.type === type && state.references > 0 && state.device === device) {
    return state;
  }
  return childOf(device, value, kind === "Vertex" ? VertexBuffer : IndexBuffer, call, argument) as BufferState;
}

/** The state of an argument that must be a texture of this device. */
export function textureOf(device: SwapChainDevice, value: unknown, call: string, argument: string): TextureState {
  const state = (value as Front)?.[STATE];
  if (state instanceof TextureState && state.references > 0 && state.device === device) return state;
  return childOf(device, value, Direct3DBaseTexture, call, argument);
}

export function setTexture(device: SwapChainDevice, sampler: number, texture: unknown): void {
  const state = texture ? textureOf(device, texture, "setTexture", "texture") : null;
  if (state?.desc.pool === d3d.D3DPOOL_SCRATCH) check.refuse("setTexture", "texture is in D3DPOOL_SCRATCH");
  device.core.edited.setTexture(sampler, state);
}

export function setStreamSource(
  device: SwapChainDevice,
  stream: number,
  buffer: unknown,
  offset: number,
  stride: number,
): void {
  const call = "setStreamSource";
  check.index(call, "streamNumber", stream, STREAM_COUNT);
  check.uint(call, "offsetInBytes", offset);
  check.index(call, "stride", stride, MAX_STRIDE + 1);
  const state = buffer ? bufferOf(device, buffer, "Vertex", call, "streamData") : null;
  device.core.edited.setStream(stream, state, offset, stride);
}

/** A new reference to the public object of something that is bound, or `null`. */
export function openBound<T>(bound: unknown): T | null {
  return (bound as ChildState | null)?.open<T>() ?? null;
}
