import { DirectXError } from "@softdx/core";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import {
  constantTableBytes,
  decodeShader,
  disassembleShader,
  parseConstantTable,
  type Program,
  SourceError,
} from "../mod.ts";
import { LIT_PIXELS, SKINNED_VERTICES } from "../testing/samples.ts";
import { compileHlsl, type CompileOptions } from "./mod.ts";

const pixel = (body: string, globals = ""): string =>
  `${globals}\nfloat4 main(float4 a : TEXCOORD0) : COLOR {\n${body}\n}`;
const program = (source: string, profile: string, options?: Partial<CompileOptions>): Program =>
  decodeShader(compileHlsl(source, { profile, ...options }));
const opcodes = (...args: Parameters<typeof program>): string[] =>
  program(...args).instructions.map(({ opcode }) => opcode);

function registers(source: string, options: CompileOptions): string[] {
  const { constants } = parseConstantTable(constantTableBytes(compileHlsl(source, options)) as Uint8Array);
  return constants.map(({ name, registerSet, registerIndex, registerCount }) =>
    `${name} ${"bics"[registerSet]}${registerIndex}+${registerCount}`
  );
}

Deno.test("a transform is four dot products and nothing else", () => {
  const source =
    "float4x4 m; float4 main(float4 p : POSITION) : POSITION { float4 unused = sin(p); return mul(p, m) * 1 + 0; }";
  assertEquals(opcodes(source, "vs_1_1"), ["dp4", "dp4", "dp4", "dp4"]);
  assertEquals(opcodes(source, "vs_1_1", { rowMajor: true }), ["mul", "mad", "mad", "mad"]);
  assertEquals(opcodes(`#pragma pack_matrix(row_major)\n${source}`, "vs_1_1"), ["mul", "mad", "mad", "mad"]);
});

Deno.test("early and software profiles compile as their nearest", () => {
  const source = (profile: string): string =>
    `float4 main() : ${profile[0] === "v" ? "POSITION" : "COLOR"} { return 1; }`;
  const versions = ["vs_1_0", "vs_2_sw", "vs_3_sw", "PS.1.4", "ps_2_sw"].map((profile) =>
    compileHlsl(source(profile), { profile })[0]
  );
  assertEquals(versions, [0xfffe0101, 0xfffe0201, 0xfffe0300, 0xffff0200, 0xffff0201]);
});

Deno.test("uniforms get the registers that they ask for, and unread ones none", () => {
  const globals =
    "float4 unused, list[5], fixed : register(vs, c9) : register(c1); sampler first, second : register(s0);";
  const source = pixel("return list[1] * fixed * tex2D(first, a);", globals);
  assertEquals(registers(source, { profile: "ps_2_0" }), ["first s1+1", "fixed c1+1", "list c2+2"]);
});

Deno.test("uniform parameters are constants, unless the entry point is a call", () => {
  const source = "float4 shade(uniform bool isRed, uniform float level = 2) : COLOR { return isRed ? level : 0; }";
  assertEquals(registers(source, { profile: "ps_2_0", entry: "shade" }), ["$isRed c0+1", "$level c1+1"]);
  assertEquals(program(source, "ps_2_0", { entry: "shade(true)" }).floats[0].value[0], 2);
});

Deno.test("semantics choose registers", () => {
  const vertex =
    `struct Out { float4 p : SV_Position; float2 uv[2] : TEXCOORD3; float size : PSIZE; float4 c : SPECULAR; };
    Out main(float4 n : normal1, float4 unused : TANGENT) { return (Out)n.x; }`;
  const text = (source: string, profile: string): string => disassembleShader(compileHlsl(source, { profile }));
  assertEquals(text(vertex, "vs_2_0").match(/dcl.*|o\w+(?=[.,])\S*/g), [
    "dcl_normal1 v0",
    "oPos,",
    "oT3.xy,",
    "oT4.xy,",
    "oPts,",
    "oD1,",
  ]);
  assertStringIncludes(text(vertex, "vs_3_0"), "dcl_texcoord4 o2.xy\ndcl_psize o3\ndcl_color1 o4");
  const pixel = `void main(float4 p : POSITION, float2 at : VPOS, float face : VFACE, float3 n : NORMAL_centroid,
    out float4 colors[2] : COLOR, out float depth : DEPTH) { colors[0] = at.y; colors[1] = face; depth = n.z; }`;
  assertEquals(text(pixel, "ps_3_0").split("\n").slice(1, -1), [
    ...["dcl vPos.xy", "dcl vFace", "dcl_normal_centroid v0.xyz"],
    ...["mov oC0, vPos.y", "mov oC1, vFace.x", "mov oDepth, v0.z"],
  ]);
});

Deno.test("each texture function has its instruction and kind of sampler", () => {
  const calls =
    "tex1D(s[0], a.x) + tex2Dproj(s[0], a) + tex3Dbias(s[1], a) + texCUBElod(s[2], a) + tex2D(s[0], a, ddx(a), ddy(a))";
  const { samplers, instructions } = program(pixel(`return ${calls};`, "sampler s[3];"), "ps_3_0");
  assertEquals(samplers.map(({ dimension }) => dimension), ["2d", "volume", "cube"]);
  assertEquals(instructions.map(({ opcode }) => opcode).filter((opcode) => opcode.startsWith("tex")), [
    "texld",
    "texldp",
    "texldb",
    "texldl",
    "texldd",
  ]);
});

Deno.test("attributes and options decide between branching and flattening", () => {
  const has = (opcode: string, body: string, options?: Partial<CompileOptions>): boolean =>
    opcodes(pixel(`${body} return a;`, "sampler s;"), "ps_3_0", options).includes(opcode);
  assert(has("ifc", "[branch] if (a.x > 0) a *= a;") && !has("ifc", "if (a.x > 0) a *= a;"));
  assert(has("ifc", "if (a.x > 0) a = sin(a) * cos(a);") && !has("ifc", "[flatten] if (a.x > 0) a = sin(a) * cos(a);"));
  assert(!has("ifc", "[branch] if (a.x > 0) a = tex2D(s, a * a);"), "a gradient needs every pixel of a quad");
  assert(
    has("rep", "[loop] for (int i = 0; i < 3; i++) a *= a;") && !has("rep", "for (int i = 0; i < 3; i++) a *= a;"),
  );
  assert(has("rep", "for (int i = 0; i < 3; i++) a *= a;", { flowControl: "prefer" }));
  assert(!has("ifc", "if (a.x > 0) a = sin(a) * cos(a);", { flowControl: "avoid" }));
});

Deno.test("the output keeps to the read ports and swizzles of real hardware", () => {
  const basic = ["0123", "0000", "1111", "2222", "3333", "1203", "2013", "3210"];
  for (const [source, profile] of [[LIT_PIXELS, "ps_2_0"], [SKINNED_VERTICES, "vs_1_1"]]) {
    for (const { opcode, sources, destination } of program(source, profile).instructions) {
      for (const type of ["const", "input", "texture"]) {
        assert(new Set(sources.filter((source) => source.type === type).map(({ index }) => index)).size <= 1, opcode);
      }
      const allowed = opcode.startsWith("tex") || destination?.type === "colorOut" ? basic.slice(0, 1) : basic;
      assert(profile === "vs_1_1" || sources.every(({ swizzle }) => allowed.includes(swizzle.join(""))), opcode);
    }
  }
});

Deno.test("an error names the file, line, column and cause", () => {
  const cases: [body: string, message: string, globals?: string][] = [
    ["return a", '4:1: expected ";", found "}"'],
    ['return a + "open;', "3:12: expected an expression, found a string that is never closed"],
    ['return a "closed";', '3:10: expected ";", found a string'],
    ["return a \u00d7 2;", '3:10: expected ";", found the character U+00D7'],
    ["return b;", "3:8: b is not declared"],
    ["flaot4 c; return a;", '3:1: expected a type or a statement, found "flaot4"'],
    ["return a.xyz;", "3:10: cannot convert float3 to float4"],
    ["return a.xy.z;", "3:13: float2 has no member z"],
    ["return float4(1, 2);", "3:8: float4 needs 4 values, not 2"],
    ["return dot(a);", "3:8: dot takes 2 arguments, not 1"],
    ["return g(a, a);", "3:8: no overload of g takes (float4, float4)", "float g(float x) { return x; }"],
    ["const float c = 1; c = 2; return a;", "3:20: cannot assign to c: it is const"],
    ["float c; float c; return a;", "3:16: c is already declared, on line 3"],
    ["a.xx = 1; return a;", "3:3: cannot assign to a swizzle that repeats a component"],
    ["return a[4];", "3:9: the index 4 is outside 0 to 3"],
    ["break;", "3:1: break is outside any loop"],
    ["switch (1) { case 1: continue; }", "3:22: continue is outside any loop"],
    ["switch (1) { case 2: case 1 + 1:; }", "3:22: the switch already has case 2"],
    ["switch (1) { case a.x:; }", "3:19: a is not a constant"],
    ["", "2:8: main never returns a value"],
    ["return g(1);", "1:27: g calls itself, and HLSL has no recursion", "float g(float x) { return g(x); }"],
    ["return tex2Dlod(s, a);", "3:8: ps_2_0 cannot choose a mip level: it has no texldl instruction", "sampler s;"],
    ["return tex2D(s, a) + texCUBE(s, a);", "3:22: s is read as both a 2d and a cube texture", "sampler s;"],
    ["return m[39];", "1:8: there is no room for m: ps_2_0 has 32 c registers", "float4 m[40];"],
    [
      "return u + v;",
      "1:45: the registers of v overlap those of another variable",
      "float4 u : register(c1); float v : register(c1);",
    ],
    [
      "while (a.x > 0) a.x--; return a;",
      "3:1: ps_2_0 must unroll this loop, but its count is not constant; give it a limit with [unroll(n)]",
    ],
  ];
  for (const [body, message, globals] of cases) {
    const error = assertThrows(
      () => compileHlsl(pixel(body, globals), { profile: "ps_2_0", fileName: "a.fx" }),
      SourceError,
    );
    assertEquals([error.message, error.code], [`a.fx:${message}`, "D3DXERR_INVALIDDATA"]);
  }
  assertThrows(() => program("", "ps_2_0"), SourceError, "the entry point main is not defined");
  assertThrows(
    () => program("float4 main(float4 a) : COLOR { return a; }", "ps_2_0"),
    SourceError,
    "the input a has no semantic",
  );
  assertThrows(
    () => program(pixel("return a;"), "vs_2_0"),
    SourceError,
    "must have an output with the semantic POSITION",
  );
  assertThrows(() => program(pixel("return a;"), "ps_4_0"), DirectXError, 'the profile "ps_4_0" is not one of');
});

Deno.test("nesting, unrolling and inlining are bounded", () => {
  const nested = (depth: number): string => pixel(`return ${"abs(".repeat(depth)}a${")".repeat(depth)};`);
  assertEquals(opcodes(nested(1000), "ps_3_0"), ["abs"]);
  assertThrows(() => program(nested(1100), "ps_3_0"), SourceError, "limit of 1024");
  assertThrows(() => program(pixel("for (;;) a++; return a;"), "ps_2_0"), SourceError, "limit of 1024 unrolled trips");
  assertThrows(() => program(pixel("float big[100000]; return a;"), "ps_2_0"), SourceError, "limit of 16384");
  const doubling = Array.from({ length: 40 }, (_, at) => `void g${at + 1}() { g${at}(); g${at}(); }`).join("");
  assertThrows(
    () => program(pixel("g40(); return a;", `void g0() {} ${doubling}`), "ps_2_0"),
    SourceError,
    "limit of 4194304 operations",
  );
});
