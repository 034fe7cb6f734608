/** What a batch draws to. */
import { fail } from "@softdx/core";
import { allocate, type Allocation, heap } from "@softdx/jit";
import type { PixelFormat } from "@softdx/pixel-format";
import { DEPTH_TARGET, Workspace, workspace } from "../layouts/workspace.ts";
import { NEAREST_ENTRIES } from "../pixel/encoding.ts";
import type { SurfacePlan } from "../pixel/surface.ts";
import type { Bitmap } from "../resources/bitmap.ts";
import { pending } from "../resources/pending.ts";
import type { Targets } from "../state/draw_state.ts";

export function refuse(cause: string): never {
  fail("D3DERR_INVALIDCALL", "draw", cause);
}

function isDrawable({ kind, name, channels, bitsPerPixel }: PixelFormat, target: number): boolean {
  if (target === DEPTH_TARGET) return !!channels.depth && bitsPerPixel >= 16;
  return name === "P8" || kind === "float" || kind === "alpha" ||
    (kind === "rgb" && Object.values(channels).every(({ bits }) => bits <= 16));
}

const paletteBlocks = new WeakMap<Uint32Array, Allocation>();

/** A palette's colours, and the entry nearest to each 15-bit colour. */
function paletteBlock(palette: Uint32Array): Allocation {
  const known = paletteBlocks.get(palette);
  if (known) return known;
  const block = allocate(NEAREST_ENTRIES + 32768);
  const nearest = block.view(NEAREST_ENTRIES);
  const least = new Int32Array(32768).fill(1 << 30);
  heap().i32.set(palette.subarray(0, 256), block.address >> 2);
  palette.subarray(0, 256).forEach((color, entry) => {
    const [blue, green, red] = [0, 8, 16].map((shift) =>
      Int32Array.from({ length: 32 }, (_, level) => (Math.round(level * 255 / 31) - (color >> shift & 255)) ** 2)
    );
    for (let i = 0; i < 32768; i++) {
      const distance = red[i >> 10] + green[i >> 5 & 31] + blue[i & 31];
      if (distance >= least[i]) continue;
      least[i] = distance;
      nearest[i] = entry;
    }
  });
  paletteBlocks.set(palette, block);
  return block;
}

/** A checked snapshot of a draw state's targets. */
export class BoundTargets {
  /** Four for colour, then depth. */
  readonly bitmaps: readonly (Bitmap | null)[];
  readonly palette: Uint32Array | null;
  /** The size that all of them share; zero if there are none. */
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  /** Equal for two sets of targets if the same code draws to both. */
  readonly signature: string;

  constructor({ colors, depth, palette }: Targets) {
    this.bitmaps = [0, 1, 2, 3].map((target) => colors[target] ?? null).concat(depth);
    this.palette = palette;
    const present = this.bitmaps.filter((bitmap) => !!bitmap);
    this.samples = present[0]?.slices ?? 1;
    this.bitmaps.forEach((bitmap, target) => {
      if (!bitmap) return;
      if (!isDrawable(bitmap.format, target)) {
        refuse(`${bitmap.format.name} cannot be a ${target < DEPTH_TARGET ? "colour" : "depth"} target`);
      }
      if (bitmap.slices !== this.samples || ![1, 4].includes(bitmap.slices)) {
        refuse("the targets must all have 1 sample, or all 4");
      }
      if (bitmap.format.kind === "palette" && !palette?.length) refuse("the target is paletted, and has no palette");
    });
    this.width = present.length && Math.min(...present.map(({ width }) => width));
    this.height = present.length && Math.min(...present.map(({ height }) => height));
    this.signature = this.bitmaps.map((bitmap, i) =>
      bitmap && `${bitmap.format.name} ${this.surface(i).isRagged} ${this.samples}`
    ).join();
  }

  matches({ colors, depth, palette }: Targets): boolean {
    for (let target = 0; target < DEPTH_TARGET; target++) {
      if ((colors[target] ?? null) !== this.bitmaps[target]) return false;
    }
    return depth === this.bitmaps[DEPTH_TARGET] && palette === this.palette;
  }

  surface(target: number): SurfacePlan {
    const { format, width, height, pitch, slices } = this.bitmaps[target]!;
    const pixelBytes = format.bitsPerPixel / 8;
    const isRagged = pitch < (width + width % 2) * pixelBytes || (slices > 1 && height % 2 === 1);
    return { target, pixelBytes, isRagged, isMultisampled: slices > 1 };
  }

  /** Marks the bitmaps as drawn to by this batch, and tells the kernels where they are. */
  bind(): void {
    const address = workspace();
    this.bitmaps.forEach((bitmap, target) => {
      if (!bitmap) return;
      bitmap.drawnIn = pending.batch;
      bitmap.version = ++pending.writes;
      Workspace.targets[target].address.write(address, bitmap.address);
      Workspace.targets[target].pitch.write(address, bitmap.pitch);
      Workspace.targets[target].samplePitch.write(address, bitmap.slicePitch);
      if (bitmap.format.kind === "palette") Workspace.palette.write(address, paletteBlock(this.palette!).address);
    });
    Workspace.samples.write(address, this.samples);
  }
}
