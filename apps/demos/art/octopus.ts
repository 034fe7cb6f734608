/** An octopus as a `.x` file: one skinned mesh, a chain of bones in each arm, and two animation sets. */
import type { Vector3 } from "@softdx/core";
import * as d3dx from "@softdx/d3dx/maths";
import * as xfile from "@softdx/xfile";
import type { XAnimationSet, XFrame } from "@softdx/xfile";
import { gridIndices, sampleGrid } from "./grid.ts";
import { clouds, smoothstep } from "./noise.ts";
import { channelsOf, gradient } from "./picture.ts";

const ARMS = 8;
const JOINTS = 8;
const BONE_LENGTH = 0.36;
const KEYS = 16;
const TURN = 2 * Math.PI;

/** `bone` counts from the body's, and its fraction is the weight of the next one. */
type Vertex = Vector3 & { color: number; bone: number };
type Part = { columns: number; rows: number; at(u: number, v: number): Vertex };

const ball = (x: number, y: number, z: number, radius: number, color: number): Part => ({
  columns: 16,
  rows: 10,
  at(u, v) {
    const ring = radius * Math.sin(v * Math.PI);
    const up = radius * Math.cos(v * Math.PI);
    return { x: x + ring * Math.cos(u * TURN), y: y + up, z: z + ring * Math.sin(u * TURN), color, bone: 0 };
  },
});

const HEAD: Part = {
  columns: 40,
  rows: 30,
  at(u, v) {
    const y = 0.75 + 1.05 * Math.cos(v * Math.PI);
    const ring = Math.sin(v * Math.PI) ** 0.7 * (0.95 - 0.24 * v);
    const x = ring * Math.cos(u * TURN);
    const z = ring * Math.sin(u * TURN);
    const color = gradient([0xf0503c, 0xff9860], smoothstep(0.45, 0.75, clouds(3 * x + 2 * z + 9, 3 * y + z + 9)));
    return { x, y, z: z + 0.14 * Math.max(0, y) ** 2, color, bone: 0 };
  },
};

const shoulder = (arm: number): Float32Array =>
  d3dx.D3DXMatrixMultiply(d3dx.D3DXMatrixTranslation(0.36, 0, 0), d3dx.D3DXMatrixRotationY((arm + 0.5) * TURN / ARMS));

/** At rest an arm points straight out, with its pale suckers below. */
const armPart = (arm: number): Part => ({
  columns: 10,
  rows: 48,
  at(u, v) {
    const belly = smoothstep(0.2, 0.8, Math.cos(u * TURN));
    const sucker = belly * (Math.round(48 * v) % 2);
    const radius = 0.27 * (1 - v) ** 0.7 * (1 + 0.2 * sucker);
    const point = { x: v * JOINTS * BONE_LENGTH, y: -radius * Math.cos(u * TURN), z: -radius * Math.sin(u * TURN) };
    return {
      ...d3dx.D3DXVec3TransformCoord(point, shoulder(arm)),
      color: gradient([gradient([0xf0503c, 0xc03068], v), 0xffb898, 0xfff0e0], (belly + sucker) / 2),
      bone: 1 + arm * JOINTS + Math.max(0, Math.min(JOINTS - 1, v * JOINTS - 0.5)),
    };
  },
});

function skinnedMesh(frames: XFrame[]): xfile.XMesh {
  const eyes = [-1, 1].flatMap((side) => [
    ball(0.34 * side, 0.55, -0.62, 0.26, 0xfffcf0),
    ball(0.35 * side, 0.56, -0.77, 0.145, 0x101028),
  ]);
  const vertices: Vertex[] = [];
  const indices: number[] = [];
  for (const { columns, rows, at } of [HEAD, ...eyes, ...Array.from({ length: ARMS }, (_, arm) => armPart(arm))]) {
    indices.push(...gridIndices(columns, rows).map((index) => vertices.length + index));
    vertices.push(...sampleGrid(columns, rows, at));
  }
  const bones = frames.map((frame, bone) => {
    const moved = [...vertices.keys()].filter((i) => Math.abs(vertices[i].bone - bone) < 1);
    const along = d3dx.D3DXMatrixTranslation((bone - 1) % JOINTS * BONE_LENGTH, 0, 0);
    const rest = bone ? d3dx.D3DXMatrixMultiply(along, shoulder(Math.floor((bone - 1) / JOINTS))) : frame.matrix;
    const weights = Float32Array.from(moved, (i) => 1 - Math.abs(vertices[i].bone - bone));
    return {
      name: frame.name,
      frame,
      vertices: Uint32Array.from(moved),
      weights,
      offset: d3dx.D3DXMatrixInverse(rest)!.matrix,
    };
  });
  return xfile.createXMesh({
    positions: Float32Array.from(vertices.flatMap(({ x, y, z }) => [x, y, z])),
    colors: Float32Array.from(vertices.flatMap(({ color }) => [...channelsOf(color).map((value) => value / 255), 1])),
    faces: {
      starts: Uint32Array.from({ length: indices.length / 3 + 1 }, (_, i) => 3 * i),
      indices: Uint32Array.from(indices),
    },
    bones,
  });
}

/** `bend` gives the angle by which a joint lifts its arm, at a phase of the loop in radians. */
function animate(
  name: string,
  frames: XFrame[],
  bob: number,
  bend: (phase: number, joint: number, arm: number) => number,
): XAnimationSet {
  const times = Float64Array.from({ length: KEYS + 1 }, (_, key) => key);
  const animations = frames.map((frame, bone) => {
    const poseAt = (phase: number): Float32Array =>
      bone
        ? d3dx.D3DXMatrixRotationZ(bend(phase, (bone - 1) % JOINTS, Math.floor((bone - 1) / JOINTS)))
        : d3dx.D3DXMatrixTranslation(0, -bob * Math.sin(phase - 1), 0);
    const values = [...times].flatMap((key) => [...d3dx.D3DXMatrixMultiply(poseAt(key * TURN / KEYS), frame.matrix)]);
    return xfile.createXAnimation({ frame, matrix: { times, values: Float32Array.from(values) } });
  });
  return xfile.createXAnimationSet({ name, animations, ticksPerSecond: 6 });
}

export function octopusFile(): Uint8Array {
  const body = xfile.createXFrame({ name: "Body" });
  const frames = [body];
  for (let bone = 0; bone < ARMS * JOINTS; bone++) {
    const isFirst = bone % JOINTS === 0;
    const matrix = isFirst ? shoulder(bone / JOINTS) : d3dx.D3DXMatrixTranslation(BONE_LENGTH, 0, 0);
    frames.push(xfile.createXFrame({ name: `Bone${bone}`, matrix }));
    (isFirst ? body : frames[bone]).frames.push(frames[bone + 1]);
  }
  body.meshes.push(skinnedMesh(frames));
  const animationSets = [
    animate(
      "Drift",
      frames,
      0.08,
      (phase, joint, arm) => joint ? 0.02 * joint ** 2 - 0.1 + 0.26 * Math.sin(phase - 0.7 * joint + 2.4 * arm) : -0.65,
    ),
    animate(
      "Swim",
      frames,
      0.35,
      (phase, joint) => joint ? 0.3 * Math.sin(phase - 0.6 * joint) - 0.04 : 0.4 * Math.sin(phase) - 0.85,
    ),
  ];
  return xfile.encodeXModel({ frames: [body], animationSets });
}
