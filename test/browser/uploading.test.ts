import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { reports, useBrowser } from "../support/browser";

const bench = useBrowser();

function packaged(path: string): Buffer {
  return readFileSync(createRequire(import.meta.url).resolve(path));
}

const PAGE = `
  <link rel="stylesheet" href="/webuploader.css">
  <div id="pick">Choose a file</div>
  <script src="/jquery.js"></script>
  <script src="/webuploader.js"></script>
  <script>
    WebUploader.create({ swf: "/Uploader.swf", server: "/upload", pick: "#pick", auto: true, formData: { album: "7" } })
      .on("ready", function () { report("ready"); })
      .on("uploadSuccess", function (file, answer) { report(file.name + " is " + answer.state); })
      .on("uploadError", function (file, reason) { report("failed: " + reason); });
  </script>`;

it("lets webuploader send a file in its Flash mode", async () => {
  bench.site.serve({
    "/jquery.js": packaged("jquery1"),
    "/webuploader.js": packaged("webuploader/dist/webuploader.flashonly.js"),
    "/webuploader.css": (response) =>
      response.writeHead(200, { "content-type": "text/css" }).end(packaged("webuploader/dist/webuploader.css")),
    "/Uploader.swf": packaged("webuploader/dist/Uploader.swf"),
    "/upload": '{ "state": "stored" }',
  });
  const page = await bench.open(PAGE);
  page.on("console", (m) => console.log("DBG", m.text()));
  page.on("pageerror", (e) => console.log("DBG", e.stack));
  await page.reload();
  await expect.poll(() => reports(page), { timeout: 20_000 }).toContain("ready");

  const choosing = page.waitForEvent("filechooser");
  await expect.poll(() => page.evaluate("document.querySelector('#pick object').offsetWidth")).toBeGreaterThan(20);
  await page.mouse.click(20, 15, { delay: 100 });
  await (await choosing).setFiles({ name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("Dear diary") });

  await expect.poll(() => reports(page), { timeout: 20_000 }).toContain("notes.txt is stored");
  const [{ body, headers }] = bench.site.visitsTo("/upload");
  const form = await new Response(body, { headers: { "content-type": String(headers["content-type"]) } }).formData();
  expect(form.get("album")).toBe("7");
  expect(await (form.get("file") as Blob).text()).toBe("Dear diary");
});
