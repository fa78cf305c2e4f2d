/** An odd size, so that no bitmap of a game's is taken for the stage. */
export const [WIDTH, HEIGHT] = [642, 482];
export const PICTURES = 4;
const ROUNDS = 2 * (PICTURES - 1);

/** Buttons near the middle come first, and those that were tried last. */
export function likeliestButton(buttons, tried) {
  const cost = (point) => Math.hypot(point[0] - WIDTH / 2, point[1] - HEIGHT * 0.56) + 400 * timesTried(point, tried);
  return buttons.toSorted((a, b) => cost(a) - cost(b))[0];
}

export function timesTried([x, y], tried) {
  return tried.filter(([a, b]) => Math.abs(a - x) < 90 && Math.abs(b - y) < 30).length;
}

/**
 * About 20 seconds of play, through `hands`, which are in a browser or in Node. It clicks where `given` says, or else
 * chooses, and adds each click to `clicks`.
 */
export async function playRoutine(hands, photograph, given, clicks = []) {
  // Loads end between passes.
  for (let step = 0; step < 8; step++) await hands.pass(0.1);
  await hands.loaded?.();
  await hands.pass(5, true);
  await photograph();
  for (let round = 0; round < ROUNDS; round++) {
    const buttons = await hands.findButtons();
    const [x, y] = given?.[round] ?? likeliestButton(buttons, clicks) ?? [WIDTH / 2, 200 + ((round * 97) % 240)];
    clicks.push([x, y]);
    const acts = [
      [() => hands.move(x, y), 0.1],
      [() => hands.press(), 0.1],
      [() => hands.release(), 0.3],
      [() => hands.keyDown("right"), 0.1],
      [() => hands.keyDown("space"), 0.3],
      [() => hands.keyUp("space"), 0.5],
    ];
    for (const [act, seconds] of acts) {
      await act();
      await hands.pass(seconds);
    }
    await hands.keyUp("right");
    await hands.pass(1.2, round % 2 === 1);
    if (round % 2 === 1) await photograph();
  }
}
