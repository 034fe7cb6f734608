import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as rm from "../mod.ts";
import { between, build, directions, plans, vectors } from "../testing/hierarchies.ts";
import { assertClose, v } from "../testing/stage.ts";

/** A frame and a reference that does not move with it, which is the world if no frame will do. */
const pairs = fc.tuple(plans, fc.nat(), fc.nat()).map(([plan, first, second]) => () => {
  const d3drm = rm.Direct3DRMCreate();
  const frames = build(d3drm, d3drm.createFrame(), plan);
  const frame = frames[first % frames.length];
  const movesWith = (other: rm.Direct3DRMFrame | null): boolean =>
    !!other && (other === frame || movesWith(other.getParent()));
  const others = [...frames.filter((other) => !movesWith(other)), null];
  return { frame, reference: others[second % others.length] };
});

property("a position comes back in any frame", fc.tuple(pairs, vectors()), ([make, { x, y, z }]) => {
  const { frame, reference } = make();
  frame.setPosition(reference, x, y, z);
  assertClose(frame.getPosition(reference), { x, y, z });
  assertClose(frame.getPosition(), reference?.transform({ x, y, z }) ?? { x, y, z });
});

property(
  "an orientation comes back in any frame, with any axes",
  fc.tuple(pairs, directions, directions, directions),
  ([make, d, hint, axis]) => {
    const { frame, reference } = make();
    const position = frame.getPosition();
    const up = vec3.cross(d, hint);
    const top = vec3.cross(axis, hint);
    fc.pre(vec3.length(up) > 0.05 && vec3.length(top) > 0.05);
    frame.setAxes(axis.x, axis.y, axis.z, top.x, top.y, top.z);
    frame.setOrientation(reference, d.x, d.y, d.z, up.x, up.y, up.z);
    assertClose(frame.getOrientation(reference), { dir: vec3.normalize(d), up: vec3.normalize(up) });
    assertClose(frame.getPosition(), position);
  },
);

property("a quaternion comes back in any frame", fc.tuple(pairs, directions, between(-3, 3)), ([make, axis, angle]) => {
  const { frame, reference } = make();
  const m = mat4.rotation(axis, -angle);
  frame.setQuaternion(reference, rm.D3DRMQuaternionFromRotation(axis, angle));
  assertClose(frame.getOrientation(reference), { dir: v(m[8], m[9], m[10]), up: v(m[4], m[5], m[6]) });
});

property(
  "velocity and spin come back in any frame",
  fc.tuple(pairs, directions, between(-3, 3), fc.boolean()),
  ([make, d, theta, carried]) => {
    const { frame, reference } = make();
    const start = frame.getPosition(reference);
    frame.setRotation(reference, d.x, d.y, d.z, theta);
    frame.setVelocity(reference, d.x, d.y, d.z);
    frame.move(2);
    assertClose(frame.getPosition(reference), vec3.add(start, vec3.scale(d, 2)));
    assertClose(frame.getRotation(reference), { axis: vec3.normalize(d), theta });
    frame.getParent()!.setRotation(null, 1, 2, 3, theta);
    frame.setVelocity(reference, d.x, d.y, d.z, carried);
    assertClose(frame.getVelocity(reference, carried), d);
  },
);

property(
  "a transform agrees with its matrix, and its inverse undoes it",
  fc.tuple(pairs, vectors()),
  ([make, point]) => {
    const { frame, reference } = make();
    const moved = frame.transformVectors(reference, [point]);
    const world = (of: rm.Direct3DRMFrame | null): Float32Array =>
      of ? mat4.multiply(of.getTransform(of.getParent()), world(of.getParent())) : mat4.identity();
    assertClose(moved, [vec3.transformPoint(point, mat4.multiply(world(frame), mat4.invert(world(reference))!))], 2e-3);
    assertClose(frame.inverseTransformVectors(reference, moved), [point]);
    assertClose(frame.inverseTransform(frame.transform(point)), point);
  },
);
