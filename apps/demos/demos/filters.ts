import { rectOfSize } from "@softdx/core";
import * as ddraw from "@softdx/ddraw";
import { RGB } from "@softdx/display";
import * as mdp from "@softdx/mdp";
import { BLAST, RAIDER, SHIP, SHOT, SIZE, sky, spriteSheet } from "../art/space.ts";
import { type Demo, HEIGHT, WIDTH } from "../framework/application.ts";
import { loadSurface, openScreen } from "../framework/direct_draw.ts";

const FIRST_PAGE = [mdp.normal, mdp.scale4x, mdp.superSai2x, mdp.hq4x, mdp.xbr4x, mdp.ntsc];
const RENDERERS = [...new Set([...FIRST_PAGE, ...mdp.RENDERERS])];
const PAGES = Math.ceil(RENDERERS.length / 6);
/** A panel shows 51 pixels four times over, or 68 three times. */
const PANEL = 204;
const SIDE = PANEL / 3;
const VMODE = mdp.MDP_RENDER_VMODE_CREATE(mdp.MDP_RENDER_VMODE_RGB_888, mdp.MDP_RENDER_VMODE_RGB_888);

export const demo: Demo = {
  title: "Scaling filters",
  api: "MDP",
  summary: "One small scene through six of the emulator renderers at a time, each from one locked surface to another.",
  controls: "← → or a click for the other renderers.",

  create(stage) {
    const { own } = stage;
    const { dd, primary, back } = openScreen(stage, WIDTH, HEIGHT, 32);
    const host = new mdp.MdpHost(RENDERERS);
    const sheet = own(loadSurface(dd, spriteSheet()));
    const stars = own(loadSurface(dd, sky()));
    const [source, scaled] = [SIDE, 4 * SIDE].map((side) => own(dd.createSurface({ width: side, height: side })));

    let page = 0;
    return {
      handle(event) {
        const key = event.type === "keydown" ? event.code : event.type === "mousedown" ? "ArrowRight" : "";
        page = (page + PAGES + +(key === "ArrowRight") - +(key === "ArrowLeft")) % PAGES;
      },
      render(time) {
        source.bltFast(0, 0, stars, rectOfSize(SIDE, SIDE, 186, 88));
        const sway = Math.round(8 * Math.sin(time));
        const shot = 26 - Math.floor(20 * time % 14);
        const raiders = [[RAIDER, 0, 1], [RAIDER + 1, 17, 3], [RAIDER + 2, 34, 1]];
        const blast = [BLAST + Math.floor(5 * time % 4), 35, 17];
        for (const [sprite, x, y] of [...raiders, blast, [SHOT, 17 + sway, shot], [SHIP, 17 + sway, 33]]) {
          source.bltFast(x, y, sheet, rectOfSize(SIZE, SIZE, SIZE * sprite, 0), ddraw.DDBLTFAST_SRCCOLORKEY);
        }

        back.blt(null, null, null, ddraw.DDBLT_COLORFILL, { fillColor: 0 });
        RENDERERS.slice(6 * page, 6 * page + 6).forEach(({ tag, scale }, i) => {
          const from = source.lock();
          const to = scaled.lock();
          const buffers = { mdScreen: from.bits, srcPitch: from.pitch, destScreen: to.bits, destPitch: to.pitch };
          host.render(tag, { ...buffers, width: SIDE, height: SIDE, vmodeFlags: VMODE });
          source.unlock();
          scaled.unlock();

          const left = 7 + i % 3 * (PANEL + 7);
          const top = 28 + Math.floor(i / 3) * (PANEL + 34);
          const shown = PANEL / Math.floor(4 / scale);
          back.blt(rectOfSize(PANEL, PANEL, left, top), scaled, rectOfSize(shown, shown));
          // The caption is drawn small, and enlarged by the blit.
          const dc = scaled.getDC();
          dc.setBkColor(0);
          dc.setTextColor(RGB(230, 235, 250));
          dc.textOut(0, 0, tag.replace("Interpolated ", "Int. ").padEnd(17));
          scaled.releaseDC(dc);
          back.blt(rectOfSize(PANEL, 18, left, top - 21), scaled, rectOfSize(PANEL / 2, 9));
        });
        primary.flip();
      },
    };
  },
};
