import { DirectXError, intersectRects, rectOfSize } from "@softdx/core";
import { allocate } from "@softdx/jit";
import { FORMATS } from "@softdx/pixel-format";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import { Bitmap, draw, type DrawCall, flush, processVertices, VERTEX_UNIT } from "../mod.ts";
import { busyMesh, busyPipeline, targetBytes } from "../testing/busy_scene.ts";
import { seeds } from "../testing/comparison.ts";
import { type Dice, times } from "../testing/dice.ts";
import { bufferOf, bytesOf, type Mesh } from "../testing/mesh.ts";
import { randomCamera, randomLighting } from "../testing/random_camera.ts";
import { randomBounds, randomCanvas, randomMesh } from "../testing/random_geometry.ts";
import { COUNT_HITS } from "../testing/random_output.ts";
import { randomKind, randomSampler, randomTexture } from "../testing/random_textures.ts";
import { programOf } from "../testing/shader_writer.ts";
import { RENDERERS, Studio } from "../testing/studio.ts";

const WILD = [
  NaN,
  Infinity,
  -Infinity,
  0,
  -0,
  1e-42,
  1e-30,
  3e38,
  -3e38,
  1e20,
  2 ** 31,
  -(2 ** 31),
  2 ** 23,
  24576,
  -70000.5,
  -1,
];

/** Replaces some of the numbers in an object, however deep they lie. */
function spoil(dice: Dice, object: object, probability: number): void {
  const fields = object as Record<string, unknown>;
  for (const [key, value] of Object.entries(object)) {
    if (typeof value === "number" && dice.chance(probability)) fields[key] = dice.pick(WILD);
    else if (value && typeof value === "object") spoil(dice, value, probability);
  }
}

/** Runs `body`, and checks that it changes no byte outside the clip rectangle, nor any memory near the targets. */
function assertHarmless(studio: Studio, body: () => void): void {
  const { dice, state } = studio;
  const fence = () => allocate(4096);
  const fences = [fence()];
  studio.target(
    randomCanvas(dice, 40),
    [dice.pick(["A8R8G8B8", "R5G6B5", "R8G8B8", "G32R32F"])],
    dice.pick(["D24S8", "D15S1"]),
  );
  fences.push(fence());
  for (const block of fences) block.view().fill(0xa5);
  randomBounds(studio);
  const { x, y, width, height } = state.viewport;
  const bitmaps = [state.targets.colors[0]!, state.targets.depth!];
  const visible = intersectRects(rectOfSize(width, height, x, y), rectOfSize(bitmaps[0].width, bitmaps[0].height));
  const { left, top, right, bottom } = intersectRects(visible, state.scissor ?? visible);
  const before = targetBytes(studio);
  body();
  targetBytes(studio).forEach((after, target) => {
    const { pitch, slicePitch, format } = bitmaps[target];
    const isInside = (column: number, row: number) => column >= left && column < right && row >= top && row < bottom;
    const stray = after.findIndex((byte, at) =>
      byte !== before[target][at] &&
      !isInside(Math.floor(8 * (at % pitch) / format.bitsPerPixel), Math.floor(at % slicePitch / pitch))
    );
    assertEquals(stray, -1, `the first changed byte of ${format.name} outside the clip rectangle`);
  });
  for (const block of fences) {
    assert(block.view().every((byte) => byte === 0xa5), "memory beside the targets has changed");
    block.free();
  }
}

property("NaN, infinite and huge vertices stay inside the clip rectangle", seeds, (seed) => {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice } = studio;
  assertHarmless(studio, () => {
    const pipeline = { ...busyPipeline(studio), wrap: [dice.integer(0, 3)] };
    const mesh = busyMesh(studio, 30);
    for (const vertex of mesh.vertices) vertex.psize0 = [3];
    spoil(dice, mesh.vertices, dice.pick([0.05, 0.2, 0.8]));
    studio.draw(mesh, pipeline);
  });
}, 50);

property("wild numbers in the state stay inside the clip rectangle", seeds, (seed) => {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice, state } = studio;
  assertHarmless(studio, () => {
    const blending = dice.pick([null, { weights: 2, indexed: true }]);
    const pipeline = {
      ...busyPipeline(studio),
      lighting: randomLighting(studio),
      scalePoints: dice.chance(),
      blending,
    };
    const mesh = busyMesh(studio, 20);
    const { texture, ...unit } = state.units[0];
    for (const vertex of mesh.vertices) {
      Object.assign(vertex, { blendindices0: dice.word(), normal0: dice.numbers(3, -1, 1) });
    }
    if (dice.chance(0.3)) randomCamera(studio);
    const {
      targets: _targets,
      streams: _streams,
      units: _units,
      pipeline: _pipeline,
      viewport,
      scissor: _scissor,
      ...numbers
    } = state;
    const depths = { minZ: 0, maxZ: 1 };
    spoil(dice, [unit, depths], 0.5);
    spoil(dice, numbers, dice.pick([0.03, 0.3]));
    Object.assign(state, numbers, { viewport: { ...viewport, ...depths } });
    state.units[0] = { texture, ...unit };
    studio.draw(mesh, {
      ...pipeline,
      coordinates: [{ source: dice.pick([0, "sphereMap"]), count: 3, projected: true }],
    });
  });
}, 50);

const WILD_VERTEX_SHADER = `vs_3_0
  dcl_position v0
  dcl_texcoord v1
  dcl_2d s0
  dcl_position o0
  dcl_texcoord o1
  dcl_psize o2
  mova a0, c0
  texldl r0, c1, s0
  loop aL, i0
    add r0, r0, c[aL + 3]
    add r0, r0, v[aL]
  endloop
  mov o0, v0
  mad o1, v1, c[a0.x + 2], r0
  mov o2, c2.x`;

const WILD_PIXEL_SHADER = `ps_3_0
  dcl_texcoord v0
  dcl_2d s0
  rcp r0, c0.x
  mad r0, v0, r0, c1
  rep i1
    texldl r1, r0, s0
  endrep
  texldb r2, r0, s0
  texldd r3, v0, s0, c2, c3
  mad oC0, r1, r2, r3
  mov oDepth, r0.x`;

property("wild shader constants stay inside their registers, textures and targets", seeds, (seed) => {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice, state } = studio;
  const samplers = times(VERTEX_UNIT + 1, () => randomSampler(dice));
  assertHarmless(studio, () => {
    for (const unit of [0, VERTEX_UNIT]) randomTexture(studio, unit, randomKind(dice), dice.pick(["A8R8G8B8", "R32F"]));
    spoil(dice, [state.vertexConstants, state.pixelConstants], 0.6);
    studio.draw(
      randomMesh(studio, { isPretransformed: false, elements: () => ({ texcoord0: dice.numbers(4, -1, 1) }) }),
      {
        vertexShader: programOf(WILD_VERTEX_SHADER),
        pixelShader: programOf(WILD_PIXEL_SHADER),
        samplers,
        depthWrite: true,
      },
    );
  });
}, 15);

property("a wild viewport or scissor rectangle writes nothing outside the target", seeds, (seed) => {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice, state } = studio;
  studio.target({ width: 9, height: 9 }, ["A8R8G8B8"], "D24S8");
  // The depth buffer and its gaps lie around the part that may be drawn to.
  const depth = state.targets.depth = studio.noise("D24S8", 30, 30);
  const before = depth.read().bits.slice();
  const call = studio.load(randomMesh(studio, { spread: 200 }), { stencil: COUNT_HITS });
  const area = rectOfSize(40, 40, -5, -5);
  state.scissor = dice.chance() ? rectOfSize(40, 40, -5, -5) : null;
  spoil(dice, [state.viewport, state.scissor, area], 0.3);
  draw(state, call);
  studio.clear({ stencil: 1 }, area);
  assertEquals(
    depth.read().bits.findIndex((byte, at) => byte !== before[at] && (at % depth.pitch >= 36 || at >= 9 * depth.pitch)),
    -1,
  );
}, 60);

for (const [name, renderer] of Object.entries(RENDERERS)) {
  Deno.test(`${name}: triangles with no area, or with a corner that is not finite, draw nothing`, () => {
    using studio = new Studio(renderer);
    studio.target({ width: 16, height: 16 }, ["A8R8G8B8"]);
    const before = targetBytes(studio);
    const triangle = (semantic: string, ...corners: number[][]): Mesh => (
      { topology: "triangles", vertices: corners.map((corner) => ({ [semantic]: corner })) }
    );
    studio.draw(triangle("positiont0", [1, 1], [1, 1], [1, 1]));
    studio.draw(triangle("positiont0", [0, 0], [8, 8], [15, 15]));
    studio.draw(triangle("positiont0", [-9000, 4], [9000, 4], [3, 4]));
    for (const bad of [NaN, Infinity, -Infinity]) {
      for (let i = 0; i < 4; i++) {
        studio.draw(triangle("position0", [-1, 1, 0, 1], [1, 1, 0, 1], [0, -1, 0, 1].with(i, bad)));
      }
      for (let i = 0; i < 3; i++) studio.draw(triangle("positiont0", [0, 0, 0], [9, 0, 0], [0, 9, 0].with(i, bad)));
    }
    assertEquals(targetBytes(studio), before);
  });

  property(`${name}: one index or vertex outside its buffer throws, and nothing is drawn`, seeds, (seed) => {
    using studio = new Studio(renderer, seed);
    const { dice, state } = studio;
    const count = dice.integer(1, 12);
    const indexSize = dice.pick([2, 4]);
    studio.target({ width: 8, height: 8 }, ["A8R8G8B8"]);
    studio.load({ topology: "points", vertices: [{ positiont0: [0, 0] }] });
    const either = (bytes: Uint8Array) => dice.chance() ? bufferOf(studio, bytes) : bytes;
    const source = either(bytesOf(Float32Array.of(0, 0, 9, 0, 0, 9)));
    const before = targetBytes(studio);
    state.streams[state.pipeline.inputs.positiont0!.stream] = { source, offset: 0, stride: 8 };
    const good = times(3 * count, (i) => i % 3);
    const largest = 256 ** indexSize - 1;
    const indices = (list: number[]) =>
      either(bytesOf(indexSize === 2 ? Uint16Array.from(list) : Uint32Array.from(list)));
    const call: DrawCall = { topology: "triangles", count, first: 0, indices: indices(good), indexSize, baseVertex: 0 };
    const faults: Partial<DrawCall>[] = [
      { indices: indices(good.with(dice.integer(0, 3 * count - 1), dice.pick([3, (largest + 1) / 2, largest]))) },
      { baseVertex: dice.pick([1, -1, 2 ** 31, 2 ** 32]) },
      { first: dice.pick([1, -1, 2 ** 32]) },
      { count: count + 1 },
      { indices: null, count: 2 },
      { indices: null, count: 1, first: 1 },
    ];
    for (const fault of faults) {
      assertEquals(
        assertThrows(() => renderer.draw(state, { ...call, ...fault }), DirectXError).code,
        "D3DERR_INVALIDCALL",
      );
    }
    assertThrows(() => renderer.processVertices(state, 1, 3, ["color0"]), DirectXError, "vertex 3 is outside");
    assertEquals(targetBytes(studio), before);
    renderer.draw(state, call);
    assertEquals([...state.targets.colors[0]!.read().bits.subarray(0, 4)], [255, 255, 255, 255]);
  }, 30);
}

Deno.test("counts, streams and targets that make no sense are refused by name", () => {
  using studio = new Studio(RENDERERS.kernels);
  const { state } = studio;
  studio.target({ width: 8, height: 8 }, ["A8R8G8B8"], "D16");
  const call = studio.load({ topology: "points", vertices: [{ positiont0: [0, 0] }], isIndexed: false });
  const stream = state.streams[state.pipeline.inputs.positiont0!.stream];
  const refuses = (object: object, changes: object, cause: string): void => {
    const before = { ...object };
    Object.assign(object, changes);
    assertThrows(() => draw(state, call), DirectXError, cause);
    Object.assign(object, before);
  };
  for (const count of [-1, 0.5, NaN, Infinity]) refuses(call, { count }, "whole numbers");
  refuses(stream, { source: null }, "has no vertices");
  for (const stride of [-8, 4097, NaN]) refuses(stream, { stride }, "stride");
  refuses(state.targets, { colors: [studio.noise("DXT1", 8, 8)] }, "DXT1 cannot be a colour target");
  refuses(state.targets, { depth: studio.noise("R5G6B5", 8, 8) }, "R5G6B5 cannot be a depth target");
  refuses(state.targets, { colors: [studio.noise("P8", 8, 8)] }, "no palette");
  refuses(state.targets, { depth: studio.keep(new Bitmap(FORMATS.D16, 8, 8, { slices: 4 })) }, "1 sample, or all 4");
  assertThrows(() => processVertices(state, -1, 1, []), DirectXError, "whole numbers");
  draw(state, call);
  flush();
  assertEquals([...state.targets.colors[0]!.read().bits.subarray(0, 4)], [255, 255, 255, 255]);
});
