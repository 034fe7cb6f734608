import { DDBLT_DEPTHFILL, DDSCAPS_ZBUFFER, DDSCL_NORMAL, DirectDrawCreateEx } from "@softdx/ddraw";
import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertColor, BLACK, BLUE, GREEN, grey, opaque, RED, referencesTo, Stage, v, WHITE } from "../testing/stage.ts";

Deno.test("visuals and lights come and go", () => {
  const stage = new Stage();
  const square = stage.square(RED);
  const frame = stage.place(square);
  assertEquals(stage.draw().bounds(RED), [8, 8, 23, 23]);
  stage.scene.deleteLight(stage.ambient);
  assertEquals([stage.draw().at(), stage.scene.getLights()], [BLACK, []]);
  stage.camera.addLight(stage.ambient);
  assertEquals(stage.draw().at(), RED);
  frame.deleteVisual(square);
  assertEquals([stage.draw().at(), referencesTo(square)], [BLACK, 1]);
});

Deno.test("a frame is a visual that shows its hierarchy again", () => {
  const stage = new Stage();
  const part = stage.rm.createFrame();
  stage.place(stage.square(RED, 0.5), 0, 1, 0, part);
  const frames = [-1, 1].map((x) => stage.place(part, x));
  assertEquals([stage.draw().count(RED), stage.draw().at(24, 8)], [128, RED]);
  assert(stage.viewport.pick(24, 8)[0].frames[1] === frames[1]);
  assertEquals(stage.scene.getHierarchyBox(), { min: v(-1.5, 0.5, 4), max: v(1.5, 1.5, 4) });
});

Deno.test("material modes take colour, texture and material from a frame", () => {
  const stage = new Stage();
  const parent = stage.place(null);
  const child = stage.place(stage.square(RED), 0, 0, 0, parent);
  const material = stage.rm.createMaterial(0);
  const texture = stage.texture(1, [0x00ffff]);
  parent.setColor(opaque(GREEN));
  parent.setMaterialMode(rm.D3DRMMATERIAL_FROMFRAME);
  child.setColorRGB(1, 0, 1);
  assertEquals([stage.draw().at(), child.getMaterialMode(), child.getColor()], [
    RED,
    rm.D3DRMMATERIAL_FROMMESH,
    0xffff00ff,
  ]);
  child.setMaterialMode(rm.D3DRMMATERIAL_FROMPARENT);
  assertEquals(stage.draw().at(), GREEN);
  child.setMaterialMode(rm.D3DRMMATERIAL_FROMFRAME);
  child.setTexture(texture);
  assertEquals(stage.draw().at(), BLUE);
  material.setEmissive(0, 1, 0);
  child.setMaterial(material);
  assertEquals(stage.draw().at(), 0x00ffff);
  assert(child.getTexture() === texture && child.getMaterial() === material);
});

Deno.test("an override replaces parts of every material below it", () => {
  const stage = new Stage();
  const parent = stage.place(null);
  const child = stage.place(stage.square(RED), 0, 0, 0, parent);
  const shown = (
    override: Partial<rm.D3DRMMaterialOverride>,
  ) => (parent.setMaterialOverride(override), stage.draw().at());
  stage.device.setRenderMode(rm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY);
  assertEquals(shown({ diffuse: { g: 1, a: 1 } }), GREEN);
  assertEquals(parent.getMaterialOverride().flags, rm.D3DRMMATERIALOVERRIDE_DIFFUSE);
  assertEquals(shown({ flags: rm.D3DRMMATERIALOVERRIDE_DIFFUSE_RGBONLY, diffuse: { b: 1 } }), BLUE);
  assertEquals([shown({ ambient: { b: 1 } }), shown({ emissive: { g: 1 } })], [BLUE, 0xffff00]);
  assertEquals([shown({ d3drmTex: stage.texture(1, [0x40ffff]) }), shown({})], [0x400000, RED]);
  assertColor(shown({ flags: rm.D3DRMMATERIALOVERRIDE_DIFFUSE_ALPHAONLY, diffuse: { a: 0.5 } }), 0x800000);
  child.setMaterialOverride({ flags: rm.D3DRMMATERIALOVERRIDE_DIFFUSE_ALPHAMULTIPLY, diffuse: { a: 0.5 } });
  assertColor(stage.draw().at(), 0x400000);
  child.setMaterialOverride({});
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL);
  assertColor(shown({ specular: { b: 1 }, power: 4 }), 0xff00ff);
});

Deno.test("without a z-buffer, the sort mode decides what is in front", () => {
  const stage = new Stage();
  const frames = [[GREEN, 5], [RED, 3], [BLUE, 7], [WHITE, 6]].map(([color, z]) =>
    stage.place(stage.square(color), 0, 0, z)
  );
  assertEquals([stage.draw().at(), stage.scene.getZbufferMode()], [RED, rm.D3DRMZBUFFER_FROMPARENT]);
  stage.scene.setZbufferMode(rm.D3DRMZBUFFER_DISABLE);
  for (
    const [mode, color] of [[rm.D3DRMSORT_NONE, WHITE], [rm.D3DRMSORT_BACKTOFRONT, RED], [
      rm.D3DRMSORT_FRONTTOBACK,
      BLUE,
    ]]
  ) {
    stage.scene.setSortMode(mode);
    assertEquals([stage.draw().at(), stage.scene.getSortMode()], [color, mode]);
  }
  for (const frame of frames.slice(1)) frame.setZbufferMode(rm.D3DRMZBUFFER_ENABLE);
  assertEquals(stage.draw().at(), GREEN);
});

Deno.test("traversal options and an enabled box leave out a whole hierarchy", () => {
  const stage = new Stage();
  const parent = stage.place(null);
  const seen = () => [stage.draw().at(), stage.viewport.pick(16, 16).length];
  stage.place(stage.square(RED), 0, 0, 0, parent);
  parent.setTraversalOptions(rm.D3DRMFRAME_PICKENABLE);
  assertEquals([seen(), parent.getTraversalOptions()], [[BLACK, 1], rm.D3DRMFRAME_PICKENABLE]);
  parent.setTraversalOptions(rm.D3DRMFRAME_RENDERENABLE);
  assertEquals(seen(), [RED, 0]);
  parent.setTraversalOptions(rm.D3DRMFRAME_RENDERENABLE | rm.D3DRMFRAME_PICKENABLE);
  const elsewhere = { min: v(9, 0, 0), max: v(10, 1, 1) };
  parent.setBox(elsewhere);
  assertEquals([seen(), parent.getBox(), parent.getBoxEnable()], [[RED, 1], elsewhere, false]);
  parent.setBoxEnable(true);
  assertEquals(seen(), [BLACK, 0]);
  parent.setBox(parent.getHierarchyBox());
  assertEquals(seen(), [RED, 1]);
});

Deno.test("the background has a colour, a picture and depths", () => {
  const stage = new Stage();
  const ddraw = DirectDrawCreateEx();
  stage.camera.setSceneBackgroundRGB(0, 0, 1);
  assertEquals([stage.draw().count(BLUE), stage.scene.getSceneBackground()], [1024, opaque(BLUE)]);
  stage.scene.setSceneBackground(opaque(WHITE));
  assertEquals(stage.draw().count(WHITE), 1024);
  stage.scene.setSceneBackgroundImage(stage.texture(2, [GREEN, BLUE, BLUE, BLUE]));
  assertEquals([stage.draw().bounds(GREEN), stage.draw().count(BLUE)], [[0, 0, 15, 15], 768]);

  ddraw.setCooperativeLevel(null, DDSCL_NORMAL);
  const depths = ddraw.createSurface({ width: 2, height: 1, caps: DDSCAPS_ZBUFFER, zBufferBitDepth: 16 });
  depths.blt({ left: 1, top: 0, right: 2, bottom: 1 }, null, null, DDBLT_DEPTHFILL, { fillDepth: 0xffff });
  stage.scene.setSceneBackgroundDepth(depths);
  stage.place(stage.square(RED));
  assertEquals(stage.draw().bounds(RED), [16, 8, 23, 23]);
  assert(stage.scene.getSceneBackgroundDepth() === depths);
});

Deno.test("fog follows its formulas, for each vertex or pixel and in either projection", () => {
  const stage = new Stage();
  const { scene } = stage;
  stage.place(stage.square(BLACK));
  scene.setSceneFogColor(opaque(GREEN));
  scene.setSceneFogParams(3, 7, 0.125);
  assertEquals([stage.draw().at(), scene.getSceneFogEnable()], [BLACK, false]);
  scene.setSceneFogEnable(true);
  const clearness = [[rm.D3DRMFOG_LINEAR, 0.75], [rm.D3DRMFOG_EXPONENTIAL, Math.exp(-0.5)], [
    rm.D3DRMFOG_EXPONENTIALSQUARED,
    Math.exp(-0.25),
  ]];
  for (const projection of [rm.D3DRMPROJECT_PERSPECTIVE, rm.D3DRMPROJECT_ORTHOGRAPHIC]) {
    for (const method of [rm.D3DRMFOGMETHOD_VERTEX, rm.D3DRMFOGMETHOD_TABLE]) {
      for (const [mode, clear] of clearness) {
        stage.viewport.setProjection(projection);
        scene.setSceneFogMethod(method);
        scene.setSceneFogMode(mode);
        assertColor(stage.draw().at(), grey(1 - clear) & GREEN);
        assertEquals([scene.getSceneFogMethod(), scene.getSceneFogMode()], [method, mode]);
      }
    }
  }
  assertEquals([scene.getSceneFogColor(), scene.getSceneFogParams()], [opaque(GREEN), {
    start: 3,
    end: 7,
    density: 0.125,
  }]);
});
