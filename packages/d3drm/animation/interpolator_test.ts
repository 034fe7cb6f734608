import type { InterfaceId } from "@softdx/core";
import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertClose, assertFails, GREEN, opaque, RED, referencesTo, Stage, v } from "../testing/stage.ts";

/** An interpolator with the keys that `record` makes at the indices 0, 1 and so on. */
function recorded<T>(
  stage: Stage,
  clsid: string,
  iid: InterfaceId<T>,
  record: (face: T, index: number) => void,
  count = 2,
) {
  const interpolator = stage.rm.createObject(clsid);
  const face = interpolator.queryInterface(iid);
  for (let index = 0; index < count; index++) {
    interpolator.setIndex(index);
    record(face, interpolator.getIndex());
  }
  return interpolator;
}

Deno.test("a frame interpolator plays each kind of key on its attached frames", () => {
  const stage = new Stage();
  const frame = stage.place(stage.square(RED, 0.5));
  const interpolator = recorded(stage, rm.CLSID_CDirect3DRMFrameInterpolator, rm.IID_IDirect3DRMFrame3, (keys, i) => {
    keys.setPosition(stage.camera, 2 * i, 0, 4);
    keys.setQuaternion(null, rm.D3DRMQuaternionFromRotation(v(0, 0, 1), 2 * i));
    if (i) keys.setSceneBackgroundRGB(0, 0, 1);
    else keys.setSceneBackground(opaque(GREEN));
  });
  interpolator.attachObject(frame);
  interpolator.clone().interpolate(0.5);
  assertEquals([stage.draw().at(24, 16), stage.draw().at(0, 0)], [RED, 0x008080]);
  assertClose(frame.getOrientation().up, v(Math.sin(1), Math.cos(1), 0));
  assert(interpolator.getAttachedObjects()[0] === frame);
  interpolator.detachObject(frame);
  interpolator.interpolate(0);
  assertClose(frame.getPosition().x, 1);
  assertFails("D3DRMERR_BADOBJECT", () => interpolator.attachObject(stage.ambient));
  assertFails("E_NOTIMPL", () => interpolator.queryInterface(rm.IID_IDirect3DRMFrame3).getPosition());
  assertFails("E_NOINTERFACE", () => interpolator.queryInterface(rm.IID_IDirect3DRMLight));
  assertFails("D3DRMERR_BADTYPE", () => stage.rm.createObject("none"));
});

Deno.test("keys are nearest, linear or spline, open or closed, and can be played into another interpolator", () => {
  const stage = new Stage();
  const light = stage.ambient;
  const [clsid, iid] = [rm.CLSID_CDirect3DRMLightInterpolator, rm.IID_IDirect3DRMLight];
  const squares = recorded(stage, clsid, iid, (keys, i) => keys.setRange(i * i), 4);
  const other = stage.rm.createObject(clsid);
  const at = (
    index: number,
    flags: number,
    from = squares,
  ) => (from.interpolate(index, light, flags), light.getRange());
  assertClose([
    at(1.5, rm.D3DRMINTERPOLATION_LINEAR),
    at(1.6, rm.D3DRMINTERPOLATION_NEAREST),
    at(4, rm.D3DRMINTERPOLATION_OPEN),
  ], [2.5, 4, 9]);
  // A cubic B-spline turns i² into i² + 1/3. At a key it weighs that and its neighbours 4 to 1 to 1.
  const { D3DRMINTERPOLATION_SPLINE: SPLINE, D3DRMINTERPOLATION_CLOSED: CLOSED } = rm;
  assertClose([0, 1, 1.5, 2, 2.999999, 3].map((index) => at(index, SPLINE)), [0, 4 / 3, 2.25 + 1 / 3, 13 / 3, 9, 9]);
  // Closed, the keys are 0, 1, 4 and then 0 again.
  assertClose([2.5, 3, 4, -0.25].map((index) => at(index, CLOSED)), [2, 0, 1, 1]);
  assertClose([0, 2, 3, 4].map((index) => at(index, CLOSED | SPLINE)), [5 / 6, 17 / 6, 5 / 6, 8 / 6]);
  squares.interpolate(1.5, other);
  squares.interpolate(2.5, other);
  assertClose(at(0, 0, other), 6.5);
});

Deno.test("a mesh interpolator morphs vertices", () => {
  const stage = new Stage();
  const mesh = stage.square().createMesh();
  const morph = recorded(stage, rm.CLSID_CDirect3DRMMeshInterpolator, rm.IID_IDirect3DRMMesh, (keys, i) => {
    keys.setVertices(
      0,
      2,
      [1, -1].map((y) => ({ position: v(1 - 2 * i, y, 0), normal: v(i, 1 - i, 0), color: 0xff * i })),
    );
    keys.setGroupColorRGB(0, i, 0, 0);
  });
  stage.place(mesh);
  morph.interpolate(0.5, mesh);
  assertEquals(stage.draw().bounds(0x800000), [8, 8, 15, 23]);
  assertClose(mesh.getVertices(0)[2], { normal: v(0.5, 0.5, 0), color: 0 });
  morph.interpolate(1 / 3, mesh, rm.D3DRMINTERPOLATION_SLERPNORMALS | rm.D3DRMINTERPOLATION_VERTEXCOLOR);
  assertClose(mesh.getVertices(0)[2], { normal: v(0.5, Math.sqrt(0.75), 0), color: 0x55 });
});

Deno.test("materials, textures and viewports have interpolators too", () => {
  const stage = new Stage();
  const material = stage.rm.createMaterial(1);
  const texture = stage.texture(1, [RED]);
  recorded(
    stage,
    rm.CLSID_CDirect3DRMMaterialInterpolator,
    rm.IID_IDirect3DRMMaterial2,
    (keys, i) => keys.setEmissive(i, 0, 1),
  ).interpolate(0.25, material);
  recorded(
    stage,
    rm.CLSID_CDirect3DRMTextureInterpolator,
    rm.IID_IDirect3DRMTexture3,
    (keys, i) => keys.setDecalOrigin(9 * i, 1),
  ).interpolate(0.25, texture);
  recorded(
    stage,
    rm.CLSID_CDirect3DRMViewportInterpolator,
    rm.IID_IDirect3DRMViewport2,
    (keys, i) => keys.setField(1 + i),
  ).interpolate(0.25, stage.viewport);
  assertEquals([material.getEmissive(), texture.getDecalOrigin(), stage.viewport.getField()], [
    { r: 0.25, g: 0, b: 1 },
    { x: 2, y: 1 },
    1.25,
  ]);
});

Deno.test("the face that records keys shares the interpolator's references", () => {
  const stage = new Stage();
  const interpolator = stage.rm.createObject(rm.CLSID_CDirect3DRMFrameInterpolator);
  {
    using keys = interpolator.queryInterface(rm.IID_IDirect3DRMFrame3);
    keys.setPosition(stage.camera, 0, 0, 0);
    assert(keys.queryInterface(rm.IID_IDirect3DRMInterpolator) === interpolator);
    assertEquals([keys.addRef(), keys.release(), interpolator.release()], [4, 3, 2]);
  }
  const held = referencesTo(stage.camera);
  assertEquals([interpolator.release(), referencesTo(stage.camera)], [0, held - 1]);
});
