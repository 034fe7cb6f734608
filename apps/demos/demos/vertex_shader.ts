import * as d3d from "@softdx/d3dim/d3d8";
import * as d3dx from "@softdx/d3dx";
import { gridIndices, sampleGrid } from "../art/grid.ts";
import { gradient } from "../art/picture.ts";
import { type Demo, HEIGHT, WIDTH } from "../framework/application.ts";

const RIPPLES = `
  vs.1.1
  ; c0-c3: world * view * projection   c4: centre of the rings   c5: 1/2, 1, rings a unit, -time   c6: amounts
  sub r0, v0, c4
  dp3 r0.w, r0, r0
  rsq r1.w, r0.w
  mul r0.w, r0.w, r1.w          ; the distance from the centre
  mad r0.w, r0.w, c5.z, c5.w
  expp r1.y, r0.w               ; its fraction
  sub r1.x, r1.y, c5.x          ; t, in -1/2..1/2
  mad r1.y, r1.x, -r1.x, c6.w   ; 1/4 - t * t
  mul r1.z, r1.y, r1.y          ; the height of a smooth wave
  mul r1.x, r1.x, r1.y          ; its slope
  mov r2, v0
  mul r2.z, r1.z, c6.x
  m4x4 oPos, r2, c0
  mad r3, r1.x, c6.y, c6.z      ; slopes catch the light
  mul oD0, v5, r3`;

const DECLARATION = [
  d3d.D3DVSD_STREAM(0),
  d3d.D3DVSD_REG(d3d.D3DVSDE_POSITION, d3d.D3DVSDT_FLOAT3),
  d3d.D3DVSD_REG(d3d.D3DVSDE_DIFFUSE, d3d.D3DVSDT_D3DCOLOR),
  d3d.D3DVSD_END(),
];

const CUTS = 96;

/** The bytes of vertices that end in a colour. */
function pack(vertices: number[][]): Uint8Array {
  const words = new Float32Array(vertices.flat());
  const colors = new Uint32Array(words.buffer);
  vertices.forEach((vertex, i) => colors[(i + 1) * vertex.length - 1] = vertex.at(-1)!);
  return new Uint8Array(words.buffer);
}

export const demo: Demo = {
  title: "Vertex shader",
  api: "Direct3D 8",
  summary: "The SDK's first triangle, in the corner, and the same one cut fine and rippled by a vs.1.1 shader.",
  controls: "Move the mouse to move the rings.",

  create({ window, own }) {
    const direct3D = own(d3d.Direct3DCreate8());
    const device = own(direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, window, d3d.D3DCREATE_SOFTWARE_VERTEXPROCESSING, {
      windowed: true,
      swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
      multiSampleType: d3d.D3DMULTISAMPLE_4_SAMPLES,
      backBufferFormat: direct3D.getAdapterDisplayMode(0).format,
      enableAutoDepthStencil: true,
      autoDepthStencilFormat: d3d.D3DFMT_D16,
    }));
    const fill = <T extends d3d.Direct3DVertexBuffer8 | d3d.Direct3DIndexBuffer8>(buffer: T, bytes: Uint8Array): T => {
      buffer.lock(0, bytes.length).set(bytes);
      buffer.unlock();
      return own(buffer);
    };

    const fvf = d3d.D3DFVF_XYZRHW | d3d.D3DFVF_DIFFUSE;
    const corners = pack([[75, 25, 0, 1, 0xffff0000], [125, 125, 0, 1, 0xff00ff00], [25, 125, 0, 1, 0xff00ffff]]);
    const triangle = fill(device.createVertexBuffer(corners.length, 0, fvf, d3d.D3DPOOL_DEFAULT), corners);

    const colorAt = (u: number, v: number): number => gradient([0xff2020, gradient([0x00ffff, 0x20ff20], u)], v);
    const points = pack(sampleGrid(CUTS, CUTS, (u, v) => [2.6 * v * (u - 0.5), 1.2 - 2.2 * v, 0, colorAt(u, v)]));
    const order = new Uint8Array(Uint16Array.from(gridIndices(CUTS, CUTS)).buffer);
    const sheet = fill(device.createVertexBuffer(points.length, 0, 0, d3d.D3DPOOL_DEFAULT), points);
    device.setIndices(fill(device.createIndexBuffer(order.length, 0, d3d.D3DFMT_INDEX16, d3d.D3DPOOL_DEFAULT), order));
    const shader = device.createVertexShader(DECLARATION, d3dx.D3DXAssembleShader(RIPPLES));
    device.setRenderState(d3d.D3DRS_CULLMODE, d3d.D3DCULL_NONE);

    let centre = [0, -0.25, 0, 1];
    return {
      handle(event) {
        if (event.type === "mousemove") centre = [(event.x - WIDTH / 2) / 170, (HEIGHT / 2 - event.y) / 170, 0, 1];
      },
      render(time) {
        const transform = [
          d3dx.D3DXMatrixRotationYawPitchRoll(0.45 * Math.sin(0.6 * time), 0.35, 0),
          d3dx.D3DXMatrixTranslation(0.1, 0.05, 4),
          d3dx.D3DXMatrixPerspectiveFovLH(0.68, WIDTH / HEIGHT, 1, 10),
        ].reduce((a, b) => d3dx.D3DXMatrixMultiply(a, b));
        device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, d3d.D3DCOLOR_XRGB(12, 20, 72), 1);
        device.beginScene();

        device.setVertexShader(fvf);
        device.setStreamSource(0, triangle, 20);
        device.drawPrimitive(d3d.D3DPT_TRIANGLELIST, 0, 1);

        device.setVertexShader(shader);
        device.setVertexShaderConstant(0, d3dx.D3DXMatrixTranspose(transform));
        device.setVertexShaderConstant(4, [...centre, 0.5, 1, 3, -time, -1.5, 7, 0.9, 0.25]);
        device.setStreamSource(0, sheet, 16);
        device.drawIndexedPrimitive(d3d.D3DPT_TRIANGLELIST, 0, (CUTS + 1) ** 2, 0, 2 * CUTS ** 2);

        device.endScene();
        device.present();
      },
    };
  },
};
