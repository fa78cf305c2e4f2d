import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../../.cache/haxe", import.meta.url));

/** Compiles the source of a Haxe class `Main` to an ActionScript 3 movie. `header` is width:height:rate:colour. */
export function compileHaxe(source: string, header = "200:200:30:FFFFFF"): Uint8Array {
  const folder = join(
    CACHE,
    createHash("sha256")
      .update(header + source)
      .digest("hex")
      .slice(0, 20),
  );
  const movie = join(folder, "movie.swf");
  if (!existsSync(movie)) {
    const draft = join(folder, `${process.pid}.swf`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "Main.hx"), source);
    execFileSync("haxe", [
      "-cp",
      folder,
      "-main",
      "Main",
      "-swf-version",
      "11.8",
      "-swf-header",
      header,
      "-swf",
      draft,
    ]);
    renameSync(draft, movie);
  }
  return new Uint8Array(readFileSync(movie));
}
