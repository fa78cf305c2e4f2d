import { expect, it } from "vitest";
import { VirtualClock } from "../../../src/headless/virtual-clock";

it("lets a loop that waits for the clock end soon, and barely moves for other readers", () => {
  const clock = new VirtualClock();
  let readings = 0;
  while (clock.now() < 100) readings++;
  expect(readings).toBeLessThan(10_000);
  clock.advance(10);
  expect(-clock.now() + clock.now()).toBeLessThan(0.001);
});
