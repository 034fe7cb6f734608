import { HeadlessWindow } from "@softdx/display";
import { assertEquals, assertStrictEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as dd from "./mod.ts";
import { countOf, open, rect, refuses } from "./testing/fixtures.ts";

Deno.test("a clip list comes back in bands, cut to a rectangle", () => {
  using clipper = dd.DirectDrawCreateClipper();
  refuses("NOCLIPLIST", () => clipper.getClipList());
  clipper.setClipList([rect(2, 2, 6, 6), rect(0, 0, 4, 4), rect(2, 6, 6, 7), rect(9, 9, 9, 9)]);
  refuses(
    "INVALIDCLIPLIST",
    () => clipper.setClipList([rect(0, 0, 1.5, 1)]),
    () => clipper.setClipList(rect(0, 0, 1, 1)),
  );
  assertEquals(clipper.getClipList(), [rect(0, 0, 4, 2), rect(0, 2, 6, 4), rect(2, 4, 6, 7)]);
  assertEquals(clipper.getClipList(rect(5, 0, 9, 3)), [rect(5, 2, 6, 3)]);
  clipper.setClipList(null);
  refuses("NOCLIPLIST", () => clipper.getClipList());
});

const rects = fc.array(fc.tuple(...Array(4).fill(fc.nat(8))).map((edges) => rect(...edges)), { maxLength: 12 });

property("a clip list covers each pixel of the given rectangles once", rects, (given) => {
  using clipper = dd.DirectDrawCreateClipper();
  clipper.setClipList(given);
  const list = clipper.getClipList();
  for (let i = 0; i < 64; i++) {
    const covers = ({ left, top, right, bottom }) => i % 8 >= left && i % 8 < right && i >> 3 >= top && i >> 3 < bottom;
    assertEquals(list.filter(covers).length, +given.some(covers));
  }
});

Deno.test("a clipper follows a window", () => {
  const clipper = open().draw.createClipper();
  const window = new HeadlessWindow({ width: 3, height: 2, left: 1, top: 1 });
  assertEquals([clipper.getHWnd(), clipper.isClipListChanged()], [null, false]);
  clipper.setHWnd(window);
  assertStrictEquals(clipper.getHWnd(), window);
  assertEquals([clipper.getClipList(), clipper.isClipListChanged()], [[rect(1, 1, 4, 3)], false]);
  window.postEvent({ type: "resize", width: 5, height: 5 });
  assertEquals([clipper.isClipListChanged(), clipper.getClipList()], [true, [rect(1, 1, 6, 6)]]);
  refuses("CLIPPERISUSINGHWND", () => clipper.setClipList([]));
  refuses("INVALIDPARAMS", () => clipper.setHWnd(0x1234));
  window.close();
  assertEquals(clipper.getClipList(), []);
});

Deno.test("a surface holds one reference to its clipper", () => {
  const { draw, make } = open();
  const surface = make("0");
  const clipper = draw.createClipper();
  refuses("NOCLIPPERATTACHED", () => surface.getClipper());
  refuses("INVALIDOBJECT", () => surface.setClipper(surface));
  surface.setClipper(clipper);
  surface.setClipper(clipper);
  assertEquals(surface.getClipper().release(), 2);
  surface.release();
  assertEquals(countOf(clipper), 1);
});

Deno.test("the part of a list within a rectangle is merged afresh, and a list outlasts a window", () => {
  const { draw, window } = open();
  const clipper = draw.createClipper();
  const list = [rect(0, 0, 9, 2), rect(0, 2, 4, 5)];
  clipper.setClipList(list);
  assertEquals(clipper.getClipList(rect(1, 1, 3, 4)), [rect(1, 1, 3, 4)]);
  clipper.setHWnd(window);
  clipper.setHWnd(null);
  assertEquals(clipper.getClipList(), list);
});
