/** Where overlays go, and in which order. */
import { fail, isValidRect, type Point, type Rect, rectOfSize } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { KeyRange } from "@softdx/rasterizer/blit";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import { hasWholeEdges } from "../region.ts";
import type { DDOverlayFx } from "../structures.ts";
import { chooseKey } from "../surface/color_keys.ts";
import { palettesForBlit } from "../surface/palettes.ts";
import { clippedRect, rectIn } from "../surface/rects.ts";
import type { SurfaceState } from "../surface/state.ts";

/** How an overlay is shown on the primary surface. */
export interface Placement {
  readonly from: Rect;
  to: Rect;
  /** `DDOVERFX_*` flags. */
  readonly effects: number;
  /** The keys that count now, which follow `setColorKey` unless they are overrides. */
  keys(): { source: KeyRange | null; destination: KeyRange | null };
}

const OVERRIDES = dd.DDOVER_KEYSRCOVERRIDE | dd.DDOVER_KEYDESTOVERRIDE;
/** Every overlay is composed afresh for each frame, so the flags for dirty rectangles are always met. */
const FLAGS = OVERRIDES | dd.DDOVER_SHOW | dd.DDOVER_HIDE | dd.DDOVER_KEYSRC | dd.DDOVER_KEYDEST | dd.DDOVER_DDFX |
  dd.DDOVER_ADDDIRTYRECT | dd.DDOVER_REFRESHDIRTYRECTS | dd.DDOVER_REFRESHALL;

function checkOverlay(call: string, surface: SurfaceState | null, argument = "the surface"): void {
  if (surface?.adapter.overlays.includes(surface)) return;
  fail("DDERR_NOTAOVERLAYSURFACE", call, `${argument} is not an overlay, or not its front buffer`);
}

export function updateOverlay(
  overlay: SurfaceState,
  [srcRect, destRect]: [srcRect: Partial<Rect> | null, destRect: Partial<Rect> | null],
  destination: SurfaceState,
  flags: number,
  fx: DDOverlayFx | null,
): void {
  const call = "updateOverlay";
  const { screen } = overlay.adapter;
  checkOverlay(call, overlay);
  if (flags & ~FLAGS) fail("DDERR_UNSUPPORTED", call, "overlays have no alpha, scale factors or video fields");
  check.flags(call, "flags", flags, flags & dd.DDOVER_SHOW ? FLAGS & ~dd.DDOVER_HIDE : FLAGS);
  if (destination.adapter !== overlay.adapter) {
    fail("DDERR_DEVICEDOESNTOWNSURFACE", call, "the destination belongs to another DirectDraw object");
  }
  if (destination !== screen?.primary) fail("DDERR_INVALIDSURFACETYPE", call, "the destination is not the primary");
  overlay.checkNotLost(call);
  destination.checkNotLost(call, "the destination");
  if (flags & dd.DDOVER_HIDE) overlay.caps &= ~dd.DDSCAPS_VISIBLE;
  else overlay.placement = place(overlay, srcRect, destination, destRect, flags, fx);
  if (flags & dd.DDOVER_SHOW) overlay.caps |= dd.DDSCAPS_VISIBLE;
  screen.changed();
}

function place(
  overlay: SurfaceState,
  srcRect: Partial<Rect> | null,
  primary: SurfaceState,
  destRect: Partial<Rect> | null,
  flags: number,
  fx: DDOverlayFx | null,
): Placement {
  const call = "updateOverlay";
  const from = rectIn(call, "srcRect", overlay, srcRect);
  const to = primary.clipper ? clippedRect(call, primary, destRect) : rectIn(call, "destRect", primary, destRect);
  if (flags & (OVERRIDES | dd.DDOVER_DDFX)) check.struct(call, "fx", fx);
  if (primary.clipper) primary.clipper[STATE].current(call);
  palettesForBlit(call, primary, overlay);
  const source = chooseKey(
    call,
    "source",
    flags & dd.DDOVER_KEYSRC ? overlay.keys.ckSrcOverlay : undefined,
    flags & dd.DDOVER_KEYSRCOVERRIDE ? fx!.srcColorkey ?? {} : undefined,
  );
  const destination = chooseKey(
    call,
    "destination",
    flags & dd.DDOVER_KEYDEST ? primary.keys.ckDestOverlay : undefined,
    flags & dd.DDOVER_KEYDESTOVERRIDE ? fx!.destColorkey ?? {} : undefined,
  );
  return {
    from: { ...from },
    to: { ...to },
    effects: flags & dd.DDOVER_DDFX ? fx!.ddfx ?? 0 : 0,
    keys: () => ({
      source: flags & dd.DDOVER_KEYSRC ? overlay.keys.ckSrcOverlay : source,
      destination: flags & dd.DDOVER_KEYDEST ? primary.keys.ckDestOverlay : destination,
    }),
  };
}

function visiblePlacement(call: string, overlay: SurfaceState): Placement {
  checkOverlay(call, overlay);
  overlay.checkNotLost(call);
  if (!overlay.placement) fail("DDERR_NOOVERLAYDEST", call, "updateOverlay has not placed the overlay");
  if (!(overlay.caps & dd.DDSCAPS_VISIBLE)) fail("DDERR_OVERLAYNOTVISIBLE", call, "the overlay is hidden");
  return overlay.placement;
}

export function getOverlayPosition(overlay: SurfaceState): Point {
  const { to } = visiblePlacement("getOverlayPosition", overlay);
  return { x: to.left, y: to.top };
}

export function setOverlayPosition(overlay: SurfaceState, x: number, y: number): void {
  const call = "setOverlayPosition";
  const placement = visiblePlacement(call, overlay);
  const { to } = placement;
  const { clipper, memory: { bitmap } } = overlay.adapter.screen!.primary;
  const moved = rectOfSize(to.right - to.left, to.bottom - to.top, x, y);
  if (!(clipper ? hasWholeEdges(moved) : isValidRect(moved, bitmap.width, bitmap.height))) {
    fail("DDERR_INVALIDPOSITION", call, `at (${x}, ${y}) the overlay leaves the screen`);
  }
  placement.to = moved;
  overlay.changed();
}

export function updateOverlayZOrder(overlay: SurfaceState, move: number, reference: SurfaceState | null): void {
  const call = "updateOverlayZOrder";
  const { overlays } = overlay.adapter;
  checkOverlay(call, overlay);
  const at = overlays.indexOf(overlay);
  const others = overlays.filter((other) => other !== overlay);
  const besideReference = (): number => {
    if (reference) checkOverlay(call, reference, "reference");
    if (reference && others.includes(reference)) return others.indexOf(reference);
    check.refuse(call, "reference is not another overlay of this DirectDraw object");
  };
  const places: Record<number, () => number> = {
    [dd.DDOVERZ_SENDTOFRONT]: () => others.length,
    [dd.DDOVERZ_SENDTOBACK]: () => 0,
    [dd.DDOVERZ_MOVEFORWARD]: () => at + 1,
    [dd.DDOVERZ_MOVEBACKWARD]: () => Math.max(0, at - 1),
    [dd.DDOVERZ_INSERTINFRONTOF]: () => besideReference() + 1,
    [dd.DDOVERZ_INSERTINBACKOF]: besideReference,
  };
  const place = places[move]?.() ?? check.refuse(call, "flags is not a DDOVERZ_ value");
  overlays.splice(at, 1);
  overlays.splice(place, 0, overlay);
  overlay.changed();
}

export function enumOverlayZOrders(destination: SurfaceState, flags: number): SurfaceState[] {
  check.flags("enumOverlayZOrders", "flags", flags, dd.DDENUMOVERLAYZ_FRONTTOBACK);
  const { overlays, screen } = destination.adapter;
  const placed = destination === screen?.primary ? overlays.filter(({ placement }) => placement) : [];
  return flags ? placed.reverse() : placed;
}
