/** Objects that outlive their last reference because something has them bound. */
import { isReleased, Unknown } from "@softdx/core";
import { assembleShader } from "@softdx/shader";
import { assertEquals, assertStrictEquals } from "@std/assert";
import { assertFails, newDevice, pack, RED, stripeTexture, vertexBuffer } from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const POSITION = { stream: 0, offset: 0, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_POSITION };

/** How to create, bind and get back each kind. */
const KINDS = {
  texture: [(d) => stripeTexture(d, RED), (d, it) => d.setTexture(0, it), (d) => d.getTexture(0)],
  "vertex buffer": [
    (d) => vertexBuffer(d, pack(0)),
    (d, it) => d.setStreamSource(0, it, 0, 4),
    (d) => d.getStreamSource(0).streamData,
  ],
  declaration: [
    (d) => d.createVertexDeclaration([POSITION]),
    (d, it) => d.setVertexDeclaration(it),
    (d) => d.getVertexDeclaration(),
  ],
  "vertex shader": [
    (d) => d.createVertexShader(assembleShader("vs_1_1\ndcl_position v0\nmov oPos, v0")),
    (d, it) => d.setVertexShader(it),
    (d) => d.getVertexShader(),
  ],
  "pixel shader": [
    (d) => d.createPixelShader(assembleShader("ps_1_1\nmov r0, v0")),
    (d, it) => d.setPixelShader(it),
    (d) => d.getPixelShader(),
  ],
};

/** A function that tells how often the object has been reported gone. */
function watch(object) {
  let reports = 0;
  Unknown.lifetimeOf(object).onGone(() => reports++);
  return () => reports;
}

for (const [kind, [create, bind, get]] of Object.entries(KINDS)) {
  Deno.test(`a released ${kind} comes back while the device or a state block has it, and is gone after that`, () => {
    using device = newDevice();
    const object = create(device);
    const timesGone = watch(object);
    bind(device, object);
    assertEquals([object.release(), isReleased(object), timesGone()], [0, true, 0]);
    assertFails(() => object.getDevice(), "has been released");

    const block = device.createStateBlock(d3d.D3DSBT_ALL);
    bind(device, null);
    block.apply();
    assertStrictEquals(get(device), object);
    assertEquals([object.addRef(), object.release(), object.release()], [2, 1, 0]);
    bind(device, null);
    assertEquals(timesGone(), 0);
    block.release();
    assertEquals(timesGone(), 1);
  });

  Deno.test(`a bound ${kind} is gone when its device is`, () => {
    const device = newDevice();
    const object = create(device);
    const timesGone = watch(object);
    bind(device, object);
    assertEquals([object.release(), timesGone(), device.release(), timesGone()], [0, 0, 0, 1]);
  });
}

Deno.test("a level shares its texture's count and fate, but is an object of its own", () => {
  using device = newDevice();
  const texture = device.createTexture(8, 8, 1, d3d.D3DUSAGE_RENDERTARGET, d3d.D3DFMT_A8R8G8B8, d3d.D3DPOOL_DEFAULT);
  const level = texture.getSurfaceLevel(0);
  const timesGone = watch(level);
  assertStrictEquals(level.queryInterface(d3d.IID_IUnknown), level);
  device.setRenderTarget(1, level);
  assertEquals([texture.release(), level.release(), level.release(), isReleased(texture)], [2, 1, 0, true]);

  assertStrictEquals(device.getRenderTarget(1), level);
  assertEquals([texture.getLevelCount(), texture.release(), isReleased(level), timesGone()], [1, 0, true, 0]);
  device.setRenderTarget(1, null);
  assertEquals(timesGone(), 1);
});
