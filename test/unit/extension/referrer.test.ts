import { expect, it } from "vitest";
import { referrerFor } from "../../../src/background/broker/referrer";
import { brokerOver, MOVIE } from "../../support/mock-broker";

const WHOLE = "https://a.test/game?level=1";
const ORIGIN = "https://a.test/";

it.each([
  ["", [WHOLE, ORIGIN, ""]],
  ["no such policy", [WHOLE, ORIGIN, ""]],
  ["no-referrer", ["", "", ""]],
  ["same-origin", [WHOLE, "", ""]],
  ["origin", [ORIGIN, ORIGIN, ORIGIN]],
  ["strict-origin", [ORIGIN, ORIGIN, ""]],
  ["origin-when-cross-origin", [WHOLE, ORIGIN, ORIGIN]],
  ["no-referrer-when-downgrade", [WHOLE, WHOLE, ""]],
  ["unsafe-url", [WHOLE, WHOLE, WHOLE]],
])("under the policy %j, tells its own origin, another and an insecure one %j", (policy, expected) => {
  const url = new URL("https://ada:password@a.test/game?level=1#place");
  const targets = ["https://a.test/x", "https://b.test/", "http://a.test/"];
  expect(targets.map((target) => referrerFor({ url, policy }, new URL(target)))).toEqual(expected);
});

it("names a movie only once the frame was given it, and judges each hop anew", async () => {
  const { outcome, inits } = brokerOver({
    "http://cdn.test/moved": { location: "//b.test/" },
    "cdn.test": { body: MOVIE },
  });
  const referrer = "http://cdn.test/a.swf";
  await outcome(referrer, { referrer });
  await outcome("http://cdn.test/moved", { referrer });
  expect(inits.map((init) => init.referrer)).toEqual(["", referrer, "http://cdn.test/"]);
});
