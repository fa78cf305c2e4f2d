// A profile takes one browser at a time, so a second `afterglow open` hands its movie to the first.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { UserError } from "../command-line";
import { PROFILE } from "./launch";
import type { OpenRequest } from "./target";

const IS_WINDOWS = process.platform === "win32";
const ADDRESS = IS_WINDOWS
  ? `\\\\.\\pipe\\afterglow-${createHash("sha256").update(PROFILE).digest("hex")}`
  : join(PROFILE, "afterglow.sock");

interface Outcome {
  readonly problem?: string;
}

async function readMessage<Message>(socket: Socket): Promise<Message | null> {
  for await (const line of createInterface({ input: socket })) return JSON.parse(line);
  return null;
}

/** False when no browser of ours is running. */
export async function handOver(request: OpenRequest): Promise<boolean> {
  const socket = connect(ADDRESS);
  try {
    await once(socket, "connect");
  } catch {
    return false;
  }
  socket.write(`${JSON.stringify(request)}\n`);
  const outcome = await readMessage<Outcome>(socket).finally(() => socket.destroy());
  if (outcome?.problem) throw new UserError(outcome.problem);
  return outcome !== null;
}

/** Takes requests until the process ends. */
export function acceptHandovers(open: (request: OpenRequest) => Promise<unknown>): void {
  async function answer(socket: Socket): Promise<Outcome> {
    const request = await readMessage<OpenRequest>(socket);
    if (request) await open(request);
    return {};
  }
  // A process that was killed leaves its socket's file.
  if (!IS_WINDOWS) rmSync(ADDRESS, { force: true });
  const server = createServer(async (socket) => {
    socket.on("error", () => {});
    const outcome = await answer(socket).catch((error: Error) => ({ problem: error.message }));
    socket.end(`${JSON.stringify(outcome)}\n`);
  });
  // Without it, a second command only says that the profile is in use.
  server.on("error", () => {});
  server.listen(ADDRESS).unref();
}
