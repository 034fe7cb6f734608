import { assertEquals } from "@std/assert";
import * as d3d from "../../d3d9/mod.ts";
import { drawBand, middle, newDevice, ready, RED, setStates } from "../../testing/devices.ts";
import { mix } from "./pipeline_cache.ts";

Deno.test("two states with the same hash each get their own pipeline", () => {
  // Any value but 0 turns blending on. This one was found by search: like 0, it adds nothing to the hash.
  const collidingTrue = 0xd2867854;
  assertEquals(mix(collidingTrue, d3d.D3DRS_ALPHABLENDENABLE) >> 2, 0, "the hash has changed: search again");

  using device = ready(newDevice());
  setStates(device, { SRCBLEND: d3d.D3DBLEND_ONE, DESTBLEND: d3d.D3DBLEND_ONE });
  const draw = (blends, color) => {
    setStates(device, { ALPHABLENDENABLE: blends });
    drawBand(device, color);
    return middle(device);
  };
  assertEquals([draw(0, RED), draw(collidingTrue, 0xff0000ff), draw(0, RED)], [RED, 0xffff00ff, RED]);
});
