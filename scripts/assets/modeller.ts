/** Builds a `.x` mesh from boxes and turned shapes. */
import type { MatrixLike, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { createXMesh, type XMaterial, type XMesh } from "@softdx/xfile";

type Triple = [number, number, number];

interface Corner {
  position: Vector3;
  u: number;
  v: number;
}

export interface LatheOptions {
  sides: number;
  /** How many times the texture goes round; without it, the texture is laid on from above. */
  repeats?: number;
  /** Moves a point in or out, by its side and its place in the profile. */
  wobble?: (side: number, ring: number) => number;
  place?: MatrixLike;
}

const rounded = (values: number[]): Float32Array =>
  Float32Array.from(values, (value) => Math.round(1000 * value) / 1000);

export class Modeller {
  readonly #faces: { corners: Corner[]; material: XMaterial }[] = [];

  /** A polygon whose corners run clockwise from its front. */
  face(material: XMaterial, corners: Corner[], place: MatrixLike = mat4.identity()): void {
    const placed = corners.map((corner) => ({ ...corner, position: vec3.transformPoint(corner.position, place) }));
    this.#faces.push({ material, corners: placed });
  }

  box(material: XMaterial, center: Triple, size: Triple, place?: MatrixLike): void {
    for (let axis = 0; axis < 3; axis++) {
      const [across, up] = axis === 1 ? [0, 2] : [2 - axis, 1];
      for (const side of [-1, 1]) {
        const corners = [[-1, -1], [-1, 1], [1, 1], [1, -1]].map(([s, t]) => {
          const point: Triple = [...center];
          point[axis] += side * size[axis] / 2;
          point[across] += s * size[across] / 2;
          point[up] += t * size[up] / 2;
          return { position: vec3.of(...point), u: point[across], v: -point[up] };
        });
        this.face(material, (axis === 2) === (side < 0) ? corners : corners.reverse(), place);
      }
    }
  }

  /** Turns a profile of radii and heights, from the bottom up, about y. */
  lathe(material: XMaterial, profile: [number, number][], { sides, repeats, wobble, place }: LatheOptions): void {
    let length = 0;
    const lengths = profile.map(([r, y], i) => length += i && Math.hypot(r - profile[i - 1][0], y - profile[i - 1][1]));
    const corner = (side: number, ring: number): Corner => {
      const angle = 2 * Math.PI * (side + 0.5) / sides;
      const radius = profile[ring][0] * (wobble?.(side % sides, ring) ?? 1);
      const position = vec3.of(radius * Math.cos(angle), profile[ring][1], radius * Math.sin(angle));
      return {
        position,
        u: repeats ? repeats * side / sides : position.x / 3,
        v: repeats ? -lengths[ring] / 1.6 : position.z / 3,
      };
    };
    for (let ring = 0; ring + 1 < profile.length; ring++) {
      for (let side = 0; side < sides; side++) {
        const corners = [
          corner(side, ring),
          corner(side, ring + 1),
          corner(side + 1, ring + 1),
          corner(side + 1, ring),
        ];
        // At a point, two of the four corners are one.
        this.face(
          material,
          corners.filter((_, i) => !(i === 2 && !profile[ring + 1][0] || i === 3 && !profile[ring][0])),
          place,
        );
      }
    }
  }

  /** Every face has one normal, which gives the model its facets. */
  mesh(name: string): XMesh {
    const faces = this.#faces;
    const materials = [...new Set(faces.map((face) => face.material))];
    const places = new Map<string, number>();
    const vertices: Corner[] = [];
    const indexOf = (corner: Corner): number => {
      const key = rounded([...Object.values(corner.position), corner.u, corner.v]).join();
      return places.get(key) ?? places.set(key, vertices.push(corner) - 1).size - 1;
    };
    const indices = Uint32Array.from(faces.flatMap((face) => face.corners.map(indexOf)));
    const normals = faces.flatMap(({ corners }) => {
      const [a, b, c, d = a] = corners.map((corner) => corner.position);
      return Object.values(vec3.normalize(vec3.cross(vec3.subtract(c, a), vec3.subtract(d, b))));
    });
    let start = 0;
    return createXMesh({
      name,
      positions: rounded(vertices.flatMap((vertex) => Object.values(vertex.position))),
      textureCoords: rounded(vertices.flatMap(({ u, v }) => [u, v])),
      faces: { starts: Uint32Array.of(0, ...faces.map((face) => start += face.corners.length)), indices },
      normals: {
        values: rounded(normals),
        indices: Uint32Array.from(faces.flatMap((face, i) => face.corners.map(() => i))),
      },
      materials,
      faceMaterials: Uint32Array.from(faces, (face) => materials.indexOf(face.material)),
    });
  }
}
