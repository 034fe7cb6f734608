/** The SDK's shapes, with its order of vertices and faces. All are centred on the origin, around the z axis. */

/** A position and a normal for each vertex, and three vertices for each face. */
export interface Shape {
  vertices: number[];
  indices: number[];
}

/** For each side of a box, its normal and then its corners, as signs of x, y and z. */
const BOX_SIDES = [
  "-00 --- --+ -++ -+-",
  "0+0 -+- -++ +++ ++-",
  "+00 ++- +++ +-+ +--",
  "0-0 --+ --- +-- +-+",
  "00+ --+ +-+ +++ -++",
  "00- --- -+- ++- +--",
];

export function box(width: number, height: number, depth: number): Shape {
  const shape: Shape = { vertices: [], indices: [] };
  BOX_SIDES.forEach((side, i) => {
    const [normal, ...corners] = side.split(" ").map((signs) => [...signs].map((sign) => "-0+".indexOf(sign) - 1));
    for (const [x, y, z] of corners) shape.vertices.push(x * width / 2, y * height / 2, z * depth / 2, ...normal);
    shape.indices.push(...[0, 1, 2, 2, 3, 0].map((corner) => 4 * i + corner));
  });
  return shape;
}

/** Calls `visit` for each of `count` steps round a circle, with the number of the step after it. */
function around(count: number, visit: (sine: number, cosine: number, step: number, next: number) => void): void {
  for (let step = 0; step < count; step++) {
    const angle = 2 * Math.PI * step / count;
    visit(Math.sin(angle), Math.cos(angle), step, (step + 1) % count);
  }
}

export function polygon(length: number, sides: number): Shape {
  const vertices = [0, 0, 0, 0, 0, 1];
  const indices: number[] = [];
  const radius = length / 2 / Math.sin(Math.PI / sides);
  around(sides, (sine, cosine, step, next) => {
    vertices.push(radius * cosine, radius * sine, 0, 0, 0, 1);
    indices.push(0, 1 + step, 1 + next);
  });
  return { vertices, indices };
}

export function sphere(radius: number, slices: number, stacks: number): Shape {
  const vertices = [0, 0, radius, 0, 0, 1];
  const indices: number[] = [];
  const lastRing = 1 + (stacks - 2) * slices;
  around(slices, (_sine, _cosine, step, next) => indices.push(0, 1 + next, 1 + step));
  for (let stack = 1; stack < stacks; stack++) {
    const across = Math.sin(Math.PI * stack / stacks);
    const z = Math.cos(Math.PI * stack / stacks);
    const ring = 1 + (stack - 1) * slices;
    const above = ring - slices;
    around(slices, (sine, cosine, step, next) => {
      const x = across * sine;
      const y = across * cosine;
      vertices.push(radius * x, radius * y, radius * z, x, y, z);
      if (stack > 1) indices.push(above + step, above + next, ring + step, above + next, ring + next, ring + step);
    });
  }
  vertices.push(0, 0, -radius, 0, 0, -1);
  around(slices, (_sine, _cosine, step, next) => indices.push(lastRing + step, lastRing + next, lastRing + slices));
  return { vertices, indices };
}

export function cylinder(radius1: number, radius2: number, length: number, slices: number, stacks: number): Shape {
  const end = length / 2;
  const slope = Math.atan2(radius1 - radius2, length);
  const across = Math.cos(slope);
  const vertices = [0, 0, -end, 0, 0, -1];
  const indices: number[] = [];
  const lastRing = 1 + (stacks + 2) * slices;
  around(slices, (sine, cosine, step, next) => {
    vertices.push(radius1 * sine, radius1 * cosine, -end, 0, 0, -1);
    indices.push(0, 1 + step, 1 + next);
  });
  for (let stack = 0; stack <= stacks; stack++) {
    const radius = radius1 + (radius2 - radius1) * stack / stacks;
    const z = length * stack / stacks - end;
    const ring = 1 + (stack + 1) * slices;
    const below = ring - slices;
    around(slices, (sine, cosine, step, next) => {
      vertices.push(radius * sine, radius * cosine, z, across * sine, across * cosine, Math.sin(slope));
      if (stack) indices.push(below + step, ring + step, below + next, below + next, ring + step, ring + next);
    });
  }
  around(slices, (sine, cosine, step, next) => {
    vertices.push(radius2 * sine, radius2 * cosine, end, 0, 0, 1);
    indices.push(lastRing + step, lastRing + slices, lastRing + next);
  });
  vertices.push(0, 0, end, 0, 0, 1);
  return { vertices, indices };
}

export function torus(innerRadius: number, outerRadius: number, sides: number, rings: number): Shape {
  const vertices: number[] = [];
  const indices: number[] = [];
  around(rings, (ringSine, ringCosine, ring, nextRing) => {
    const here = ring * sides;
    const there = nextRing * sides;
    around(sides, (sine, cosine, side, next) => {
      const reach = outerRadius + innerRadius * cosine;
      vertices.push(reach * ringCosine, -reach * ringSine, innerRadius * sine);
      vertices.push(cosine * ringCosine, -cosine * ringSine, sine);
      indices.push(here + side, here + next, there + side, there + side, here + next, there + next);
    });
  });
  return { vertices, indices };
}
