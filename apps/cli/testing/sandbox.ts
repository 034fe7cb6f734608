import { join } from "@std/path";
import { run } from "../run.ts";

/** A temporary folder to run commands in, removed when it is disposed. */
export class Sandbox {
  readonly folder = Deno.makeTempDirSync({ prefix: "softdx-" });

  constructor(files: Record<string, Uint8Array | string> = {}) {
    for (const [name, data] of Object.entries(files)) {
      Deno.mkdirSync(join(this.folder, name, ".."), { recursive: true });
      Deno.writeFileSync(join(this.folder, name), typeof data === "string" ? new TextEncoder().encode(data) : data);
    }
  }

  /** Runs `softdx` with these arguments, in this process. */
  async run(...args: string[]): Promise<{ code: number; stdout: string; stderr: string }> {
    let stdout = "";
    let stderr = "";
    const out = (text: string) => stdout += text;
    const error = (text: string) => stderr += text;
    const code = await run(args, { folder: this.folder, interactive: false, out, error });
    return { code, stdout, stderr };
  }

  read(name: string): Uint8Array {
    return Deno.readFileSync(join(this.folder, name));
  }

  list(): string[] {
    return [...Deno.readDirSync(this.folder)].map((entry) => entry.name).sort();
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.folder, { recursive: true });
  }
}
