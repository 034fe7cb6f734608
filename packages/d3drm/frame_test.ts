import { isReleased } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { assert, assertEquals } from "@std/assert";
import * as rm from "./mod.ts";
import { assertClose, assertFails, RED, referencesTo, Stage, v } from "./testing/stage.ts";

const { D3DRMCOMBINE_AFTER: AFTER, D3DRMCOMBINE_BEFORE: BEFORE, D3DRMCOMBINE_REPLACE: REPLACE } = rm;
const QUARTER = Math.PI / 2;

function family() {
  const d3drm = rm.Direct3DRMCreate();
  const scene = d3drm.createFrame();
  const parent = d3drm.createFrame(scene);
  return { d3drm, scene, parent, child: d3drm.createFrame(parent) };
}

Deno.test("a child moves between parents with its local transform", () => {
  const { scene, parent, child } = family();
  parent.setPosition(scene, 5, 0, 0);
  child.setPosition(parent, 1, 0, 0);
  assert(child.getScene() === scene && child.getParent() === parent && scene.getParent() === null);
  const references = referencesTo(child);
  scene.addChild(child);
  assertEquals([referencesTo(child), parent.getChildren().length, child.getPosition(null)], [
    references,
    0,
    v(1, 0, 0),
  ]);
  assert(scene.getChildren()[1] === child);
  scene.deleteChild(child);
  assert(child.getScene() === child);
});

Deno.test("transforms combine before, after or in place of the old one", () => {
  const { parent, child } = family();
  child.addTranslation(REPLACE, 1, 0, 0);
  child.addRotation(AFTER, 0, 0, 1, QUARTER);
  assertClose(child.getPosition(parent), v(0, 1, 0));
  child.addScale(BEFORE, 2, 3, 4);
  assertClose(child.getTransform(parent), [0, 2, 0, 0, -3, 0, 0, 0, 0, 0, 4, 0, 0, 1, 0, 1]);
  parent.addTransform(REPLACE, mat4.translation(0, 0, 7));
  assertClose([child.transform(v(1, 0, 0)), child.inverseTransform(v(0, 3, 7))], [v(0, 3, 7), v(1, 0, 0)]);
  assertClose(child.transformVectors(parent, [v(0, 1, 0)]), [v(-3, 1, 0)]);
  assertClose(child.inverseTransformVectors(parent, [v(-3, 1, 0)]), [v(0, 1, 0)]);
  child.setPosition(child, 0, 0, 1);
  assertClose(child.getPosition(), v(0, 1, 11));
});

Deno.test("orientations and quaternions keep the position and scale", () => {
  const { parent, child } = family();
  child.addScale(REPLACE, 2, 2, 2);
  child.setPosition(parent, 1, 2, 3);
  child.setOrientation(parent, 5, 0, 0, 1, 1, 0);
  assertClose(child.getTransform(parent), [0, 0, -2, 0, 0, 2, 0, 0, 2, 0, 0, 0, 1, 2, 3, 1]);
  child.setQuaternion(parent, rm.D3DRMQuaternionFromRotation(v(0, 1, 0), QUARTER));
  assertClose(child.getTransform(parent), [0, 0, 2, 0, 0, 2, 0, 0, -2, 0, 0, 0, 1, 2, 3, 1]);
});

Deno.test("axes choose a frame's forward and up, and are inherited", () => {
  const { d3drm, scene, parent, child } = family();
  parent.setAxes(1, 0, 0, 0, 0, 1);
  assertEquals([child.getAxes(), child.getInheritAxes(), parent.getInheritAxes()], [
    { dir: v(1, 0, 0), up: v(0, 0, 1) },
    true,
    false,
  ]);
  child.setOrientation(scene, 0, 0, 1, 0, 1, 0);
  assertClose(child.transformVectors(scene, [v(1, 0, 0), v(0, 0, 1)]), [v(0, 0, 1), v(0, 1, 0)]);
  child.setInheritAxes(false);
  assertEquals(child.getAxes().dir, v(0, 0, 1));
  d3drm.setOptions(rm.D3DRMOPTIONS_RIGHTHANDED);
  assertEquals([d3drm.getOptions(), child.getAxes().dir], [rm.D3DRMOPTIONS_RIGHTHANDED, v(0, 0, -1)]);
});

Deno.test("lookAt faces the target with two of the three turns", () => {
  const { scene, parent: target, d3drm } = family();
  const eye = d3drm.createFrame(scene);
  target.setPosition(scene, 2, 3, 6);
  // Pitch and then yaw leave x level; pitch and then roll leave x on the xy plane; yaw and then roll leave y on it.
  for (const [constraint, element] of [[rm.D3DRMCONSTRAIN_Z, 1], [rm.D3DRMCONSTRAIN_Y, 2], [rm.D3DRMCONSTRAIN_X, 6]]) {
    eye.lookAt(target, scene, constraint);
    assertClose(eye.getOrientation(scene).dir, v(2 / 7, 3 / 7, 6 / 7));
    assertClose(eye.getTransform(scene)[element], 0);
    assert(eye.getOrientation(scene).up.y > 0);
  }
});

Deno.test("move applies velocity and spin, and tick moves every scene", () => {
  const { d3drm, scene, parent, child } = family();
  const other = d3drm.createFrame();
  child.setPosition(parent, 2, 0, 0);
  parent.setRotation(scene, 0, 0, 3, QUARTER / 2);
  parent.setVelocity(scene, 0, 0, 1);
  other.setVelocity(null, 1, 0, 0);
  assertClose(parent.getRotation(scene), { axis: v(0, 0, 1), theta: QUARTER / 2 });
  assertClose([child.getVelocity(scene), child.getVelocity(scene, true)], [v(0, 0, 0), v(0, QUARTER, 0)]);
  scene.move(2);
  assertClose([child.getPosition(scene), other.getPosition()], [v(0, 2, 2), v(0, 0, 0)]);
  d3drm.tick(-2);
  assertClose([child.getPosition(scene), other.getPosition()], [v(2, 0, 0), v(-2, 0, 0)]);
  parent.setRotation(scene, 0, 1, 0, QUARTER / 2);
  scene.move(-2);
  assertClose(child.getPosition(scene), v(0, 0, 0));
});

Deno.test("move callbacks run in order around the children, and may destroy frames", () => {
  const { d3drm, scene, parent, child } = family();
  const doomed = d3drm.createFrame(parent);
  const log: string[] = [];
  const note = (text: string) => (_: unknown, delta: number) => log.push(`${text} ${delta}`);
  const dropped = note("dropped");
  parent.addMoveCallback(note("after"), rm.D3DRMCALLBACK_POSTORDER);
  for (const callback of [note("first"), dropped, note("second")]) parent.addMoveCallback(callback);
  parent.deleteMoveCallback(dropped);
  child.addMoveCallback(note("child"));
  child.addMoveCallback(() => parent.deleteChild(doomed));
  doomed.addMoveCallback(note("doomed"));
  doomed.release();
  scene.move(0.5);
  assertEquals(log, ["first 0.5", "second 0.5", "child 0.5", "after 0.5"]);
});

Deno.test("cycles, strangers and bad values are refused and change nothing", () => {
  const { d3drm, scene, parent, child } = family();
  const mesh = d3drm.createMesh();
  const clipped = () => d3drm.createClippedVisual(scene);
  child.setPosition(parent, 1, 2, 3);
  assertFails(
    "D3DRMERR_BADVALUE",
    () => child.addChild(scene),
    () => child.addChild(child),
    () => child.addVisual(parent),
    () => child.addVisual(clipped()),
    () => child.addChild(scene),
    () => scene.deleteChild(child),
    () => child.deleteVisual(mesh),
    () => child.deleteMoveCallback(() => {}),
    () => child.setPosition(null, NaN, 0, 0),
    () => child.setOrientation(null, 0, 0, 0, 0, 1, 0),
    () => child.setOrientation(null, 0, -2, 0, 0, 1, 0),
    () => child.transformVectors(null, v(0, 0, 0) as never),
    () => child.setQuaternion(null, { s: 0, v: v(0, 0, 0) }),
    () => child.setRotation(null, 1, 0, 0, Infinity),
    () => child.setAxes(1, 0, 0, 2, 0, 0),
    () => child.addTranslation(3, 1, 1, 1),
    () => child.addTransform(REPLACE, mat4.perspective(1, 1, 1, 2)),
    () => child.setBox({ min: v(1, 0, 0), max: v(0, 0, 0) }),
    () => child.setSortMode(4),
    () => child.setTraversalOptions(4),
    () => child.move(NaN),
  );
  assertFails("D3DRMERR_BADOBJECT", () => child.addChild(mesh as never), () => child.getPosition({} as never));
  assertFails("D3DRMERR_BOXNOTSET", () => child.getBox());
  assert(
    child.getParent() === parent && !scene.getParent() && !child.getChildren().length && !child.getVisuals().length,
  );
  assertEquals(child.getTransform(), mat4.translation(1, 2, 3));
});

Deno.test("a clone copies the hierarchy and shares the visuals and lights", () => {
  const stage = new Stage();
  const square = stage.square(RED, 0.5);
  const top = stage.place(null, -1, 0);
  const leaf = stage.place(square, 0, 1, 0, top);
  leaf.setName("leaf");
  leaf.addLight(stage.ambient);
  const copy = top.clone();
  const [copied] = copy.getChildren();
  assert(
    !copy.getParent() && copied !== leaf && copied.getVisuals()[0] === square &&
      copied.getLights()[0] === stage.ambient,
  );
  assertEquals(copied.getName(), "leaf");
  stage.scene.addChild(copy);
  copy.setPosition(null, 1, 0, 4);
  assertEquals([stage.draw().at(8, 8), stage.draw().at(24, 8)], [RED, RED]);
});

Deno.test("a chain of 10,000 frames moves, draws, picks, clones and dies", () => {
  const stage = new Stage();
  const top = stage.place(null, 0, 0, 0);
  let tip = top;
  for (let i = 0; i < 10_000; i++) {
    tip = stage.place(null, 0, 0, 0, tip);
    tip.setVelocity(tip, 0, 0, 0.0004);
    tip.release();
  }
  tip.addVisual(stage.square(RED));
  tip.addLight(stage.rm.createLight(rm.D3DRMLIGHT_POINT, 0));
  stage.rm.tick(1);
  assertClose([tip.getPosition(), top.getHierarchyBox().max], [v(0, 0, 4), v(1, 1, 4)]);
  assertEquals([
    stage.picture().count(RED),
    stage.viewport.pick(16, 16)[0].frames.map((frame) => frame.release()).length,
  ], [256, 10_002]);
  assertFails("D3DRMERR_BADVALUE", () => tip.addChild(top));
  assertFails("D3DRMERR_BADVALUE", () => top.save(null, rm.D3DRMXOF_BINARY));
  using copy = top.clone();
  assertClose(copy.getHierarchyBox().max, v(1, 1, 4));
  top.release();
  stage.scene.deleteChild(top);
  assert(isReleased(tip));
});

Deno.test("the deepest chain that a file can hold is saved and loaded whole", () => {
  const stage = new Stage();
  const top = stage.rm.createFrame();
  const square = stage.square(RED);
  let tip = top;
  for (let i = 1; i < 1020; i++) tip = stage.place(null, 0, 0, 4 / 1019, tip);
  tip.addVisual(square);
  stage.scene.load(top.save(null, rm.D3DRMXOF_BINARY));
  assertEquals([stage.draw().count(RED), stage.viewport.pick(16, 16)[0].frames.length], [256, 1021]);
});

Deno.test("a cycle through a frame that is a visual is refused, whichever Direct3DRM made its frames", () => {
  const [outer, shown, below] = [0, 1, 2].map(() => rm.Direct3DRMCreate().createFrame());
  outer.addVisual(shown);
  shown.addChild(below);
  assertFails("D3DRMERR_BADVALUE", () => below.addChild(outer));
  outer.addChild(rm.Direct3DRMCreate().createFrame());
  assertFails("D3DRMERR_BADVALUE", () => below.addChild(outer));
});

Deno.test("a camera whose transform has overflowed is refused", () => {
  const { camera, viewport, scene } = new Stage();
  for (let i = 0; i < 6; i++) camera.addScale(rm.D3DRMCOMBINE_AFTER, 1e30, 1e30, 1e30);
  assertFails("D3DRMERR_BADVALUE", () => viewport.render(scene), () => viewport.pick(0, 0));
});
