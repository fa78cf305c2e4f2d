import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
/** The tests' own build, so that they neither need nor disturb `dist/`. */
export const BUILD = `${ROOT}.cache/test-build`;

export function setup(): void {
  execFileSync(process.execPath, ["scripts/build.mjs", "--out", BUILD], { cwd: ROOT });
}
