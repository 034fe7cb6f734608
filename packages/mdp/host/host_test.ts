import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as mdp from "../mod.ts";
import { MdpError, MdpHost, type MdpHostServices, type MdpPlugin, type MdpPluginRenderer } from "../mod.ts";
import { assertDrawsLike, layouts, sides } from "../testing/frames.ts";
import { TRUE_COLOR } from "../testing/picture.ts";

const UUID = "3b1f6c1e-8a52-4d0b-9c47-5e2a7d90f614";
const OTHER_UUID = "0b1f6c1e-8a52-4d0b-9c47-5e2a7d90f614";

const renderer = (changes: Partial<MdpPluginRenderer> = {}): MdpPluginRenderer => ({
  tag: "Mine",
  scale: 1,
  flags: 0x100,
  blit: () => 0,
  ...changes,
});

const plugin = (changes: Partial<MdpPlugin> = {}): MdpPlugin => ({
  interfaceVersion: mdp.MDP_INTERFACE_VERSION,
  uuid: UUID,
  desc: { name: "Sample" },
  init: (host) => host.register(renderer()),
  ...changes,
});

const frame = () => ({
  mdScreen: Uint32Array.of(1),
  destScreen: Uint32Array.of(7),
  srcPitch: 4,
  destPitch: 4,
  width: 1,
  height: 1,
  vmodeFlags: TRUE_COLOR,
});
const tagsOf = (host: MdpHost) => host.list().map(({ tag }) => tag);
const fail = (): never => {
  throw new Error("broken");
};

function assertFails(body: () => unknown, value: number, cause: string): void {
  assertEquals(assertThrows(body, MdpError, cause).value, value);
}

Deno.test("versions, modes and flags have MDP's layout", () => {
  const version = mdp.MDP_VERSION(0x81, 2, 0x304);
  assertEquals(version, 0x81020304);
  assertEquals([mdp.MDP_VERSION_MAJOR, mdp.MDP_VERSION_MINOR, mdp.MDP_VERSION_REVISION].map((part) => part(version)), [
    0x81,
    2,
    0x304,
  ]);
  assertEquals(mdp.MDP_RENDER_VMODE_CREATE(mdp.MDP_RENDER_VMODE_RGB_565, mdp.MDP_RENDER_VMODE_RGB_888), 0b1001);
  assertEquals([mdp.MDP_RENDER_VMODE_GET_SRC(0b1001), mdp.MDP_RENDER_VMODE_GET_DST(0b1001)], [1, 2]);
  assertEquals([mdp.MDP_RENDER_FLAG_RGB_555to888, mdp.MDP_RENDER_FLAG_RGB_888to565], [1 << 2, 1 << 7]);
  assert(new MdpHost().cpuFlags & mdp.MDP_CPUFLAG_WASM_SIMD);
});

Deno.test("renderers are listed in order, found in any letter case, and removed", () => {
  const host = new MdpHost([mdp.hq2x, mdp.sai2x]);
  assertStrictEquals(host.register(renderer({ data: 5 })), host.find("MINE"));
  assertEquals([host.find("mine")?.flags, host.find("mine")?.data, host.find("none")], [0x1ff, 5, null]);
  host.unregister("2xsai");
  assertEquals(tagsOf(host), ["hq2x", "Mine"]);
  assertFails(() => host.unregister("2xSaI"), 0x10000, "Cannot unregister 2xSaI");
  assertFails(() => host.render("2xSaI", frame()), 0x10000, "no renderer has that tag");
});

Deno.test("a wrong renderer is refused", () => {
  const host = new MdpHost([mdp.hq2x]);
  assertFails(() => host.register(renderer({ tag: "HQ2X" })), 0x10001, "has that tag already");
  assertFails(() => host.register(renderer({ tag: "" })), 0x10002, "no tag");
  assertFails(() => host.register(null as never), 0x10002, "no tag");
  assertFails(() => host.register(renderer({ scale: 0 })), 0x10002, "scale is 0");
  assertFails(() => host.register(renderer({ blit: undefined })), 0x10002, "blit");
  for (const flags of [0, 0x300]) assertFails(() => host.register(renderer({ flags })), 0x10003, `flags is ${flags}`);
  assertEquals(tagsOf(host), ["hq2x"]);
});

Deno.test("a plugin is checked for its symbol, version, CPU flags and UUID, in that order", () => {
  const host = new MdpHost([], 0b01);
  const needy = { cpuFlagsRequired: 0b11, init: fail };
  host.load({ mdp: plugin({ interfaceVersion: mdp.MDP_VERSION(1, 9, 9), cpuFlagsRequired: 0b01 }) });
  assertFails(() => host.load({} as never), 2, "mdp");
  assertFails(() => host.load(plugin({ ...needy, interfaceVersion: 0x02000000 })), 3, "version 2");
  assertFails(() => host.load(plugin(needy)), 5, "0x2");
  assertFails(() => host.load(plugin({ uuid: `{${UUID.toUpperCase()}}`, init: fail })), 4, "same UUID");
  assertFails(() => host.load(plugin({ uuid: "mine" })), 0x102, "not a UUID");
  assertEquals([host.plugins().length, tagsOf(host)], [1, ["Mine"]]);
});

Deno.test("a plugin that fails to initialise leaves nothing behind", () => {
  const host = new MdpHost([mdp.normal]);
  const failures: [(host: MdpHostServices) => unknown, number, string][] = [
    [fail, 0xffff, "Cannot load Sample: broken"],
    [() => -mdp.MDP_ERR_NEEDS_CPUFLAGS, 5, "-MDP_ERR_NEEDS_CPUFLAGS"],
    [() => -77, 0xffff, "-77"],
    [() => Promise.reject(new Error("late")), 0xffff, "promise"],
    [(services) => services.register(mdp.normal), 0x10001, "Normal"],
    [(services) => services.unregister("Normal"), 0x102, "did not register it"],
  ];
  for (const [failure, value, cause] of failures) {
    const init = (services: MdpHostServices) => (services.register(renderer()), failure(services) as number);
    assertFails(() => host.load(plugin({ init })), value, cause);
    assertEquals([host.plugins(), tagsOf(host)], [[], ["Normal"]]);
  }
  host.load(plugin());
  assertEquals(tagsOf(host), ["Normal", "Mine"]);
});

Deno.test("unloading ends a plugin once, and cuts it off from the host", () => {
  const host = new MdpHost();
  let services!: MdpHostServices;
  let ends = 0;
  const end = () => (ends++, services.unregister("Mine"));
  host.load(plugin({ init: (given) => [renderer(), mdp.double].forEach((services = given).register), end }));
  const kept = host.find("Mine")!;
  host.unload(UUID);
  assertEquals([ends, host.plugins(), tagsOf(host), kept.blit(frame())], [1, [], [], -0x10000]);
  assertFails(() => services.register(renderer()), 0x102, "Sample is not loaded");
  assertFails(() => host.unload(UUID), 0x102, "not loaded");
});

Deno.test("closing ends every plugin, newest first, even if one throws", () => {
  const host = new MdpHost();
  const ended: string[] = [];
  host.load(plugin({ end: () => void ended.push("old") }));
  host.load(plugin({ uuid: OTHER_UUID, init() {}, end: () => (ended.push("new"), fail()) }));
  assertFails(() => host.close(), 0xffff, "Cannot end Sample: broken");
  assertEquals([ended, host.plugins(), tagsOf(host)], [["new", "old"], [], []]);
});

Deno.test("a plugin loads from a URL or a path", async () => {
  const host = new MdpHost();
  const module = (text: string) => `data:text/javascript,${encodeURIComponent(text)}`;
  const rejects = async (url: string, value: number) =>
    assertEquals((await assertRejects(() => host.loadUrl(url), MdpError, `Cannot load ${url}`)).value, value);
  await rejects("no such plugin.js", 1);
  await rejects(module("throw 1"), 1);
  await rejects(module("export const other = 1"), 2);
  const url = new URL("../testing/grid_plugin.ts", import.meta.url);
  host.unload(await host.loadUrl(url));
  await host.loadUrl(`${import.meta.dirname}/../testing/grid_plugin.ts`);
  const destScreen = new Uint16Array(9);
  host.render("grid", { ...frame(), mdScreen: Uint16Array.of(0xffff), destScreen, destPitch: 6, vmodeFlags: 0b0101 });
  assertEquals([...destScreen], [0xffff, 0xffff, 0x7bef, 0xffff, 0xffff, 0x7bef, 0x7bef, 0x7bef, 0x7bef]);
});

Deno.test("a renderer's failure is a code from blit, and an error from the host", () => {
  const host = new MdpHost([renderer({ blit: fail }), renderer({ tag: "Shy", blit: () => -0x10004 })]);
  const info = frame();
  assertEquals(host.list().map(({ blit }) => blit({ ...info, vmodeFlags: 0 })), [-0x10000, -0x10004]);
  assertEquals(host.find("Mine")!.blit({ ...info, height: 2 }), -0x102);
  assertFails(() => host.render("Mine", info), 0x10000, "Cannot render with Mine: broken");
  assertFails(() => host.render("Mine", { ...info, srcPitch: 3 }), 0x102, "srcPitch is 3, and a row takes 4 bytes");
  assertEquals([...info.destScreen], [7]);
});

Deno.test("a renderer gets its data, the CPU flags, and the pair of modes that loses least", () => {
  const seen: unknown[] = [];
  const flags = mdp.MDP_RENDER_FLAG_RGB_555to555 | mdp.MDP_RENDER_FLAG_RGB_888to888;
  const blit: MdpPluginRenderer["blit"] = (
    { data, cpuFlags, vmodeFlags, mdScreen },
  ) => (seen.push([data, cpuFlags, vmodeFlags, mdScreen.constructor]), 0);
  const host = new MdpHost([renderer({ flags, blit, data: "mine" })], 3);
  host.render("Mine", { ...frame(), vmodeFlags: 0 });
  host.render("Mine", { ...frame(), vmodeFlags: 0b0101, cpuFlags: 1 });
  assertEquals(seen, [["mine", 3, 0, Uint16Array], ["mine", 1, TRUE_COLOR, Uint32Array]]);
});

property(
  "the host gives a renderer with any flags all nine pairs, at any pitch",
  fc.tuple(fc.integer({ min: 1, max: 0x1ff }), layouts, layouts, sides, sides),
  ([flags, from, to, width, height]) => {
    const blit: MdpPluginRenderer["blit"] = (info) => {
      const { vmodeFlags, mdScreen, destScreen, srcPitch, destPitch } = info;
      assert((flags | 0x100) >> 3 * (vmodeFlags & 3) + (vmodeFlags >> 2) & 1, "the renderer lacks this pair");
      assertEquals([srcPitch % mdScreen.BYTES_PER_ELEMENT, destPitch % destScreen.BYTES_PER_ELEMENT], [0, 0]);
      return mdp.scale3x.blit(info);
    };
    const hosted = new MdpHost().register({ tag: "Mine", scale: 3, flags: flags | 0x100, blit });
    assertDrawsLike(hosted, mdp.scale3x, from, to, width, height);
  },
);

Deno.test("a 16-bit renderer works on 32-bit pictures", () => {
  const host = new MdpHost([{ ...mdp.normal, flags: mdp.MDP_RENDER_FLAG_RGB_565to555 }]);
  const info = { ...frame(), mdScreen: Uint32Array.of(0xff0a03) };
  host.render("Normal", info);
  assertEquals([...info.destScreen], [0xffff0800]);
});
