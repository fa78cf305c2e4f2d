// Usage: npm run build -- [chrome] [firefox] [web] [library] [cli] [--debug] [--interpreter-only] [--out FOLDER]
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildExtension } from "./lib/build-extension.mjs";
import { buildLibrary } from "./lib/build-library.mjs";
import { buildWeb } from "./lib/build-web.mjs";
import { bundleCli } from "./lib/bundle-node.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    debug: { type: "boolean", default: false },
    "interpreter-only": { type: "boolean", default: false },
    out: { type: "string", default: fileURLToPath(new URL("../dist", import.meta.url)) },
  },
});
const wanted = (target) => positionals.length === 0 || positionals.includes(target);
const folder = resolve(values.out);
const browsers = ["chrome", "firefox"].filter(wanted);

if (browsers.length > 0) {
  await buildExtension(folder, browsers, { minify: !values.debug, interpreterOnly: values["interpreter-only"] });
}
if (wanted("web")) await buildWeb(join(folder, "web"), { minify: !values.debug });
if (wanted("library")) await buildLibrary(join(folder, "library"), { minify: !values.debug });
if (wanted("cli")) await bundleCli(join(folder, "cli"));
