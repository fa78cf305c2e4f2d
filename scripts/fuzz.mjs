// The long run of the seeded mutation tests. Usage: npm run fuzz [-- INPUTS_FOR_EACH_TEST]
import { installPackages, installProgram, succeeds } from "./lib/install.mjs";

installPackages();
for (const program of ["haxe", "ffmpeg"]) installProgram(program);

const env = { ...process.env, FUZZ_RUNS: process.argv[2] ?? "5000" };
const vitest = [
  "vitest",
  "run",
  "--project",
  "unit",
  "--reporter",
  "verbose",
  "--testTimeout",
  "3600000",
  "test/unit/fuzz",
];
process.exitCode = succeeds("npx", vitest, { stdio: "inherit", env }) ? 0 : 1;
