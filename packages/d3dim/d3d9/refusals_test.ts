/** What the device leaves out is refused with the error that docs/compatibility.md names, and changes nothing. */
import type { ErrorCode } from "@softdx/core";
import { assertEquals } from "@std/assert";
import {
  assertFails,
  drawBand,
  GREEN,
  middle,
  newDevice,
  parameters,
  ready,
  stripeTexture,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DFMT_A8R8G8B8: ARGB, D3DPOOL_DEFAULT: POOL } = d3d;
const UNAVAILABLE = "D3DERR_NOTAVAILABLE";

// deno-fmt-ignore
const REFUSALS: [(device: d3d.Direct3DDevice9) => unknown, message: string, code?: ErrorCode][] = [
  [(device) => device.setNPatchMode(2), "D3DDEVCAPS_NPATCHES", UNAVAILABLE],
  [(device) => device.createTexture(4, 4, 1, d3d.D3DUSAGE_DMAP, ARGB, POOL), "displacement maps"],
  [(device) => device.createVertexDeclaration([{ method: d3d.D3DDECLMETHOD_CROSSUV }]), "no tessellator"],
  [(device) => device.createTexture(4, 4, 1, d3d.D3DUSAGE_DEPTHSTENCIL, d3d.D3DFMT_D16, POOL), "depth format"],
  [(device) => device.createTexture(4, 4, 1, 0, d3d.MAKEFOURCC("A", "T", "I", "2"), POOL), "not supported"],
  [(device) => device.createRenderTarget(4, 4, d3d.D3DFMT_R8G8B8), "cannot be a render target"],
  [(device) => device.createRenderTarget(4, 4, d3d.D3DFMT_P8), "cannot be a render target"],
  [(device) => device.createRenderTarget(4, 4, ARGB, d3d.D3DMULTISAMPLE_2_SAMPLES), "only 4 samples", UNAVAILABLE],
  [(device) => device.createRenderTarget(4, 4, ARGB, d3d.D3DMULTISAMPLE_4_SAMPLES, 1), "the only level is 0"],
  [(device) => device.createQuery(d3d.D3DQUERYTYPE_VCACHE), "not supported", UNAVAILABLE],
  [(device) => device.getBackBuffer(0, 0, d3d.D3DBACKBUFFER_TYPE_LEFT), "no stereo"],
  [(device) => device.reset(parameters({ backBufferFormat: d3d.D3DFMT_A2R10G10B10 })), "cannot be shown"],
  [(device) => device.reset(parameters({ swapEffect: d3d.D3DSWAPEFFECT_OVERLAY })), "swapEffect is 4"],
];

Deno.test("missing features are refused, and the device draws on", () => {
  using device = ready(newDevice());
  for (const [call, message, code] of REFUSALS) assertFails(() => call(device), message, code);
  drawBand(device, GREEN);
  assertEquals(middle(device), GREEN);
});

Deno.test("validateDevice names the filter, operation or depth buffer that a draw would not honour", () => {
  using device = ready(newDevice());
  using texture = stripeTexture(device, GREEN);
  using small = device.createDepthStencilSurface(2, 2, d3d.D3DFMT_D16);
  device.setTexture(0, texture);
  assertEquals(device.validateDevice(), 1);
  const validate = () => device.validateDevice();
  device.setTextureStageState(0, d3d.D3DTSS_ALPHAOP, 99);
  assertFails(validate, "stage 0 has 99", "D3DERR_UNSUPPORTEDALPHAOPERATION");
  device.setSamplerState(0, d3d.D3DSAMP_MAGFILTER, d3d.D3DTEXF_GAUSSIANQUAD);
  assertFails(validate, "has the filter 7", "D3DERR_UNSUPPORTEDTEXTUREFILTER");
  device.setDepthStencilSurface(small);
  assertFails(validate, "the depth buffer is 2x2", "D3DERR_CONFLICTINGRENDERSTATE");
});
