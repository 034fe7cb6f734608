/** Draws are recorded and run later. No program may be able to tell. */
import { rectOfSize } from "@softdx/core";
import { assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import {
  band,
  filled,
  newDevice,
  pack,
  picture,
  readSurface,
  ready,
  SCREEN_FVF,
  SCREEN_STRIDE,
  setStates,
  SIZE,
  writeSurface,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DFMT_A8R8G8B8: ARGB, D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC, D3DPT_TRIANGLESTRIP: STRIP } = d3d;

/** Every action takes one number, from which it derives its colours and places. */
function actionsOn(device: d3d.Direct3DDevice9) {
  const back = device.getRenderTarget(0);
  const shape = (n: number) => band(n, { left: n & 3, right: 4 + (n >> 2 & 3) });
  const order = (n: number) => Uint16Array.from(n & 1 ? [0, 1, 2, 3] : [0, 1, 2, 2]);
  const make = {
    vertices: (n: number) => filled(device.createVertexBuffer(4 * SCREEN_STRIDE, D3DUSAGE_DYNAMIC, 0, 0), shape(n)),
    indices: (n: number) => filled(device.createIndexBuffer(8, D3DUSAGE_DYNAMIC, d3d.D3DFMT_INDEX16, 0), order(n)),
    texture: (n: number) =>
      device.createTexture(2, 2, 1, D3DUSAGE_DYNAMIC, n & 1 ? ARGB : d3d.D3DFMT_P8, D3DPOOL_DEFAULT),
    target: (n: number) => device.createTexture(SIZE, SIZE, 1, d3d.D3DUSAGE_RENDERTARGET | n & 0x400, ARGB, 0),
  };
  let vertices = make.vertices(0xffc08045);
  let indices = make.indices(1);
  let texture = make.texture(1);
  let target = make.target(0);
  const userData = shape(0);
  const draw = (): void => {
    device.setStreamSource(0, vertices, 0, SCREEN_STRIDE);
    device.setIndices(indices);
    device.drawIndexedPrimitive(STRIP, 0, 0, 4, 0, 2);
  };
  const rewrite = (buffer: typeof vertices | typeof indices, data: ArrayBufferView, n: number): void => {
    buffer.lock(0, 0, n & 16 ? d3d.D3DLOCK_DISCARD : 0).set(new Uint8Array(data.buffer));
    buffer.unlock();
  };
  const actions: Record<string, (n: number) => void> = {
    draw,
    drawTexture: () => (device.setTexture(0, texture), draw(), device.setTexture(0, null)),
    drawTarget: () => (device.setTexture(0, target), draw(), device.setTexture(0, null)),
    drawToTarget() {
      using surface = target.getSurfaceLevel(0);
      device.setRenderTarget(0, surface);
      draw();
      device.setRenderTarget(0, back);
    },
    drawUserData(n) {
      userData.set(shape(n));
      device.drawPrimitiveUP(STRIP, 2, userData, SCREEN_STRIDE);
      userData.fill(0);
    },
    writeVertices: (n) => rewrite(vertices, shape(n), n),
    writeIndices: (n) => rewrite(indices, order(n), n),
    writeTexture(n) {
      texture.lockRect(0, null, n & 1 ? d3d.D3DLOCK_DISCARD : 0).bits.set(pack(BigInt(n), BigInt(~n >>> 0)));
      texture.unlockRect(0);
    },
    setPalette: (n) =>
      device.setPaletteEntries(0, Array.from({ length: 256 }, (_, i) => ({ red: n + i, blue: n >> 8, flags: 200 }))),
    fillTarget(n) {
      using surface = target.getSurfaceLevel(0);
      if (n & 1) device.colorFill(surface, rectOfSize(4, 4, n >> 1 & 3, 2), n);
      else device.stretchRect(back, rectOfSize(4, 4), surface, null, 0);
    },
    writeBack: (n) => n & 7 ? device.clear([{ x1: 0, y1: 0, x2: n & 7, y2: 3 }], 1, n) : writeSurface(back, n),
    setFactor: (n) => setStates(device, { BLENDFACTOR: n }),
    replaceVertices: (n) => (vertices.release(), vertices = make.vertices(n)),
    replaceIndices: (n) => (indices.release(), indices = make.indices(n)),
    replaceTexture: (n) => (texture.release(), texture = make.texture(n)),
    replaceTarget: (n) => (target.release(), target = make.target(n)),
    evict: () => device.evictManagedResources(),
  };
  device.setFVF(SCREEN_FVF);
  actions.setPalette(0);
  device.setCurrentTexturePalette(0);
  setStates(device, {
    ALPHABLENDENABLE: true,
    SRCBLEND: d3d.D3DBLEND_BLENDFACTOR,
    DESTBLEND: d3d.D3DBLEND_INVSRCALPHA,
  });
  const finish = (): number[] => {
    for (const object of [vertices, indices, texture, target]) object.release();
    using last = back;
    return readSurface(last);
  };
  return { actions, finish };
}

function run(steps: [number, number][], waits: boolean): number[] {
  using device = ready(newDevice());
  using event = device.createQuery(d3d.D3DQUERYTYPE_EVENT);
  const { actions, finish } = actionsOn(device);
  const all = Object.values(actions);
  for (const [choice, n] of steps) {
    // Half of all steps draw.
    all[choice & 1 ? (choice >> 1) % 5 : (choice >> 1) % all.length](n);
    if (!waits) continue;
    event.issue(d3d.D3DISSUE_END);
    event.getData(d3d.D3DGETDATA_FLUSH);
    picture(device);
  }
  return finish();
}

const steps = fc.array(fc.tuple(fc.nat(999), fc.nat(0xffffffff).map((n) => Math.imul(n, 0x9e3779b1) >>> 0)), {
  minLength: 10,
  maxLength: 40,
});

property("changing or releasing a resource after a draw never alters that draw", steps, (steps) => {
  assertEquals(run(steps, false), run(steps, true));
});
