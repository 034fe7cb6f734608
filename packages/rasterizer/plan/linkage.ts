/** The linkage block of a pipeline, ready to be copied into a batch. */
import { floatToBits } from "@softdx/core";
import { type Field, sizeOf } from "@softdx/jit";
import { Vertex } from "../layouts/records.ts";
import { Linkage, Shape } from "../layouts/uniforms.ts";
import { isColor, mapWords, type Varyings, vectorCount, vertexBytes, wordOf } from "../layouts/varyings.ts";
import type { Pipeline } from "../state/pipeline.ts";
import type { Semantic } from "../state/vertex_state.ts";
import { drawsPoints, drawsSolids } from "./pixel_plan.ts";

const CULL_SIGNS = { none: 0, clockwise: -1, counterclockwise: 1 };
const SPRITE_CORNERS = [[0, 0, 0, 1], [1, 0, 0, 1], [0, 1, 0, 1], [1, 1, 0, 1]];

/** The number of a set of texture coordinates, or -1. */
const setOf = (semantic: Semantic): number => semantic.startsWith("texcoord") ? Number(semantic.slice(8)) : -1;

export function linkageWords(pipeline: Pipeline, varyings: Varyings, corners: number): Int32Array {
  const words = new Int32Array(
    (Linkage.vectors[0].flat[0].offset + vectorCount(varyings) * sizeOf(Linkage.vectors[0])) / 4,
  );
  const put = (field: Field, ...values: number[]): void => words.set(values, field.offset / 4);
  const isSolid = drawsSolids(pipeline, corners);
  const cullSign = floatToBits(corners === 3 ? CULL_SIGNS[pipeline.cull] : 0);
  const flat = mapWords(varyings, (semantic) => -(pipeline.flat && isColor(semantic)));
  const wrapped = mapWords(
    varyings,
    (semantic, component) => -((pipeline.wrap[setOf(semantic)] ?? 0) >> component & 1),
  );
  const sprite = mapWords(varyings, (semantic) => -(pipeline.pointSprites && corners === 1 && setOf(semantic) >= 0));
  put(Linkage.vertexBytes, vertexBytes(varyings));
  put(Linkage.packedColors, varyings.packed.length);
  put(Linkage.pointSizeOffset, Vertex.varyings[0].offset + 4 * wordOf(varyings, "psize0", 0));
  put(Linkage.corners, corners);
  put(Linkage.shape, isSolid ? Shape.triangles : drawsPoints(pipeline, corners) ? Shape.points : Shape.lines);
  put(Linkage.lastPixel, -pipeline.lastPixel);
  put(Linkage.alwaysExpands, -(!isSolid || wrapped.flat().some(Boolean)));
  put(Linkage.cullSign, cullSign);
  put(Linkage.expandedCullSign, isSolid ? cullSign : 0);
  SPRITE_CORNERS.forEach((coordinates, corner) =>
    mapWords(varyings, (_, component) => floatToBits(coordinates[component] ?? 0)).forEach((values, vector) => {
      put(Linkage.vectors[vector].atCorner[corner][0], ...values);
    })
  );
  flat.forEach((_, vector) => {
    put(Linkage.vectors[vector].flat[0], ...flat[vector]);
    put(Linkage.vectors[vector].wrapped[0], ...wrapped[vector]);
    put(Linkage.vectors[vector].sprite[0], ...sprite[vector]);
  });
  return words;
}
