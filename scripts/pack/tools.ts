/** Runs other programs. */

/** The program's standard output. If it fails, throws with all that it printed. */
export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(program, { args, cwd, stdin: "null" }).output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${[program, ...args].join(" ")} failed in ${cwd}:\n${output}${errors}`);
  return output;
}

/** Runs the Deno that runs this script, which need not be on `PATH`. */
export function deno(cwd: string, ...args: string[]): Promise<string> {
  return run(cwd, Deno.execPath(), ...args);
}

/** Lends `use` an empty folder. */
export async function inTempFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: "softdx-" });
  try {
    return await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Like `Promise.all(items.map(work))`, with one item at a time for each processor. */
export async function mapInParallel<T, Result>(items: T[], work: (item: T) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  }));
  return results;
}
