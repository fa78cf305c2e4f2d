import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { INFORMATION_FILE } from "../../core/formats/bundle/error";
import { isMovieName } from "../../core/formats/bundle/likeliest";
import { UserError } from "../command-line";
import { describeFileError } from "../load-movie";

/** The paths within `folder` of its movies, projectors, zips and bundles. Links to folders are not followed. */
export function findGames(folder: string): string[] {
  const within = (prefix: string): string[] => {
    if (prefix !== "" && existsSync(join(folder, prefix, INFORMATION_FILE))) return [prefix];
    return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const path = join(prefix, entry.name);
      if (entry.name.startsWith("._")) return [];
      if (entry.isDirectory()) return readable(path);
      return isMovieName(entry.name) || /\.(ruf|zip)$/i.test(entry.name) ? [path] : [];
    });
  };
  // A folder that can't be read is listed, and fails in its turn.
  const readable = (path: string) => {
    try {
      return within(path);
    } catch {
      return [path];
    }
  };
  try {
    if (!statSync(folder).isDirectory()) throw new Error("it is not a folder");
    const games = within("").sort();
    if (games.length === 0) throw new Error("it holds no movie");
    return games;
  } catch (error) {
    throw new UserError(`Cannot use ${folder}: ${describeFileError(error)}`);
  }
}
