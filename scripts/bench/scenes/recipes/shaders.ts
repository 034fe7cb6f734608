/** Scenes with programmable shaders. Both light in the model's own space. */
import { invert } from "@softdx/core/mat4";
import type { Program, Vec3 } from "../scene.ts";
import { TORUS_POSE } from "./basic.ts";
import { EYE_DISTANCE, pose, type Recipe, unproject } from "./builder.ts";
import { mipChain, packColor } from "./textures.ts";

const BONES = 16;

const NORMAL_MAPPING: Program = {
  hlsl: `
    float4x4 worldViewProjection;
    float4 light, eye;
    sampler map0 : register(s0);
    sampler map1 : register(s1);
    struct Varyings { float2 uv : TEXCOORD0; float3 toLight : TEXCOORD1; float3 toEye : TEXCOORD2; };

    float4 vertexMain(float4 position : POSITION, float3 normal : NORMAL, float2 uv : TEXCOORD0,
                      float3 tangent : TEXCOORD1, out Varyings result) : POSITION {
      float3x3 frame = float3x3(tangent, cross(normal, tangent), normal);
      result.uv = uv;
      result.toLight = mul(frame, light.xyz - position.xyz);
      result.toEye = mul(frame, eye.xyz - position.xyz);
      return mul(position, worldViewProjection);
    }

    float4 pixelMain(Varyings v) : COLOR {
      float3 normal = normalize(tex2D(map1, v.uv).xyz * 2 - 1);
      float3 toLight = normalize(v.toLight), halfway = normalize(toLight + normalize(v.toEye));
      float diffuse = saturate(dot(normal, toLight)), specular = pow(saturate(dot(normal, halfway)), 24);
      return float4(tex2D(map0, v.uv).rgb * (0.15 + diffuse) + 0.5 * specular, 1);
    }`,
  glslVertex: `#version 120
    uniform vec4 light, eye;
    varying vec2 uv;
    varying vec3 toLight, toEye;
    void main() {
      vec3 tangent = gl_MultiTexCoord1.xyz;
      mat3 frame = mat3(tangent, cross(gl_Normal, tangent), gl_Normal);
      uv = gl_MultiTexCoord0.xy;
      toLight = (light.xyz - gl_Vertex.xyz) * frame;
      toEye = (eye.xyz - gl_Vertex.xyz) * frame;
      gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
    }`,
  glslFragment: `#version 120
    uniform sampler2D map0, map1;
    varying vec2 uv;
    varying vec3 toLight, toEye;
    void main() {
      vec3 normal = normalize(texture2D(map1, uv).xyz * 2.0 - 1.0);
      vec3 unitToLight = normalize(toLight), halfway = normalize(unitToLight + normalize(toEye));
      float diffuse = clamp(dot(normal, unitToLight), 0.0, 1.0);
      float specular = pow(clamp(dot(normal, halfway), 0.0, 1.0), 24.0);
      gl_FragColor = vec4(texture2D(map0, uv).rgb * (0.15 + diffuse) + 0.5 * specular, 1.0);
    }`,
};

/** A bone is three vectors, whose dot products with a point are its new x, y and z. */
const SKINNING: Program = {
  hlsl: `
    float4x4 worldViewProjection;
    float4 light, bones[${3 * BONES}];
    sampler map0 : register(s0);
    struct Varyings { float2 uv : TEXCOORD0; float4 color : COLOR0; };

    float4 vertexMain(float4 position : POSITION, float3 normal : NORMAL, float2 uv : TEXCOORD0,
                      float4 weights : TEXCOORD1, float4 rows : TEXCOORD2, out Varyings result) : POSITION {
      float4 x = 0, y = 0, z = 0;
      for (int i = 0; i < 4; i++) {
        int row = rows[i];
        x += weights[i] * bones[row];
        y += weights[i] * bones[row + 1];
        z += weights[i] * bones[row + 2];
      }
      float3 skinned = float3(dot(x, position), dot(y, position), dot(z, position));
      float3 turned = normalize(float3(dot(x.xyz, normal), dot(y.xyz, normal), dot(z.xyz, normal)));
      result.uv = uv;
      result.color = 0.2 + 0.8 * max(dot(turned, normalize(light.xyz - skinned)), 0);
      return mul(float4(skinned, 1), worldViewProjection);
    }

    float4 pixelMain(Varyings v) : COLOR {
      return tex2D(map0, v.uv) * v.color;
    }`,
  glslVertex: `#version 120
    uniform vec4 light, bones[${3 * BONES}];
    varying vec2 uv;
    varying vec4 color;
    void main() {
      vec4 x = vec4(0.0), y = vec4(0.0), z = vec4(0.0), weights = gl_MultiTexCoord1;
      for (int i = 0; i < 4; i++) {
        int row = int(gl_MultiTexCoord2[i]);
        x += weights[i] * bones[row];
        y += weights[i] * bones[row + 1];
        z += weights[i] * bones[row + 2];
      }
      vec3 skinned = vec3(dot(x, gl_Vertex), dot(y, gl_Vertex), dot(z, gl_Vertex));
      vec3 turned = normalize(vec3(dot(x.xyz, gl_Normal), dot(y.xyz, gl_Normal), dot(z.xyz, gl_Normal)));
      uv = gl_MultiTexCoord0.xy;
      color = vec4(0.2 + 0.8 * max(dot(turned, normalize(light.xyz - skinned)), 0.0));
      gl_Position = gl_ModelViewProjectionMatrix * vec4(skinned, 1.0);
    }`,
  glslFragment: `#version 120
    uniform sampler2D map0;
    varying vec2 uv;
    varying vec4 color;
    void main() {
      gl_FragColor = texture2D(map0, uv) * color;
    }`,
};

const LIGHT: Vec3 = [-4, 5, -6];
const EYE: Vec3 = [0, 0, -EYE_DISTANCE];

function inModelSpace([x, y, z]: Vec3, world: Float32Array): Float32Array {
  const m = invert(world)!;
  return Float32Array.from([0, 1, 2, 3], (i) => x * m[i] + y * m[4 + i] + z * m[8 + i] + m[12 + i]);
}

/** The normals of a field of round bumps. */
function bumps(size: number): Uint32Array {
  const slope = (texel: number): number => 0.5 * Math.sin(8 * Math.PI * texel / size);
  return new Uint32Array(size * size).map((_, at) => {
    const normal = [1, slope(Math.floor(at / size)), slope(at % size)];
    const length = Math.hypot(...normal);
    return packColor((i) => i === 3 ? 255 : 128 + 127 * normal[i] / length);
  });
}

/** The weights of the four bones nearest to `s`, a place around the ring, and then their first rows. */
function influences(s: number): number[] {
  const first = Math.floor(s * BONES);
  const t = s * BONES - first;
  const spline = [(1 - t) ** 3, 3 * t ** 3 - 6 * t ** 2 + 4, -3 * t ** 3 + 3 * t ** 2 + 3 * t + 1, t ** 3];
  return [...spline.map((weight) => weight / 6), ...spline.map((_, i) => 3 * ((first + i) % BONES))];
}

export const SHADERS: Record<string, Recipe> = {
  /** A ring before a wall, with diffuse and specular light for each pixel. */
  "normal-mapped"(b) {
    const textures = [b.texture(256), b.texture({ levels: mipChain(bumps(256)) })];
    const ring = b.torus(64, 32, 1.6, 3, (s) => [-Math.sin(2 * Math.PI * s), Math.cos(2 * Math.PI * s), 0]);
    const wall = b.grids(1, 8, 6, () => (s, t) => ({
      position: unproject(2.04 * s - 1.02, 1.02 - 2.04 * t, 9),
      color: 0xffffffff,
      uv: [4 * s, 3 * t, 1, 0, 0],
    }));
    b.state({ cull: "back" });
    for (const [shape, world] of [[ring, TORUS_POSE], [wall, pose(0, 0, [0, 0, 0])]] as const) {
      b.draw(shape, textures, world, [["light", inModelSpace(LIGHT, world)], ["eye", inModelSpace(EYE, world)]]);
    }
    return { program: NORMAL_MAPPING, layout: { pretransformed: false, texCoords: [2, 3] } };
  },

  /** 24 rings of 4,096 triangles, each bent by its own 16 bones, with four bones to a vertex. */
  skinned(b) {
    const ring = b.torus(64, 32, 0.6, 1, influences);
    const texture = b.texture(128);
    b.state({ cull: "back" });
    for (let i = 0; i < 24; i++) {
      const world = b.scatter(6, 10);
      const bones = Array.from({ length: BONES }, () => {
        const m = pose(b.random(-0.4, 0.4), b.random(-0.4, 0.4), [0, 0, b.random(-0.2, 0.2)]);
        return [0, 1, 2].flatMap((axis) => [m[axis], m[4 + axis], m[8 + axis], m[12 + axis]]);
      });
      b.draw(ring, [texture], world, [["light", inModelSpace(LIGHT, world)], [
        "bones",
        new Float32Array(bones.flat()),
      ]]);
    }
    return { program: SKINNING, layout: { pretransformed: false, texCoords: [2, 4, 4] } };
  },
};
