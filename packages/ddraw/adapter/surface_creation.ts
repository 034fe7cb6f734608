/** Every way in which a surface gets memory. */
import { fail } from "@softdx/core";
import { type PixelFormat, rowBytes, rowCount } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import { Screen } from "../screen/screen.ts";
import type { DDSurfaceDesc } from "../structures.ts";
import { KEY_NAMES, toKeyRange } from "../surface/color_keys.ts";
import { type ClientMemory, SurfaceMemory } from "../surface/memory.ts";
import { setPalette } from "../surface/palettes.ts";
import { checkSize, clientMemoryOf, formatOf, MANAGED, type PlannedSurface, planSurfaces } from "../surface/plan.ts";
import { type SurfaceClass, SurfaceState } from "../surface/state.ts";
import type { Adapter } from "./adapter.ts";
import { capsOfMode } from "./display_modes.ts";

export function createSurface(adapter: Adapter, desc: DDSurfaceDesc, Front: SurfaceClass): SurfaceState {
  const call = "createSurface";
  const { mode } = adapter.monitor;
  check.struct(call, "desc", desc);
  adapter.checkLevelSet(call);
  const plan = planSurfaces(desc, mode);
  const { caps } = plan[0];
  const isPrimary = !!(caps & dd.DDSCAPS_PRIMARYSURFACE);
  const format = formatOf(call, desc, caps, mode.format);
  const client = clientMemoryOf(call, desc, format, plan[0]);
  if (client && (plan.length > 1 || isPrimary || caps & dd.DDSCAPS_VIDEOMEMORY)) {
    fail("DDERR_INVALIDCAPS", call, "the program's memory can back only a single surface in system memory");
  }
  if (isPrimary && adapter.screen) fail("DDERR_PRIMARYSURFACEALREADYEXISTS", call, "there is a primary surface");
  if (isPrimary && (caps & dd.DDSCAPS_FLIP || adapter.isShutOut)) adapter.checkExclusive(call);
  const addedCaps = (client ? dd.DDSCAPS_SYSTEMMEMORY : chooseMemory(adapter, plan, format)) |
    (isPrimary ? capsOfMode(mode, adapter.isStandardVga) : 0);

  const family: SurfaceState[] = [];
  allocateAll(plan, format, client).forEach((memory, i) => {
    const { caps, caps2, after } = plan[i];
    family.push(new SurfaceState(adapter, memory, caps | addedCaps, caps2, family[0] ?? null, Front));
    family[after]?.links.push(family[i]);
    family[i].textureStage = desc.textureStage;
    for (const name of Object.values(KEY_NAMES)) family[i].keys[name] = desc[name] ? toKeyRange(desc[name]) : null;
  });
  const [root] = family;
  if (caps & dd.DDSCAPS_FLIP) family.at(-1)!.links.push(root);
  if (caps & dd.DDSCAPS_OVERLAY) adapter.overlays.push(root);
  if (isPrimary) {
    root.caps |= dd.DDSCAPS_VISIBLE;
    adapter.screen = new Screen(root);
    root.changed();
  }
  return root;
}

/** Video memory if it is asked for, or if nothing is and the surfaces fit. */
function chooseMemory(adapter: Adapter, plan: PlannedSurface[], format: PixelFormat): number {
  const [{ caps, caps2 }] = plan;
  if (caps & dd.DDSCAPS_SYSTEMMEMORY || caps2 & MANAGED) return dd.DDSCAPS_SYSTEMMEMORY;
  const bytes = plan.reduce((sum, s) => sum + (rowBytes(format, s.width) + 3 & ~3) * rowCount(format, s.height), 0);
  if (adapter.hasVideoMemory(bytes)) return dd.DDSCAPS_VIDEOMEMORY | dd.DDSCAPS_LOCALVIDMEM;
  return caps & dd.DDSCAPS_VIDEOMEMORY ? failForVideoMemory("createSurface", adapter, bytes) : dd.DDSCAPS_SYSTEMMEMORY;
}

function failForVideoMemory(call: string, adapter: Adapter, bytes: number): never {
  fail(
    "DDERR_OUTOFVIDEOMEMORY",
    call,
    `it takes ${bytes} bytes of video memory, and ${adapter.freeVideoMemory()} are free`,
  );
}

/** All of the memory, or none of it. */
function allocateAll(plan: PlannedSurface[], format: PixelFormat, client: ClientMemory | null): SurfaceMemory[] {
  const memories: SurfaceMemory[] = [];
  try {
    for (const { width, height } of plan) memories.push(new SurfaceMemory(format, width, height, client));
    return memories;
  } catch (error) {
    for (const memory of memories) memory.free();
    throw error;
  }
}

export function duplicateSurface(original: SurfaceState, Front: SurfaceClass): SurfaceState {
  const call = "duplicateSurface";
  const { adapter, memory, caps, caps2 } = original;
  original.checkNotLost(call);
  if (original.root || original.parts.length || caps & (dd.DDSCAPS_PRIMARYSURFACE | dd.DDSCAPS_3DDEVICE)) {
    fail("DDERR_CANTDUPLICATE", call, "the surface is primary, a 3D target or part of a complex one");
  }
  const copy = new SurfaceState(adapter, memory, caps & ~dd.DDSCAPS_VISIBLE, caps2, null, Front);
  Object.assign(copy.keys, original.keys);
  if (original.palette) setPalette(copy, original.palette);
  if (caps & dd.DDSCAPS_OVERLAY) adapter.overlays.push(copy);
  return copy;
}

export function restoreSurface(surface: SurfaceState): void {
  const call = "restore";
  const { adapter } = surface;
  if (surface.root) fail("DDERR_IMPLICITLYCREATED", call, "the surface is restored with the one it was created with");
  if (!surface.memory.isLost) return;
  if (adapter.isShutOut) fail("DDERR_NOEXCLUSIVEMODE", call, "another object has the monitor to itself");
  if (surface.caps & dd.DDSCAPS_PRIMARYSURFACE && !adapter.fitsMode(surface)) {
    fail("DDERR_WRONGMODE", call, "the primary surface was created in another mode: release it and create a new one");
  }
  const memories = surface.family().map(({ memory }) => memory);
  const bytes = memories.reduce((sum, { size }) => sum + size, 0);
  if (!adapter.hasVideoMemory(bytes)) failForVideoMemory(call, adapter, bytes);
  for (const memory of memories) {
    memory.bitmap.write().bits.fill(0);
    memory.isLost = false;
  }
  adapter.useVideoMemory(bytes);
  surface.changed();
}

export function setSurfaceDesc(surface: SurfaceState, desc: DDSurfaceDesc): void {
  const call = "setSurfaceDesc";
  const { memory, caps } = surface;
  const { bitmap } = memory;
  check.struct(call, "desc", desc);
  const isAlone = !surface.root && !surface.parts.length && memory.users === 1;
  if (surface.isInVideoMemory || !isAlone || caps & dd.DDSCAPS_PRIMARYSURFACE || surface.caps2 & MANAGED) {
    fail("DDERR_INVALIDSURFACETYPE", call, "the surface is not a single one in system memory");
  }
  surface.checkIdle(call);
  if (desc.caps && desc.caps !== caps) fail("DDERR_INVALIDCAPS", call, "a surface's capabilities cannot change");
  const { width = bitmap.width, height = bitmap.height, pitch = memory.pitch } = desc;
  checkSize(call, width, height);
  const format = formatOf(call, desc, caps, bitmap.format);
  const client = clientMemoryOf(call, { ...desc, pitch }, format, { width, height });
  if (!client) check.refuse(call, "desc.surface is missing");
  const next = new SurfaceMemory(format, width, height, client);
  if (surface.palette && format !== bitmap.format) setPalette(surface, null);
  memory.free();
  next.users = 1;
  surface.memory = next;
  surface.changed();
}
