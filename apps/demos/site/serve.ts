/** Serves a site from memory on the loopback, so no request can reach a file on disk. */
import { extname } from "@std/path";
import { ISOLATION, type Site } from "./site.ts";

const USUAL_PORT = 8000;
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
};

/** Without a `port` it takes the usual one or, if that is busy, any. */
export function serve(
  site: Site,
  { port, isolated = true }: { port?: number; isolated?: boolean } = {},
): Deno.HttpServer<Deno.NetAddr> {
  const respond = ({ method, url }: Request): Response => {
    const name = new URL(url).pathname.slice(1) || "index.html";
    const bytes = site.get(name);
    if (method !== "GET" && method !== "HEAD") {
      return new Response(null, { status: 405, headers: { allow: "GET, HEAD" } });
    }
    if (!bytes) return new Response("Not found\n", { status: 404 });
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    const headers = { "Content-Type": type, "Cache-Control": "no-cache", ...isolated ? ISOLATION : {} };
    return new Response(bytes as Uint8Array<ArrayBuffer>, { headers });
  };
  const listen = (port: number) => Deno.serve({ hostname: "127.0.0.1", port, onListen() {} }, respond);
  try {
    return listen(port ?? USUAL_PORT);
  } catch (error) {
    if (!(error instanceof Deno.errors.AddrInUse)) throw error;
    if (port === undefined) return listen(0);
    error.message = `port ${port} is in use: choose another, or leave out --port`;
    throw error;
  }
}
