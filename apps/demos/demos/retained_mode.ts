import type { Vector3 } from "@softdx/core";
import * as d3drm from "@softdx/d3drm";
import { DirectDrawCreateClipper } from "@softdx/ddraw";
import { writeImage } from "@softdx/image";
import { gridIndices, sampleGrid } from "../art/grid.ts";
import { flagstones } from "../art/patterns.ts";
import { gradient, paint, type Painter } from "../art/picture.ts";
import { type Demo, HEIGHT, WIDTH } from "../framework/application.ts";
import { Orbit } from "../framework/orbit.ts";

type Shape = (u: number, v: number) => Vector3;

/** The radius and height of each ring of a piece, from the top down. */
const FOOT = [[0.16, 0.72], [0.2, 0.45], [0.32, 0.25], [0.43, 0.18], [0.4, 0.12], [0.46, 0.07], [0.46, 0]];
// deno-fmt-ignore
const PIECES = {
  pawn: [[0, 1.32], [0.14, 1.28], [0.23, 1.17], [0.24, 1.05], [0.14, 0.9], [0.3, 0.84], [0.3, 0.8], ...FOOT],
  rook: [[0, 1.3], [0.25, 1.3], [0.25, 1.45], [0.37, 1.45], [0.36, 1.15], [0.22, 1.02], ...FOOT],
  bishop: [[0, 1.9], [0.08, 1.83], [0.04, 1.74], [0.2, 1.55], [0.25, 1.38], [0.14, 1.18], [0.31, 1.1], [0.14, 1], ...FOOT],
};
const CANDLE = [[0, -0.3], [0.09, -0.27], [0.11, -0.3], [0.11, -0.85], [0.1, -0.87], [0, -0.87]];

const flame: Painter = (x, y) => {
  const heat = 1 - Math.hypot((x - 31.5) / (0.42 * y + 0.1), (y - 34) / 29);
  return heat > 0 ? gradient([0xe04010, 0xffb030, 0xfff8c0, 0xffffff], 1.4 * heat) : 0;
};
const arrow: Painter = (x, y) =>
  Math.abs(x - 31.5) < (y < 30 ? 11 : 62 - y) ? gradient([0xc0fff0, 0x10c8a0], y / 64) : 0;

export const demo: Demo = {
  title: "Candlelit chess",
  api: "Retained Mode",
  summary: "A scene graph of frames, meshes and lights. The pieces cast shadows from a floating candle; its flame " +
    "and the arrow are decals.",
  controls: "Click a piece to pick it. Drag to orbit; wheel to zoom.",

  create({ window, own, report }) {
    const rm = own(d3drm.Direct3DRMCreate());
    const clipper = own(DirectDrawCreateClipper());
    clipper.setHWnd(window);
    const device = own(rm.createDeviceFromClipper(clipper, null, WIDTH, HEIGHT));
    device.setQuality(d3drm.D3DRMRENDER_GOURAUD);
    device.setTextureQuality(d3drm.D3DRMTEXTURE_LINEARMIPLINEAR);
    device.setRenderMode(d3drm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY | d3drm.D3DRMRENDERMODE_VIEWDEPENDENTSPECULAR);
    const scene = own(rm.createFrame());
    const frame = (parent = scene) => own(rm.createFrame(parent));
    const camera = frame();
    scene.setSceneFogEnable(true);
    scene.setSceneFogColor(0);
    scene.setSceneFogParams(8, 20, 1);
    const viewport = own(rm.createViewport(device, camera, 0, 0, WIDTH, HEIGHT));
    const orbit = new Orbit({ distance: 8.6, pitch: 0.55, lowestPitch: 0.35, spin: 0.05 });

    const loadTexture = (side: number, colorAt: Painter): d3drm.Direct3DRMTexture =>
      own(rm.loadTexture(writeImage(paint(side, side, colorAt), "bmp")));
    const createDecal = (colorAt: Painter): d3drm.Direct3DRMTexture => {
      const decal = loadTexture(64, colorAt);
      decal.setDecalSize(0.6, 0.7);
      decal.setDecalOrigin(32, 40);
      decal.setDecalTransparency(true);
      return decal;
    };
    const createMesh = (columns: number, rows: number, pointAt: Shape): d3drm.Direct3DRMMeshBuilder => {
      const builder = own(rm.createMeshBuilder());
      const faces = gridIndices(columns, rows);
      const faceData = faces.flatMap((index, i) => i % 3 ? [index] : [3, index]);
      builder.addFaces(sampleGrid(columns, rows, pointAt), null, faceData).forEach((face) => face.release());
      builder.generateNormals();
      return builder;
    };
    const lathe = (rings: number[][]): d3drm.Direct3DRMMeshBuilder =>
      createMesh(24, rings.length - 1, (u, v) => {
        const [radius, y] = rings[Math.round(v * (rings.length - 1))];
        return { x: radius * Math.cos(2 * Math.PI * u), y, z: radius * Math.sin(2 * Math.PI * u) };
      });

    const candle = own(rm.createLightRGB(d3drm.D3DRMLIGHT_POINT, 1, 0.82, 0.55));
    const arm = frame();
    const wick = frame(arm);
    candle.setConstantAttenuation(0.35);
    candle.setQuadraticAttenuation(0.022);
    wick.addLight(candle);
    wick.addVisual(createDecal(flame));
    const stub = lathe(CANDLE);
    const wax = own(rm.createMaterial(0));
    wax.setEmissive(0.7, 0.52, 0.25);
    stub.setMaterial(wax);
    wick.addVisual(stub);
    wick.setPosition(arm, 0.9, 2.5, 0);
    arm.setRotation(scene, 0, 1, 0, 0.8);
    camera.addLight(own(rm.createLightRGB(d3drm.D3DRMLIGHT_DIRECTIONAL, 0.2, 0.25, 0.42)));
    scene.addLight(own(rm.createLightRGB(d3drm.D3DRMLIGHT_AMBIENT, 0.05, 0.05, 0.08)));

    const board = createMesh(40, 40, (u, v) => ({ x: 40 * u - 20, y: 0, z: 20 - 40 * v }));
    board.getVertices().forEach(({ x, z }, i) => board.setTextureCoordinates(i, x / 2.4 + 10.25, z / 2.4 + 10.25));
    const marble = loadTexture(256, (x, y) => flagstones(x / 256, y / 256));
    marble.generateMIPMap();
    board.setTexture(marble);
    scene.addVisual(board);

    const marker = frame();
    const polish = own(rm.createMaterial(20));
    marker.addVisual(createDecal(arrow));
    const pieces = [[-2, 0], [2, 1], [0, 2], [0, -2], [-1, -1], [2, -1], [-2, 2]].map(([column, row], i) => {
      const [name, rings] = Object.entries(PIECES)[i % 3];
      const piece = frame();
      const mesh = lathe(rings);
      mesh.setColor(i % 2 ? 0xffd83838 : 0xfffff4dc);
      mesh.setMaterial(polish);
      const shadow = own(rm.createShadow(mesh, candle, 0, 0.01, 0, 0, 1, 0));
      shadow.setOptions(d3drm.D3DRMSHADOW_TRUEALPHA);
      piece.setName(`${i % 2 ? "red" : "white"} ${name}`);
      piece.setPosition(scene, 1.2 * column, 0, 1.2 * row);
      piece.addVisual(mesh);
      piece.addVisual(shadow);
      return piece;
    });

    let chosen = pieces[0];
    return {
      handle(event) {
        orbit.handle(event);
        if (event.type !== "mousedown") return;
        const picks = viewport.pick(event.x, event.y);
        chosen = picks.map(({ frames }) => frames.at(-1)!).find((hit) => pieces.includes(hit)) ?? chosen;
        for (const { visual, frames } of picks) [visual, ...frames].forEach((object) => object.release());
        report(`The ${chosen.getName()} is chosen.`);
      },
      move(time, elapsed) {
        orbit.move(elapsed);
        const { x, y, z } = orbit.eye;
        camera.setPosition(scene, x, y + 0.6, z);
        camera.setOrientation(scene, -x, -y, -z, 0, 1, 0);
        marker.setPosition(chosen, 0, 2.1 + 0.12 * Math.sin(5 * time), 0);
        scene.move(elapsed);
      },
      render() {
        viewport.clear();
        viewport.render(scene);
        device.update();
      },
    };
  },
};
