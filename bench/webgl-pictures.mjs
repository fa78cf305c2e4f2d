// Draws the corpus's picture cases in Chromium with both renderers, and counts how many match the expected picture.
// Cases with input, or with pictures before their last frame, are left out.
// Usage: npm run bench -- webgl-pictures [FILTER...]    With PICTURES=DIR it saves the WebGL2 pictures that differ.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { importModules } from "./lib/modules.mjs";

const { findCases, readVariants, comparePictures, decodePng, encodePng, openRenderers } = await importModules(
  "src/conformance/find-cases",
  "src/conformance/case-options",
  "src/conformance/compare-picture",
  "src/cli/host/picture",
  "test/support/renderers/index",
);

async function jobFor(location) {
  const { folder } = location;
  const options = readVariants(location)[0]?.options;
  const [[picture, { trigger = "last_frame" } = {}] = []] = Object.entries(options?.image_comparisons ?? {});
  if (!picture || trigger !== "last_frame" || options.fonts || existsSync(join(folder, "input.json"))) return null;
  const expected = await decodePng(readFileSync(join(folder, `${picture}.expected.png`)));
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const settings = {
    files: Object.fromEntries(entries.map(({ name }) => [name, readFileSync(join(folder, name))])),
    frames: options.num_frames ?? options.num_ticks ?? 1,
    width: expected.width,
    height: expected.height,
    scale: options.player_options?.viewport_dimensions?.scale_factor,
    quality: options.player_options?.with_renderer?.quality,
  };
  return { expected, settings };
}

const renderers = await openRenderers();
const tally = { cases: 0, canvas: 0, webgl: 0 };
for (const location of findCases([join(homedir(), ".cache/afterglow/corpus/cases")], process.argv.slice(2))) {
  const { name } = location;
  const job = await jobFor(location);
  if (job === null) continue;
  const check = async (webgl) => {
    const picture = await renderers.draw({ ...job.settings, webgl });
    const problem = comparePictures(job.expected, picture);
    const saved = join(process.env.PICTURES ?? "", `${name.replaceAll("/", "-")}.png`);
    if (problem && webgl && process.env.PICTURES) writeFileSync(saved, encodePng(picture));
    return problem;
  };
  const [canvas, webgl] = [await check(false).catch(String), await check("shared").catch(String)];
  tally.cases++;
  tally.canvas += Number(canvas === null);
  tally.webgl += Number(webgl === null);
  if (!canvas !== !webgl) console.log(`${name}: only ${webgl ? `WebGL2 fails, ${webgl}` : `Canvas fails, ${canvas}`}`);
}
console.log(JSON.stringify(tally));
await renderers.close();
