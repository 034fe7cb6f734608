import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { fileOf, SCENE } from "../../packages/xfile/testing/samples.ts";
import { COMMANDS } from "./table.ts";
import { Sandbox } from "./testing/sandbox.ts";

Deno.test("help goes to standard output, for the program and for each command", async () => {
  using box = new Sandbox();
  const { code, stdout } = await box.run("--help");
  assertEquals(code, 0);
  for (const name of COMMANDS.keys()) assertStringIncludes(stdout, `  ${name} `);
  const help = await box.run("convert", "-h");
  assertMatch(help.stdout, /^Usage: softdx convert input output \[options\]\n[^]*--format ENCODING/);
  assertEquals(await box.run("help", "convert"), help);
});

Deno.test("a wrong call exits with 2 and one line", async () => {
  using box = new Sandbox();
  const calls: [string, string][] = [
    ["paint", 'unknown command "paint"'],
    ["info", "file is missing"],
    ["info a b", 'unexpected argument "b"'],
    ["info a --jason", "unknown option --jason"],
    ["info a --json=1", "--json takes no value"],
    ["info a --search-path --json", "--search-path needs a value"],
    ["convert a.x b.x --format zip", 'one of text, binary, tzip, bzip, not "zip"'],
    ["convert a.png b.jpg --quality -3", 'a whole number from 1 up to 100, not "-3"'],
  ];
  for (const [call, cause] of calls) {
    const { code, stdout, stderr } = await box.run(...call.split(" "));
    assertEquals([code, stdout, stderr.split("\n").length], [2, "", 2], call);
    assertStringIncludes(stderr, cause);
  }
  assertEquals((await box.run()).code, 2);
});

Deno.test("bad input exits with 1 and one line that names the file", async () => {
  using box = new Sandbox({
    "bad.x": fileOf("Mesh {\n1; 0;0;0;;\n1; 3;0,0,oops;; }"),
    "empty.png": "",
    "folder/a": "",
  });
  const { code, stderr } = await box.run("info", "bad.x");
  assertEquals([code, stderr], [
    1,
    'softdx: Cannot load bad.x: line 4: Mesh: faces: expected a number, found "oops"\n',
  ]);
  for (const file of ["empty.png", "folder", "absent.x"]) {
    const { code, stderr } = await box.run("info", file);
    assertEquals(code, 1);
    assertMatch(stderr, new RegExp(`^softdx: .*${file}.*\n$`));
  }
});

Deno.test("the program takes relative paths from INIT_CWD, and passes on its exit code", () => {
  using box = new Sandbox({ "a b.x": fileOf(SCENE) });
  const run = (file: string) =>
    new Deno.Command(Deno.execPath(), {
      args: ["run", "--allow-read", "--allow-env=INIT_CWD", join(import.meta.dirname!, "main.ts"), "info", file],
      env: { INIT_CWD: box.folder },
    }).outputSync();
  assertMatch(new TextDecoder().decode(run("a b.x").stdout), /^triangles +4$/m);
  assertEquals(run("absent.x").code, 1);
});

Deno.test("an output may replace what it is a conversion of, but not a texture or a shader's source", async () => {
  const shader = "float4 main() : COLOR { return 1; }";
  const picture = "P3 1 1 255 1 2 3";
  using box = new Sandbox({
    "a.fx": shader,
    "a.ppm": picture,
    "a.x": `xof 0303txt 0032 Mesh { 3; 0;0;0;, 0;1;0;, 1;0;0;; 1; 3;0,1,2;; MeshTextureCoords { 3; 0;0;, 0;1;, 1;0;; }
      MeshMaterialList { 1; 1; 0; Material { 1;1;1;1;; 0; 0;0;0;; 0;0;0;; TextureFilename { "a.ppm"; } } } }`,
  });
  for (const call of ["compile a.fx --profile ps_2_0 -o ./a.fx", "render a.x --size 8x8 -o a.ppm"]) {
    const { code, stderr } = await box.run(...call.split(" "));
    assertEquals(code, 2);
    assertStringIncludes(stderr, "would replace");
  }
  assertEquals(["a.fx", "a.ppm"].map((name) => new TextDecoder().decode(box.read(name))), [shader, picture]);
  for (const call of ["convert a.x a.x --format binary", "scale a.ppm -o a.ppm --filter double"]) {
    assertEquals((await box.run(...call.split(" "))).code, 0);
  }
  assertMatch((await box.run("info", "a.ppm")).stdout, /2x2/);
  assertMatch((await box.run("info", "a.x", "--search-path", "maps")).stderr, /maps: no such folder/);
  assertMatch((await box.run("info", "a.fx")).stderr, /a.fx is neither a .x model nor/);
});
