// What the extension costs a page without Flash: the CPU time and the memory of all the browser's processes. Linux only.
// Usage: npm run bench -- bystander [ROUNDS] [EXTENSION]
import { serve, withPage } from "./lib/browser.mjs";
import { megabytesOf, processesOf } from "./lib/processes.mjs";
import { median, round } from "./lib/results.mjs";

const [rounds = 3, extension = "dist/chrome"] = process.argv.slice(2);
/** Long enough for the work that the extension puts off. */
const SETTLE_MS = 4500;
const ROWS = "<div><b>row</b> <a href=#>link</a></div>";

async function mutate() {
  for (let turn = 0; turn < 300; turn++) {
    const rows = Array.from({ length: 500 }, () =>
      Object.assign(document.createElement("div"), { innerHTML: "<b>a</b>" }),
    );
    box.textContent = "";
    for (const row of rows) box.append(row);
    await new Promise((resolve) => setTimeout(resolve));
  }
}

async function click(page) {
  for (let count = 0; count < 10; count++) {
    await page.mouse.click(10, 10);
    await page.waitForTimeout(600);
  }
}

/** `act` is what is measured. Without it, the load is. */
const SCENES = {
  frames: { html: "<iframe src=/frame width=20 height=20></iframe>".repeat(200) },
  mutations: { html: "<div id=box hidden></div>", act: (page) => page.evaluate(mutate) },
  clicks: { html: `<p>Click</p><div hidden>${ROWS.repeat(20_000)}</div>`, act: click },
};

const pages = Object.fromEntries(Object.entries(SCENES).map(([name, { html }]) => [`/${name}`, html]));
const { origin } = await serve("bench", { ...pages, "/frame": `${ROWS}<script>ready = true</script>`, "/empty": "" });
const sum = (list, valueFor) => list.reduce((total, item) => total + valueFor(item), 0);

/** Memory is what the scene adds to an empty page, so the extension's own process does not count. */
async function measure(page, name) {
  const { act } = SCENES[name];
  await page.goto(`${origin}/${act ? name : "empty"}`);
  await page.waitForTimeout(SETTLE_MS);
  const usage = async () => {
    const processes = await processesOf(page);
    return { seconds: sum(processes, ({ cpuTime }) => cpuTime), megabytes: sum(processes, megabytesOf) };
  };
  const before = await usage();
  await (act ? act(page) : page.goto(`${origin}/${name}`, { timeout: 0 }));
  await page.waitForTimeout(SETTLE_MS);
  const after = await usage();
  return { seconds: after.seconds - before.seconds, megabytes: after.megabytes - before.megabytes };
}

const runs = { without: [], with: [] };
for (let count = 0; count < rounds; count++) {
  for (const [side, loaded] of [
    ["without", null],
    ["with", extension],
  ]) {
    await withPage(loaded, async (page) => {
      const run = {};
      for (const name of Object.keys(SCENES).reverse()) run[name] = await measure(page, name);
      runs[side].push(run);
    });
  }
}

function rowOf(name, unit) {
  const [plain, ours] = [runs.without, runs.with].map((list) => median(list.map((run) => run[name][unit])));
  return [`${name}, ${unit}`, { without: round(plain), with: round(ours), ratio: round(ours / plain) }];
}

const rows = Object.keys(SCENES).map((name) => rowOf(name, "seconds"));
console.table(Object.fromEntries([...rows, rowOf("frames", "megabytes")]));
