import { expect, it } from "vitest";
import { LocalHub } from "../../../src/background/local-hub";
import { digestOf } from "../../../src/common/local-wire";

const settled = () => new Promise((resolve) => setTimeout(resolve, 5));

/** A frame that the browser says is of `origin`, and that may say anything. */
function frameOf(hub, origin) {
  const news = [];
  const member = { tell: (item) => news.push(item), vouch: async () => origin };
  hub.join(member);
  const say = (step) => {
    hub.take(member, step);
    return settled().then(settled);
  };
  return { member, say, last: (kind) => news.findLast((item) => item.kind === kind) };
}

const sender = { origin: "https://bank.test", version: 9 };
const call = (key, args = []) => ({ kind: "call", id: 7, key, method: "m", args, sender });

it("lets a page neither listen nor call as another domain, nor answer for another frame", async () => {
  const hub = new LocalHub();
  const [bank, poser] = [frameOf(hub, "https://www.bank.test"), frameOf(hub, "http://poser.test")];
  await poser.say({ kind: "claim", key: "bank.test:line", origin: "https://bank.test" });
  expect(bank.last("taken").digests).toEqual([]);
  await bank.say({ kind: "claim", key: "bank.test:line", origin: "https://www.bank.test" });
  expect(poser.last("taken").digests).toEqual([digestOf("bank.test:line")]);
  await poser.say(call("bank.test:line"));
  expect(bank.last("call").sender.origin).toBe("http://poser.test");
  await poser.say({ kind: "answer", id: bank.last("call").id, outcome: "delivered" });
  expect(poser.last("answer")).toBeUndefined();
  hub.leave(bank.member);
  await settled().then(settled);
  expect([poser.last("answer"), poser.last("taken").digests]).toEqual([
    { kind: "answer", id: 7, outcome: "absent" },
    [],
  ]);
});

it("passes on no call that is malformed or too long", async () => {
  const hub = new LocalHub();
  const [listener, poser] = [frameOf(hub, "http://a.test"), frameOf(hub, "http://b.test")];
  await listener.say({ kind: "claim", key: "_line", origin: "http://a.test" });
  for (const step of [
    null,
    { kind: "claim" },
    call("_line", ["%"]),
    call("_line", 5),
    call("_line", ["A".repeat(2 ** 20)]),
  ])
    await poser.say(step);
  expect(listener.last("call")).toBeUndefined();
  await poser.say(call("_line", ["BQ=="]));
  expect(listener.last("call").args).toEqual(["BQ=="]);
});
