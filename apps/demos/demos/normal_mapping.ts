import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "@softdx/d3dx";
import { SourceError } from "@softdx/shader";
import { asFill, brickHeights, bricks } from "../art/patterns.ts";
import type { Demo } from "../framework/application.ts";
import { createDevice, createSurfaceMesh, drawBackdrop } from "../framework/direct3d9.ts";
import { Orbit } from "../framework/orbit.ts";

const SHADER = `float4x4 viewProjection;
float3 eye, lamp;
sampler colors : register(s0);
sampler normals : register(s1);

struct Varying {
  float2 uv : TEXCOORD0;
  float3 toLamp : TEXCOORD1, toEye : TEXCOORD2;
};

float4 vertex(float4 position : POSITION, float2 uv : TEXCOORD0,
              float3 t : TANGENT, float3 b : BINORMAL, float3 n : NORMAL,
              out Varying result) : POSITION {
  float3x3 frame = float3x3(t, b, n);
  result.uv = uv * float2(5, 2);
  result.toLamp = mul(frame, lamp - position.xyz);
  result.toEye = mul(frame, eye - position.xyz);
  return mul(position, viewProjection);
}

float4 pixel(Varying input) : COLOR {
  // Try float3(0, 0, 1) here, for a smooth ring.
  float3 n = normalize(tex2D(normals, input.uv).xyz * 2 - 1);
  float3 l = normalize(input.toLamp), v = normalize(input.toEye);
  float3 warm = float3(1.2, 1.1, 0.9) * saturate(dot(n, l));
  float3 cool = float3(0.16, 0.22, 0.4) * (1.7 - dot(n, v));
  float shine = pow(saturate(dot(n, normalize(l + v))), 40);
  return float4(tex2D(colors, input.uv).rgb * (warm + cool) + 0.4 * shine * warm, 1);
}
`;

const DECLARATION = [
  { offset: 0, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_POSITION },
  { offset: 12, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_NORMAL },
  { offset: 24, type: d3d.D3DDECLTYPE_FLOAT2, usage: d3d.D3DDECLUSAGE_TEXCOORD },
  { offset: 32, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_TANGENT },
  { offset: 44, type: d3d.D3DDECLTYPE_FLOAT3, usage: d3d.D3DDECLUSAGE_BINORMAL },
];

interface Program {
  vertex: d3d.Direct3DVertexShader9;
  pixel: d3d.Direct3DPixelShader9;
  tables: d3dx.D3DXConstantTable[];
  release(): void;
}

export const demo: Demo = {
  title: "Normal maps",
  api: "HLSL",
  summary: "D3DX works out the tangents and turns heights into normals. The HLSL is compiled to shader model 2, and " +
    "from there to Wasm, as you type.",
  controls: "Edit the shader. Drag to orbit; wheel to zoom.",

  create(stage) {
    const { own } = stage;
    const device = createDevice(stage, d3d.D3DMULTISAMPLE_NONE);
    const orbit = new Orbit({ distance: 5.1, pitch: 0.25 });
    const ring = own(createSurfaceMesh(device, 64, 32, (u, v) => {
      const round = 2 * Math.PI * u;
      const tube = 2 * Math.PI * v;
      const radius = 1 + 0.5 * Math.cos(tube);
      return { x: radius * Math.cos(round), y: radius * Math.sin(round), z: 0.5 * Math.sin(tube) };
    }));
    const mesh = own(ring.cloneMesh(ring.getOptions(), DECLARATION, device));
    // deno-fmt-ignore
    d3dx.D3DXComputeTangentFrameEx(
      mesh, d3d.D3DDECLUSAGE_TEXCOORD, 0, d3d.D3DDECLUSAGE_TANGENT, 0, d3d.D3DDECLUSAGE_BINORMAL, 0,
      d3d.D3DDECLUSAGE_NORMAL, 0, d3dx.D3DXTANGENT_GENERATE_IN_PLACE, mesh.generateAdjacency(1e-5), -1.01, -0.01, -1.01,
    );

    const [colors, normals] = [0, 1].map(() =>
      own(d3dx.D3DXCreateTexture(device, 256, 256, 0, 0, d3d.D3DFMT_A8R8G8B8, d3d.D3DPOOL_MANAGED))
    );
    d3dx.D3DXFillTexture(colors, asFill(bricks));
    d3dx.D3DXFilterTexture(colors);
    d3dx.D3DXFillTexture(normals, ({ x, y }) => ({ x: brickHeights(x, y) }));
    d3dx.D3DXComputeNormalMap(normals, normals, null, 0, d3dx.D3DX_CHANNEL_RED, 7);

    const compile = (source: string): Program => {
      const vs = d3dx.D3DXCompileShader(source, null, null, "vertex", "vs_2_0");
      const ps = d3dx.D3DXCompileShader(source, null, null, "pixel", "ps_2_0");
      const [vertex, pixel] = [device.createVertexShader(vs.shader), device.createPixelShader(ps.shader)];
      const tables = [vs.constantTable, ps.constantTable];
      stage.report(`Compiled to ${vs.shader.length} and ${ps.shader.length} tokens.`);
      return { vertex, pixel, tables, release: () => [vertex, pixel, ...tables].forEach((part) => part.release()) };
    };
    let program = compile(SHADER);
    own({ [Symbol.dispose]: () => program.release() });

    return {
      editor: {
        text: SHADER,
        apply(source) {
          try {
            const next = compile(source);
            program.release();
            program = next;
          } catch (error) {
            if (!(error instanceof d3d.DirectXError)) throw error;
            const at = error instanceof SourceError ? error.location : null;
            stage.report(at ? `Line ${at.line}, column ${at.column}: ${error.reason}` : error.message, "error");
          }
        },
      },
      handle: (event) => orbit.handle(event),
      move: (_time, elapsed) => orbit.move(elapsed),
      render(time) {
        const { x, y, z } = orbit.eye;
        const uniforms = { eye: [x, y, z], lamp: [x + 5 * Math.cos(time), y + 3 + Math.sin(time), z] };
        device.beginScene();
        drawBackdrop(device, 0x0c1020, 0x2c3858);
        // An edit may leave any uniform unused, and then it is not in the table.
        for (const table of program.tables) {
          table.setDefaults(device);
          const matrix = table.getConstantByName(null, "viewProjection");
          if (matrix) table.setMatrix(device, matrix, d3dx.D3DXMatrixMultiply(orbit.view, orbit.projection));
          for (const [name, values] of Object.entries(uniforms)) {
            if (table.getConstantByName(null, name)) table.setFloatArray(device, name, values);
          }
        }
        device.setVertexShader(program.vertex);
        device.setPixelShader(program.pixel);
        device.setTexture(0, colors);
        device.setTexture(1, normals);
        mesh.drawSubset(0);
        device.endScene();
        device.present();
      },
    };
  },
};
