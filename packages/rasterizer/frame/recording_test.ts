/** Draws are recorded and carried out later. None of that may show. */
import { rectOfSize } from "@softdx/core";
import { allocatedBytes, MAX_KERNELS, residentKernels, setThreadCount } from "@softdx/jit";
import { assert, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import { MAX_PRIMITIVES } from "../layouts/workspace.ts";
import {
  Changed,
  createPipeline,
  draw,
  flush,
  GeometryBuffer,
  type Pipeline,
  SampleCounter,
  type StencilOperation,
  Texture,
} from "../mod.ts";
import { busyMesh, busyPipeline, MODULATE, targetBytes } from "../testing/busy_scene.ts";
import { LEVEL, matchesReference, seeds } from "../testing/comparison.ts";
import { times } from "../testing/dice.ts";
import { bufferOf, bytesOf } from "../testing/mesh.ts";
import { randomCamera, randomLight, randomLighting, randomMaterial, randomWorld } from "../testing/random_camera.ts";
import { randomMesh, randomSheet } from "../testing/random_geometry.ts";
import { COUNT_HITS, COUNT_WINDINGS, randomFog } from "../testing/random_output.ts";
import { randomTexture } from "../testing/random_textures.ts";
import { programOf, randomConstants } from "../testing/shader_writer.ts";
import { RENDERERS, Studio } from "../testing/studio.ts";

// Workers start at a moment that depends on the clock, and what they allocate would pass for a leak.
setThreadCount(1);

/** Each changes one group of the state, and returns its bit. */
function changesOf(studio: Studio): (() => number)[] {
  const { dice, state } = studio;
  return [
    () => (state.world[dice.integer(0, 1)] = randomWorld(dice), Changed.world),
    () => (randomCamera(studio), Changed.camera),
    () => (state.textureMatrices[0].set(dice.numbers(16, -1, 1)), Changed.textureMatrices),
    () => (state.lights = times(dice.integer(0, 2), () => randomLight(dice)), Changed.lights),
    () => (randomMaterial(studio), Changed.material),
    () => (state.scissor = rectOfSize(12, 12, dice.integer(0, 6), dice.integer(0, 6)), Changed.geometry),
    () => (state.clipPlanes = times(dice.integer(0, 1), () => dice.numbers(4, 0, 1)), Changed.geometry),
    () => (randomFog(studio), Changed.pixel),
    () => (randomConstants(studio, state.vertexConstants), Changed.vertexConstants),
    () => (randomConstants(studio, state.pixelConstants), Changed.pixelConstants),
    () => (randomTexture(studio, 0, "2d", "A8R8G8B8"), 0),
  ];
}

property("a draw sees just the state that it was given, whichever groups have changed", seeds, (seed) => {
  const render = (isCareful: boolean): Uint8Array[] => {
    using studio = new Studio(RENDERERS.kernels, seed);
    const { dice, state } = studio;
    const changes = changesOf(studio);
    const lighting = randomLighting(studio);
    studio.target({ width: 18, height: 18 }, ["A32B32G32R32F"]);
    for (const change of changes) change();
    const vertices = times(
      9,
      () => ({ position0: dice.numbers(3, -1, 1), normal0: dice.numbers(3, -1, 1), blendweight0: [0.5] }),
    );
    const call = studio.load({ topology: "triangles", vertices });
    const { inputs } = state.pipeline;
    const sum = { source: "one", target: "one", operation: "add" } as const;
    const variations: Partial<Pipeline>[] = [
      { stages: [MODULATE], coordinates: [{ source: "position", count: 2, projected: false }] },
      { lighting, fog: { source: "pixelW", formula: "exp" } },
      { lighting, blending: { weights: 1, indexed: false } },
      { clipDepth: false },
      { inputs: { positiont0: inputs.position0 } },
      { vertexShader: programOf("vs_1_1\ndcl_position v0\nmov oPos, v0\nmov oD0, c1") },
      {
        vertexShader: programOf("vs_1_1\ndcl_position v0\nmov oPos, v0\nmov oD0, c9"),
        pixelShader: programOf("ps_1_1\nmul r0, v0, c0"),
      },
      { pixelShader: programOf("ps_2_0\nmov oC0, c7") },
    ];
    const pipelines = variations.map((variation) =>
      createPipeline({ inputs, blend: { color: sum, alpha: sum }, ...variation })
    );
    for (let draws = 0; draws < 60; draws++) {
      if (dice.chance()) state.pipeline = dice.pick(pipelines);
      state.changed |= dice.pick(changes)() | (isCareful ? Changed.all : 0);
      draw(state, call);
      if (isCareful) flush();
    }
    return targetBytes(studio);
  };
  assertEquals(render(false), render(true));
}, 6);

/** Overwrites, replaces or frees something that the last draw used. */
function disturb(studio: Studio): void {
  const { dice, state } = studio;
  const texture = state.units[0].texture!;
  const [[level]] = texture.faces;
  const { source } = state.streams[state.pipeline.inputs.texcoord0!.stream];
  dice.pick([
    () => level.write().bits.set(dice.bytes(level.slicePitch)),
    () => texture.palette = Uint32Array.from(times(256, () => dice.word())),
    () => texture.colorKey = { low: 0, high: dice.integer(0, 255) },
    () => texture.release(),
    () => {
      for (const resource of [texture, ...texture.faces[0]]) resource.release();
      randomTexture(studio, 0, "2d", dice.pick(["P8", "A8R8G8B8"]));
    },
    () => (source instanceof GeometryBuffer ? source.write(dice.pick(["wait", "discard"])) : source!).fill(0),
    () => source instanceof GeometryBuffer && source.release(),
    () => state.targets.colors[0]!.write().bits.set(dice.bytes(40)),
  ])();
  bufferOf(studio, dice.bytes(200)); // This is likely to get any memory that was just freed.
}

matchesReference("changing or releasing a resource after a draw leaves that draw alone", 25, (studio) => {
  const { dice } = studio;
  studio.target({ width: 12, height: 12 }, ["A8R8G8B8"]);
  randomTexture(studio, 0, "2d", dice.pick(["P8", "A8R8G8B8"]));
  for (let draws = 0; draws < 10; draws++) {
    const mesh = randomMesh(studio, {
      topology: "triangles",
      count: 1,
      spread: 14,
      elements: () => ({ texcoord0: dice.numbers(2, 0, 1) }),
    });
    studio.draw(mesh, { stages: [MODULATE] });
    disturb(studio);
  }
  return { color: 0.1 * LEVEL };
});

matchesReference("a target can be sampled by the next draw, and by a draw to itself", 10, (studio) => {
  const { dice, state } = studio;
  const bitmaps = times(2, () => studio.noise("A8R8G8B8", 9, 7));
  const textures = bitmaps.map((bitmap) => studio.keep(new Texture("2d", [[bitmap]])));
  const half = { operation: "selectArg1", arg1: { source: "texture", complement: true } } as const;
  studio.target({ width: 9, height: 7 }, []);
  for (let draws = 0; draws < 6; draws++) {
    state.targets.colors[0] = dice.pick(bitmaps);
    state.units[0].texture = dice.pick(textures);
    if (dice.chance(0.3)) studio.clear({ color: { r: 1, g: 0, b: 1, a: 0 } }, rectOfSize(4, 4));
    studio.draw(randomSheet(studio, () => ({ texcoord0: dice.numbers(2, 0, 1) })), {
      stages: [{ color: half, alpha: half }],
    });
  }
  return { color: 0.1 * LEVEL };
});

Deno.test("releasing a target, and everything else, gives all memory back", () => {
  const scene = (): void => {
    using studio = new Studio(RENDERERS.kernels, 5);
    studio.target({ width: 20, height: 20 }, ["A8R8G8B8"], "D24S8");
    studio.state.counter = studio.keep(new SampleCounter());
    for (let draws = 0; draws < 3; draws++) studio.draw(busyMesh(studio, 4), busyPipeline(studio));
  };
  scene();
  const before = allocatedBytes();
  scene();
  assert(allocatedBytes() <= before, `${allocatedBytes() - before} bytes were not freed`);
});

/** The stencil values of the first row. */
const stencilRow = ({ state }: Studio, length: number): number[] =>
  times(length, (x) => state.targets.depth!.read().bits[4 * x]);

for (const topology of ["triangles", "triangleStrip", "triangleFan"] as const) {
  Deno.test(`a ${topology} draw that is too large for one batch loses no triangle, and turns none over`, () => {
    using studio = new Studio(RENDERERS.kernels);
    const { state } = studio;
    const count = MAX_PRIMITIVES + 9;
    const length = topology === "triangles" ? 3 * count : count + 2;
    studio.target({ width: 4, height: 1 }, [], "D24S8");
    state.counter = studio.keep(new SampleCounter());
    state.pipeline = createPipeline({
      inputs: { positiont0: { stream: 0, offset: 0, type: "float2" } },
      stencil: COUNT_WINDINGS,
    });
    // Every triangle has these three corners, around pixel 1. In a strip or a fan they face each way in turn.
    const corners = Float32Array.of(0.5, -0.5, 2, -0.5, 0.5, 1);
    const cornerAt = (i: number) => topology === "triangleFan" ? i && 2 - i % 2 : i % 3;
    const indices = new Uint16Array(length).map((_, i) => cornerAt(i));
    const listed = new Float32Array(2 * length).map((_, i) => corners[2 * indices[i >> 1] + i % 2]);
    for (const [vertices, list] of [[corners, bytesOf(indices)], [listed, null]] as const) {
      studio.clear({ stencil: 0 });
      state.streams[0] = { source: bytesOf(vertices), offset: 0, stride: 8 };
      draw(state, { topology, count, first: 0, indices: list, indexSize: 2, baseVertex: 0 });
      assertEquals(stencilRow(studio, 4), [0, topology === "triangles" ? count % 256 : 1, 0, 0]);
    }
    assertEquals(state.counter.read(), 2 * count);
  });
}

Deno.test("more small draws than fit one batch all count", () => {
  using studio = new Studio(RENDERERS.kernels);
  const { state } = studio;
  const draws = MAX_PRIMITIVES / 4 + 100;
  studio.target({ width: 4, height: 1 }, [], "D24S8");
  studio.clear({ stencil: 0 });
  state.counter = studio.keep(new SampleCounter());
  const call = studio.load({ topology: "points", vertices: [{ positiont0: [2, 0] }] }, { stencil: COUNT_HITS });
  for (let i = 0; i < draws; i++) {
    state.changed |= Changed.pixel;
    draw(state, call);
  }
  assertEquals([state.counter.read(), stencilRow(studio, 4)], [draws, [0, 0, draws % 256, 0]]);
});

Deno.test("more states than the kernel cache holds can be drawn with, and the first again", () => {
  const operations: StencilOperation[] = [
    "keep",
    "zero",
    "replace",
    "incrementClamp",
    "decrementClamp",
    "invert",
    "increment",
    "decrement",
  ];
  const states = MAX_KERNELS + 40;
  const [actual, expected] = Object.values(RENDERERS).map((renderer) => {
    using studio = new Studio(renderer);
    const { state } = studio;
    studio.target({ width: states + 20, height: 1 }, [], "D24S8");
    state.stencilReference = 128;
    const call = studio.load({ topology: "points", vertices: [{ positiont0: [0, 0, 0.5] }], isIndexed: false });
    const pipelines = times(states, (n) => {
      const [pass, depthFail, fail] = [0, 3, 6].map((shift) => operations[n >> shift & 7]);
      const face = { test: (["less", "greater", "notEqual"] as const)[n >> 9], pass, depthFail, fail };
      return createPipeline({
        inputs: state.pipeline.inputs,
        depthTest: "less",
        stencil: { clockwise: face, counterclockwise: face },
      });
    });
    for (let x = 0; x < states + 20; x++) {
      state.pipeline = pipelines[x % states];
      state.streams[state.pipeline.inputs.positiont0!.stream] = {
        source: bytesOf(Float32Array.of(x, 0, 0.5)),
        offset: 0,
        stride: 12,
      };
      renderer.draw(state, { ...call, first: 0 });
    }
    return targetBytes(studio);
  });
  assertEquals(actual, expected);
  assert(residentKernels() <= MAX_KERNELS);
});
