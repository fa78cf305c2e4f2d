// Usage: npm start [-- FILE_OR_URL]
import { join } from "node:path";
import { installChromium, installPackages, root, succeeds } from "./lib/install.mjs";

installPackages();
installChromium();
const args = process.argv.length > 2 ? process.argv.slice(2) : [join(root, "demo/index.html")];
// npm runs a script in the project's folder, but the user's path starts from their own.
const options = { cwd: process.env.INIT_CWD ?? process.cwd(), stdio: "inherit" };
const opened =
  succeeds(process.execPath, ["scripts/build.mjs"]) &&
  succeeds(process.execPath, [join(root, "dist/cli/afterglow.js"), "open", ...args], options);
process.exit(opened ? 0 : 1);
