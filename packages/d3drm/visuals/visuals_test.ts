import * as d3d3 from "@softdx/d3dim/d3d3";
import * as d3d from "@softdx/d3dim/d3d7";
import { DDBLT_COLORFILL, DDSCAPS_TEXTURE } from "@softdx/ddraw";
import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import {
  assertClose,
  assertColor,
  assertFails,
  BLACK,
  BLUE,
  GREEN,
  grey,
  RED,
  Stage,
  v,
  WHITE,
} from "../testing/stage.ts";

/** A white wall at z = 8, and a small red square at z = 4 with its shadow on the wall. */
function shadowed(type: number, at = v(0, 0, 0)) {
  const stage = new Stage();
  const square = stage.square(RED, 0.25);
  const { light, frame: lamp } = stage.light(type, BLACK, at);
  const shadow = stage.rm.createShadow(square, light, 0, 0, 8, 0, 0, -1);
  const frame = stage.place(square);
  stage.ambient.setColor(WHITE);
  frame.addVisual(shadow);
  stage.place(stage.square(WHITE, 9), 0, 0, 8);
  return { stage, square, light, lamp, shadow, frame };
}

Deno.test("a shadow falls on its plane, from each kind of light", () => {
  assertEquals(shadowed(rm.D3DRMLIGHT_POINT, v(-2, 0, 0)).stage.draw().bounds(BLACK), [22, 14, 25, 17]);
  assertEquals(shadowed(rm.D3DRMLIGHT_PARALLELPOINT, v(-2, 0, 0)).stage.draw().bounds(BLACK), [23, 15, 24, 16]);
  assertEquals(shadowed(rm.D3DRMLIGHT_POINT, v(-2, 0, 9)).stage.draw().count(BLACK), 0);
  const { stage, lamp, shadow, square, light } = shadowed(rm.D3DRMLIGHT_DIRECTIONAL);
  assertEquals([stage.draw().count(BLACK), stage.draw().count(RED), stage.viewport.pick(16, 16).length], [0, 16, 2]);
  lamp.setOrientation(null, 0, -1, 2, 0, 1, 0);
  assertEquals(stage.draw().bounds(BLACK), [15, 23, 16, 24]);
  assert(shadow.getVisual() === square && shadow.getLight() === light);
  shadow.setPlane(0, 0, 9, 0, 0, -1);
  assertEquals([stage.draw().count(BLACK), shadow.getPlane()], [0, { px: 0, py: 0, pz: 9, nx: 0, ny: 0, nz: -1 }]);
});

Deno.test("a true-alpha shadow darkens each pixel once, and takes another visual or light", () => {
  const { stage, shadow, frame } = shadowed(rm.D3DRMLIGHT_POINT, v(-2, 0, 0));
  const twice = stage.square(RED, 0.5);
  twice.addMeshBuilder(twice);
  shadow.setVisual(twice);
  shadow.setLight(stage.light(rm.D3DRMLIGHT_POINT, BLACK, v(2, 0, 0)).light);
  stage.ambient.setColor(WHITE);
  shadow.setOptions(rm.D3DRMSHADOW_TRUEALPHA);
  const picture = stage.draw();
  assertColor(picture.at(8, 16), grey(0.5));
  assertEquals([picture.count(picture.at(8, 16)), shadow.clone().getOptions()], [64, rm.D3DRMSHADOW_TRUEALPHA]);
  assertFails(
    "D3DRMERR_BADVALUE",
    () => shadow.setVisual(shadow),
    () => shadow.setVisual(frame),
    () => shadow.setPlane(0, 0, 0, 0, 0, 0),
  );
});

Deno.test("a clipped visual is drawn and picked only above its planes, which stay in the world", () => {
  const stage = new Stage();
  const clipped = stage.rm.createClippedVisual(stage.square(RED));
  const frame = stage.place(clipped, 1);
  const right = clipped.addPlane(frame, v(0, 0, 0), v(2, 0, 0));
  const upper = clipped.addPlane(null, v(0, 0, 0), v(0, 1, 0));
  frame.setPosition(null, 0.5, 0, 4);
  stage.place(stage.square(GREEN, 0.25), -1, -1);
  assertEquals([stage.draw().bounds(RED), stage.draw().count(GREEN), clipped.clone().getPlaneIDs()], [
    [24, 8, 27, 15],
    16,
    [right, upper],
  ]);
  assert(stage.viewport.pick(25, 10)[0].visual === clipped && !stage.viewport.pick(20, 10).length);
  assertClose(clipped.getPlane(right, frame), { point: v(0.5, 0, 0), normal: v(1, 0, 0) });
  clipped.setPlane(right, null, v(0, 0, 0), v(-1, 0, 0));
  clipped.deletePlane(upper);
  assertEquals(stage.draw().bounds(RED), [12, 8, 15, 23]);
  assertFails("D3DRMERR_NOTFOUND", () => clipped.deletePlane(upper));
});

Deno.test("a user visual draws with its frame's transform and lights, and cannot spoil later draws", () => {
  const stage = new Stage();
  const reasons: number[] = [];
  let isVisible = true;
  const visual = stage.rm.createUserVisual((self, reason, device, viewport) => {
    assert(self === visual && viewport === stage.viewport);
    reasons.push(reason);
    if (reason === rm.D3DRMUSERVISUAL_CANSEE) return isVisible;
    using immediate = device.getDirect3DDevice2();
    const corners = [[-1, -1], [-1, 1], [0, -1], [0, 1]].flatMap(([x, y]) => [x, y, 0, 0, 0, -1]);
    immediate.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL, new Float32Array(corners));
    immediate.setRenderState(d3d.D3DRENDERSTATE_CULLMODE, d3d.D3DCULL_CW);
    immediate.setTransform(d3d.D3DTRANSFORMSTATE_VIEW, new Float32Array(16));
  });
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL, 0xffff00);
  stage.place(visual, -1);
  stage.place(stage.square(RED), 1);
  const picture = stage.draw();
  assertEquals([picture.bounds(0xffff00), picture.count(RED)], [[0, 8, 7, 23], 256]);
  isVisible = false;
  assertEquals([stage.draw().count(0xffff00), reasons], [0, [0, 1, 0]]);
});

Deno.test("a user visual runs execute buffers in its viewport, with the scene's lights", () => {
  const stage = new Stage();
  const immediate = stage.device.getDirect3DDevice();
  const material = immediate.getDirect3D().createMaterial();
  material.setMaterial({ diffuse: { r: 1, g: 1, b: 1, a: 1 }, ambient: { r: 1, g: 1, b: 1 } });
  const builder = new d3d3.ExecuteBufferBuilder();
  for (const [x, y] of [[-1, -1], [-1, 1], [1, -1]]) builder.addVertexData({ x, y, nz: -1 });
  const buffer = builder.stateLightData(d3d3.D3DLIGHTSTATE_MATERIAL, material.getHandle(immediate))
    .processVerticesData(d3d3.D3DPROCESSVERTICES_TRANSFORMLIGHT, 0, 0, 3).triangleListData({ v1: 0, v2: 1, v3: 2 })
    .exit().build(immediate);
  stage.place(stage.rm.createUserVisual((_, reason, __, viewport) => {
    using direct3D = viewport.getDirect3DViewport();
    if (reason === rm.D3DRMUSERVISUAL_RENDER) immediate.execute(buffer, direct3D, d3d3.D3DEXECUTE_CLIPPED);
    return true;
  }));
  const { light, frame } = stage.light(rm.D3DRMLIGHT_POINT, RED, v(0, 0, -96));
  light.setLinearAttenuation(0.01);
  stage.ambient.setColor(BLUE);
  assertColor(stage.draw().at(10, 20), 0x8000ff);
  stage.scene.deleteChild(frame);
  stage.viewport.configure(16, 0, 16, 16);
  assertEquals([stage.draw().at(21, 10), stage.picture().at(26, 6)], [BLUE, BLACK]);
  stage.device.lightStateChange(d3d3.D3DLIGHTSTATE_AMBIENT, GREEN);
  immediate.execute(buffer, stage.viewport.getDirect3DViewport(), d3d3.D3DEXECUTE_CLIPPED);
  assertEquals([stage.picture().at(21, 10), stage.viewport.release()], [GREEN, 0]);
});

Deno.test("a user visual that throws leaves the device ready", () => {
  const stage = new Stage();
  const frame = stage.place(stage.rm.createUserVisual(() => void stage.scene.getBox()));
  stage.place(stage.square(RED));
  assertFails("D3DRMERR_BOXNOTSET", () => stage.draw());
  stage.scene.deleteChild(frame);
  assertEquals(stage.draw().at(), RED);
});

Deno.test("a user visual sets a texture handle and its blend mode through the device", () => {
  const stage = new Stage();
  const immediate = stage.device.getDirect3DDevice();
  const surface = stage.device.getDirect3DDevice2().getRenderTarget().getDDInterface()
    .createSurface({ width: 1, height: 1, caps: DDSCAPS_TEXTURE });
  surface.blt(null, null, null, DDBLT_COLORFILL, { fillColor: GREEN });
  const handle = surface.queryInterface(d3d3.IID_IDirect3DTexture).getHandle(immediate);
  const builder = new d3d3.ExecuteBufferBuilder();
  for (const [x, y] of [[-1, -1], [-1, 1], [1, -1]]) builder.addLVertexData({ x, y, color: 0xff000000 + RED });
  const buffer = builder.processVerticesData(d3d3.D3DPROCESSVERTICES_TRANSFORM, 0, 0, 3)
    .triangleListData({ v1: 0, v2: 1, v3: 2 }).exit().build(immediate);
  stage.device.setStateChangeOptions(rm.D3DRMSTATECHANGE_RENDER, 0, rm.D3DRMSTATECHANGE_NONVOLATILE);
  stage.place(stage.rm.createUserVisual((_, reason, device, viewport) => {
    if (reason === rm.D3DRMUSERVISUAL_CANSEE) return true;
    device.renderStateChange(d3d3.D3DRENDERSTATE_TEXTUREHANDLE, handle);
    device.renderStateChange(d3d3.D3DRENDERSTATE_TEXTUREMAPBLEND, d3d3.D3DTBLEND_ADD);
    immediate.execute(buffer, viewport.getDirect3DViewport(), d3d3.D3DEXECUTE_CLIPPED);
  }));
  stage.place(stage.square(BLUE, 3), 0, 0, 5);
  for (const picture of [stage.draw(), stage.draw()]) {
    assertEquals([picture.at(10, 20), picture.at(22, 10)], [RED | GREEN, BLUE]);
  }
});
