import { fail } from "@softdx/core";
import { createPixels, FORMATS, type Pixels } from "@softdx/pixel-format";
import { wordsOf } from "./frame.ts";
import { DisplayWindow } from "./window.ts";

/** A window that nobody sees. The program reads its frames, and gives it input with `postEvent`. */
export class HeadlessWindow extends DisplayWindow {
  /** A copy of what the window shows now, after gamma and filter, as opaque A8R8G8B8. */
  readFrame(): Pixels {
    if (this.closed) fail("E_UNEXPECTED", "readFrame", "the window is closed");
    const picture = this.picture();
    const copy = createPixels(FORMATS.A8R8G8B8, picture.width, picture.height);
    const from = wordsOf(picture);
    const to = wordsOf(copy);
    for (let i = 0; i < to.length; i++) to[i] = from[i] | 0xff000000;
    return copy;
  }
}
