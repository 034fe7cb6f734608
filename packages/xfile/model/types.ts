/**
 * A `.x` file as a scene, in the file's left-handed coordinates. Loading checks every index and completes every list,
 * so users need not. An object that the file refers to from several places is one shared object here.
 */
import type { Color, Guid, Matrix } from "@softdx/core";
import type { XFormat, XObject, XTemplate } from "../document/types.ts";

/** What every object of a model has. */
export interface XNamed {
  /** Its name, or `""`. */
  name: string;
  /** Its GUID, which few files give. */
  guid: Guid | null;
  /** The objects inside it that the model has no field for, such as `FrameVelocity` or a program's own. */
  extras: XObject[];
}

/** A whole file. Each list holds the top-level objects of one kind, in file order. */
export interface XModel {
  /** How it was stored. */
  format: XFormat;
  /** The top-level frames. */
  frames: XFrame[];
  /** The top-level meshes, whether or not a frame refers to them. */
  meshes: XMesh[];
  /** The top-level patch meshes. */
  patchMeshes: XPatchMesh[];
  /** The top-level materials. */
  materials: XMaterial[];
  /** The top-level animations, whether or not a set refers to them. */
  animations: XAnimation[];
  /** The animation sets. */
  animationSets: XAnimationSet[];
  /** The top-level objects of other types. */
  extras: XObject[];
  /** The templates that the file declares, which writing needs for the extras. */
  templates: XTemplate[];
  /** Each place where data had to be guessed. */
  warnings: string[];
}

/** A node of the hierarchy. */
export interface XFrame extends XNamed {
  /** From its space to its parent's. */
  matrix: Matrix;
  /** The frames inside it. They form no cycle, and nest at most 1,024 deep. */
  frames: XFrame[];
  /** The meshes that it places. */
  meshes: XMesh[];
  /** The patch meshes that it places. */
  patchMeshes: XPatchMesh[];
}

/** Lists of vertex indices. List `i` is `indices[starts[i]]` up to, but without, `indices[starts[i + 1]]`. */
export interface XFaces {
  /** One element more than there are faces. */
  starts: Uint32Array;
  /** The vertex at each corner of each face. */
  indices: Uint32Array;
}

/** What meshes and patch meshes share. */
export interface XGeometry extends XNamed {
  /** x, y, z for each vertex. */
  positions: Float32Array;
  /** Polygons of any size, clockwise from the front; or the control points of each patch. */
  faces: XFaces;
  /** Normals, with an index into `values` for each element of `faces.indices`. */
  normals: { values: Float32Array; indices: Uint32Array } | null;
  /** u, v for each vertex. */
  textureCoords: Float32Array | null;
  /** r, g, b, a for each vertex; white where the file gives none. */
  colors: Float32Array | null;
  /** The materials; empty if the file gives none. */
  materials: XMaterial[];
  /** An index into `materials` for each face; zeros if there are none. */
  faceMaterials: Uint32Array;
  /** For each face, whether textures wrap in u (bit 0) and v (bit 1): `D3DRMWRAP` flags. */
  faceWraps: Uint8Array | null;
  /** The vertex data of `DeclData` and `FVFData`. Its first normals, coordinates and colours also fill gaps above. */
  elements: XVertexElement[];
  /** For each vertex, the one that it was split from: `VertexDuplicationIndices`. */
  pointReps: Uint32Array | null;
  /** The bones of a skinned mesh; otherwise empty. */
  bones: XBone[];
}

/** A polygon mesh. */
export interface XMesh extends XGeometry {}

/**
 * A `PatchMesh9`, or an older `PatchMesh`. That may mix Bezier triangles of 10 or 15 control points and rectangles of
 * 16, and has the kind of its first patch here. Control points run in a spiral: round the border, and then inwards.
 */
export interface XPatchMesh extends XGeometry {
  /** A `D3DXPATCHMESHTYPE`: 1 for rectangles, 2 for triangles, 3 for N-patches. */
  type: number;
  /** A `D3DDEGREETYPE`. */
  degree: number;
  /** A `D3DBASISTYPE`. */
  basis: number;
}

/** One extra attribute of every vertex. */
export interface XVertexElement {
  /** A `D3DDECLTYPE`. */
  type: number;
  /** A `D3DDECLMETHOD`. */
  method: number;
  /** A `D3DDECLUSAGE`. */
  usage: number;
  /** Which of the elements with this usage it is. */
  usageIndex: number;
  /** The raw 32-bit words of each vertex in turn. View its buffer as a `Float32Array` for the float types. */
  data: Uint32Array;
}

/** The influence of one frame on a skinned mesh. */
export interface XBone {
  /** The name of the frame. */
  name: string;
  /** The frame, or `null` if the file has none of that name. */
  frame: XFrame | null;
  /** The vertices that it moves. */
  vertices: Uint32Array;
  /** Its weight on each of them. */
  weights: Float32Array;
  /** From the mesh's space to the bone's, in the bind pose. */
  offset: Matrix;
}

/** A surface's colours and texture. */
export interface XMaterial extends XNamed {
  /** The face colour, with opacity. */
  diffuse: Color;
  /** The specular exponent. */
  power: number;
  /** The colour of highlights; `a` is 1. */
  specular: Color;
  /** The colour that it gives off; `a` is 1. */
  emissive: Color;
  /**
   * The texture's file name as the file spells it, for a `TextureResolver`; `null` if there is none, or it is empty.
   */
  texture: string | null;
  /** The effect that draws it. */
  effect: XEffect | null;
}

/** An `EffectInstance`. */
export interface XEffect {
  /** The effect's file name. */
  file: string;
  /** The values that the material gives to the effect's parameters: a string, a `DWORD` or floats. */
  parameters: { name: string; value: string | number | Float32Array }[];
}

/** The keys of one property, sorted by time. There is at least one. */
export interface XKeys {
  /** The time of each key, in ticks. */
  times: Float64Array;
  /** The numbers of each key in turn. */
  values: Float32Array;
}

/** The motion of one frame. */
export interface XAnimation extends XNamed {
  /** The name of the frame, or `""`. */
  target: string;
  /** The frame, or `null` if the file does not hold it. */
  frame: XFrame | null;
  /** x, y, z, w for each key, as `D3DXMatrixRotationQuaternion` takes them. (Files store the conjugate, w first.) */
  rotation: XKeys | null;
  /** x, y, z for each key. */
  scale: XKeys | null;
  /** x, y, z for each key. */
  position: XKeys | null;
  /** Sixteen numbers for each key. They stand in for any of the three above that is missing. */
  matrix: XKeys | null;
  /** The file's `AnimationOptions`: whether it repeats, and whether positions follow a spline. */
  options: { closed: boolean; spline: boolean } | null;
}

/** Animations that play together. */
export interface XAnimationSet extends XNamed {
  /** One for each frame that moves. */
  animations: XAnimation[];
  /** The `AnimTicksPerSecond` in force, or D3DX's default of 4,800. */
  ticksPerSecond: number;
}
