// What the extension costs a page without Flash: the CPU time and the memory of all the browser's processes. Linux only.
// No debugger is attached, since one makes each script context dearer. The pages drive themselves.
// Usage: npm run bench -- bystander [--rounds 3] [--scene NAME] [EXTENSION...]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { findChromium } from "../scripts/lib/install.mjs";
import { LOOPBACK_ONLY, serve } from "./lib/browser.mjs";
import { megabytesOf, processesIn } from "./lib/processes.mjs";
import { median, round } from "./lib/results.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "3" }, scene: { type: "string", multiple: true } },
});
const extensions = positionals.length > 0 ? positionals : ["dist/chrome"];
/** For the browser's start, and for the work that the extension puts off. */
const [START_MS, SETTLE_MS] = [8000, 5000];
const ROW = "<div><b>row</b> <a href=#>link</a></div>";

/** `act` runs in the page, and is what is measured. */
const SCENES = {
  frames: {
    html: "",
    act: `box.innerHTML = "<iframe src=/frame width=20 height=20></iframe>".repeat(200);
      await Promise.all([...box.children].map((frame) => new Promise((loaded) => { frame.onload = loaded })));`,
  },
  mutations: {
    html: "",
    act: `box.hidden = true;
      for (let turn = 0; turn < 1000; turn++) {
        box.textContent = "";
        for (let row = 0; row < 500; row++) box.appendChild(document.createElement("div")).innerHTML = "<b>a</b>";
        await wait(0);
      }`,
  },
  clicks: {
    html: `<div hidden>${ROW.repeat(20_000)}</div>`,
    act: `box.onclick = () => { box.innerHTML = "${ROW}".repeat(300) };
      for (let click = 0; click < 15; click++) { box.click(); await wait(600) }`,
  },
};

function pageOf({ html, act }) {
  return `<div id=box></div>${html}<script type=module>
    const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    await wait(${START_MS}); await fetch("/mark"); ${act}; await wait(${SETTLE_MS}); await fetch("/mark");
  </script>`;
}

const sum = (list, valueFor) => list.reduce((total, item) => total + valueFor(item), 0);

/** What the scene adds between its two marks, so the extension's own process does not count. */
async function measure(scene, extension) {
  const samples = [];
  const { origin } = await serve("bench", {
    "/": pageOf(scene),
    "/frame": `${ROW}<script>ready = true</script>`,
    get "/mark"() {
      const processes = processesIn(browser.pid);
      samples.push({ seconds: sum(processes, ({ seconds }) => seconds), megabytes: sum(processes, megabytesOf) });
      if (samples.length === 2) process.kill(-browser.pid, "SIGKILL");
      return "";
    },
  });
  const profile = mkdtempSync(join(tmpdir(), "afterglow-"));
  const flags = "--headless --no-sandbox --no-first-run --no-proxy-server --disable-background-networking".split(" ");
  const loaded = extension ? [`--load-extension=${resolve(extension)}`] : [];
  // A page that loads while the extension is being installed would not get all of it.
  const start = `data:text/html,<script>setTimeout(() => { location = "${origin}" }, ${START_MS})</script>`;
  const args = [...flags, ...loaded, LOOPBACK_ONLY, `--user-data-dir=${profile}`, start];
  const browser = spawn(findChromium(), args, { stdio: "ignore", detached: true });
  const stop = () => process.kill(-browser.pid, "SIGKILL");
  process.once("SIGINT", stop).once("SIGTERM", stop);
  await once(browser, "exit");
  process.off("SIGINT", stop).off("SIGTERM", stop);
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  if (samples.length < 2) throw new Error("The browser ended before the scene did.");
  const [before, after] = samples;
  return { seconds: after.seconds - before.seconds, megabytes: after.megabytes - before.megabytes };
}

for (const name of values.scene ?? Object.keys(SCENES)) {
  const runs = new Map([null, ...extensions].map((extension) => [extension, []]));
  for (let count = 0; count < Number(values.rounds); count++)
    for (const [extension, list] of runs) list.push(await measure(SCENES[name], extension));
  const medianOf = (list, unit) => round(median(list.map((run) => run[unit])));
  const rows = [...runs].map(([extension, list]) => [
    extension ?? "no extension",
    { "CPU seconds": medianOf(list, "seconds"), megabytes: medianOf(list, "megabytes") },
  ]);
  console.log(name);
  console.table(Object.fromEntries(rows));
}
