/** What HLSL means, checked by drawing it in every profile. */
import { assertClose, drawPixel, PROFILES, shadersFor, type Uniforms } from "../testing/run_hlsl.ts";

const [A, B] = [[1, 2, 3, 4], [0.5, -1.5, 0, 8]];

/** `body` is that of `float4 f(float4 a, float4 b)`. */
function draws(
  name: string,
  globals: string,
  body: string,
  expected: number[],
  uniforms: Uniforms = {},
  profiles = PROFILES,
): void {
  Deno.test(name, () => {
    const source = `${globals}\nfloat4 f(float4 a, float4 b) { ${body} }`;
    for (const profile of profiles) {
      assertClose(drawPixel(shadersFor(source, profile), A, B, uniforms), expected, 1e-4, profile);
    }
  });
}

draws("swizzles read and write", "", "a.zx = a.xz; a.w += b.x.xx.y; (a.yzw).x *= -1; return a + 1.xxxx;", [
  4,
  -1,
  2,
  5.5,
]);

draws(
  "values convert implicitly",
  "",
  "float2 two = a; int n = b.y; bool t = b.y; float3 s = t; return float4(two * a.z, n, s.z + true);",
  [3, 6, -1, 2],
);

draws(
  "integers divide towards zero",
  "",
  "int4 n = a * 7; return float4(n.x / 2, -n.z / 6, -n.y % 4, n.w / n.x + (1 << 3 | 1));",
  [3, -3, -2, 13],
);

draws(
  "increments give the old or the new value",
  "",
  "float x = a.x, y = x++, z = ++x; x -= 0.5, y--; return float4(x, y, z, 7 / 2);",
  [2.5, 0, 3, 3],
);

draws(
  "matrices are built, indexed and cut by rows",
  "",
  `float2x3 m = { a.xyz, b.xyw }; m[1][2] += m._12; m._m00_m11 = m._m11_m00;
   matrix<float, 2, 2> corner = (float2x2)m; return float4(m[1].yz, transpose(m)[2].x, determinant(corner));`,
  [1, 10, 3, -2.5],
);

for (const packing of ["row_major", "column_major"]) {
  draws(
    `${packing} matrices multiply the same`,
    `${packing} float2x3 m; ${packing} float3x2 n = { 1, 0, 0, 1, 2, 2 };`,
    "return float4(mul(a.xy, m).z, mul(m, a.xyz).y, mul(m, n)._21, (m * 2)._13);",
    [15, 32, 16, 6],
    { m: [1, 2, 3, 4, 5, 6] },
  );
}

draws(
  "structs and arrays nest, copy and cast",
  "typedef float2 Pair; struct Inner { Pair p[2]; }; struct Outer { int n; Inner inner; } given;",
  "Outer zero = (Outer)0, copy = given; copy.inner.p[1].y = a.w; Inner made = { b }; return float4(zero.n + copy.n, copy.inner.p[1], made.p[0].y);",
  [9, 3, 4, -1.5],
  { given: [9, 1, 2, 3, 7] },
);

draws(
  "arrays take run-time indices",
  "float2 grid[2][3]; static const float PRIMES[] = { 2, 3, 5, 7, 11 };",
  "float local[3] = { 10, 20, 30 }; local[a.x]++; return float4(grid[a.x][a.y].y, PRIMES[a.w], local[a.y - 1], a[a.z]);",
  [11, 11, 21, 4],
  { grid: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11] },
);

draws(
  "overloads, defaults and out parameters",
  `float g(float x); float g(int x) { return 1; } float g(float2 x, float y = 30) { return y; } float g(float x) { return 2; }
   void swap(inout float x, inout float y, out int sum) { float t = x; x = y; y = t; sum = x + y; }`,
  "float sum; swap(a.x, b.y, sum); return float4(g(1) + 10 * g(1.0), g(a.xy), a.x, sum + b.y);",
  [21, 30, -1.5, 1],
);

draws(
  "statics start afresh, and uniforms have defaults",
  "static const int N = 1 + 1; float scale[N] = { 2, sqrt(9.0) }; static float calls = scale[0]; float next() { return calls++; }",
  "return float4(next(), next(), scale[N - 1], calls);",
  [2, 3, 3, 4],
);

draws(
  "a loop's counter outlives it, and jumps leave the rest alone",
  "float firstOver(float4 v, float limit) { for (int i = 0; i < 4; i++) if (v[i] > limit) return i; return -1; }",
  `float sum = 0; for (int i = 0; i < 40; i++) { if (i == a.x) continue; if (i > a.w) break; sum += i; }
   return float4(sum, i, firstOver(a, 2.5), firstOver(a, 9));`,
  [9, 5, 2, -1],
);

draws(
  "a loop may run more than 255 times",
  "",
  "for (int i = 0; i < 700; i++) a.x += a.y; return a + i;",
  [2101, 702, 703, 704],
  {},
  ["vs_3_0", "ps_3_0"],
);

draws("a const global bounds a loop", "const int TAPS = 3;", "for (int i = 0; i < TAPS; i++) a *= 2; return a;", [
  8,
  16,
  24,
  32,
]);

draws(
  "uniforms steer branches and loops",
  "bool on : register(b3); int count; float weights[4] = { 1, 10, 100, 1000 };",
  "for (int i = 0; i < count; i++) a.x += weights[i]; if (!on) a.y = 0; a.z *= on ? 2 : 3; a.w = count; return a;",
  [112, 2, 6, 3],
  { on: [1], count: [3] },
);

draws(
  "a switch falls through, and its break stays inside it",
  "static const int TWO = 2;",
  `float4 sums = 0;
   for (int i = 0; i < 4; i++) {
     switch (i + a.x - 1) { case 0: sums.x++; default: sums.y++; break; case TWO: continue; case 3: sums.z++; }
     sums.w++;
   }
   return sums;`,
  [1, 2, 1, 3],
);

draws(
  "an overflow on the side not taken does no harm",
  "",
  "float4 unsafe = a / b.z * b.w; if (b.z != 0) a.zw = log(b.z) * a.w; return b.z > 0 ? unsafe - 2 * unsafe : a;",
  A,
);

draws(
  "intrinsics with out parameters",
  "",
  "float s, c, whole, exponent; sincos(a.x, s, c); float part = modf(b.y, whole), m = frexp(a.z, exponent); return float4(s / c, part + 10 * whole, m, exponent);",
  [Math.tan(1), -10.5, 0.75, 2],
);

draws("cross and faceforward", "", "return float4(cross(a.xyz, b.xyz), faceforward(a.xy, a.xy, b.wx).y);", [
  4.5,
  1.5,
  -2.5,
  -2,
]);

draws(
  "refract bends or reflects wholly",
  "",
  "float2 i = float2(0.6, -0.8) * a.x, n = float2(0, a.x); return float4(refract(i, n, b.x), refract(i, n, a.y));",
  [0.3, -Math.sqrt(0.91), 0, 0],
);

draws("lit and dst", "", "return lit(b.x, b.x, a.z) + 10 * lit(b.y, b.x, a.z) + 100 * dst(a, b);", [
  111,
  -299.5,
  300.125,
  811,
]);

draws(
  "D3DCOLORtoUBYTE4 and a 4×4 determinant",
  "",
  "return D3DCOLORtoUBYTE4(a / 255) + determinant(float4x4(a, 0, b.xyw, 0, 0, a.zw, 0, 0, 0, 2));",
  [6, 5, 4, 7],
);

draws("finite numbers are told as such", "", "return float4(isfinite(a.x), isinf(b.y), isnan(b.z), isinf(1 / 0.0));", [
  1,
  0,
  0,
  1,
]);

const PIXEL = PROFILES.filter((profile) => profile[0] === "p");

draws(
  "clip spares what is not negative",
  "",
  "clip(a); if (a.x > 1) discard; if (b.y < 0) clip(b.z); return a;",
  A,
  {},
  PIXEL,
);
draws("clip discards on any negative component", "", "clip(b); return a;", [0, 0, 0, 0], {}, PIXEL);
draws(
  "discard works inside a loop",
  "",
  "[loop] for (int i = 0; i < 4; i++) if (a.z == i) discard; return a;",
  [0, 0, 0, 0],
  {},
  PIXEL,
);

draws(
  "the rest of an effect file is passed over",
  `string Note = "a } b" "c"; Texture Texture < string Name = "x"; float2 Size = { 1, 2 }; >;
   sampler Sampler : register(s1) = sampler_state { Texture = (Texture); AddressU = Wrap; };
   Matrix Matrix : WORLD; float Gain < float UIMax = 4; >= 3;
   VertexShader Shaders[] = { asm { vs.1.1 mov oPos, v0 }, NULL };
   Texture2D<float4> Later; SamplerState State { Filter = ANISOTROPIC; }; cbuffer Block { float Lift = 1; }
   float4 onlyInModel4(float2 uv) { return Later.Sample(State, uv); }
   TECHNIQUE T < string Script = "Pass=p;"; > { pass p { PixelShader = compile ps_2_0 f(); } } technique10 U { }`,
  "return a * Gain + Lift;",
  [4, 7, 10, 13],
);

const TERMS = Array.from({ length: 14 }, (_, i) => i + 1);

// In the source's order all 14 terms are alive at once, and ps_2_0 and vs_1_1 have only 12 registers for them.
draws(
  "work is put off until it is needed, if the source's order takes too many registers",
  "",
  [
    ...TERMS.map((n) => `float4 t${n} = max(a, b * ${n});`),
    "float4 sum = 0;",
    ...TERMS.map((n) => `sum += min(t${n}, 50);`),
    "return sum;",
  ].join(" "),
  A.map((a, i) => TERMS.reduce((sum, n) => sum + Math.min(Math.max(a, B[i] * n), 50), 0)),
);
