import { readFileSync } from "node:fs";
import { parseSwf } from "../../src/core/formats/swf/parser";
import { ButtonTransition, ClipEvent } from "../../src/core/formats/swf/records";
import { listAbc } from "./list-abc.mjs";
import { listActions } from "./list-actions.mjs";

function bitNames(names, bits) {
  return Object.entries(names).flatMap(([name, bit]) => (typeof bit === "number" && bits & bit ? [name] : []));
}

function* listHandlers(handlers, names, owner) {
  for (const { events, transitions, keyCode, actions } of handlers) {
    yield `${owner} on ${bitNames(names, events ?? transitions)}${keyCode ? ` key ${keyCode}` : ""}`;
    yield* listActions(actions);
  }
}

function* listPlacement(tag, where) {
  if (tag.characterId === null && !tag.clipActions) return;
  const place = `${where} ${tag.move ? "replace" : "place"} #${tag.characterId} at ${tag.depth} ${tag.name ?? ""}`;
  yield tag.clipDepth ? `${place} masks to ${tag.clipDepth}` : place;
  yield* listHandlers(tag.clipActions ?? [], ClipEvent, place);
}

function* listTags(tags, owner) {
  let frame = 1;
  for (const tag of tags) {
    const where = `${owner} frame ${frame}:`;
    if (tag.kind === "showFrame") frame++;
    else if (tag.kind === "sprite") yield* listTags(tag.tags, `#${tag.id}`);
    else if (tag.kind === "place") yield* listPlacement(tag, where);
    else if (tag.kind === "remove") yield `${where} remove ${tag.depth}`;
    else if (tag.kind === "frameLabel") yield `${where} label ${tag.label}`;
    else if (tag.kind === "abc") yield* listAbc(tag.data);
    else if (tag.kind === "button") yield* listHandlers(tag.actions, ButtonTransition, `button #${tag.id}`);
    else if (tag.kind === "editText") yield `field ${JSON.stringify(tag)}`;
    else if (tag.kind === "font") yield `font #${tag.id} ${tag.name}, ${tag.glyphCount} glyphs`;
    else if (tag.symbols)
      yield `${where} ${tag.kind} ${tag.symbols.map(({ id, name }) => `#${id} ${name}`).join(", ")}`;
    else if (tag.kind === "skipped" && tag.reason !== "unused") yield `${where} ${tag.reason} tag ${tag.code}`;
    else if (tag.actions) yield* [`${where} ${tag.kind}`, ...listActions(tag.actions)];
  }
}

/** A listing to search while deciding whose fault a difference is. */
export function printCode(path) {
  const { header, tags } = parseSwf(new Uint8Array(readFileSync(path)));
  console.log([JSON.stringify(header), ...listTags(tags, "root")].join("\n"));
}
