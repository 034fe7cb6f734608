import { assertEquals } from "@std/assert";
import { D3DX_1BYPI, D3DX_PI, D3DXFresnelTerm, D3DXToDegree, D3DXToRadian } from "./mod.ts";
import { assertClose } from "./testing/close.ts";

Deno.test("angles", () => {
  assertClose([D3DXToRadian(90), D3DXToDegree(1), D3DX_PI, D3DX_1BYPI], [1.570796, 57.29578, 3.141593, 0.31831]);
});

Deno.test("the Fresnel term is the mean reflectance of the two polarisations", () => {
  const incoming = 1;
  const refracted = Math.asin(Math.sin(incoming) / 1.5);
  const [s, p] = [Math.sin, Math.tan].map((f) => (f(incoming - refracted) / f(incoming + refracted)) ** 2);
  assertClose(D3DXFresnelTerm(Math.cos(incoming), 1.5), (s + p) / 2);
  assertClose(D3DXFresnelTerm(1, 1.5), 0.04);
  assertEquals(D3DXFresnelTerm(0.2, 0.5), 1);
});
