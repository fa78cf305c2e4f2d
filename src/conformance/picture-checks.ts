import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodePng, encodePng, type Picture } from "../cli/host/picture";
import type { CaseOptions } from "./case-options";
import { comparePictures } from "./compare-picture";
import type { Job } from "./job";

/** The pictures that one run of a case owes, and how those taken so far compared. */
export class PictureChecks {
  readonly problems: string[] = [];
  readonly wanted: boolean;
  /** Each owed picture's trigger: a frame number, `last_frame` or `fs_command`. */
  private readonly owed = new Map<string, string>();

  constructor(
    private readonly job: Job,
    options: CaseOptions,
  ) {
    const comparisons = job.images ? Object.entries(options.image_comparisons ?? {}) : [];
    for (const [name, { trigger = "last_frame" }] of comparisons) this.owed.set(name, String(trigger));
    this.wanted = this.owed.size > 0;
  }

  async takeTriggered(trigger: string, capture: () => Picture): Promise<void> {
    for (const [name, ownTrigger] of this.owed) {
      if (ownTrigger === trigger) await this.take(name, capture);
    }
  }

  async take(name: string, capture: () => Picture): Promise<void> {
    if (!this.owed.has(name)) return;
    const actual = capture();
    const expected = await decodePng(readFileSync(join(this.job.folder, `${name}.expected.png`)));
    const marks = this.job.pictureFolder ? new Uint8ClampedArray(expected.data.length) : undefined;
    const problem = comparePictures(expected, actual, marks);
    if (problem) this.problems.push(`picture ${name}: ${problem}`);
    if (marks) this.save(name, { actual, expected, diff: { ...expected, data: marks } });
    this.owed.delete(name);
  }

  finish(): void {
    for (const name of this.owed.keys()) this.problems.push(`picture ${name}: never taken`);
  }

  private save(name: string, pictures: Record<string, Picture>): void {
    const folder = join(this.job.pictureFolder ?? "", this.job.name);
    mkdirSync(folder, { recursive: true });
    for (const [kind, picture] of Object.entries(pictures)) {
      writeFileSync(join(folder, `${name}.${kind}.png`), encodePng(picture));
    }
  }
}
