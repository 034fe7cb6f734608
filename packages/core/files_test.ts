import { assertEquals, assertThrows } from "@std/assert";
import { DirectXError, fileBytes, readFile, writeFileWhole } from "./mod.ts";

Deno.test("a file is written whole, and a failure leaves nothing behind", () => {
  const folder = Deno.makeTempDirSync();
  writeFileWhole(`${folder}/a`, "hi");
  assertEquals(readFile(`${folder}/a`), Uint8Array.of(104, 105));
  Deno.mkdirSync(`${folder}/b`);
  assertThrows(() => writeFileWhole(`${folder}/b`, "hi"), DirectXError, "it is a folder");
  assertEquals([...Deno.readDirSync(folder)].map(({ name }) => name).sort(), ["a", "b"]);
  const missing = assertThrows(() => readFile(`${folder}/c`, "D3DRMERR_FILENOTFOUND"), DirectXError, "no such file");
  assertEquals(missing.code, "D3DRMERR_FILENOTFOUND");
  Deno.removeSync(folder, { recursive: true });
});

Deno.test({
  name: "writing keeps a link and a private mode, and takes the longest name",
  ignore: Deno.build.os === "windows",
  fn() {
    const folder = Deno.makeTempDirSync();
    const real = `${folder}/${"n".repeat(255)}`;
    const link = `${folder}/link`;
    writeFileWhole(real, "old");
    Deno.chmodSync(real, 0o600);
    Deno.symlinkSync(real, link);
    writeFileWhole(link, "new");
    assertEquals(
      [Deno.readTextFileSync(real), Deno.lstatSync(link).isSymlink, Deno.statSync(real).mode! & 0o777],
      ["new", true, 0o600],
    );
    Deno.removeSync(folder, { recursive: true });
  },
});

Deno.test("a file's bytes may come in any view or buffer", () => {
  const { buffer } = Uint8Array.of(1, 2, 3, 4);
  assertEquals(fileBytes(buffer), Uint8Array.of(1, 2, 3, 4));
  assertEquals(fileBytes(new Uint16Array(buffer, 2)), Uint8Array.of(3, 4));
  assertThrows(() => fileBytes(null!), DirectXError, "not a path");
});

Deno.test("a loader's path may be spelled as on Windows, and an exact name wins", () => {
  const folder = Deno.makeTempDirSync();
  const text = (path) => new TextDecoder().decode(fileBytes(`${folder}/${path}`));
  Deno.mkdirSync(`${folder}/Media`);
  Deno.writeTextFileSync(`${folder}/Media/Tiger.BMP`, "other");
  assertEquals([text("media\\tiger.bmp"), text("MEDIA\\\\..\\media/TIGER.bmp")], ["other", "other"]);
  Deno.writeTextFileSync(`${folder}/Media/tiger.bmp`, "exact");
  assertEquals(text("media\\tiger.bmp"), "exact");
  assertThrows(() => text("media\\lion.bmp"), DirectXError, "media\\lion.bmp: no such file");
  assertThrows(() => text("gone\\tiger.bmp"), DirectXError, "no such file");
  Deno.removeSync(folder, { recursive: true });
});
