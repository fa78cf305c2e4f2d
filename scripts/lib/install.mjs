// Installs what a command needs. It imports nothing from npm, because it runs before npm has.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

const DOWNLOAD_TIMEOUT_MS = 180_000;

/** Runs a program in the project's folder. Its output goes to stderr unless `stdio` says otherwise. */
export function succeeds(program, args, options = {}) {
  const shell = process.platform === "win32" && /^np[mx]$/.test(program);
  return spawnSync(program, args, { cwd: root, stdio: ["ignore", 2, 2], shell, ...options }).status === 0;
}

export function giveUp(message) {
  console.error(message);
  process.exit(1);
}

function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]));
  return paths.find((path) => existsSync(path));
}

export function installPackages() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(join(root, "node_modules", name)))) return;
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  if (!succeeds("npm", args)) giveUp("`npm ci` failed.");
}

let hasPackageLists = false;

/** Only as root on Debian and its kin. */
function aptInstall(...packages) {
  if (process.getuid?.() !== 0 || !findProgram("apt-get")) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  if (!hasPackageLists) hasPackageLists = succeeds("apt-get", ["update", "-qq"], { env });
  return succeeds("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], { env });
}

export function installProgram(name, debianPackage = name) {
  if (!findProgram(name) && !aptInstall(debianPackage))
    giveUp(`Install ${name} and put it on PATH: the tests need it.`);
}

/** For what only Debian's packages put there. Elsewhere the tests that need it are skipped. */
export function installFile(path, debianPackage) {
  if (!existsSync(path) && !aptInstall(debianPackage))
    console.warn(`Without ${debianPackage}, some tests are skipped.`);
}

export function findChromium() {
  const { chromium } = createRequire(import.meta.url)("playwright-core");
  const paths = [
    process.env.AFTERGLOW_CHROMIUM,
    findProgram("chromium", "chromium-browser"),
    chromium.executablePath(),
  ];
  return paths.find((path) => path && existsSync(path));
}

export function installChromium() {
  if (findChromium()) return;
  const download = [
    "playwright",
    "install",
    "--no-shell",
    ...(process.getuid?.() === 0 ? ["--with-deps"] : []),
    "chromium",
  ];
  if (succeeds("npx", download, { timeout: DOWNLOAD_TIMEOUT_MS }) || aptInstall("chromium", "fonts-liberation")) return;
  giveUp("Install Chromium and put it on PATH, or name it in AFTERGLOW_CHROMIUM.");
}

export function findFirefox() {
  const paths = [
    process.env.AFTERGLOW_FIREFOX,
    findProgram("firefox", "firefox-esr"),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
  ];
  return paths.find((path) => path && existsSync(path));
}

/** Playwright's own Firefox loads no extensions, so there is no download to fall back on. */
export function installFirefox() {
  if (findFirefox() || aptInstall("firefox-esr")) return;
  console.error("The Firefox tests are skipped. To run them, install Firefox or name it in AFTERGLOW_FIREFOX.");
}
