import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import {
  createServer,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { buffer } from "node:stream/consumers";

export interface Visit {
  readonly host: string;
  readonly path: string;
  readonly method: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
}

export type Handler = (response: ServerResponse, visit: Visit) => unknown;
export type Content = string | Uint8Array | Handler;

const TYPES: Record<string, string> = {
  "": "text/html; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".xml": "text/xml",
  ".swf": "application/x-shockwave-flash",
};

export function withHeaders(body: string | Uint8Array, headers: Record<string, string>, status = 200): Handler {
  return (response) => response.writeHead(status, headers).end(body);
}

export function selfSigned(): { key: Buffer; cert: Buffer } {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  const command = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout key -out cert";
  execFileSync("openssl", command.split(" "), { cwd: folder, stdio: "ignore" });
  const pair = { key: readFileSync(join(folder, "key")), cert: readFileSync(join(folder, "cert")) };
  rmSync(folder, { recursive: true });
  return pair;
}

/** A loopback server that answers for every `*.test` host. */
export class Site {
  readonly visits: Visit[] = [];
  private readonly routes = new Map<string, Content>();

  private constructor(
    readonly server: Server,
    private readonly scheme: string,
  ) {
    server.on("request", (request, response) => this.answer(request, response).catch(() => response.destroy()));
  }

  static async start(scheme: "http" | "https" = "http"): Promise<Site> {
    const site = new Site(scheme === "http" ? createServer() : createSecureServer(selfSigned()), scheme);
    await once(site.server.listen(0, "127.0.0.1"), "listening");
    return site;
  }

  url(path: string, host = "page.test"): string {
    return `${this.scheme}://${host}:${(this.server.address() as AddressInfo).port}${path}`;
  }

  /** Each key is a path, for all hosts, or `HOST/PATH`. */
  serve(routes: Record<string, Content>): void {
    for (const [route, content] of Object.entries(routes)) this.routes.set(route, content);
  }

  /** Every file below a folder, at `prefix` and its path there. */
  serveFolder(prefix: string, folder: string): void {
    for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const file = join(folder, path);
      if (statSync(file).isFile()) this.routes.set(prefix + path.replaceAll("\\", "/"), readFileSync(file));
    }
  }

  visitsTo(path: string): Visit[] {
    return this.visits.filter((visit) => visit.path === path);
  }

  stop(): void {
    this.server.closeAllConnections();
    this.server.close();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { hostname: host, pathname: path } = new URL(request.url ?? "", `http://${request.headers.host}`);
    const visit = {
      host,
      path,
      method: request.method ?? "",
      headers: request.headers,
      body: String(await buffer(request)),
    };
    const content = this.routes.get(host + path) ?? this.routes.get(path);
    this.visits.push(visit);
    if (typeof content === "function") await content(response, visit);
    else if (content === undefined) response.writeHead(404).end("Not found");
    else {
      const type = TYPES[extname(path)] ?? "text/plain";
      response.writeHead(200, { "content-type": type, "content-length": Buffer.byteLength(content) }).end(content);
    }
  }
}
