import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { parsePolicy } from "../../../src/common/policy-file";
import { BundleError } from "../../../src/core/formats/bundle/error";
import { readInformation } from "../../../src/core/formats/bundle/information";
import { bundleFiles } from "../../../src/core/formats/bundle/layout";
import { readZip } from "../../../src/core/formats/bundle/zip";
import { readSettings } from "../../../src/extension/settings";
import { readArchive, writeArchive } from "../../../src/options/saves/archive";
import { readSettingsFile } from "../../../src/options/settings-file";

const settings = { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const bytesOf = (text: string) => new TextEncoder().encode(text);
const INFORMATION = bytesOf(
  '[bundle]\nname = "a"\nurl = "file:///a.swf"\n[player]\nalign = "top"\nparameters = { a = "b" }\n',
);

/** Checks copies of `original` that have a few bytes changed, some of them cut short too. */
function forDamaged(original: Uint8Array, check: (bytes: Uint8Array) => void): void {
  const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 6 });
  const length = fc.oneof(
    { weight: 4, arbitrary: fc.constant(original.length) },
    { weight: 1, arbitrary: fc.nat(original.length) },
  );
  const property = fc.property(edits, length, (changes, end) => {
    const copy = original.slice();
    for (const [at, value] of changes) copy[at] = value;
    check(copy.subarray(0, end));
  });
  fc.assert(property, settings);
}

function unlessRefused<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(BundleError);
    return null;
  }
}

it("a damaged information file is read or refused", () => {
  forDamaged(INFORMATION, (bytes) =>
    expect(unlessRefused(() => readInformation(bytes).url) ?? "file:").toMatch(/^(file|https?):/),
  );
});

it("a damaged bundle offers no path that climbs", () => {
  forDamaged(
    zipSync(
      { "ruffle-bundle.toml": INFORMATION, "content/../a": INFORMATION, "content/a.swf": INFORMATION },
      { mtime: "2000-06-01" },
    ),
    (bytes) => {
      const paths = unlessRefused(() => [...bundleFiles(readZip(bytes)).content.keys()]) ?? [];
      expect(paths.flatMap((path) => path.split("/"))).not.toContain("..");
    },
  );
});

it("a damaged zip of saves is read or refused", () => {
  forDamaged(writeArchive([{ origin: "http://a.test", key: "a.test/m/s", data: "AAAA", modified: 0 }]), (bytes) => {
    expect(unlessRefused(() => readArchive(readZip(bytes)))?.length ?? 0).toBeLessThanOrEqual(1);
  });
});

it("a damaged policy grants no more than it held", () => {
  const policy =
    '<?xml version="1.0"?><cross-domain-policy><!-- a --><allow-access-from domain="a.test"/></cross-domain-policy>';
  forDamaged(bytesOf(policy), (bytes) => expect(parsePolicy(bytes)?.access.length ?? 0).toBeLessThanOrEqual(1));
});

it("a damaged settings file gives only valid settings", () => {
  forDamaged(
    bytesOf('{"version":1,"general":{"volume":20,"keyMap":{"KeyW":"Space"}},"sites":{"a.test":{"enabled":false}}}'),
    (bytes) => {
      const read = readSettingsFile(bytes);
      if (typeof read === "string") expect(read).toMatch(/^import/);
      else expect(readSettings(read.settings)).toEqual(read.settings);
    },
  );
});
