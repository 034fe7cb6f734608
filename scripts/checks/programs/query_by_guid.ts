/** Asks an object of each API for an interface by its GUID, and prints whether it got the right one. */
import { Direct3D7 } from "@softdx/d3dim/d3d7";
import { Direct3DCreate8 } from "@softdx/d3dim/d3d8";
import { Direct3DCreate9 } from "@softdx/d3dim/d3d9";
import { Direct3DRMCreate } from "@softdx/d3drm";
import { D3DXCreateBox } from "@softdx/d3dx";
import { DirectDraw } from "@softdx/ddraw";

const OWN_GUIDS = new Map<{ queryInterface(guid: string): unknown }, string>([
  [new DirectDraw(), "15E65EC0-3B9C-11D2-B92F-00609797EA5B"],
  [Direct3DCreate8(), "1DD9E8DA-1C77-4D40-B0CF-98FEFDFF9512"],
  [Direct3DCreate9(), "81BDCBCA-64D4-426D-AE8D-AD0147F4275C"],
  [Direct3DRMCreate().createAnimation(), "EB16CB0D-D271-11CE-AC48-0000C03825A1"],
  [D3DXCreateBox(null, 1, 1, 1).mesh, "4020E5C2-1403-4929-883F-E2E849FAC195"],
]);

for (const [object, guid] of OWN_GUIDS) console.log(object.queryInterface(guid) === object);
console.log(new DirectDraw().queryInterface("F5049E77-4861-11D2-A407-00A0C90629A8") instanceof Direct3D7);
