/** Whatever the bytes or the values, a call works or throws `DirectXError`, and draws only inside its viewport. */
import { DirectXError } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as d3d3 from "@softdx/d3dim/d3d3";
import * as d3d7 from "@softdx/d3dim/d3d7";
import { assert, assertEquals } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import { pixelsOf, RED, rig3, rig7, square, type surfaces } from "./testing/rigs.ts";

const AREA = { x: 4, y: 4, width: 8, height: 8 };
const ODD_FLOATS = [NaN, Infinity, -Infinity, 1e38, -1e38, 1e-40, -0, 1, -1, 0.5, 1e9];
const word = fc.oneof(
  fc.nat(9),
  fc.nat(160),
  fc.integer(),
  fc.constantFrom(-1, 0xffff, 0x10000, ...ODD_FLOATS.map(d3d7.floatToBits)),
);
const float = fc.oneof(fc.constantFrom(...ODD_FLOATS), fc.integer({ min: -8, max: 8 }).map((value) => value / 4));

function attempt(call: () => unknown) {
  try {
    call();
    return true;
  } catch (error) {
    if (!(error instanceof DirectXError)) throw error;
    return false;
  }
}

/** Blank surfaces that lie next to the target in the heap, and a check that only the viewport was drawn to. */
function fence({ texture, box }: ReturnType<typeof surfaces>) {
  const neighbours = [4, 64, 256].map((length) => texture(Array(length).fill(0)));
  return () => {
    assert((box() ?? []).every((edge) => edge >= 4 && edge < 12), `drew at ${box()}`);
    assert(neighbours.every((surface) => !pixelsOf(surface).some(Boolean)));
  };
}

const mutations = fc.array(fc.tuple(fc.nat(), word, fc.boolean()), { minLength: 1, maxLength: 6 });

property("mutated execute buffers", fc.tuple(mutations, fc.nat(3)), ([changes, cut]) => {
  const rig = rig3({ depth: "D16" });
  const { device, viewport, matrix, handleOf, texture } = rig;
  const check = fence(rig);
  const [first, second] = [matrix(mat4.identity()), matrix(mat4.perspective(2, 1, 0.1, 9))];
  const maps = [texture([RED]), texture([1, 2])].map(handleOf);
  viewport.setViewport({ ...AREA, scaleX: 9, scaleY: 9 });
  viewport.clear(null, d3d3.D3DCLEAR_ZBUFFER);
  rig.light({ type: d3d3.D3DLIGHT_POINT, range: 9, attenuation1: 1 });
  const b = new d3d3.ExecuteBufferBuilder().setStatus(3, 0).matrixMultiply(first, second, first).matrixLoad(
    second,
    first,
  )
    .stateTransformData(3, second).stateLightData(1, rig.material({ diffuse: { r: 1 }, power: 2 }).getHandle(device))
    .stateLightData(4, 0).stateRenderData(1, maps[0]).stateRenderData(8, 3).stateRenderData(21, 2).textureLoad(
      maps[1],
      maps[0],
    );
  square(square(b), { color: RED }).branchForward(1, 1, 0, (b) => b.lineListData(0, 5).spanList(3, 1)).pointList(4, 2)
    .exit();
  const buffer = b.build(device);
  const { buffer: memory } = buffer.lock();
  const words = new Uint32Array(memory);
  const bytes = new Uint8Array(memory);
  for (const [at, value, isByte] of changes) {
    isByte ? bytes[at % bytes.length] = value : words[at % words.length] = value;
  }
  buffer.unlock();
  buffer.setExecuteData({
    ...buffer.getExecuteData(),
    instructionLength: b.instructionLength - (cut ? 0 : changes[0][0] % 32),
  });
  const isSound = !buffer.validate().length;
  const hasRun = attempt(() => device.execute(buffer, viewport));
  assert(isSound || !hasRun);
  assertEquals(attempt(() => device.pick(buffer, viewport, 0, { x1: 8, y1: 8 })), hasRun);
  check();
}, 300);

property(
  "noise as an execute buffer",
  fc.array(fc.oneof(fc.nat(16), fc.constant(0), fc.nat(255)), { minLength: 4, maxLength: 200 }),
  (noise) => {
    const rig = rig3();
    const { device, viewport } = rig;
    const check = fence(rig);
    const buffer = device.createExecuteBuffer({ data: Uint8Array.from(noise) });
    viewport.setViewport(AREA);
    buffer.setExecuteData({ vertexCount: noise.length >> 5, instructionLength: noise.length });
    assertEquals(attempt(() => device.execute(buffer, viewport)), !buffer.validate().length);
    check();
  },
);

property(
  "any state values in an execute buffer",
  fc.array(fc.tuple(fc.boolean(), fc.nat(160), word), { maxLength: 30 }),
  (states) => {
    const rig = rig3({ depth: "D24S8" });
    const check = fence(rig);
    rig.viewport.setViewport({ ...AREA, scaleX: 20, scaleY: 20 });
    rig.viewport.clear(null, d3d3.D3DCLEAR_ZBUFFER);
    rig.run((b) => b.stateRenderData(d3d3.D3DRENDERSTATE_TEXTUREHANDLE, rig.handleOf(rig.texture([RED, 1]))));
    for (const [isLight, type, value] of states) {
      attempt(() => rig.run((b) => isLight ? b.stateLightData(type % 10, value) : b.stateRenderData(type, value)));
    }
    rig.run(square);
    check();
  },
  40,
);

const call7 = fc.tuple(fc.nat(11), fc.nat(160), word, fc.array(float, { minLength: 16, maxLength: 16 }));

property("any state values and vertices in Direct3D 7", fc.array(call7, { minLength: 10, maxLength: 40 }), (calls) => {
  const rig = rig7({ depth: "D24S8" });
  const { device } = rig;
  const check = fence(rig);
  const processed = rig.buffer(d3d7.D3DFVF_TLVERTEX, 6);
  device.setViewport({ ...AREA, maxZ: 1 });
  device.clear(null, d3d7.D3DCLEAR_ZBUFFER, 0, 1);
  device.setTexture(0, rig.texture([RED, 1]));
  for (const [kind, index, value, floats] of calls) {
    const [x, y, z, a] = floats;
    const color = { r: x, g: y, b: z, a };
    const vertices = Float32Array.of(...floats, ...floats.toReversed(), ...floats);
    const fvf = [d3d7.D3DFVF_VERTEX, d3d7.D3DFVF_TLVERTEX, d3d7.D3DFVF_LVERTEX, value][index & 3];
    const type = (index >> 2) % 8;
    attempt(
      [
        () => device.setRenderState(index, value),
        () => device.setRenderState(index % 61, value),
        () => device.setTextureStageState(index >> 7, index % 26, value),
        () => device.setTransform(index % 18, floats),
        () => device.setMaterial({ diffuse: color, emissive: color, power: a }),
        () => (device.setLight(value, {
          type: index & 3,
          diffuse: color,
          position: { x, y, z },
          range: a,
          theta: x,
          phi: y,
          falloff: z,
        }),
          device.lightEnable(value, 1)),
        () => (device.setClipPlane(index & 7, floats), device.setClipStatus({ flags: index, status: value })),
        () => device.setViewport({ ...AREA, minZ: x, maxZ: y }),
        () => device.clear([{ x1: value, y1: -index, x2: 99, y2: value }], index & 7, value, x, value),
        () => device.drawPrimitive(type, fvf, index & 32 ? vertices : randomBytes(200, value)),
        () => device.drawIndexedPrimitive(type, fvf, vertices, [0, 1, 2, 3, value, 1]),
        () => {
          processed.processVerticesStrided(
            value | 5,
            0,
            6,
            { position: { data: vertices, stride: index & 31 } },
            0,
            device,
          );
          device.drawIndexedPrimitiveVB(type, processed, 0, 6, [0, 1, 2, 5, index & 7, 3]);
        },
      ][kind],
    );
  }
  rig.fill();
  check();
}, 40);
