import { activeThreads, setThreadCount, threadCount } from "@softdx/jit";
import { assertEquals } from "@std/assert";
import { SampleCounter } from "../mod.ts";
import { busyMesh, busyPipeline, targetBytes } from "../testing/busy_scene.ts";
import { randomMesh } from "../testing/random_geometry.ts";
import { RENDERERS, Studio } from "../testing/studio.ts";

function render(seed: number, threads: number): [Uint8Array[], number] {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice, state } = studio;
  setThreadCount(threads);
  studio.target(
    { width: 61, height: 403 + seed, samples: seed % 3 ? 1 : 4 },
    [seed % 2 ? "R5G6B5" : "A8R8G8B8"],
    "D24S8",
  );
  state.counter = studio.keep(new SampleCounter());
  studio.clear({ depth: 1 });
  for (let draws = 0; draws < 4; draws++) studio.draw(busyMesh(studio, 40), busyPipeline(studio));
  // Enough for several tasks in the vertex and assembly stages.
  const crowd = randomMesh(studio, {
    topology: "triangleStrip",
    count: 9000,
    spread: 12,
    elements: () => ({ color0: dice.word() }),
  });
  studio.draw(crowd, { depthTest: "less", depthWrite: true });
  return [targetBytes(studio), state.counter.read()];
}

Deno.test("one thread and four give the same bytes", { sanitizeOps: false, sanitizeResources: false }, async () => {
  const before = threadCount();
  try {
    setThreadCount(4);
    for (let waits = 0; activeThreads() < 4 && waits < 3000; waits++) {
      await new Promise((resume) => setTimeout(resume, 10));
    }
    assertEquals(activeThreads(), 4);
    for (let seed = 0; seed < 6; seed++) assertEquals(render(seed, 4), render(seed, 1), `seed ${seed}`);
  } finally {
    setThreadCount(before);
  }
});

Deno.test("a script that draws with several threads needs no permission, and exits by itself", async () => {
  const script = new URL("../testing/draw_and_return.ts", import.meta.url).href;
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-prompt", "--no-check", "--quiet", script],
    signal: AbortSignal.timeout(60000),
  });
  const { code, stdout, stderr } = await command.output();
  const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
  assertEquals({ code, output: text(stdout), errors: text(stderr) }, {
    code: 0,
    output: "262144 white pixels\n",
    errors: "",
  });
});
