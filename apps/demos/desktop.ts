/** A demo in a window on the desktop. */
import { readFile } from "@softdx/core";
import { DesktopWindow } from "@softdx/display/desktop";
import { folderResolver, type TextureResolver } from "@softdx/xfile";
import { basename } from "@std/path";
import { UsageError } from "./command.ts";
import { Application, type Demo, HEIGHT, WIDTH } from "./framework/application.ts";
import { readAssets } from "./still.ts";

/** Runs until the window is closed or Escape is pressed. `paths` are opened as if they had been dropped. */
export async function runOnDesktop(demo: Demo, paths: string[]): Promise<void> {
  const files = new Map(paths.map((path) => [basename(path), readFile(path, "D3DERR_NOTFOUND")]));
  const nearby = (name: string): TextureResolver => folderResolver(paths.findLast((path) => basename(path) === name)!);
  using view = new DesktopWindow({ width: WIDTH, height: HEIGHT, title: `${demo.title} - softdx` });
  using application = new Application(demo, view, readAssets());
  if (files.size && !application.scene.open) throw new UsageError(`"${demo.title}" opens no files`);
  if (files.size) application.scene.open?.(files, nearby);
  console.error(`${demo.controls} Escape quits.`);

  let last = performance.now();
  let printed = "";
  while (!view.closed) {
    const now = performance.now();
    const events = application.step((now - last) / 1000);
    if (events.some((event) => event.type === "keydown" && event.code === "Escape")) break;
    last = now;
    if (application.message !== printed) console.error(printed = application.message);
    await view.monitor.waitForVerticalBlank();
  }
}
