import { rectOfSize } from "@softdx/core";
import * as ddraw from "@softdx/ddraw";
import { RGB } from "@softdx/display";
import { chance, clamp } from "../art/noise.ts";
import { BLAST, BOMB, RAIDER, SHIP, SHOT, SIZE, sky, spriteSheet } from "../art/space.ts";
import type { Demo } from "../framework/application.ts";
import { loadSurface, openScreen } from "../framework/direct_draw.ts";

type Thing = { sprite: number; x: number; y: number };

const touches = (a: Thing, b: Thing): boolean => Math.abs(a.x - b.x) < 9 && Math.abs(a.y - b.y) < 9;

export const demo: Demo = {
  title: "Nebula patrol",
  api: "DirectDraw",
  summary: "Colour-keyed sprites on a flipping chain in a 16-bit mode. The score is an overlay that no blit touches.",
  controls: "← → or the mouse to steer; Space or a click to fire. It plays itself until you do.",

  create(stage) {
    const { own, window } = stage;
    const { dd, primary, back } = openScreen(stage, 320, 240, 16);
    const sheet = own(loadSurface(dd, spriteSheet()));
    const stars = own(loadSurface(dd, sky()));
    // With a clipper, `blt` may draw over the edges.
    const clipper = own(dd.createClipper());
    clipper.setClipList([rectOfSize(320, 240)]);
    back.setClipper(clipper);

    const panel = own(dd.createSurface({ width: 304, height: 9, caps: ddraw.DDSCAPS_OVERLAY }));
    panel.setColorKey(ddraw.DDCKEY_SRCOVERLAY, { colorSpaceLowValue: 0 });
    panel.updateOverlay(null, primary, rectOfSize(304, 9, 8, 6), ddraw.DDOVER_SHOW | ddraw.DDOVER_KEYSRC);

    const ship: Thing = { sprite: SHIP, x: 152, y: 214 };
    let raiders: Thing[] = [];
    let missiles: Thing[] = [];
    let blasts: Thing[] = [];
    let score = 0;
    let ships = 3;
    let wave = 0;
    let reload = 0;
    let nextBomb = 0;
    let goal = ship.x;
    let shown = "";
    let isPlayed = false;
    let isTapped = false;
    const restart = (): void => {
      [raiders, missiles, score, ships, wave] = [[], [], 0, 3, 0];
    };

    return {
      handle(event) {
        if (event.type === "mousemove" && isPlayed) goal = event.x - SIZE / 2;
        // A tap can be over before the next frame looks at the keys.
        if (event.type === "mousedown" || event.type === "keydown" && event.code === "Space") isTapped = true;
        if (isPlayed || event.type !== "keydown" && event.type !== "mousedown") return;
        [isPlayed, goal] = [true, ship.x];
        restart();
      },

      move(time, elapsed) {
        if (!raiders.length) {
          wave++;
          raiders = Array.from({ length: 32 }, (_, i) => (
            { sprite: RAIDER + (i >> 3) % 3, x: 61 + 26 * (i & 7) + 40 * Math.sin(time), y: 20 * (i >> 3) - 70 }
          ));
        }
        const steering = +window.keys.has("ArrowRight") - +window.keys.has("ArrowLeft");
        if (steering) goal = ship.x + 4 * steering;
        if (!isPlayed) goal = 152 + 90 * Math.sin(1.3 * time);
        ship.x = clamp(ship.x + clamp(goal - ship.x, -200 * elapsed, 200 * elapsed), 0, 320 - SIZE);
        if (time > reload && (!isPlayed || isTapped || window.keys.has("Space") || window.mouse.buttons.size)) {
          missiles.push({ ...ship, sprite: SHOT });
          [reload, isTapped] = [time + 0.3, false];
        }
        if (time > nextBomb) {
          missiles.push({ ...raiders[Math.floor(chance(60 * time) * raiders.length)], sprite: BOMB });
          nextBomb = time + 1 / (1 + wave);
        }
        const descent = raiders[0].y < 24 ? 90 : 2 * wave;
        for (const raider of raiders) {
          raider.x += 40 * Math.cos(time) * elapsed;
          raider.y += descent * elapsed;
        }
        for (const missile of missiles) missile.y += (missile.sprite === SHOT ? -220 : 80) * elapsed;
        missiles = missiles.filter((missile) => {
          const hit = (missile.sprite === SHOT ? raiders : [ship]).find((thing) => touches(thing, missile));
          if (!hit) return missile.y > -SIZE && missile.y < 240;
          blasts.push({ ...hit, sprite: BLAST });
          if (hit === ship) ships--;
          else score += 10 * hit.sprite;
          raiders = raiders.filter((raider) => raider !== hit);
          return false;
        });
        blasts = blasts.filter((blast) => (blast.sprite += 10 * elapsed) < BLAST + 4);
        if (ships <= 0 || raiders.some(({ y }) => y > ship.y)) {
          stage.report(`Game over, with ${score} points.`);
          restart();
        }
      },

      render(time) {
        const scroll = Math.floor(12 * time) % 256;
        for (const top of [scroll - 256, scroll]) back.blt(rectOfSize(320, 256, 0, top), stars);
        for (const { sprite, x, y } of [...missiles, ...raiders, ship, ...blasts]) {
          const cell = rectOfSize(SIZE, SIZE, SIZE * Math.floor(sprite), 0);
          back.blt(rectOfSize(SIZE, SIZE, Math.round(x), Math.round(y)), sheet, cell, ddraw.DDBLT_KEYSRC);
        }
        const text = `SCORE ${String(score).padStart(5, "0")}`.padEnd(22) + `WAVE ${wave}`.padEnd(21) +
          `SHIPS ${ships}`;
        if (text !== shown) {
          const dc = panel.getDC();
          dc.setBkColor(0);
          dc.setTextColor(RGB(248, 232, 88));
          dc.textOut(0, 0, shown = text);
          panel.releaseDC(dc);
        }
        primary.flip();
      },
    };
  },
};
