// Writes the two store zips, the self-hosted zip and the source zip. The same sources always give the same bytes.
// Usage: npm run package -- [--interpreter-only] [--out FOLDER]
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { installPackages, root } from "./lib/install.mjs";

installPackages();
const { zipSync } = await import("fflate");
const { buildExtension } = await import("./lib/build-extension.mjs");
const { buildWeb } = await import("./lib/build-web.mjs");
const { version } = await import("./lib/manifest.mjs");

const { values } = parseArgs({
  options: {
    "interpreter-only": { type: "boolean", default: false },
    out: { type: "string", default: join(root, "dist") },
  },
});
const out = resolve(values.out);
/** Local time, since that is what a zip stores. */
const FIXED_TIME = new Date(2000, 0, 1);
const NOT_SOURCE = /^(node_modules|dist|\.cache|\.git)$/;

function filesBelow(folder) {
  return readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile());
}

/** The source zip itself has no repository, yet must make the same packages. */
function sourceFiles() {
  if (existsSync(join(root, ".git"))) {
    return execFileSync("git", ["ls-files", "-z"], { cwd: root, encoding: "utf8" }).split("\0").filter(Boolean);
  }
  const top = readdirSync(root, { withFileTypes: true }).filter(({ name }) => !NOT_SOURCE.test(name));
  return top.flatMap((entry) =>
    entry.isFile() ? entry.name : filesBelow(join(root, entry.name)).map((path) => join(entry.name, path)),
  );
}

function writeZip(name, folder, paths) {
  const present = paths.map((path) => path.replaceAll("\\", "/")).filter((path) => existsSync(join(folder, path)));
  const entries = present.sort().map((path) => [path, readFileSync(join(folder, path))]);
  const zip = zipSync(Object.fromEntries(entries), { level: 9, mtime: FIXED_TIME });
  const path = join(out, `afterglow-${version}-${name}.zip`);
  writeFileSync(path, zip);
  console.log(`${path}  ${Math.ceil(zip.length / 1024)} KB`);
}

const browsers = ["chrome", "firefox"];
await buildExtension(out, browsers, { interpreterOnly: values["interpreter-only"] });
await buildWeb(join(out, "web"));
for (const name of [...browsers, "web"]) writeZip(name, join(out, name), filesBelow(join(out, name)));
writeZip("source", root, sourceFiles());
