// Real servers on loopback, which end with the test file that starts them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { afterAll } from "vitest";

const RTMP_MODULE = "/usr/lib/nginx/modules/ngx_rtmp_module.so";

export const hasNginxRtmp = existsSync(RTMP_MODULE);
export const portOf = (server: Server) => (server.address() as AddressInfo).port;

export async function listening(server: Server): Promise<Server> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function freePort(): Promise<number> {
  const placeholder = await listening(createServer());
  const port = portOf(placeholder);
  await once(placeholder.close(), "close");
  return port;
}

/** Resolves when the program has said `readyText`. */
function start(program: string, args: string[], readyText: string): Promise<unknown> {
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
  afterAll(() => void child.kill());
  return new Promise((resolve, reject) => {
    child.stderr.on("data", (text) => String(text).includes(readyText) && resolve(null));
    child.on("error", reject).on("exit", reject);
  });
}

export async function startWebsockify(...args: string[]): Promise<string> {
  const address = `127.0.0.1:${await freePort()}`;
  await start("websockify", [address, ...args], "proxying from");
  return `ws://${address}`;
}

/** Gives the port of a media server, whose application `vod` plays `files` and whose `live` takes publishers. */
export async function startNginxRtmp(files: Record<string, Uint8Array>): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const port = await freePort();
  const config = `load_module ${RTMP_MODULE};
    daemon off; master_process off; pid ${folder}/pid; error_log stderr notice; events {}
    rtmp { access_log off; server { listen 127.0.0.1:${port};
      application vod { play ${folder}; }
      application live { live on; publish_notify on; } } }`;
  for (const [name, content] of Object.entries({ ...files, config })) writeFileSync(join(folder, name), content);
  await start("/usr/sbin/nginx", ["-e", "stderr", "-p", folder, "-c", join(folder, "config")], "getrlimit");
  return port;
}

/** Gives the port of an RTMPT gateway to a media server that has none. It serves one session at a time. */
export async function startTunnelTo(port: number): Promise<number> {
  const waiting: Buffer[] = [];
  let socket: Socket | undefined;
  const gateway = createHttpServer(async (request, response) => {
    const [, command] = request.url.split("/");
    const body = await buffer(request);
    if (command === "crossdomain.xml") {
      response.setHeader("content-type", "text/x-cross-domain-policy");
      return response.end('<cross-domain-policy><allow-access-from domain="*"/></cross-domain-policy>');
    }
    response.setHeader("content-type", "application/x-fcs");
    if (command === "open")
      socket = connect(port, "127.0.0.1")
        .on("data", (data) => waiting.push(data))
        .on("error", () => {});
    if (command === "send") socket.write(body);
    response.end(command === "open" ? "1\n" : Buffer.concat([Buffer.of(1), ...waiting.splice(0)]));
  });
  afterAll(() => {
    socket?.destroy();
    gateway.close();
  });
  return portOf(await listening(gateway));
}
