import * as d3d from "@softdx/d3dim/d3d3";
import { D3DXMatrixPerspectiveLH, D3DXMatrixRotationY, D3DXMatrixTranslation } from "@softdx/d3dx/maths";
import { DDSCAPS_3DDEVICE, DDSCAPS_TEXTURE } from "@softdx/ddraw";
import { gradient, paint } from "../art/picture.ts";
import { type Demo, HEIGHT, WIDTH } from "../framework/application.ts";
import { loadSurface, openScreen } from "../framework/direct_draw.ts";

const CORNERS = [{ x: 0, y: 1.5 }, { x: 1.6, y: -1.25 }, { x: -1.6, y: -1.25 }];
const LAMPS = [{ r: 1, g: 0.8, b: 0.15 }, { r: 1, g: 0.1, b: 0.4 }, { r: 0.1, g: 0.4, b: 1 }];
const DUSK = [0x30285c, 0x141430, 0x080814];

export const demo: Demo = {
  title: "The lit triangle",
  api: "Direct3D 3",
  summary: "Direct3D as it was in 1996. One execute buffer holds the vertices, the states and the triangles; it is " +
    "written once, and each frame changes only a matrix behind a handle.",
  controls: "Click the triangle to pick it.",

  create(stage) {
    const { own } = stage;
    const { dd, primary, back } = openScreen(stage, WIDTH, HEIGHT, 32, DDSCAPS_3DDEVICE);
    const direct3D = own(dd.queryInterface(d3d.IID_IDirect3D));
    const device = own(back.queryInterface(direct3D.findDevice({ colorModel: d3d.D3DCOLOR_RGB }).guid));

    const viewport = own(direct3D.createViewport());
    device.addViewport(viewport);
    viewport.setViewport({ width: WIDTH, height: HEIGHT, scaleX: WIDTH / 2, scaleY: HEIGHT / 2, maxX: 1, maxY: 1 });
    LAMPS.forEach((color, i) => {
      const light = own(direct3D.createLight());
      const { x, y } = CORNERS[i];
      light.setLight({ type: d3d.D3DLIGHT_POINT, color, position: { x: 2 * x, y: 2 * y, z: -2 }, attenuation0: 0.75 });
      viewport.addLight(light);
    });

    const glow = paint(256, 256, (x, y) => gradient(DUSK, Math.hypot(x - 128, y - 128) / 170));
    const texture = own(own(loadSurface(dd, glow, DDSCAPS_TEXTURE)).queryInterface(d3d.IID_IDirect3DTexture));
    const background = own(direct3D.createMaterial());
    const material = own(direct3D.createMaterial());
    background.setMaterial({ diffuse: { r: 1, g: 1, b: 1 }, texture: texture.getHandle(device) });
    viewport.setBackground(background.getHandle(device));

    const [world, view, projection] = [0, 1, 2].map(() => device.createMatrix());
    device.setMatrix(view, D3DXMatrixTranslation(0, 0, 5));
    device.setMatrix(projection, D3DXMatrixPerspectiveLH(1.1, 1.1 * HEIGHT / WIDTH, 1, 100));

    const builder = new d3d.ExecuteBufferBuilder();
    // Each side has its own corners, whose normals lean outwards so that the light varies across it.
    for (const nz of [-0.6, 0.6]) {
      CORNERS.forEach(({ x, y }) => builder.addVertexData({ x, y, nx: x / 2, ny: y / 2, nz }));
    }
    const buffer = own(
      builder
        .stateTransformData(d3d.D3DTRANSFORMSTATE_WORLD, world)
        .stateTransformData(d3d.D3DTRANSFORMSTATE_VIEW, view)
        .stateTransformData(d3d.D3DTRANSFORMSTATE_PROJECTION, projection)
        .stateLightData(d3d.D3DLIGHTSTATE_MATERIAL, material.getHandle(device))
        .stateLightData(d3d.D3DLIGHTSTATE_AMBIENT, 0x202020)
        .stateRenderData(d3d.D3DRENDERSTATE_SHADEMODE, d3d.D3DSHADE_GOURAUD)
        .processVerticesData(d3d.D3DPROCESSVERTICES_TRANSFORMLIGHT, 0, 0, 6)
        .triangleListData({ v1: 0, v2: 1, v3: 2 })
        .triangleListData({ v1: 5, v2: 4, v3: 3 })
        .exit()
        .build(device),
    );

    let flash = 0;
    return {
      handle(event) {
        if (event.type !== "mousedown") return;
        device.pick(buffer, viewport, { x1: event.x, y1: event.y, x2: event.x, y2: event.y });
        const [record] = device.getPickRecords();
        stage.report(
          record ? `Picked the triangle at byte ${record.offset}, at depth ${record.z.toFixed(3)}.` : "Missed.",
        );
        if (record) flash = 1;
      },
      move(time, elapsed) {
        flash = Math.max(0, flash - elapsed);
        const white = { r: 1, g: 1, b: 1 };
        material.setMaterial({ diffuse: white, ambient: white, emissive: { r: flash, g: flash, b: flash } });
        device.setMatrix(world, D3DXMatrixRotationY(0.9 * time));
      },
      render() {
        viewport.clear(null, d3d.D3DCLEAR_TARGET);
        device.beginScene();
        device.execute(buffer, viewport, d3d.D3DEXECUTE_CLIPPED);
        device.endScene();
        primary.flip();
      },
    };
  },
};
