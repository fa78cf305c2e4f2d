import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import type { FileSource } from "../host/folder-files";
import { hasDisplay, PROFILE } from "./launch";

/** Saves are kept by origin, so the port stays the same when it can. */
const USUAL_PORT = 41_932;
const TYPES = new Map([
  [".html", "text/html"],
  [".htm", "text/html"],
  [".css", "text/css"],
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
  [".xml", "text/xml"],
  [".swf", "application/x-shockwave-flash"],
]);

function profileSecret(): string {
  if (!hasDisplay()) return randomUUID();
  const path = join(PROFILE, "afterglow-secret");
  mkdirSync(PROFILE, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, randomUUID(), { mode: 0o600 });
  return readFileSync(path, "utf8");
}

/** Serves files on loopback, below a path that nothing else can guess and that is always the same for one `name`. */
export async function serveFiles(name: string, files: FileSource): Promise<string> {
  const prefix = `/${createHash("sha256")
    .update(profileSecret() + name)
    .digest("hex")
    .slice(0, 24)}/`;
  const server = createServer(({ url = "" }, response) => {
    const file = url.startsWith(prefix) ? new URL(`file:///${url.slice(prefix.length)}`) : null;
    const bytes = file && files(file);
    if (!bytes) return response.writeHead(404).end();
    const type = TYPES.get(extname(file.pathname).toLowerCase()) ?? "application/octet-stream";
    return response.writeHead(200, { "content-type": type, "content-length": bytes.length }).end(bytes);
  });
  const listen = (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(USUAL_PORT).catch(() => listen(0));
  server.unref();
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}`;
}
