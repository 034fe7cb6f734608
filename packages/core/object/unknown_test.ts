import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { checkAlive, DirectXError, IID_IUnknown, interfaceId, isReleased, PrivateData, Unknown } from "../mod.ts";

class Lamp extends Unknown {
  destroyed = 0;
  glow() {
    return "on";
  }
  destroy() {
    this.addRef();
    this.release();
    this.destroyed++;
  }
}
class Chair extends Unknown {}
const GUID = "12345678-9ABC-DEF0-1122-334455667788";
const IID_ILamp = interfaceId("IID_ILamp", GUID, () => Lamp);

Deno.test("the last release destroys an object once, and later calls throw", () => {
  const lamp = new Lamp("DDERR_INVALIDOBJECT");
  assertEquals([lamp.addRef(), lamp.release(), lamp.glow(), lamp.destroyed], [2, 1, "on", 0]);
  assertEquals([lamp.release(), lamp.destroyed, isReleased(lamp)], [0, 1, true]);
  for (const method of ["glow", "addRef", "release", Symbol.dispose]) {
    assertEquals(assertThrows(() => lamp[method](), DirectXError, "Lamp has been released").hresult, 0x88760082);
  }
  assertEquals(new Lamp().glow(), "on");
});

Deno.test("queryInterface counts a reference or throws E_NOINTERFACE", () => {
  using lamp = new Lamp();
  assertStrictEquals(lamp.queryInterface(IID_ILamp), lamp);
  assertStrictEquals(lamp.queryInterface(IID_IUnknown), lamp);
  assertEquals([lamp.release(), lamp.release()], [2, 1]);
  assertEquals(assertThrows(() => new Chair().queryInterface(IID_ILamp), DirectXError).hresult, 0x80004002);
});

Deno.test("checkAlive tells a wrong object from a released one", () => {
  const lamp = new Lamp();
  const check = (value) => checkAlive(value, Lamp, "plug", "lamp", "E_INVALIDARG");
  check(lamp);
  assertThrows(() => check(new Chair()), DirectXError, "Cannot plug: lamp is not a Lamp");
  lamp.release();
  assertThrows(() => check(lamp), DirectXError, "Cannot plug: lamp has been released");
});

Deno.test("private data copies bytes and counts references", () => {
  const store = new PrivateData("D3DERR_NOTFOUND");
  const words = Uint16Array.of(0x0201);
  const lamp = new Lamp();
  store.set(`{${GUID.toLowerCase()}}`, words);
  words[0] = 0;
  assertEquals(store.get(GUID), Uint8Array.of(1, 2));
  store.set(GUID, lamp);
  assertEquals([lamp.release(), store.get(GUID).release()], [1, 1]);
  store.clear();
  assert(isReleased(lamp));
  assertEquals(assertThrows(() => store.free(GUID), DirectXError).code, "D3DERR_NOTFOUND");
});

Deno.test("queryInterface takes a GUID in any spelling, and says what it could not find", () => {
  using lamp = new Lamp();
  for (const text of [GUID, `{${GUID.toLowerCase()}}`, "00000000-0000-0000-c000-000000000046"]) {
    assertStrictEquals(lamp.queryInterface(text), lamp);
    assertEquals(lamp.release(), 1);
  }
  const refusalOf = (iid) => {
    const { code, reason } = assertThrows(() => new Chair().queryInterface(iid), DirectXError);
    return `${code}: ${reason}`;
  };
  assertEquals([GUID, "{ffffffff-0000-0000-0000-000000000000}", "lamp", undefined].map(refusalOf), [
    "E_NOINTERFACE: Chair has no IID_ILamp",
    "E_NOINTERFACE: Chair has no FFFFFFFF-0000-0000-0000-000000000000",
    "E_NOINTERFACE: iid is lamp, which is no IID or GUID",
    "E_NOINTERFACE: iid is undefined, which is no IID or GUID",
  ]);
});
