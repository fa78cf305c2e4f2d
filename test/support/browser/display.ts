import { spawn } from "node:child_process";
import { once } from "node:events";

export interface Display {
  /** For `DISPLAY`. */
  readonly name: string;
  stop(): void;
}

/** An X server without a screen, for what only a real window shows. Linux only. */
export async function startDisplay(): Promise<Display> {
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(server.stdout, "data");
  return { name: `:${String(number).trim()}`, stop: () => server.kill() };
}
