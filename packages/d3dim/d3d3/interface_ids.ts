/** The IIDs of the objects that have no interface but their own. */
import { type InterfaceId, interfaceId } from "@softdx/core";
import { Direct3DLight } from "../d3d3_to_7/objects/light.ts";
import { Direct3DMaterial } from "../d3d3_to_7/objects/material.ts";
import { Direct3DViewport } from "../d3d3_to_7/objects/viewport.ts";
import { Direct3DExecuteBuffer } from "./execute_buffer.ts";

/** The execute buffer. */
export const IID_IDirect3DExecuteBuffer: InterfaceId<Direct3DExecuteBuffer> = interfaceId(
  "IID_IDirect3DExecuteBuffer",
  "4417C145-33AD-11CF-816F-0000C020156E",
  () => Direct3DExecuteBuffer,
);
/** The light. */
export const IID_IDirect3DLight: InterfaceId<Direct3DLight> = interfaceId(
  "IID_IDirect3DLight",
  "4417C142-33AD-11CF-816F-0000C020156E",
  () => Direct3DLight,
);
/** The material. */
export const IID_IDirect3DMaterial: InterfaceId<Direct3DMaterial> = interfaceId(
  "IID_IDirect3DMaterial",
  "4417C144-33AD-11CF-816F-0000C020156E",
  () => Direct3DMaterial,
);
/** The viewport. */
export const IID_IDirect3DViewport: InterfaceId<Direct3DViewport> = interfaceId(
  "IID_IDirect3DViewport",
  "4417C146-33AD-11CF-816F-0000C020156E",
  () => Direct3DViewport,
);
