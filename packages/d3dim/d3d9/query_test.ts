import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { assertFails, drawBand, newDevice, ready, RED } from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DISSUE_BEGIN, D3DISSUE_END, D3DQUERYTYPE_OCCLUSION } = d3d;

Deno.test("occlusion queries count the pixels that pass, even when they overlap", () => {
  using device = ready(newDevice());
  using first = device.createQuery(D3DQUERYTYPE_OCCLUSION);
  using second = device.createQuery(D3DQUERYTYPE_OCCLUSION);
  first.issue(D3DISSUE_BEGIN);
  drawBand(device, RED, { right: 2, z: 0.25 });
  second.issue(D3DISSUE_BEGIN);
  drawBand(device, RED, { right: 5 });
  first.issue(D3DISSUE_END);
  drawBand(device, RED, { left: 7 });
  assertEquals(second.getData(), null);
  second.issue(D3DISSUE_END);
  drawBand(device, RED, { z: 0 });
  assertEquals([first.getData(d3d.D3DGETDATA_FLUSH), second.getData()], [40, 32]);
  first.issue(D3DISSUE_BEGIN);
  first.issue(D3DISSUE_END);
  assertEquals([first.getData(), second.getData()], [0, 32]);
});

Deno.test("event and timestamp queries answer, and other types are not available", () => {
  using device = newDevice();
  using event = device.createQuery(d3d.D3DQUERYTYPE_EVENT);
  using owner = event.getDevice();
  assertStrictEquals(owner, device);
  event.issue(D3DISSUE_END);
  assertEquals([event.getType(), event.getDataSize(), event.getData()], [d3d.D3DQUERYTYPE_EVENT, 4, true]);
  assertFails(() => event.issue(D3DISSUE_BEGIN), "issueFlags");
  using stamp = device.createQuery(d3d.D3DQUERYTYPE_TIMESTAMP);
  using rate = device.createQuery(d3d.D3DQUERYTYPE_TIMESTAMPFREQ);
  const before = performance.now();
  stamp.issue(D3DISSUE_END);
  const milliseconds = 1000 * Number(stamp.getData()) / Number(rate.getData());
  assert(milliseconds > before - 1 && milliseconds < performance.now() + 1);
  assertFails(() => device.createQuery(d3d.D3DQUERYTYPE_VCACHE), "type 4", "D3DERR_NOTAVAILABLE");
});
