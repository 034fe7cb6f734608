/** Work that old games do. */
import { FORMATS } from "@softdx/pixel-format";
import type { State } from "../scene.ts";
import { LIGHTING } from "./basic.ts";
import { HEIGHT, packVertices, pose, type Recipe, unproject, WIDTH } from "./builder.ts";
import { shadowVolume } from "./shadow_volume.ts";
import { converted, mipChain, paletted, square } from "./textures.ts";

export const GAMES: Record<string, Recipe> = {
  /** A wall and 400 colour-keyed cut-outs, with 8-bit textures on a 16-bit 640x480 target. */
  paletted(b) {
    const texture = (size: number, cutoff: number): number =>
      b.texture({ levels: paletted(mipChain(b.checkerboard(size)), cutoff) });
    b.draw(b.sheet(16, 12, 160, 13), [texture(128, 0)]);
    b.state({ alphaTest: true });
    for (let i = 0; i < 8; i++) b.draw(b.billboards(50, 40, 100), [texture(64, 24)]);
    return { width: 640, height: 480, bitsPerPixel: 16 };
  },

  /** 5,000 pretransformed quads from the program's memory. The texture changes every 4, and blending every 12. */
  sprites(b) {
    const textures = Array.from({ length: 16 }, () => b.texture({ levels: [square(b.checkerboard(32))] }));
    const modes: Partial<State>[] = [{ blend: "alpha" }, { blend: "add" }, { alphaTest: true }];
    for (let i = 0; i < 5000; i++) {
      if (i % 12 === 0) b.state({ depthTest: false, depthWrite: false, ...modes[i / 12 % modes.length] });
      const left = Math.floor(b.random(-16, WIDTH)) - 0.5;
      const top = Math.floor(b.random(-16, HEIGHT)) - 0.5;
      const side = i % 2 ? 32 : 24;
      const color = b.color(128);
      const quad = b.grids(1, 1, 1, () => (s, t) => ({
        position: [left + side * s, top + side * t, 0.5],
        color,
        uv: [s, t],
      }));
      b.draw(quad, [textures[(i >> 2) % 16]]);
    }
    return { layout: { pretransformed: true, texCoords: [2] }, indices: null };
  },

  /** Lit water of 51,200 triangles, whose vertex buffer is discarded and refilled each frame. */
  "dynamic-vertices"(b) {
    b.state({ lighting: LIGHTING });
    const water = b.grids(1, 160, 160, () => (s, t) => ({
      position: [10 * s - 5, 0, 6 - 8 * t],
      color: 0xffa0d0ff,
      uv: [3 * s, 3 * t, s, t],
    }));
    b.draw(water, [b.texture(256)], pose(-0.6, 0, [0, -0.2, 0]));
    const vertexFrames = [0, 1, 2, 3].map((frame) =>
      packVertices(b.vertices.map(({ position: [x, , z], color, uv }) => {
        const phase = 3 * x + 2 * z + frame * Math.PI / 2;
        const slope = 0.1 * Math.cos(phase);
        const length = Math.hypot(3 * slope, 1, 2 * slope);
        const normal = [-3 * slope / length, 1 / length, -2 * slope / length] as const;
        return { position: [x, 0.1 * Math.sin(phase), z], normal, color, uv };
      }))
    );
    return { vertexFrames };
  },

  /** A corridor whose walls have 1024x1024 DXT1 and DXT5 textures. */
  "trilinear-dxt"(b) {
    const levels = mipChain(b.checkerboard(1024).map((texel) => texel | 0xff000000));
    const textures = [FORMATS.DXT1, FORMATS.DXT5].map((format) => b.texture({ levels: converted(levels, format) }));
    const corners = [[-3, -2], [3, -2], [3, 2], [-3, 2]];
    corners.forEach(([x0, y0], side) => {
      const [x1, y1] = corners[(side + 1) % 4];
      const wall = b.grids(1, 4, 16, () => (s, t) => ({
        position: [x0 + (x1 - x0) * s, y0 + (y1 - y0) * s, 60 * t - 5],
        color: b.color(200),
        uv: [s, 10 * t, s, t],
      }));
      b.draw(wall, [textures[side % 2]]);
    });
    return { filter: "trilinear" };
  },

  /** Twelve rings before a wall. Their volumes are counted in two passes, and one quad darkens what is inside. */
  "shadow-volumes"(b) {
    const texture = b.texture(256);
    const ring = b.torus(32, 16, 0.5, 1);
    const worlds = Array.from({ length: 12 }, () => b.scatter(5, 8));
    b.draw(b.sheet(16, 12, 200, 10), [texture]);
    b.state({ cull: "back", lighting: LIGHTING });
    for (const world of worlds) b.draw(ring, [texture], world);
    const volumes = worlds.map((world) => shadowVolume(b, ring, world, LIGHTING.lights[0].direction, 10));
    for (const [cull, stencil] of [["back", "increment"], ["front", "decrement"]] as const) {
      b.state({ colorWrite: false, depthWrite: false, cull, stencil });
      for (const volume of volumes) b.draw(volume, []);
    }
    b.state({ depthTest: false, depthWrite: false, blend: "alpha", stencil: "nonZero" });
    const shade = b.grids(1, 1, 1, () => (s, t) => ({
      position: unproject(2.2 * s - 1.1, 1.1 - 2.2 * t, 4),
      color: 0x90000000,
      uv: [s, t, s, t],
    }));
    b.draw(shade, []);
  },

  /** A 512x512 film: each frame uploads a picture and stretches it over the target. */
  "dynamic-texture"(b) {
    const frames = Array.from({ length: 3 }, () => square(b.checkerboard(512)));
    const screen = b.grids(1, 1, 1, () => (s, t) => ({
      position: unproject(2.04 * s - 1.02, 1.02 - 2.04 * t, 8),
      color: 0xffffffff,
      uv: [s, t, s, t],
    }));
    b.draw(screen, [b.texture({ levels: [frames[0]], frames })]);
  },
};
