import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertColor, assertFails, BLACK, BLUE, GREEN, grey, opaque, RED, Stage, v, WHITE } from "../testing/stage.ts";

/** A flat-shaded speck at the centre, whose light is that of the point (0, 0, 4). */
function speck(stage = new Stage()) {
  const square = stage.square(WHITE, 0.001);
  const frame = stage.place(square);
  stage.viewport.setField(0.0002);
  return { stage, square, frame, level: () => stage.draw().at() };
}

Deno.test("ambient lights add up, and a directional one falls off with the cosine", () => {
  const { stage, level } = speck();
  const { light, frame } = stage.light(rm.D3DRMLIGHT_DIRECTIONAL, RED);
  frame.setOrientation(null, Math.sqrt(3), 0, 1, 0, 1, 0);
  stage.light(rm.D3DRMLIGHT_AMBIENT, 0x000020);
  stage.light(rm.D3DRMLIGHT_AMBIENT, 0x000030);
  assertColor(level(), 0x800050);
  light.setColorRGB(0, 1, 0);
  assertColor(level(), 0x008050);
  light.setType(rm.D3DRMLIGHT_POINT);
  assertColor(level(), 0x00ff50);
  assertEquals([light.getType(), light.getColor()], [rm.D3DRMLIGHT_POINT, opaque(GREEN)]);
});

Deno.test("attenuation divides by its polynomial, and never brightens", () => {
  const { stage, level } = speck();
  const { light } = stage.light(rm.D3DRMLIGHT_POINT, grey(0.8));
  light.setConstantAttenuation(2);
  light.setLinearAttenuation(0.25);
  light.setQuadraticAttenuation(0.0625);
  assertColor(level(), grey(0.2));
  assertEquals([light.getConstantAttenuation(), light.getLinearAttenuation(), light.getQuadraticAttenuation()], [
    2,
    0.25,
    0.0625,
  ]);
  light.setConstantAttenuation(0);
  light.setLinearAttenuation(0);
  light.setQuadraticAttenuation(0.01);
  assertColor(level(), grey(0.8));
});

Deno.test("a spotlight has two cones and a range", () => {
  const { stage, level } = speck();
  const { light, frame } = stage.light(rm.D3DRMLIGHT_SPOT);
  assertEquals([light.getUmbra(), light.getPenumbra(), light.getRange(), level()], [0.4, 0.5, 256, WHITE]);
  frame.addRotation(rm.D3DRMCOMBINE_REPLACE, 0, 1, 0, 0.5);
  assertEquals(level(), BLACK);
  light.setPenumbra(1.5);
  assertColor(level(), grey((Math.cos(0.5) - Math.cos(0.75)) / (Math.cos(0.2) - Math.cos(0.75))));
  light.setUmbra(2);
  assertEquals([level(), light.getPenumbra()], [WHITE, 2]);
  light.setRange(3.9);
  assertEquals(level(), BLACK);
  light.setPenumbra(1);
  assertEquals(light.getUmbra(), 1);
  assertFails(
    "D3DRMERR_BADVALUE",
    () => light.setRange(-1),
    () => light.setType(5),
    () => light.setLinearAttenuation(NaN),
  );
});

Deno.test("a parallel point light shines evenly towards each frame", () => {
  const stage = new Stage();
  stage.light(rm.D3DRMLIGHT_PARALLELPOINT, WHITE, v(-1, 0, 2.5));
  for (const x of [-1, 1]) stage.place(stage.square(), x);
  const picture = stage.draw();
  assertEquals([picture.count(WHITE), picture.count(picture.at(24, 16))], [256, 256]);
  assertColor(picture.at(24, 16), grey(0.6));
});

Deno.test("an enable frame limits a light to one hierarchy", () => {
  const stage = new Stage();
  const { light } = stage.light(rm.D3DRMLIGHT_DIRECTIONAL, RED);
  const left = stage.place(null, -1);
  const right = stage.place(stage.square(), 1);
  const sides = () => [stage.draw().at(8, 16), stage.draw().at(24, 16)];
  stage.place(stage.square(), 0, 0, 0, left);
  light.setEnableFrame(left);
  stage.ambient.setColor(BLUE);
  stage.ambient.setEnableFrame(right);
  assertEquals(sides(), [RED, BLUE]);
  assert(light.getEnableFrame() === left && light.clone().getEnableFrame() === left);
  light.setEnableFrame(null);
  assertEquals(sides(), [RED, 0xff00ff]);
});

Deno.test("forty lights all count, and go out when they are deleted", () => {
  const { stage, level } = speck();
  const lamps = Array.from(
    { length: 40 },
    (_, i) => stage.light([rm.D3DRMLIGHT_POINT, rm.D3DRMLIGHT_SPOT, rm.D3DRMLIGHT_DIRECTIONAL][i % 3], 0x050505),
  );
  assertColor(level(), 0xc8c8c8, 1);
  for (const { frame } of lamps.slice(10)) stage.scene.deleteChild(frame);
  assertColor(level(), 0x323232, 1);
});

Deno.test("a material glows, reflects ambient light in its own colour, and has highlights", () => {
  const { stage, square, level } = speck();
  const material = stage.rm.createMaterial(0);
  square.setColor(opaque(BLACK));
  square.setMaterial(material);
  material.setEmissive(0.2, 0, 0);
  material.setAmbient(0, 0.4, 0);
  assertColor(level(), 0x336600);
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL).frame.addRotation(rm.D3DRMCOMBINE_REPLACE, 0, 1, 0, 0.6);
  material.setSpecular(0, 0, 1);
  assertColor(level(), 0x330000);
  material.setPower(10);
  assertColor(level(), 0x330000 + (grey(Math.cos(0.3) ** 10) & BLUE));
  const copy = material.clone();
  assertEquals([copy.getPower(), copy.getSpecular(), copy.getEmissive().r, copy.getAmbient().g], [
    10,
    { r: 0, g: 0, b: 1 },
    0.2,
    0.4,
  ]);
});

Deno.test("highlights follow the viewer only with VIEWDEPENDENTSPECULAR, and scale does not dim a mesh", () => {
  const stage = new Stage();
  const square = stage.square(RED, 0.1);
  square.setMaterial(stage.rm.createMaterial(60));
  stage.place(square).addScale(rm.D3DRMCOMBINE_BEFORE, 15, 15, 15);
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL);
  assertColor(stage.draw().at(), WHITE);
  stage.device.setRenderMode(rm.D3DRMRENDERMODE_VIEWDEPENDENTSPECULAR);
  assertColor(stage.draw().at(), RED | grey(Math.cos(Math.atan2(Math.hypot(1.5, 1.5), 4) / 2) ** 60));
});
