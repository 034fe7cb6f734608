/** Any `.x` file as D3DX meshes and textures, ready to pose and draw. */
import type { Matrix, Vector3 } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import { loadXModel, memoryResolver, type TextureResolver, type XTexture } from "@softdx/xfile";
import type { Files } from "./application.ts";
import { type Bone, bonesOf, worldMatrices } from "./hierarchy.ts";

interface Part {
  frame: d3dx.D3DXFrame;
  mesh: d3dx.D3DXMesh;
  materials: d3dx.D3DXMaterial[];
  /** `rest` holds the vertices as the file has them. */
  skin: { info: d3dx.D3DXSkinInfo; bones: Bone[]; rest: Uint8Array } | null;
}

interface Sphere {
  center: Vector3;
  radius: number;
}

const USUAL_FVF = d3d.D3DFVF_XYZ | d3d.D3DFVF_TEX1;

function withVertices<T>(mesh: d3dx.D3DXMesh, use: (vertices: Uint8Array) => T): T {
  const vertices = mesh.lockVertexBuffer();
  try {
    return use(vertices);
  } finally {
    mesh.unlockVertexBuffer();
  }
}

export class Model implements Disposable {
  readonly warnings: string[];
  readonly controller: d3dx.D3DXAnimationController | null;
  /** What holds the model in its first pose. */
  readonly bounds: Sphere;
  readonly #root: d3dx.D3DXFrame;
  readonly #parts: Part[] = [];
  readonly #textures = new Map<string | null, d3d.Direct3DTexture9 | null>();

  /** Loads the file of this name, with the textures that it needs from the other `files`, or else from `nearby`. */
  constructor(
    private readonly device: d3d.Direct3DDevice9,
    readonly name: string,
    readonly files: Files,
    nearby?: TextureResolver,
  ) {
    const parsed = loadXModel(files.get(name)!, { name });
    const find = memoryResolver(files);
    this.warnings = parsed.warnings;
    const { frameHierarchy, animController } = d3dx.D3DXLoadMeshHierarchyFromXInMemory(parsed, 0, device);
    [this.#root, this.controller] = [frameHierarchy, animController];
    animController?.advanceTime(0);
    for (const frame of worldMatrices(frameHierarchy).keys()) {
      for (let next = frame.meshContainer; next; next = next.nextMeshContainer) this.#addPart(frame, next);
    }
    this.bounds = this.#measure();
    if (!this.#parts.length) this.warnings.push("It has no meshes.");
    else if (!this.bounds.radius) this.warnings.push("Nothing shows, because all its vertices are at one point.");
    for (const { textureFilename: texture } of this.#parts.flatMap(({ materials }) => materials)) {
      if (texture && !this.#textures.has(texture)) {
        this.#textures.set(texture, this.#loadTexture(texture, find(texture) ?? nearby?.(texture) ?? null));
      }
    }
  }

  get triangleCount(): number {
    return this.#parts.reduce((sum, { mesh }) => sum + mesh.getNumFaces(), 0);
  }

  /** Draws the solid subsets, and then those that they show through. */
  draw(): void {
    const { device } = this;
    const posed = this.#pose();
    for (const isGlass of [false, true]) {
      for (const [{ mesh, materials }, world] of posed) {
        device.setTransform(d3d.D3DTS_WORLD, world);
        materials.forEach(({ matD3D: material, textureFilename }, subset) => {
          if (material.diffuse.a < 1 !== isGlass) return;
          device.setMaterial({
            ...material,
            ambient: material.diffuse,
            specular: material.power ? material.specular : {},
          });
          device.setTexture(0, this.#textures.get(textureFilename) ?? null);
          mesh.drawSubset(subset);
        });
      }
    }
  }

  [Symbol.dispose](): void {
    const meshes = this.#parts.map(({ mesh }) => mesh);
    for (const object of [...meshes, ...this.#textures.values(), this.controller]) object?.release();
    d3dx.D3DXFrameDestroy(this.#root);
  }

  #addPart(
    frame: d3dx.D3DXFrame,
    { meshData: { mesh: loaded }, materials, skinInfo: info }: d3dx.D3DXMeshContainer,
  ): void {
    const fvf = (loaded.getFVF() || USUAL_FVF) | d3d.D3DFVF_NORMAL;
    const mesh = loaded.cloneMeshFVF(loaded.getOptions(), fvf, this.device);
    if (!loaded.getDeclaration().some(({ usage }) => usage === d3d.D3DDECLUSAGE_NORMAL)) d3dx.D3DXComputeNormals(mesh);
    info?.setFVF(fvf);
    // Several exporters write an alpha of 0 for solid faces, and so does D3DX for a mesh without a material.
    for (const { matD3D } of materials) matD3D.diffuse.a ||= 1;
    const skin = info?.getNumBones()
      ? { info, bones: bonesOf(info, this.#root, frame), rest: withVertices(mesh, (vertices) => vertices.slice()) }
      : null;
    this.#parts.push({ frame, mesh, materials, skin });
  }

  #loadTexture(name: string, file: XTexture | null): d3d.Direct3DTexture9 | null {
    try {
      if (file) return d3dx.D3DXCreateTextureFromFileInMemory(this.device, file.bytes);
      this.warnings.push(`Cannot find the texture "${name}": open it too.`);
    } catch (error) {
      if (!(error instanceof d3d.DirectXError)) throw error;
      this.warnings.push(`${name}: ${error.message}`);
    }
    return null;
  }

  #measure(): Sphere {
    const points = this.#pose().flatMap(([{ mesh }, world]) => {
      const floats = new Float32Array(withVertices(mesh, (vertices) => vertices.slice()).buffer);
      return Array.from({ length: mesh.getNumVertices() }, (_, vertex) => {
        const at = vertex * mesh.getNumBytesPerVertex() / 4;
        return d3dx.D3DXVec3TransformCoord({ x: floats[at], y: floats[at + 1], z: floats[at + 2] }, world);
      });
    }).filter(({ x, y, z }) => Number.isFinite(x + y + z));
    const [first = { x: 0, y: 0, z: 0 }] = points;
    const min = points.reduce((a, b) => d3dx.D3DXVec3Minimize(a, b), first);
    const max = points.reduce((a, b) => d3dx.D3DXVec3Maximize(a, b), first);
    const center = d3dx.D3DXVec3Lerp(min, max, 0.5);
    const distances = points.map((point) => d3dx.D3DXVec3Length(d3dx.D3DXVec3Subtract(point, center)));
    return { center, radius: distances.reduce((a, b) => Math.max(a, b), 0) };
  }

  /** Skins the meshes that have bones, and gives each part with its world matrix. */
  #pose(): [Part, Matrix][] {
    const worlds = worldMatrices(this.#root);
    return this.#parts.map((part) => {
      const { frame, mesh, skin } = part;
      if (!skin) return [part, worlds.get(frame)!];
      const matrices = skin.bones.map(({ frame, offset }) => d3dx.D3DXMatrixMultiply(offset, worlds.get(frame)!));
      withVertices(mesh, (vertices) => skin.info.updateSkinnedMesh(matrices, null, skin.rest, vertices));
      return [part, d3dx.D3DXMatrixIdentity()];
    });
  }
}
