import { parentPort } from "node:worker_threads";
import { version } from "../../package.json";
import { serveJobs } from "./archive/worker";
import { runCommand, UserError } from "./command-line";
import { checkMovies } from "./commands/check";
import type { Command } from "./commands/command";
import { exportVideo } from "./commands/export";
import { describeMovie } from "./commands/info";
import { openMovie } from "./commands/open";
import { renderMovie } from "./commands/render";
import { runMovie } from "./commands/run";
import { makeThumbnails } from "./commands/thumbnails";

const COMMANDS = new Map<string, Command>([
  ["run", runMovie],
  ["render", renderMovie],
  ["info", describeMovie],
  ["open", openMovie],
  ["thumbnails", makeThumbnails],
  ["check", checkMovies],
  ["export", exportVideo],
]);

const MOVIE_HELP = "MOVIE is a .swf, a projector, a bundle, or a game's folder or zip.";
const GENERAL_HELP = "afterglow --help (or -h) prints this, and afterglow --version the version.";
const PLAY_OPTIONS_HELP = `Options of run and render:
  --flashvars QUERY  The movie's parameters, as in a=1&b=2
  --no-compile       Interpret every script
  --verbose          Print diagnostics on stderr`;

function usage(): string {
  const commands = [...COMMANDS].map(([name, command]) => `afterglow ${name} ${command.usage}\n  ${command.summary}`);
  return `${commands.join("\n")}\n\n${MOVIE_HELP}\n\n${PLAY_OPTIONS_HELP}\n\n${GENERAL_HELP}`;
}

async function main(): Promise<void> {
  const [name, ...args] = process.argv.slice(2);
  if (name === "help" || process.argv.some((arg) => arg === "--help" || arg === "-h")) return console.log(usage());
  if (name === "--version" || name === "-v") return console.log(version);
  const command = COMMANDS.get(name);
  if (!command) {
    const problem = name === undefined ? "Name a command" : `Unknown command "${name}"`;
    throw new UserError(`${problem}: use ${[...COMMANDS.keys()].join(", ")} or --help`);
  }
  await command.run(args);
}

if (parentPort) serveJobs(parentPort);
else await runCommand("afterglow", main);
