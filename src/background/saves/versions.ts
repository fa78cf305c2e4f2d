import type { Version } from "../../extension/stored-saves";

export const MAX_VERSIONS_PER_SAVE = 12;
export const MAX_VERSIONS_PER_ORIGIN = 2000;
export const MAX_VERSION_BYTES_PER_ORIGIN = 48 * 1024 * 1024;
/** The latest ones are never thinned out, and are all that is kept of a game's saves within `BURST_MS`. */
const LATEST = 3;
const BURST_MS = 10_000;
/** How much more a version is worth if it was not just one step in a game. */
const LANDMARK_WEIGHT = 16;

/** The version whose loss leaves the smallest gap for its age, so that those kept lie further apart as they get older. */
function leastMissed(versions: readonly Version[]): Version {
  const newest = versions[versions.length - 1].modified;
  const worthOf = (version: Version, index: number) => {
    const gap = versions[index + 1].modified - (versions[index - 1]?.modified ?? 2 * version.modified - newest);
    return (gap / (newest - version.modified + 1)) * (version.ending === "played" ? 1 : LANDMARK_WEIGHT);
  };
  const worths = versions.slice(0, -LATEST).map(worthOf);
  return versions[worths.indexOf(Math.min(...worths))];
}

/** Decides which earlier versions of an origin's saves are kept. */
export class Versions {
  private readonly byKey = new Map<string, Version[]>();
  /** Each with its key, in the order in which they were added. */
  private readonly all = new Map<Version, string>();
  private bytes = 0;

  /** The oldest first. */
  of(key: string): readonly Version[] {
    return this.byKey.get(key) ?? [];
  }

  /** False for one more step of a game that saves all the time. */
  wants(key: string, { ending, modified }: Version): boolean {
    const versions = this.of(key);
    if (versions.some((version) => version.modified === modified)) return false;
    return ending !== "played" || modified - (versions.at(-LATEST)?.modified ?? 0) > BURST_MS;
  }

  add(key: string, version: Version): void {
    const versions = [...this.of(key), version].sort((a, b) => a.modified - b.modified);
    this.byKey.set(key, versions);
    this.all.set(version, key);
    this.bytes += version.size;
  }

  drop(key: string, version: Version): void {
    const others = this.of(key).filter((other) => other !== version);
    if (others.length > 0) this.byKey.set(key, others);
    else this.byKey.delete(key);
    this.all.delete(version);
    this.bytes -= version.size;
  }

  /** Drops what is past the bounds now that `key` has one more: of the origin's, the oldest steps of games go first. */
  trim(key: string): [key: string, version: Version][] {
    const dropped: [string, Version][] = [];
    const drop = (from: string, version: Version) => {
      this.drop(from, version);
      dropped.push([from, version]);
    };
    while (this.of(key).length > MAX_VERSIONS_PER_SAVE) drop(key, leastMissed(this.of(key)));
    for (const sparesLandmarks of [true, false]) {
      for (const [version, from] of this.all) {
        if (this.all.size <= MAX_VERSIONS_PER_ORIGIN && this.bytes <= MAX_VERSION_BYTES_PER_ORIGIN) return dropped;
        if (!sparesLandmarks || version.ending === "played") drop(from, version);
      }
    }
    return dropped;
  }
}
