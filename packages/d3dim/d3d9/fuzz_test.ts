/** Whatever a program passes, a call works or throws `DirectXError`, and writes only to its target. */
import { DirectXError } from "@softdx/core";
import { assert, assertEquals } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import {
  drawBand,
  drawSquare,
  GREEN,
  middle,
  newDevice,
  newDevice8,
  readSurface,
  ready,
  SIZE,
  stripeTexture,
  vertexBuffer,
  writeSurface,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { floatToBits: bits, D3DFMT_A8R8G8B8: ARGB } = d3d;

function attempt(body: () => void): void {
  try {
    body();
  } catch (error) {
    if (!(error instanceof DirectXError)) throw error;
    assert(error.message.startsWith("Cannot "));
  }
}

/**
 * Runs `body` with a target that has a surface on each side of it in the heap, and checks that those stay as they are.
 */
function guarded(body: (device: d3d.Direct3DDevice9) => void): void {
  using device = ready(newDevice());
  using defaults = device.createStateBlock(d3d.D3DSBT_ALL);
  using back = device.getRenderTarget(0);
  const guard = () => writeSurface(device.createOffscreenPlainSurface(SIZE, SIZE, ARGB, 0), 0x5a5a5a5a);
  using before = guard();
  using target = device.createRenderTarget(7, 5, ARGB);
  using after = guard();
  device.setRenderTarget(0, target);
  body(device);
  device.setRenderTarget(0, back);
  defaults.apply();
  drawBand(ready(device), GREEN);
  assertEquals(middle(device), GREEN);
  assertEquals(new Set([...readSurface(before), ...readSurface(after)]), new Set([0x5a5a5a5a]));
}

const oddFloats = [NaN, Infinity, -Infinity, 1e38, -1e38, 1e-38, -1, 0.5, 300];
const value = fc.oneof(
  { weight: 4, arbitrary: fc.nat(8) },
  fc.nat(30),
  fc.integer(),
  fc.constantFrom(...oddFloats.map(bits)),
);
const named = (prefix: string) =>
  fc.constantFrom(...Object.entries(d3d).flatMap(([name, n]) => name.startsWith(prefix) ? [n as number] : []));
const states = fc.record({
  render: fc.array(fc.tuple(named("D3DRS_"), value), { minLength: 20, maxLength: 40 }),
  stage: fc.array(fc.tuple(fc.nat(2), named("D3DTSS_"), value), { maxLength: 20 }),
  sampler: fc.array(fc.tuple(fc.nat(1), named("D3DSAMP_"), value), { maxLength: 20 }),
  matrix: fc.tuple(fc.constantFrom(2, 3, 16, 256), fc.nat(15), fc.constantFrom(...oddFloats)),
  type: fc.integer({ min: 1, max: 6 }),
  seed: fc.nat(),
});

property(
  "any state values draw harmlessly",
  states,
  ({ render, stage, sampler, matrix: [state, at, odd], type, seed }) =>
    guarded((device) => {
      using texture = stripeTexture(device, 1, 2, 3);
      device.setTexture(0, texture);
      device.lightEnable(0, true);
      for (const args of render) device.setRenderState(...args);
      for (const args of stage) attempt(() => device.setTextureStageState(...args));
      for (const args of sampler) device.setSamplerState(...args);
      device.setTransform(state, device.getTransform(state).with(at, odd));
      attempt(() =>
        device.setViewport({
          x: seed % 3,
          width: seed & 8 ? 32000 : 7,
          height: seed & 16 ? 32000 : 5,
          maxZ: seed & 32 ? odd : 1,
        })
      );
      attempt(() => device.validateDevice());
      attempt(() => drawSquare(device, 0x112, 0.5, 0, 0, -1, odd, 0.5));
      attempt(() => device.drawPrimitiveUP(type, 4, randomBytes(12 * 32, seed), 32));
    }),
  30,
);

const rarely = (usual: fc.Arbitrary<number>) =>
  fc.oneof({ weight: 40, arbitrary: usual }, fc.integer(), fc.constantFrom(NaN, 0.5, 255));
const element = fc.record({
  stream: rarely(fc.nat(1)),
  offset: rarely(fc.nat(8).map((words) => 4 * words)),
  type: rarely(fc.nat(16)),
  usage: rarely(fc.constantFrom(0, 1, 2, 3, 4, 5, 9, 10, 11)),
  usageIndex: rarely(fc.constantFrom(0, 0, 1)),
});
const draws = fc.record({
  elements: fc.array(element, { maxLength: 4 }),
  position: fc.nat(16),
  stride: rarely(fc.nat(40)),
  count: rarely(fc.nat(6)),
  seed: fc.nat(),
});

property(
  "any declaration draws harmlessly from any bytes",
  draws,
  ({ elements, position, stride, count, seed }) =>
    guarded((device) =>
      attempt(() => {
        using declaration = device.createVertexDeclaration(
          [...elements, { type: position }].slice(0, seed % 5 ? 9 : -1),
        );
        using buffer = vertexBuffer(device, randomBytes(400, seed));
        using output = device.createVertexBuffer(100, 0, 0, d3d.D3DPOOL_SYSTEMMEM);
        device.setVertexDeclaration(declaration);
        for (const stream of [0, 1]) device.setStreamSource(stream, buffer, seed % 8, stride);
        attempt(() => device.drawPrimitive(seed % 7, seed % 3, count));
        attempt(() => device.processVertices(0, seed % 3, count, output, declaration));
        attempt(() =>
          device.drawIndexedPrimitiveUP(
            4,
            0,
            9,
            count,
            randomBytes(36, seed).map((b, i) => i & 1 ? 0 : b % 12),
            101,
            randomBytes(400, seed),
            stride,
          )
        );
      })
    ),
  40,
);

const token = fc.oneof(
  fc.constantFrom(0x20000000, 0x20000001, 0x40020000, 0x40040005, 0x50010000, 0x82000000, 0xffffffff),
  fc.nat(0xffffffff),
);

property("any Direct3D 8 declaration tokens work or are refused", fc.array(token, { maxLength: 8 }), (tokens) => {
  using device = ready(newDevice8());
  attempt(() => {
    const handle = device.createVertexShader([0x20000000, ...tokens, 0xffffffff]);
    assertEquals(device.getVertexShaderDeclaration(handle).at(-1), 0xffffffff);
    drawSquare(device, 0, 0.5, 1, 2, 3);
  });
});

const JUNK = [
  undefined,
  null,
  NaN,
  -1,
  0,
  1,
  2,
  3,
  21,
  0.5,
  2 ** 31,
  2 ** 40,
  "text",
  true,
  {},
  [],
  [null],
  new Uint8Array(5),
];

property(
  "any argument of any method works or is refused",
  fc.tuple(fc.nat(), fc.array(fc.nat(), { minLength: 9, maxLength: 9 })),
  ([choice, picks]) => {
    const device = choice & 1 ? newDevice() : newDevice8();
    const texture = stripeTexture(device, 1, 2);
    const surface = texture.getSurfaceLevel(0);
    const objects = [
      device,
      device,
      device,
      device,
      device.getDirect3D(),
      texture,
      surface,
      vertexBuffer(device, new Uint8Array(64)),
    ];
    const object = objects[(choice >> 1) % objects.length];
    const methods = new Set<string>();
    for (let level = Object.getPrototypeOf(object); level !== Object.prototype; level = Object.getPrototypeOf(level)) {
      for (const name of Object.getOwnPropertyNames(level)) methods.add(name);
    }
    const pool = [...JUNK, ...objects.slice(5)];
    for (const name of methods) {
      if (["constructor", "destroy", "release"].includes(name)) continue;
      picks = picks.map((pick) => Math.imul(pick + 1, 0x9e3779b1) >>> 8);
      attempt(() => Reflect.apply(Reflect.get(object, name), object, picks.map((pick) => pool[pick % pool.length])));
    }
  },
  200,
);
