import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import { octopusFile } from "../art/octopus.ts";
import type { Demo } from "../framework/application.ts";
import { createDevice, drawBackdrop } from "../framework/direct3d9.ts";
import { bonesOf, worldMatrices } from "../framework/hierarchy.ts";
import { Orbit } from "../framework/orbit.ts";

const SETS = ["Drift", "Swim"];
const PALETTE_SIZE = 32;
const FADE_SECONDS = 0.8;
const LIGHTS = [
  { diffuse: { r: 0.95, g: 0.9, b: 0.8 }, specular: { r: 1, g: 1, b: 1 }, direction: { x: 0.5, y: -1, z: 0.8 } },
  { diffuse: { r: 0.1, g: 0.45, b: 0.7 }, direction: { x: -1, y: 0.6, z: -0.2 } },
];

export const demo: Demo = {
  title: "Skinning",
  api: "D3DX",
  summary: "One mesh on 65 bones, loaded from a .x file. An animation controller fades between two motions, and the " +
    "device blends the vertices from a matrix palette.",
  controls: "Space to swim or drift. Drag to orbit; wheel to zoom.",

  create(stage) {
    const { own } = stage;
    const device = createDevice(stage);
    const orbit = new Orbit({ distance: 8, pitch: 0.2, spin: 0.04, target: { x: 0, y: -0.45, z: 0 } });
    const loaded = d3dx.D3DXLoadMeshHierarchyFromXInMemory(octopusFile(), d3dx.D3DXMESH_MANAGED, device);
    const root = loaded.frameHierarchy;
    const controller = own(loaded.animController!);
    own({ [Symbol.dispose]: () => d3dx.D3DXFrameDestroy(root) });

    const { meshData, skinInfo } = root.meshContainer!;
    const skin = skinInfo!;
    const fvf = meshData.mesh.getFVF() | d3d.D3DFVF_NORMAL;
    const lit = own(meshData.mesh.cloneMeshFVF(d3dx.D3DXMESH_MANAGED, fvf, device));
    d3dx.D3DXComputeNormals(lit, lit.generateAdjacency(1e-5));
    const { mesh, maxVertexInfl, boneCombinationTable } = skin.convertToIndexedBlendedMesh(lit, 0, PALETTE_SIZE);
    own(mesh);
    const bones = bonesOf(skin, root);

    SETS.forEach((name, track) => {
      controller.setTrackAnimationSet(track, own(controller.getAnimationSetByName(name)));
      controller.setTrackDesc(track, { enable: true, speed: 1, weight: track ? 0 : 1 });
    });

    LIGHTS.forEach((light, index) => {
      device.setLight(index, { type: d3d.D3DLIGHT_DIRECTIONAL, ...light });
      device.lightEnable(index, true);
    });
    device.setMaterial({ specular: { r: 0.3, g: 0.3, b: 0.3 }, power: 24 });
    device.setRenderState(d3d.D3DRS_AMBIENT, 0x485068);
    device.setRenderState(d3d.D3DRS_AMBIENTMATERIALSOURCE, d3d.D3DMCS_COLOR1);
    device.setRenderState(d3d.D3DRS_SPECULARENABLE, true);
    device.setRenderState(d3d.D3DRS_NORMALIZENORMALS, true);
    device.setRenderState(d3d.D3DRS_INDEXEDVERTEXBLENDENABLE, true);
    device.setRenderState(d3d.D3DRS_VERTEXBLEND, maxVertexInfl - 1);

    let playing = 0;
    return {
      handle(event) {
        orbit.handle(event);
        if (event.type !== "keydown" || event.code !== "Space") return;
        playing = 1 - playing;
        for (const track of SETS.keys()) {
          controller.unkeyAllTrackEvents(track);
          controller.keyTrackWeight(track, +(track === playing), controller.getTime(), FADE_SECONDS);
        }
        stage.report(`Fading to "${SETS[playing]}".`);
      },
      move(_time, elapsed) {
        orbit.move(elapsed);
        controller.advanceTime(elapsed);
      },
      render() {
        const worlds = worldMatrices(root);
        const matrices = bones.map(({ offset, frame }) => d3dx.D3DXMatrixMultiply(offset, worlds.get(frame)!));
        device.setTransform(d3d.D3DTS_VIEW, orbit.view);
        device.setTransform(d3d.D3DTS_PROJECTION, orbit.projection);
        device.beginScene();
        drawBackdrop(device, 0x1888a8, 0x041030);
        boneCombinationTable.forEach(({ boneId }, subset) => {
          boneId.forEach((id, slot) => {
            if (id in matrices) device.setTransform(d3d.D3DTS_WORLDMATRIX(slot), matrices[id]);
          });
          mesh.drawSubset(subset);
        });
        device.endScene();
        device.present();
      },
    };
  },
};
