import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertClose, assertFails, GREEN, RED, Stage, v } from "../testing/stage.ts";

const { D3DRMANIMATION_OPEN: OPEN, D3DRMANIMATION_CLOSED: CLOSED, D3DRMANIMATION_SPLINEPOSITION: SPLINE } = rm;

function animated(...xs: number[]) {
  const d3drm = rm.Direct3DRMCreate();
  const frame = d3drm.createFrame();
  const animation = d3drm.createAnimation();
  animation.setFrame(frame);
  xs.forEach((x, i) => animation.addPositionKey(10 * i, x, 0, 0));
  return {
    d3drm,
    frame,
    animation,
    xAt: (...times: number[]) => times.map((time) => (animation.setTime(time), frame.getPosition().x)),
  };
}

Deno.test("a closed animation repeats and an open one stops", () => {
  const { animation, xAt, frame } = animated(0, 4, 2);
  assertClose(xAt(5, 15, 20, 25, -5), [2, 3, 2, 2, 3]);
  animation.setOptions(OPEN);
  assertClose(xAt(99, -5), [2, 0]);
  assert(animation.getOptions() === OPEN && animation.getFrame() === frame);
  assertFails(
    "D3DRMERR_BADVALUE",
    () => animation.setOptions(0),
    () => animation.setOptions(OPEN | CLOSED),
    () => animation.setTime(NaN),
  );
});

Deno.test("a spline passes through its keys, and a closed one is smooth at its ends", () => {
  const parabola = animated(0, 1, 4, 9);
  const wave = animated(0, 1, 0, -1, 0);
  parabola.animation.setOptions(OPEN | SPLINE);
  assertClose(parabola.xAt(0, 10, 15, 20, 30), [0, 1, 2.25, 4, 9]);
  wave.animation.setOptions(CLOSED | SPLINE);
  assertClose(wave.xAt(5, 15, 35, 45), [0.625, 0.625, -0.625, 0.625]);
  const bounce = animated(0, 1, 0);
  bounce.animation.setOptions(CLOSED | SPLINE);
  assertClose(bounce.xAt(0.1, 19.9), [0, 0], 1e-3);
});

Deno.test("scale comes before rotation, and the options choose the parts that keys drive", () => {
  const { animation, frame } = animated(0, 4);
  animation.addScaleKey(0, 1, 1, 1);
  animation.addScaleKey(10, 3, 1, 1);
  for (const time of [0, 10]) {
    animation.addRotateKey(time, rm.D3DRMQuaternionFromRotation(v(0, 0, 1), time ? 3 * Math.PI / 4 : Math.PI / 4));
  }
  animation.setOptions(OPEN | rm.D3DRMANIMATION_POSITION);
  animation.setTime(10);
  assertClose(frame.transform(v(1, 0, 0)), v(5, 0, 0));
  animation.setOptions(OPEN | rm.D3DRMANIMATION_SCALEANDROTATION);
  animation.clone().setTime(5);
  assertClose(frame.transform(v(1, 0, 0)), v(4, -2, 0));
});

Deno.test("scale keys alone keep the frame's rotation, even through zero and mirroring", () => {
  const { animation, frame } = animated();
  frame.addRotation(rm.D3DRMCOMBINE_REPLACE, 0, 0, 1, Math.PI / 2);
  animation.addScaleKey(0, 1, 1, 1);
  animation.addScaleKey(2, -1, -1, -1);
  for (const time of [0, 1, 2, 2, 0.5]) animation.setTime(time);
  assertClose(frame.transform(v(2, 0, 2)), v(0, 1, 1));
});

Deno.test("keys are listed, changed and deleted", () => {
  const { animation, xAt } = animated(0, 4);
  const keyType = rm.D3DRMANIMATION_POSITIONKEY;
  const id = animation.addKey({ keyType, time: 5, positionKey: v(9, 0, 0) });
  const [key] = animation.getKeys(1, 9);
  assertEquals([key, xAt(5)], [{ keyType, time: 5, id, positionKey: v(9, 0, 0) }, [9]]);
  animation.modifyKey({ ...key, time: 20, positionKey: v(6, 0, 0) });
  assertEquals(xAt(5, 15), [2, 5]);
  assertFails(
    "D3DRMERR_INCOMPATABLEKEY",
    () => animation.modifyKey({ ...key, keyType: rm.D3DRMANIMATION_SCALEKEY, scaleKey: v(1, 1, 1) }),
  );
  animation.deleteKey(10);
  assertEquals(xAt(10), [3]);
  animation.deleteKeyByID(id);
  assertFails(
    "D3DRMERR_NOSUCHKEY",
    () => animation.deleteKeyByID(id),
    () => animation.deleteKey(10),
    () => animation.modifyKey(key),
  );
  assertEquals([animation.getKeys().length, xAt(7)], [1, [0]]);
});

Deno.test("a set plays the animations that it holds", () => {
  const stage = new Stage();
  const set = stage.rm.createAnimationSet();
  const animations = [RED, GREEN].map((color, row) => {
    const animation = stage.rm.createAnimation();
    animation.setFrame(stage.place(stage.square(color, 0.5)));
    for (const x of [-1, 1]) animation.addPositionKey(x, x, row, 4);
    set.addAnimation(animation);
    return animation;
  });
  set.clone().setTime(-1);
  set.deleteAnimation(animations[1]);
  set.setTime(0.5);
  assertEquals([stage.draw().bounds(RED), stage.draw().bounds(GREEN)], [[16, 12, 23, 19], [4, 4, 11, 11]]);
  assert(set.getAnimations().length === 1 && set.getAnimations()[0] === animations[0]);
  assertFails("D3DRMERR_BADVALUE", () => set.deleteAnimation(animations[1]));
});
