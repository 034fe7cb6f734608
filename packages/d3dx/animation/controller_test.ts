import { DirectXError } from "@softdx/core";
import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import { assertClose } from "../testing/meshes.ts";

const along = (x: number) => ({ x, y: 0, z: 0 });
const turn = (angle: number) => ({ x: 0, y: 0, z: Math.sin(angle / 2), w: Math.cos(angle / 2) });

/** Over two seconds, moves "arm" from 0 to `distance`, and turns it by `angle`. */
function motion(name: string, distance: number, angle: number, playback: number = d3dx.D3DXPLAY_LOOP) {
  const set = d3dx.D3DXCreateKeyframedAnimationSet(name, 10, playback, 1);
  const keys = <T>(first: T, last: T) => [{ time: 0, value: first }, { time: 20, value: last }];
  set.registerAnimationSRTKeys("arm", null, keys(turn(0), turn(angle)), keys(along(0), along(distance)));
  return set;
}

function twoTracks() {
  const controller = d3dx.D3DXCreateAnimationController(1, 2, 2, 4);
  const matrix = new Float32Array(16);
  controller.registerAnimationOutput("arm", matrix);
  [motion("walk", 2, 0), motion("run", 10, 2)].forEach((set, track) => {
    controller.registerAnimationSet(set);
    controller.setTrackAnimationSet(track, set);
    set.release();
  });
  /** The arm's offset and angle after some more seconds. */
  const after = (seconds: number) => {
    controller.advanceTime(seconds);
    return [matrix[12], Math.atan2(matrix[1], matrix[0])];
  };
  return { controller, after };
}

Deno.test("a set loops, stops or swings", () => {
  const positions = (playback: number) =>
    [-0.5, 0.5, 2.5].map((time) => motion("", 1, 0, playback).getPeriodicPosition(time));
  assertEquals(positions(d3dx.D3DXPLAY_LOOP), [1.5, 0.5, 0.5]);
  assertEquals(positions(d3dx.D3DXPLAY_ONCE), [0, 0.5, 2]);
  assertEquals(positions(d3dx.D3DXPLAY_PINGPONG), [0.5, 0.5, 1.5]);
  using set = motion("walk", 4, 2);
  const { scale, rotation, translation } = set.getSRT(0.5, set.getAnimationIndexByName("arm"));
  assertClose([set.getPeriod(), scale.y, rotation.z, translation.x], [2, 1, Math.sin(0.25), 1]);
  assertThrows(() => set.registerAnimationSRTKeys("leg"), DirectXError, "made for 1");
});

Deno.test("a track follows the time at its speed", () => {
  const { controller, after } = twoTracks();
  assertClose(after(0.5), [0.5, 0]);
  controller.setTrackSpeed(0, 2);
  assertClose(after(1), [0.5, 0]);
  assertEquals(controller.getTime(), 1.5);
  controller.resetTime();
  assertEquals([controller.getTime(), controller.getTrackDesc(0)], [0, {
    priority: 0,
    weight: 1,
    speed: 2,
    position: 2.5,
    enable: true,
  }]);
  assertThrows(() => controller.advanceTime(-1), DirectXError, "timeDelta is -1");
  assertThrows(() => controller.setTrackWeight(2, 1), DirectXError, "track is 2");
});

Deno.test("tracks blend by weight, and then by priority", () => {
  const { controller, after } = twoTracks();
  controller.setTrackEnable(1, true);
  assertClose(after(1), [3, 0.5]);
  controller.setTrackWeight(0, 0.25);
  controller.setTrackWeight(1, 0.75);
  assertAlmostEquals(after(0)[0], 4, 1e-6);
  controller.setTrackPriority(1, d3dx.D3DXPRIORITY_HIGH);
  controller.setPriorityBlend(0.25);
  assertAlmostEquals(after(0)[0], 2, 1e-6);
  controller.setTrackDesc(0, {});
  controller.setTrackPosition(1, 1.5);
  assertClose(after(0), [7.5, 1.5]);
});

property("keyed events do not depend on how time is cut up", fc.integer({ min: 1, max: 9 }), (steps) => {
  const { controller } = twoTracks();
  controller.keyTrackSpeed(0, 3, 1, 2, d3dx.D3DXTRANSITION_LINEAR);
  controller.keyTrackWeight(0, 0, 3, 4, d3dx.D3DXTRANSITION_EASEINEASEOUT);
  controller.keyTrackEnable(1, true, 2);
  controller.unkeyEvent(controller.keyTrackPosition(0, 50, 1));
  controller.keyTrackPosition(1, 10, 3.5);
  for (let step = 0; step < steps; step++) controller.advanceTime(4 / steps);
  const [first, second] = [0, 1].map((track) => controller.getTrackDesc(track));
  assertClose([first.position, first.speed, first.weight, second.position], [8, 3, 27 / 32, 10.5]);
}, 20);

Deno.test("sets are found, shared with clones and let go", () => {
  const { controller } = twoTracks();
  const run = controller.getAnimationSetByName("run");
  const clone = controller.cloneAnimationController(1, 2, 5, 0);
  assertEquals([clone.getMaxNumTracks(), clone.getNumAnimationSets(), clone.getAnimationSet(0).getName()], [
    5,
    2,
    "walk",
  ]);
  assertEquals(clone.getTrackAnimationSet(1)!.release(), 3);
  controller.unregisterAnimationSet(run);
  assertEquals(controller.getTrackAnimationSet(1), null);
  assertThrows(() => controller.setTrackAnimationSet(0, run), DirectXError, "not registered");
  assertThrows(() => controller.getAnimationSetByName("run"), DirectXError, '"run"');
  clone.release();
  assertEquals(run.release(), 0);
});

Deno.test("limits are kept, and a track's events can all be cancelled", () => {
  const { controller } = twoTracks();
  using set = controller.getAnimationSet(0);
  using keyed = set.queryInterface(d3dx.IID_ID3DXKeyframedAnimationSet);
  assertEquals([keyed.getPlaybackType(), keyed.getSourceTicksPerSecond()], [d3dx.D3DXPLAY_LOOP, 10]);
  assertEquals([controller.getMaxNumAnimationOutputs(), controller.getMaxNumAnimationSets()], [1, 2]);
  assertThrows(() => controller.registerAnimationOutput("leg", null), DirectXError, "room for only 1");
  for (let event = 0; event < controller.getMaxNumEvents(); event++) controller.keyTrackPosition(event % 2, 9, 1);
  assertThrows(() => controller.keyTrackEnable(0, false, 1), DirectXError, "4 events");
  controller.unkeyAllTrackEvents(0);
  controller.advanceTime(1);
  assertEquals([0, 1].map((track) => controller.getTrackDesc(track).position), [1, 9]);
  assertEquals(controller.getPriorityBlend(), 0);
});
