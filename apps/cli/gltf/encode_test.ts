import { type Document, type Node, WebIO } from "@gltf-transform/core";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { writeImage } from "@softdx/image";
import { createPixels, FORMATS } from "@softdx/pixel-format";
import { memoryResolver } from "@softdx/xfile";
import { assertAlmostEquals, assertEquals } from "@std/assert";
import { IDENTITY, modelOf, RED, SCENE, SQUARE } from "../../../packages/xfile/testing/samples.ts";
import { glbErrors } from "../testing/validate_glb.ts";
import { encodeGlb } from "./encode.ts";

async function convert(
  body: string,
  files: Record<string, Uint8Array> = {},
  warnings: string[] = [],
): Promise<Document> {
  const glb = await encodeGlb(modelOf(body), memoryResolver(files), (message) => warnings.push(message));
  assertEquals(await glbErrors(glb), []);
  return new WebIO().readBinary(glb);
}

const nodeNamed = (document: Document, name: string): Node =>
  document.getRoot().listNodes().find((it) => it.getName() === name)!;

/** Where a glTF viewer puts a vertex. */
function worldPosition(node: Node, vertex: number): number[] {
  const [primitive] = node.getMesh()!.listPrimitives();
  const skin = node.getSkin();
  const read = (semantic: string) => primitive.getAttribute(semantic)!.getElement(vertex, [] as number[]);
  const point = vec3.of(...read("POSITION") as [number, number, number]);
  if (!skin) return Object.values(vec3.transformPoint(point, node.getWorldMatrix()));
  return Object.values(
    read("JOINTS_0").reduce((sum, joint, i) => {
      const matrix = mat4.multiply(
        skin.getInverseBindMatrices()!.getElement(joint, []),
        skin.listJoints()[joint].getWorldMatrix(),
      );
      return vec3.add(sum, vec3.scale(vec3.transformPoint(point, matrix), read("WEIGHTS_0")[i]));
    }, vec3.of(0, 0, 0)),
  );
}

const assertClose = (actual: ArrayLike<number>, expected: number[]) =>
  expected.forEach((it, i) => assertAlmostEquals(actual[i], it, 1e-4));

Deno.test("z is mirrored, and front faces still face their normals", async () => {
  const document = await convert(SCENE);
  assertClose(worldPosition(nodeNamed(document, "Arm"), 2), [10, 2, -13]);
  const [square] = nodeNamed(document, "Skin").getMesh()!.listPrimitives();
  assertEquals([...square.getIndices()!.getArray()!], [0, 2, 1, 0, 3, 2]);
  assertClose(square.getAttribute("NORMAL")!.getArray()!, [0, 0, 1]);
  assertEquals(square.getMaterial()!.getBaseColorFactor(), [1, 0, 0, 1]);
});

Deno.test("skinned vertices follow the animated bones, and the others their mesh's frame", async () => {
  const document = await convert(SCENE);
  const skin = nodeNamed(document, "Skin");
  assertClose(worldPosition(skin, 2), [12, 2, -5]);
  for (const channel of document.getRoot().listAnimations()[0].listChannels()) {
    const output = channel.getSampler()!.getOutput()!;
    const last = output.getElement(output.getCount() - 1, []) as never;
    const setter = ({ scale: "setScale", rotation: "setRotation", translation: "setTranslation" } as const)[
      channel.getTargetPath() as "scale"
    ];
    channel.getTargetNode()![setter](last);
  }
  // At the last key the arm has turned (1, 0, 0) to (0, 1, 0) and moved to (0, 1, 2); the body takes (x, y, z) to
  // (10 + 2z, 2y, 5 - 2x). So the arm puts vertex 2 at (14, 4, 5) and the body at (10, 2, 3).
  assertClose(worldPosition(skin, 2), [11, 2.5, -3.5]);
  assertClose(worldPosition(skin, 3), [10, 0, -3]);
  assertEquals(document.getRoot().listAnimations()[0].listSamplers().map((it) => it.getInput()!.getMax([])[0]), [
    0,
    2,
    2,
    2,
    1,
    2,
  ]);
});

Deno.test("sheared and mirrored frames place their vertices exactly", async () => {
  const document = await convert(
    `Frame { FrameTransformMatrix { -1,0.5,0,0, 2,1,3,0, 0,1,4,0, 0,0,1,1;; } Frame In { Mesh { ${SQUARE} } } }`,
  );
  assertClose(worldPosition(nodeNamed(document, "In"), 2), [1, 1.5, -4]);
});

Deno.test("textures decide transparency, and an unreadable one is a warning", async () => {
  const alpha = (value: number) =>
    writeImage({ ...createPixels(FORMATS.A8R8G8B8, 2, 1), bits: Uint8Array.of(0, 0, 0, 255, 0, 0, 0, value) }, "dds");
  const files = { solid: alpha(255), holes: alpha(0), glass: alpha(99), junk: Uint8Array.of(1) };
  const warnings: string[] = [];
  const meshes = Object.keys(files).map((name) =>
    `Mesh { ${SQUARE} MeshTextureCoords { 4; ${
      "0;0;,".repeat(4)
    } } Material { ${RED} TextureFilename { "${name}"; } } }`
  );
  const materials = (await convert(meshes.join(""), files, warnings)).getRoot().listMaterials();
  assertEquals(materials.map((it) => it.getAlphaMode()), ["OPAQUE", "MASK", "BLEND", "OPAQUE"]);
  assertEquals([materials[3].getBaseColorTexture(), warnings.length], [null, 1]);
});

Deno.test("what glTF forbids and .x allows still gives a valid file", async () => {
  const bone = (name: string) => `SkinWeights { "${name}"; 2; 0,0; 0.7,0.9; ${IDENTITY} }`;
  const document = await convert(`Frame A { Frame B {} Mesh { 0; 0; } Mesh { ${SQUARE}
      MeshNormals { 2; 0;0;0;, 0;0;9;; 2; 3;0,0,0;, 3;1,1,1;; } MeshVertexColors { 1; 0; 2;-1;0;255;;; }
      Material { 2;0;0;-1;; -5; 1;1;1;; 9;9;9;; TextureFilename { "a"; } } ${[..."AABBBAC"].map(bone).join("")} } }
    AnimationSet Empty {}
    Animation { { B } AnimationKey { 0; 3; -4;4;0,0,0,0;;, 0;4;3,0,0,0;;, 0;4;-1,0,0,0;;; } }
    Animation { { B } AnimationKey { 0; 1; 5;4;0,1,0,0;;; } } Animation { { Gone } AnimationKey { 1; 1; 0;3;1,1,1;;; } }`);
  assertEquals(document.getRoot().listAnimations().map((it) => it.listChannels().length), [1]);
  assertEquals((await convert("")).getRoot().listMeshes(), []);
});
