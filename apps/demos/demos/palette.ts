import { DDPCAPS_8BIT, DDPCAPS_ALLOW256 } from "@softdx/ddraw";
import { fallsIndex, MOODS, type RangeName, RANGES } from "../art/falls.ts";
import { clamp } from "../art/noise.ts";
import { channelsOf, gradient } from "../art/picture.ts";
import type { Demo } from "../framework/application.ts";
import { openScreen } from "../framework/direct_draw.ts";

export const demo: Demo = {
  title: "Palette cycling",
  api: "DirectDraw",
  summary: "The picture is drawn once, in 8 bits. All that moves is the palette, which is the strip along the bottom.",
  controls: "Click, or press Space, for nightfall.",

  create(stage) {
    const { dd, primary } = openScreen(stage, 320, 240, 8);
    const palette = stage.own(dd.createPalette(DDPCAPS_8BIT | DDPCAPS_ALLOW256, []));
    primary.setPalette(palette);

    const { bits, pitch, width, height } = primary.lock();
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) bits[y * pitch + x] = y < height - 5 ? fallsIndex(x, y) : 256 * x / width;
    }
    primary.unlock();

    let isNight = false;
    let darkness = 0;
    return {
      handle(event) {
        if (event.type === "mousedown" || event.type === "keydown" && event.code === "Space") isNight = !isNight;
      },
      move(_time, elapsed) {
        darkness = clamp(darkness + (isNight ? elapsed : -elapsed));
      },
      render(time) {
        const entries = Object.entries(RANGES).flatMap(([name, { count, speed }]) =>
          Array.from({ length: count }, (_, entry) => {
            const share = (entry + count - speed * time % count) % count / count;
            const moods = MOODS.map((mood) => gradient(mood[name as RangeName], share));
            const [red, green, blue] = channelsOf(gradient(moods, darkness));
            return { red, green, blue };
          })
        );
        // A flip is not needed: the primary surface shows its new colours by itself.
        palette.setEntries(0, entries);
      },
    };
  },
};
