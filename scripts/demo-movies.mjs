// Rebuilds the demo's movies from their sources. They are committed, so that `npm start` needs no Haxe.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runnerImport } from "vite";
import { giveUp, installProgram, root, succeeds } from "./lib/install.mjs";

const load = async (path) => (await runnerImport(join(root, path))).module;
const { compileActions } = await load("test/support/actionscript1.ts");
const { backgroundColor, buildSwf, doAction, showFrame } = await load("test/support/swf-builder/index.ts");

const actions = compileActions(readFileSync(join(root, "demo/bricks.as"), "utf8"));
const header = { version: 8, width: 480, height: 360, frameRate: 60, compress: true };
writeFileSync(
  join(root, "demo/bricks.swf"),
  buildSwf([backgroundColor(0x171123), doAction(actions), showFrame()], header),
);

installProgram("haxe");
const haxe = "-cp demo -main Embers -dce full -swf-version 11 -swf-header 480:360:60:171123 -swf demo/embers.swf";
if (!succeeds("haxe", haxe.split(" "))) giveUp("Haxe could not build demo/Embers.hx.");
