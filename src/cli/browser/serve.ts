import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import type { FileSource } from "../host/folder-files";
import { hasDisplay, PROFILE } from "./launch";

/** A local page's saves are kept by its origin, so the browser always sees this one. */
const USUAL_PORT = 41_932;
const USUAL_HOST = `127.0.0.1:${USUAL_PORT}`;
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

/** Serves files on loopback, each set below a path that nothing else can guess. */
export class FileServer {
  private readonly server = createServer((request, response) => this.answer(request, response));
  private readonly secret = profileSecret();
  private readonly sources = new Map<string, FileSource>();

  static async start(): Promise<FileServer> {
    const started = new FileServer();
    const listen = (port: number) => once(started.server.listen(port, "127.0.0.1"), "listening");
    await listen(USUAL_PORT).catch(() => listen(0));
    started.server.unref();
    return started;
  }

  /** The host rule that leads the browser here when another program has the usual port. */
  get detour(): string | null {
    const { port } = this.server.address() as AddressInfo;
    return port === USUAL_PORT ? null : `MAP ${USUAL_HOST} 127.0.0.1:${port}`;
  }

  /** Always the same for one `name`. */
  urlOf(name: string): string {
    const hash = createHash("sha256").update(this.secret + name);
    return `http://${USUAL_HOST}/${hash.digest("hex").slice(0, 24)}/`;
  }

  serve(name: string, files: FileSource): string {
    const url = this.urlOf(name);
    this.sources.set(url, files);
    return url;
  }

  private answer({ url = "", headers }: IncomingMessage, response: ServerResponse): void {
    const sourceOf = (address = "") => [...this.sources].find(([prefix]) => address.startsWith(prefix));
    const asked = `http://${USUAL_HOST}${url}`;
    const own = sourceOf(asked);
    // A path with a leading slash has lost its prefix, which the page that asks still has.
    const [prefix = "", files] = own ?? sourceOf(headers.referer) ?? [];
    const file = new URL(`file:///${own ? asked.slice(prefix.length) : url.slice(1)}`);
    const bytes = files?.(file);
    const type = TYPES.get(extname(file.pathname).toLowerCase()) ?? "application/octet-stream";
    if (bytes) response.writeHead(200, { "content-type": type, "content-length": bytes.length }).end(bytes);
    else response.writeHead(404).end();
  }
}
