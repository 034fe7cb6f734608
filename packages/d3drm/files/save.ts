import { type Color, unpackColor, writeFileWhole } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as mat4 from "@softdx/core/mat4";
import {
  createXFrame,
  createXMaterial,
  encodeXModel,
  type XFrame,
  type XMaterial,
  type XMesh,
  type XModel,
} from "@softdx/xfile";
import * as rm from "../constants.ts";
import { BuilderState } from "../geometry/builder_state.ts";
import type { Paint } from "../geometry/group.ts";
import { Polygons } from "../geometry/polygons.ts";
import { BLACK, type D3DRMRgb } from "../material.ts";
import { identity } from "../maths/affine.ts";
import type { Direct3DRMMeshBuilder } from "../mesh/builder.ts";
import { check, failingAs } from "../object/checks.ts";
import type { FrameNode } from "../scene/node.ts";
import type { Direct3DRMVisual, Shape } from "../scene/visual.ts";
import { writeMesh } from "./mesh_conversion.ts";

const ENCODINGS = {
  [rm.D3DRMXOF_BINARY]: "binary",
  [rm.D3DRMXOF_COMPRESSED]: "bzip",
  [rm.D3DRMXOF_TEXT]: "text",
} as const;

function materialOf({ color, material, texture }: Paint, flags: number): XMaterial {
  const saved = createXMaterial();
  const opaque = (rgb: D3DRMRgb = BLACK): Color => ({ ...rgb, a: 1 });
  if (flags & rm.D3DRMXOFSAVE_TEXTURENAMES && texture) {
    saved.texture = texture[STATE].fileName ?? (texture.getName() || null);
  }
  if (!(flags & rm.D3DRMXOFSAVE_MATERIALS)) return saved;
  const { power = 0, specular, emissive } = material?.[STATE] ?? {};
  return { ...saved, diffuse: unpackColor(color), power, specular: opaque(specular), emissive: opaque(emissive) };
}

/** One mesh for a visual and all its sub-meshes. With a `paint`, every face has that. */
function meshOf(visual: Direct3DRMVisual, shape: Shape, flags: number, paint: Paint | null): XMesh {
  const polygons = new Polygons();
  if (shape instanceof BuilderState) { for (const member of shape.family()) polygons.append(member); }
  else for (const group of shape.groupsFor(0)) polygons.addGroup(group, identity());
  const hasColors = !paint && shape.groupsFor(0).some((group) => group.showsVertexColors());
  const mesh = writeMesh(polygons, hasColors, flags, (own) => materialOf(paint ?? own, flags));
  polygons.dropFaces(polygons.faces);
  return { ...mesh, name: visual.getName() };
}

function write(filename: string | null, format: number, flags: number, build: () => Partial<XModel>): Uint8Array {
  const encoding = ENCODINGS[check.whole("save", "format", format, 0, rm.D3DRMXOF_TEXT) as keyof typeof ENCODINGS];
  check.flags("save", "flags", flags, 2 * rm.D3DRMXOFSAVE_TEXTURETOPOLOGY - 1);
  const model = build();
  const bytes = failingAs("D3DRMERR_BADVALUE", () => encodeXModel(model, { encoding }));
  if (filename !== null) writeFileWhole(filename, bytes, "D3DRMERR_BADFILE");
  return bytes;
}

export function saveBuilder(
  builder: Direct3DRMMeshBuilder,
  filename: string | null,
  format: number,
  flags: number,
): Uint8Array {
  return write(filename, format, flags, () => ({ meshes: [meshOf(builder, builder[STATE], flags, null)] }));
}

/** The file has no material modes, so a frame's paint goes on the meshes that take it. */
function paintOf(node: FrameNode | null): Paint | null {
  while (node?.style.materialMode === rm.D3DRMMATERIAL_FROMPARENT) node = node.parent;
  return node?.style.materialMode === rm.D3DRMMATERIAL_FROMFRAME ? node.style : null;
}

function hierarchyOf(root: FrameNode, flags: number): XFrame {
  const frames = new Map<FrameNode, XFrame>();
  const meshes = new Map<Shape, XMesh>();
  const frameOf = (node: FrameNode): XFrame => {
    const { frame, local } = node;
    if (!frames.has(node)) frames.set(node, createXFrame({ name: frame.getName(), matrix: mat4.from(local) }));
    return frames.get(node)!;
  };
  frameOf(root);
  for (const [node, frame] of frames) {
    for (const visual of node.visuals) {
      const state = visual[STATE];
      const paint = paintOf(node);
      if (state.kind === "frame") frame.frames.push(frameOf(state));
      if (state.kind !== "shape") continue;
      const mesh = !paint && meshes.get(state) || meshOf(visual, state, flags, paint);
      if (!paint) meshes.set(state, mesh);
      frame.meshes.push(mesh);
    }
    for (const child of node.children) frame.frames.push(frameOf(child));
  }
  return frameOf(root);
}

export function saveFrame(node: FrameNode, filename: string | null, format: number, flags: number): Uint8Array {
  return write(filename, format, flags, () => ({ frames: [hierarchyOf(node, flags)] }));
}
