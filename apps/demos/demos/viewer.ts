import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import type { Demo } from "../framework/application.ts";
import { createDevice, drawBackdrop } from "../framework/direct3d9.ts";
import { Model } from "../framework/model.ts";
import { FIELD_OF_VIEW, Orbit } from "../framework/orbit.ts";

const SUNLIGHT = { r: 0.85, g: 0.8, b: 0.7 };
const SUNBEAM = { x: 0.6, y: -0.6, z: 0.7 };

function orbitRound(model: Model): Orbit {
  const { center, radius } = model.bounds;
  return new Orbit({ target: center, distance: 1.04 * (radius || 1) / Math.sin(FIELD_OF_VIEW / 2), yaw: 0.2 });
}

export const demo: Demo = {
  title: "Model viewer",
  api: ".x files",
  summary: "Drop a .x file and its textures on the page, or their folder: text, binary or compressed, skinned or " +
    "rigid. Nothing is uploaded.",
  controls: "Drag to orbit; wheel to zoom. Space for the next animation.",

  create(stage) {
    const device = createDevice(stage);
    device.setRenderState(d3d.D3DRS_AMBIENT, 0x686870);
    device.setRenderState(d3d.D3DRS_AMBIENTMATERIALSOURCE, d3d.D3DMCS_COLOR1);
    device.setRenderState(d3d.D3DRS_NORMALIZENORMALS, true);
    device.setRenderState(d3d.D3DRS_SPECULARENABLE, true);
    device.setRenderState(d3d.D3DRS_ALPHABLENDENABLE, true);
    device.setRenderState(d3d.D3DRS_ALPHATESTENABLE, true);
    device.setRenderState(d3d.D3DRS_SRCBLEND, d3d.D3DBLEND_SRCALPHA);
    device.setRenderState(d3d.D3DRS_DESTBLEND, d3d.D3DBLEND_INVSRCALPHA);
    device.setRenderState(d3d.D3DRS_ALPHAFUNC, d3d.D3DCMP_GREATER);
    device.setTextureStageState(0, d3d.D3DTSS_ALPHAOP, d3d.D3DTOP_MODULATE);
    device.lightEnable(0, true);

    let model = new Model(device, "windmill.x", stage.files);
    let orbit = orbitRound(model);
    let playing = 0;
    stage.own({ [Symbol.dispose]: () => model[Symbol.dispose]() });
    const play = (index: number, ...notes: string[]): void => {
      const { controller, name, triangleCount, warnings } = model;
      const count = controller?.getNumAnimationSets();
      let summary = `${name}: ${triangleCount} triangle${triangleCount === 1 ? "" : "s"}`;
      if (controller && count) {
        using set = controller.getAnimationSet(playing = index % count);
        controller.setTrackAnimationSet(0, set);
        controller.setTrackPosition(0, 0);
        summary += `, animation ${playing + 1} of ${count} ${set.getName() && `"${set.getName()}"`}`;
      }
      stage.report([summary.trim(), ...notes, ...warnings].join("\n"), warnings.length ? "warning" : "note");
    };
    play(0);

    return {
      open(files, nearby) {
        const [name, ...others] = [...files.keys()].filter((name) => /\.x$/i.test(name));
        try {
          // Files that come without a model may be textures for the one on show.
          const next = name
            ? new Model(device, name, files, nearby?.(name))
            : new Model(device, model.name, new Map([...model.files, ...files]));
          model[Symbol.dispose]();
          [model, orbit] = [next, orbitRound(next)];
        } catch (error) {
          if (!(error instanceof d3d.DirectXError)) throw error;
          return stage.report(error.message, "error");
        }
        if (!name) play(0, "No .x file came, so the files were offered to this model as textures.");
        else if (others.length) play(0, `This is the first of ${others.length + 1} models: open the others singly.`);
        else play(0);
      },
      handle(event) {
        orbit.handle(event);
        if (event.type === "keydown" && event.code === "Space") play(playing + 1);
      },
      move(_time, elapsed) {
        orbit.move(elapsed);
        model.controller?.advanceTime(elapsed);
      },
      render() {
        // The sun turns with the camera.
        const direction = d3dx.D3DXVec3TransformNormal(SUNBEAM, d3dx.D3DXMatrixTranspose(orbit.view));
        device.setLight(0, { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: SUNLIGHT, specular: SUNLIGHT, direction });
        device.setTransform(d3d.D3DTS_VIEW, orbit.view);
        device.setTransform(d3d.D3DTS_PROJECTION, orbit.projection);
        device.beginScene();
        drawBackdrop(device, 0xff3868b0, 0xffc8e0f0);
        model.draw();
        device.endScene();
        device.present();
      },
    };
  },
};
