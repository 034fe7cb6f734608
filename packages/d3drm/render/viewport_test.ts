import * as vec3 from "@softdx/core/vec3";
import { assert, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as rm from "../mod.ts";
import { between, build, plans, vectors } from "../testing/hierarchies.ts";
import { assertClose, assertFails, BLACK, BLUE, GREEN, RED, Stage, v } from "../testing/stage.ts";

function withSquare() {
  const stage = new Stage();
  const frame = stage.place(stage.square(RED));
  return { stage, frame, viewport: stage.viewport, bounds: () => stage.draw().bounds(RED) };
}

Deno.test("the field, the front plane and the camera set the size and place of things", () => {
  const { stage, viewport, bounds } = withSquare();
  const camera = stage.place(null, 1, 0, 0);
  assertEquals([viewport.getField(), viewport.getFront(), viewport.getBack()], [0.5, 1, 100]);
  viewport.setField(1);
  assertEquals(bounds(), [12, 12, 19, 19]);
  viewport.setFront(2);
  assertEquals(bounds(), [8, 8, 23, 23]);
  camera.addScale(rm.D3DRMCOMBINE_BEFORE, 3, 2, 1);
  viewport.setCamera(camera);
  assertEquals(bounds(), [0, 8, 15, 23]);
  assert(viewport.getCamera() === camera && viewport.getDevice() === stage.device);
  viewport.setBack(3.9);
  assertEquals([stage.draw().count(RED), viewport.pick(8, 16)], [0, []]);
  viewport.setBack(9);
  viewport.setFront(4.1);
  assertEquals([stage.draw().count(RED), viewport.pick(8, 16)], [0, []]);
});

Deno.test("a plane shears the view, and uniform scaling crops rather than stretches", () => {
  const { viewport, bounds } = withSquare();
  viewport.setPlane(-0.25, 0.75, -0.5, 0.5);
  assertEquals([bounds(), viewport.getPlane()], [[0, 8, 15, 23], { left: -0.25, right: 0.75, bottom: -0.5, top: 0.5 }]);
  viewport.setPlane(-0.5, 0.5, -1, 1);
  assertEquals([bounds(), viewport.getUniformScaling()], [[8, 8, 23, 23], true]);
  viewport.setUniformScaling(false);
  assertEquals(bounds(), [8, 12, 23, 19]);
});

Deno.test("orthographic views ignore distance, and right-handed ones look along -z at the other side of faces", () => {
  const { stage, frame, viewport, bounds } = withSquare();
  viewport.setField(4);
  viewport.setProjection(rm.D3DRMPROJECT_ORTHOGRAPHIC);
  frame.setPosition(null, 1, 2, 50);
  assertEquals([bounds(), viewport.getProjection()], [[16, 4, 23, 11], rm.D3DRMPROJECT_ORTHOGRAPHIC]);
  viewport.setProjection(rm.D3DRMPROJECT_RIGHTHANDORTHOGRAPHIC);
  frame.setPosition(null, 1, 2, -8);
  assertEquals(stage.draw().count(RED), 0);
  frame.addRotation(rm.D3DRMCOMBINE_BEFORE, 0, 1, 0, Math.PI);
  assertEquals(bounds(), [16, 4, 23, 11]);
  viewport.setProjection(rm.D3DRMPROJECT_RIGHTHANDPERSPECTIVE);
  viewport.setField(0.5);
  assertEquals(bounds(), [16, 4, 23, 11]);
  stage.rm.setOptions(rm.D3DRMOPTIONS_RIGHTHANDED);
  assertEquals(
    stage.rm.createViewport(stage.device, stage.camera, 0, 0, 1, 1).getProjection(),
    rm.D3DRMPROJECT_RIGHTHANDPERSPECTIVE,
  );
});

Deno.test("a viewport keeps to its rectangle, clears by flags and renders a part of a scene", () => {
  const { stage, frame, viewport } = withSquare();
  const behind = stage.place(stage.square(GREEN), 0, 0, 8);
  viewport.configure(16, 8, 16, 16);
  stage.scene.setSceneBackground(BLUE);
  assertEquals([stage.draw().bounds(BLUE), stage.draw().bounds(RED)], [[16, 8, 31, 23], [20, 12, 27, 19]]);
  assertEquals([viewport.getX(), viewport.getY(), viewport.getWidth(), viewport.getHeight()], [16, 8, 16, 16]);
  viewport.clear(rm.D3DRMCLEAR_TARGET);
  viewport.render(behind);
  assertEquals(stage.picture().at(24, 16), BLUE);
  viewport.render(frame);
  viewport.clear(rm.D3DRMCLEAR_ZBUFFER);
  viewport.render(behind);
  assertEquals([stage.picture().at(24, 16), stage.picture().at(20, 12)], [GREEN, RED]);
  assertFails(
    "D3DRMERR_BADVALUE",
    () => viewport.configure(17, 0, 16, 16),
    () => viewport.configure(-1, 0, 16, 16),
    () => viewport.setFront(0),
    () => viewport.setBack(1),
    () => viewport.setField(-1),
    () => viewport.setPlane(1, 1, 0, 1),
    () => viewport.setProjection(4),
  );
  assertEquals([viewport.getX(), viewport.clone().getY()], [16, 8]);
});

Deno.test("transform gives homogeneous pixels, with depth from 0 to 1", () => {
  const { viewport } = new Stage();
  assertClose(viewport.transformVectors([v(0.5, 0.5, 1), v(0, -25, 100)]), [{ x: 32, y: 0, z: 0, w: 1 }, {
    x: 1600,
    y: 2400,
    z: 100,
    w: 100,
  }]);
  assertClose(viewport.inverseTransformVectors([{ x: 0, y: 16, z: 1, w: 1 }]), [v(-50, 0, 100)]);
});

const projections = fc.integer({ min: 0, max: 3 });

property(
  "inverseTransform undoes transform",
  fc.tuple(plans, vectors(), projections, between(0.1, 3)),
  ([plan, point, projection, field]) => {
    const { rm: d3drm, scene, viewport } = shared;
    viewport.setCamera(build(d3drm, scene, plan).at(-1)!);
    viewport.setProjection(projection);
    viewport.setPlane(-field, 1, -0.5, field);
    const projected = viewport.transform(point);
    fc.pre(Math.abs(projected.w) > 0.01);
    assertClose(viewport.inverseTransform(projected), point);
  },
);

const shared = new Stage();

property("pick agrees with what was drawn", fc.tuple(plans, projections), ([plan, projection]) => {
  const stage = new Stage();
  const { viewport } = stage;
  const isRightHanded = projection > 1;
  viewport.setProjection(projection);
  viewport.setField(projection % 2 ? 3 : 0.5);
  build(stage.rm, stage.place(null, 0, 0, isRightHanded ? -5 : 5), plan).forEach((frame, i) => {
    const square = stage.square(0x20 * (i + 1));
    square.setAppData(0x20 * (i + 1));
    frame.addVisual(square);
  });
  const picture = stage.draw();
  for (let at = 0; at < 1024; at += 7) {
    const x = at % 32;
    const y = at >> 5;
    const picks = viewport.pick(x, y);
    const seen = picks[0]?.visual.getAppData() ?? BLACK;
    if (picks[0]) assertClose(((p) => [p.x / p.w, p.y / p.w])(viewport.transform(picks[0].position)), [x, y]);
    if (seen === picture.at(x, y)) continue;
    // The two may differ only where an edge passes through the pixel's centre, or two faces meet there.
    const nearby = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([dx, dy]) =>
      viewport.pick(x + dx / 64, y + dy / 64)[0]?.visual.getAppData() ?? BLACK
    );
    const isTie = picks.some((pick) =>
      pick.visual.getAppData() === picture.at(x, y) &&
      vec3.length(vec3.subtract(pick.position, picks[0].position)) < 0.01
    );
    assert(isTie || nearby.includes(picture.at(x, y)), `pixel (${x}, ${y})`);
  }
}, 40);
