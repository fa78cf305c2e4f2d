// Real servers on loopback, which end with the test file that starts them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
