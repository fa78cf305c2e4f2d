import type { Input } from "../api/node";
import { keyOfCode, typedBy } from "../common/key-names";
import type { InputEvent } from "../core/player/input-event";

function fail(problem: string): never {
  throw new TypeError(problem);
}

function finite(name: string, value: number): number {
  return Number.isFinite(value) ? value : fail(`The input's ${name} must be a number.`);
}

function mouseEvents(input: Extract<Input, { x: number }>): InputEvent[] {
  const point = { x: finite("x", input.x), y: finite("y", input.y) };
  const move = { type: "mouseMove", ...point } as const;
  if (input.type === "mouseMove") return [move];
  const { type, button = "left" } = input;
  const steps = type === "click" ? (["mouseDown", "mouseUp"] as const) : [type];
  return [move, ...steps.map((step) => ({ type: step, ...point, button }))];
}

/** What the player would get from a browser for this input. */
export function toInputEvents(input: Input): InputEvent[] {
  switch (input.type) {
    case "mouseMove":
    case "mouseDown":
    case "mouseUp":
    case "click":
      return mouseEvents(input);
    case "mouseWheel":
      return [{ type: "mouseWheel", lines: finite("lines", input.lines) }];
    case "keyDown":
    case "keyUp": {
      const key =
        keyOfCode(input.key) ?? fail(`There is no key "${input.key}". Keys are named as in KeyA or ArrowLeft.`);
      const typed = input.type === "keyDown" ? typedBy(key) : null;
      return [{ type: input.type, ...key }, ...(typed === null ? [] : [{ type: "text", text: typed } as const])];
    }
    case "text":
      return [...String(input.text)].map((text) => ({ type: "text", text }));
    default:
      return fail(`There is no input of the type "${(input as Input).type}".`);
  }
}
