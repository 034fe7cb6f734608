/** COM's rules for objects that have several interfaces. */
import { isReleased } from "@softdx/core";
import * as ddraw from "@softdx/ddraw";
import { assert, assertEquals, assertNotEquals, assertStrictEquals } from "@std/assert";
import * as d3d3 from "../d3d3/mod.ts";
import * as d3d7 from "../d3d7/mod.ts";
import { assertCode, references, rig3, rig7, surfaces } from "./testing/rigs.ts";

/** What `queryInterface` gives, without the reference that comes with it. */
function peek(object, iid) {
  const found = object.queryInterface(iid);
  found.release();
  return found;
}

/** Asserts that each object has the first as its `IUnknown`, and gives each of the others for its IID and its GUID. */
function assertOneObject(...interfaces) {
  for (const [from] of interfaces) {
    assertStrictEquals(peek(from, d3d3.IID_IUnknown), interfaces[0][0]);
    assertStrictEquals(peek(from, d3d3.IID_IUnknown.guid), interfaces[0][0]);
    for (const [to, iid] of interfaces) {
      assertStrictEquals(peek(from, iid), to, iid.name);
      assertStrictEquals(peek(from, `{${iid.guid.toLowerCase()}}`), to, iid.name);
    }
  }
}

const withInterfaces = (object, ...iids) => iids.map((iid) => [object.queryInterface(iid), iid]);

Deno.test("DirectDraw and each version of Direct3D are one object", () => {
  assertOneObject(...withInterfaces(surfaces().dd, ddraw.IID_IDirectDraw7, d3d3.IID_IDirect3D, d3d7.IID_IDirect3D7));
});

Deno.test("a surface and its texture are one object", () => {
  const surface = surfaces().dd.createSurface({ width: 4, height: 4, caps: ddraw.DDSCAPS_TEXTURE });
  assertOneObject(...withInterfaces(surface, ddraw.IID_IDirectDrawSurface, d3d3.IID_IDirect3DTexture));
});

Deno.test("the primary surface and its controls are one object", () => {
  const primary = surfaces().dd.createSurface({ caps: ddraw.DDSCAPS_PRIMARYSURFACE });
  const { IID_IDirectDrawSurface7, IID_IDirectDrawGammaControl, IID_IDirectDrawColorControl } = ddraw;
  assertOneObject(
    ...withInterfaces(primary, IID_IDirectDrawSurface7, IID_IDirectDrawGammaControl, IID_IDirectDrawColorControl),
  );
});

Deno.test("a surface and the device that it was asked for are one object", () => {
  const { target } = rig3();
  const iids = [d3d3.IID_IDirect3DRGBDevice, d3d3.IID_IDirect3DDevice, d3d7.IID_IDirect3DDevice7];
  assertOneObject(...withInterfaces(target, ddraw.IID_IDirectDrawSurface, ...iids));
});

Deno.test("a device from createDevice is an object of its own, whichever interface outlives the other", () => {
  const { device, target, dd } = rig7();
  const older = device.queryInterface(d3d3.IID_IDirect3DDevice);
  assertOneObject([device, d3d7.IID_IDirect3DDevice7], [older, d3d3.IID_IDirect3DDevice]);
  assertCode("E_NOINTERFACE", () => target.queryInterface(d3d7.IID_IDirect3DDevice7));

  assertEquals([device.release(), isReleased(device), references(target)], [0, true, 2]);
  assertStrictEquals(older.queryInterface(d3d3.IID_IUnknown), device);
  assertEquals(device.getRenderState(d3d7.D3DRENDERSTATE_LIGHTING), 1);
  // The program's own, and those of the target and Direct3D 7, are left on DirectDraw.
  assertEquals([device.release(), older.release(), references(target), references(dd)], [0, 0, 1, 3]);
});

Deno.test("an added interface keeps its owner alive only while the program has it", () => {
  const { dd, target } = surfaces();
  target.release();
  const direct3D = dd.queryInterface(d3d7.IID_IDirect3D7);
  assertEquals([references(dd), direct3D.release(), references(dd)], [2, 0, 1]);
  assertCode("DDERR_INVALIDOBJECT", () => direct3D.enumDevices(), "the Direct3D7 has been released");

  assertStrictEquals(dd.queryInterface(d3d7.IID_IDirect3D7), direct3D);
  assertEquals([dd.release(), direct3D.enumDevices().length, direct3D.release()], [1, 3, 0]);
  assert(isReleased(dd));
});

Deno.test("a handle from one device is no handle on another", () => {
  const [first, second] = [rig7().device, rig7().device];
  const [own, other] = [first, second].map((device) => device.createStateBlock(d3d7.D3DSBT_ALL));
  assertNotEquals(own, other);
  assertCode("D3DERR_INVALIDSTATEBLOCK", () => first.applyStateBlock(other), "is not the handle of a state block");
});
