import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { afterAll, describe, expect, it } from "vitest";
import { loadBundle, loadMovie } from "../../../src/cli/load-movie";
import { readInformation } from "../../../src/core/formats/bundle/information";
import { readZip } from "../../../src/core/formats/bundle/zip";

const INFO = "ruffle-bundle.toml";
const GOOD = '[bundle]\nname = "Café"\nurl = "file:///my%20game.swf"\n';
const scratch = mkdtempSync(join(tmpdir(), "afterglow-"));
let count = 0;
afterAll(() => rmSync(scratch, { recursive: true }));

type Files = Record<string, string | Uint8Array>;

function asFile(bytes: string | Uint8Array): string {
  const path = join(scratch, `${count++}.ruf`);
  writeFileSync(path, bytes);
  return path;
}

function asZip(files: Files): string {
  return asFile(zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)]))));
}

function asFolder(files: Files): string {
  const folder = join(scratch, `${count++}.ruf`);
  mkdirSync(folder);
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data);
  }
  return folder;
}

const text = (bytes: Uint8Array | null | undefined) => bytes && Buffer.from(bytes).toString();

describe.each([
  ["zip", asZip],
  ["folder", asFolder],
])("a bundle as a %s", (_, make) => {
  it("shows its content as file:///, and nothing else", async () => {
    const movie = await loadMovie(
      make({ [INFO]: GOOD, "content/my game.swf": "movie", "content/Data/é.xml": "data", "secret.txt": "secret" }),
    );
    expect(text(movie.bytes)).toBe("movie");
    expect(text(movie.files(new URL("data/%C3%A9.xml?v=1", movie.url)))).toBe("data");
    for (const path of [
      "../secret.txt",
      "%2e%2e/secret.txt",
      "..%2fsecret.txt",
      "..%5csecret.txt",
      `../${INFO}`,
      "Data",
    ]) {
      expect(movie.files(new URL(path, movie.url))).toBeNull();
    }
  });

  it.each([
    [{ "content/a.swf": "" }, "has no ruffle-bundle.toml"],
    [{ [INFO]: Uint8Array.of(0xc3, 0x28) }, "is not text"],
    [{ [INFO]: "\x01\x02\x03" }, "is not text"],
    [{ [INFO]: "\n[bundle" }, "is not valid TOML: line 2"],
    [{ [INFO]: "" }, "has no [bundle] table"],
    [{ [INFO]: "bundle = 1" }, "has no [bundle] table"],
    [{ [INFO]: '[bundle]\nname = 1\nurl = "file:///a"' }, "name is missing or is not a string"],
    [{ [INFO]: '[bundle]\nname = "a"' }, "url is missing"],
    [{ [INFO]: '[bundle]\nname = "a"\nurl = "a.swf"' }, "url is missing or is not"],
    [{ [INFO]: GOOD }, "names no file in content/"],
  ])("says what is wrong with %j", async (files, message) => {
    await expect(loadMovie(make(files))).rejects.toThrow(message);
  });
});

describe("a bundle", () => {
  it("that is missing, or is neither zip nor folder, says so", () => {
    expect(() => loadBundle(join(scratch, "none.ruf"))).toThrow("No such bundle");
    expect(() => loadBundle(asFile("text"))).toThrow("neither a zip file nor a directory");
    expect(() => loadBundle(asFile("PK\x03\x04 and no more"))).toThrow("damaged");
  });

  it("may be a zip of its enclosing folder, with escaped names", async () => {
    const movie = await loadMovie(
      asZip({ [`game/${INFO}`]: GOOD, "game/content/my%20game.swf": "movie", "__MACOSX/game/x": "" }),
    );
    expect(text(movie.bytes)).toBe("movie");
  });

  it("follows no link out of its folder", () => {
    const folder = asFolder({ [INFO]: GOOD, "content/a.swf": "", "outside/secret.txt": "secret" });
    symlinkSync(join(folder, "outside"), join(folder, "content/folder"));
    symlinkSync(join(folder, "outside/secret.txt"), join(folder, "content/file"));
    const bundle = loadBundle(folder);
    expect(["folder/secret.txt", "file"].map((path) => bundle?.files(new URL(`file:///${path}`)))).toEqual([
      null,
      null,
    ]);
  });

  it("is read with a BOM, CRLF, in UTF-16 or in a legacy code page", () => {
    const saved = GOOD.replaceAll("\n", "\r\n");
    for (const bytes of [
      Buffer.from(`\ufeff${saved}`),
      Buffer.from(`\ufeff${saved}`, "utf16le"),
      Buffer.from(saved, "latin1"),
    ]) {
      expect(readInformation(bytes).name).toBe("Café");
    }
  });

  it("warns of a bad optional field, which takes its default", () => {
    const player = '[player]\nquality = "superb"\nalign = "top_left"\n[player.parameters]\nlevel = "2"\nlives = 3';
    const { options, parameters, warnings } = readInformation(Buffer.from(GOOD + player));
    expect([options, [...parameters]]).toEqual([{ align: "TL" }, [["level", "2"]]]);
    expect(warnings).toEqual([expect.stringContaining("player.quality"), expect.stringContaining("lives")]);
  });

  it("is refused before unpacking when it declares too much", () => {
    const zip = Buffer.from(zipSync({ a: new Uint8Array(100) }, { level: 0 }));
    zip.writeUInt32LE(0x7fffffff, zip.indexOf("PK\x01\x02") + 24);
    expect(() => readZip(zip)).toThrow("more than 1 GB unpacked");
  });
});
