// Usage: npm test [-- VITEST_ARGUMENTS]
import {
  giveUp,
  installChromium,
  installFile,
  installFirefox,
  installPackages,
  installProgram,
  succeeds,
} from "./lib/install.mjs";

installPackages();
installChromium();
installFirefox();
for (const program of ["haxe", "ffmpeg", "openssl", "websockify"]) installProgram(program);
if (process.platform === "linux") {
  installFile("/usr/lib/nginx/modules/ngx_rtmp_module.so", "libnginx-mod-rtmp");
  installProgram("Xvfb", "xvfb");
  installProgram("setxkbmap", "x11-xkb-utils");
  for (const program of ["openbox", "xdotool"]) installProgram(program);
}

const filters = process.argv.slice(2);
// One project at a time: browsers need the machine to themselves.
const suites =
  filters.length > 0
    ? [filters]
    : [
        ["--project", "unit"],
        ["--project", "browser"],
      ];
const steps = [
  ["npm", "run", "--silent", "lint"],
  ["npm", "run", "--silent", "layers"],
  ["npm", "run", "--silent", "types"],
  ...suites.map((suite) => ["npx", "vitest", "run", ...suite]),
];
for (const [program, ...args] of steps) {
  if (!succeeds(program, args, { stdio: "inherit" })) giveUp(`Failed: ${program} ${args.join(" ")}`);
}
