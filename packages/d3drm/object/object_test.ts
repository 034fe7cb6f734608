import { isReleased } from "@softdx/core";
import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertFails, RED, referencesTo, Stage, xFile } from "../testing/stage.ts";

function oneOfEach(stage: Stage): Record<string, rm.Direct3DRMObject> {
  const d3drm = stage.rm;
  const light = d3drm.createLightRGB(rm.D3DRMLIGHT_POINT, 1, 0, 0);
  const mesh = d3drm.createMesh();
  const device = d3drm.createDevice(4, 4);
  return {
    Viewport: d3drm.createViewport(device, stage.camera, 0, 0, 4, 4),
    Shadow: d3drm.createShadow(mesh, light, 0, 0, 0, 0, 1, 0),
    ClippedVisual: d3drm.createClippedVisual(mesh),
    Device: device,
    Light: light,
    Mesh: mesh,
    Frame: d3drm.createFrame(),
    Builder: stage.square(),
    ProgressiveMesh: d3drm.createProgressiveMesh(),
    Face: d3drm.createFace(),
    Material: d3drm.createMaterial(5),
    Texture: stage.texture(1, [RED]),
    Wrap: d3drm.createWrap(rm.D3DRMWRAP_FLAT, null, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 1, 1),
    Animation: d3drm.createAnimation(),
    AnimationSet: d3drm.createAnimationSet(),
    UserVisual: d3drm.createUserVisual(() => false),
    LightInterpolator: d3drm.createObject(rm.CLSID_CDirect3DRMLightInterpolator),
  };
}

Deno.test("every class has names, data, clones and destroy callbacks, and leaves nothing behind", () => {
  const stage = new Stage();
  const before = referencesTo(stage.rm);
  for (const [className, object] of Object.entries(oneOfEach(stage))) {
    assertEquals([object.getClassName(), object.getName(), object.getAppData()], [className, "", 0]);
    object.setName(className);
    object.setAppData(stage);
    const copy = object.clone();
    assert(copy !== object && copy.constructor === object.constructor && copy.getAppData() === stage);
    assertEquals([copy.getName(), copy.release()], [className, 0]);

    const calls: string[] = [];
    const dropped = () => calls.push("dropped");
    object.addDestroyCallback(() => calls.push("first"));
    object.addDestroyCallback(dropped);
    object.addDestroyCallback((dying) => calls.push(dying.getName()));
    object.deleteDestroyCallback(dropped);
    assert(stage.rm.getNamedObject(className) === object);
    assertEquals([object.release(), object.release(), calls], [1, 0, [className, "first"]]);
    assertEquals(stage.rm.getNamedObject(className), null);
    assertFails("D3DRMERR_BADOBJECT", () => object.getName());
  }
  assertEquals(referencesTo(stage.rm), before);
});

Deno.test("objects are listed, found by their latest name, and asked for interfaces", () => {
  const d3drm = rm.Direct3DRMCreate();
  const [a, b] = [d3drm.createFrame(), d3drm.createMesh()];
  a.setName("old");
  b.setName("old");
  a.setName("new");
  assert(d3drm.getNamedObject("old") === b && d3drm.getNamedObject("new") === a && !d3drm.getNamedObject(""));
  assertEquals(d3drm.enumerateObjects().map((object) => object.getClassName()), ["Frame", "Mesh"]);
  assert(a.queryInterface(rm.IID_IDirect3DRMVisual) === a && a.queryInterface(rm.IID_IDirect3DRMFrame2) === a);
  assert(d3drm.queryInterface(rm.IID_IDirect3DRM3) === d3drm);
  assertFails("E_NOINTERFACE", () => a.queryInterface(rm.IID_IDirect3DRMMesh));
});

Deno.test("deleting an unreferenced child destroys its subtree, apart from what a program holds", () => {
  const stage = new Stage();
  const square = stage.square();
  const texture = stage.texture(1, [RED]);
  const top = stage.place(null);
  const middle = stage.place(square, 0, 0, 0, top);
  const kept = stage.place(null, 0, 0, 0, middle);
  const light = stage.rm.createLight(rm.D3DRMLIGHT_POINT, 0);
  square.setTexture(texture);
  middle.addLight(light);
  light.setEnableFrame(middle);
  stage.draw();
  const owned = [top, middle, square, texture, light];
  for (const object of owned) assertEquals(object.release(), 1);
  stage.scene.deleteChild(top);
  assert(owned.every(isReleased));
  assertEquals([kept.getParent(), referencesTo(kept)], [null, 1]);
});

Deno.test("objects outlive the program's reference to Direct3DRM", () => {
  const d3drm = rm.Direct3DRMCreate();
  const frame = d3drm.createFrame();
  d3drm.release();
  frame.load(xFile("Frame A {}"));
  frame.release();
  assert(isReleased(d3drm));
});
