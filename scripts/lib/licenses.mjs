import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./install.mjs";

const RULE = "=".repeat(80);
const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  const texts = files.sort().map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** Writes our own licence into a build, and the notices of the packages that `bundled`, its source files, belong to. */
export function writeLicenses(folder, bundled) {
  const packages = new Set(bundled.flatMap((path) => PACKAGE_FOLDER.exec(path.replaceAll("\\", "/"))?.[1] ?? []));
  const sections = [
    "This build of Afterglow contains the following work of others.",
    ...[...packages].map(noticeOf).sort(),
    readFileSync(join(root, "CREDITS.txt"), "utf8").trim(),
  ];
  writeFileSync(join(folder, "THIRD-PARTY-LICENSES.txt"), `${sections.join(`\n\n${RULE}\n\n`)}\n`);
  copyFileSync(join(root, "LICENSE"), join(folder, "LICENSE.txt"));
}
