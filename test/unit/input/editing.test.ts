import { describe, expect, it } from "vitest";
import { openContextMenu } from "../../../src/core/player/context-menu";
import { scriptMovie } from "../../support/actionscript1";
import { playSwf } from "../../support/play-swf";
import { scriptedMovies, tracedBy } from "../../support/scripted-movies";

const itPlays = scriptedMovies();

/** A focused field that shows a few lines. In `text`, `|` is the caret and `/` a new line. */
async function fieldWith(text, script = "") {
  const caret = text.indexOf("|");
  const movie = await playSwf(
    scriptMovie(`createTextField("f", 1, 0, 0, 190, 50);
      f.type = "input"; f.multiline = true; f.setNewTextFormat(new TextFormat("_typewriter", 12));
      f.text = "${text.replace("|", "").replaceAll("/", "\\n")}";
      f.onChanged = function () { trace("changed"); };
      Selection.setFocus(f); Selection.setSelection(${caret}, ${caret}); ${script}`),
  );
  await movie.frames();
  const { player } = movie;
  const field = player.focus.node;
  return {
    ...movie,
    field,
    /** A step in quotes is typed, and any other is a command. Gives the text, with `^` where the selection began. */
    edit(steps) {
      for (const step of steps.split(" ")) {
        if (step[0] !== "'") player.handleInput({ type: "textCommand", command: step });
        else for (const text of step.slice(1, -1)) player.handleInput({ type: "text", text });
      }
      const { text, anchor, caret } = field.content;
      const mark = (at) => (at === caret ? "|" : at === anchor ? "^" : "");
      return [...text.replaceAll("\r", "/"), ""].map((character, at) => mark(at) + character).join("");
    },
  };
}

describe("a field's commands", () => {
  it.each([
    ["on|e two", "moveRightWord", "one| two"],
    ["on|e  two", "moveRightWordStart", "one  |two"],
    ["one |two", "deleteWordStart", "one |"],
    ["one two|", "selectLeftWord", "one |two^"],
    ["a/bc|d/e", "moveLeftParagraph", "a/|bcd/e"],
    ["a/|bcd/e", "moveLeftParagraph", "|a/bcd/e"],
    ["a/bc|d/e", "deleteParagraph", "a/bc|/e"],
    ["a/bc|d", "backspaceLine", "a/|d"],
    ["long|er/a/longer", "moveDown moveDown", "longer/a/long|er"],
    ["on|e/two", "selectUp", "|on^e/two"],
    ["one/t|wo", "moveDown", "one/two|"],
    ["on|e", "moveUp moveDown", "on|e"],
    ["on|e", "clear", "on|e"],
    ["on|e", "selectLeft clear", "o|e"],
  ])("%s after %s is %s", async (text, steps, result) => {
    expect((await fieldWith(text)).edit(steps)).toBe(result);
  });

  it("go up from a long line to a short one that has wrapped", async () => {
    const { edit, field } = await fieldWith(`ab ${"c".repeat(24)}|`, "f.wordWrap = true;");
    edit("moveUp");
    expect(field.content.caret).toBe(2);
  });

  it("turn a page, with the caret in its place on it", async () => {
    const { edit, field } = await fieldWith(`|${"row/".repeat(20)}`);
    const page = field.view.lastLine + 1;
    edit("moveDownPage selectDownPage");
    expect([field.content.anchor, field.content.caret, field.view.firstLine]).toEqual([4 * page, 8 * page, 2 * page]);
    edit("moveUpPage moveUpPage");
    expect([field.content.caret, field.view.firstLine]).toEqual([0, 0]);
  });
});

describe("undo", () => {
  it.each([
    ["a run of typing", "'bcd' undo", "a|"],
    ["each run by itself", "'bc' moveLeft 'x' undo", "ab|c"],
    ["erasing apart from typing", "'bcd' backspace backspace undo", "abcd|"],
    ["a replacement, with its selection", "selectAll 'xy' undo", "^a|"],
    ["a paste by itself", "selectAll copy moveRight paste paste undo", "aa|"],
    ["no further than the start", "'b' undo undo", "a|"],
    ["and redoes", "'b' enter 'c' undo undo redo", "ab/|"],
    ["and has nothing to redo after a new edit", "'b' undo 'c' redo", "ac|"],
  ])("takes back %s", async (_name, steps, result) => {
    expect((await fieldWith("a|")).edit(steps)).toBe(result);
  });

  it("takes back an input method's text as one", async () => {
    const { player, edit } = await fieldWith("a|");
    for (const text of ["n", "に", ""]) player.handleInput({ type: "compose", text });
    expect(edit("'日本' undo")).toBe("a|");
  });

  it("tells scripts, and does not bring back what a script has replaced", async () => {
    const { player, edit, lines } = await fieldWith("a|");
    edit("'b' undo 'secret'");
    expect(lines).toHaveLength(8);
    player.classic.setVariable("f.text", "");
    expect(edit("undo")).toBe("|");
  });
});

describe("the editing menu", () => {
  it.each([
    ["a caret", "", "moveLeft", ["paste", "selectAll"]],
    ["a selection", "", "selectAll", ["cut", "copy", "paste", "clear", "selectAll"]],
    ["a password", "f.password = true;", "selectAll", ["paste", "clear", "selectAll"]],
    ["text to read", 'f.type = "dynamic";', "selectAll", ["copy", "selectAll"]],
    ["text that can't be selected", "f.selectable = false;", "selectAll", null],
  ])("of %s", async (_name, script, steps, editing) => {
    const { player, edit, moveMouse } = await fieldWith("text|", script);
    edit(steps);
    moveMouse(10, 10);
    expect(openContextMenu(player, false)).toMatchObject({ editing, offersZoom: editing === null });
  });

  it("is about the field under the pointer, or from the keyboard about the one with the focus", async () => {
    const { player, field, moveMouse } = await fieldWith(
      "a|",
      'createTextField("g", 2, 0, 100, 90, 20); g.text = "b";',
    );
    moveMouse(10, 110);
    expect(openContextMenu(player, true).editing).toEqual(["paste", "selectAll"]);
    expect(player.focus.node).toBe(field);
    expect(openContextMenu(player, false).editing).toEqual(["selectAll"]);
    expect(player.focus.node.name).toBe("g");
  });

  const editor = `var editor = box("editor");
    var menu = editor.contextMenu = new ContextMenu();
    menu.clipboardMenu = true;
    menu.addEventListener("menuSelect", _ -> {
      menu.clipboardItems.clear = true;
      menu.clipboardItems.paste = Clipboard.generalClipboard.hasFormat(TEXT_FORMAT);
    });
    hear(editor, "cut copy paste clear selectAll");`;
  itPlays("is offered for a script's own editor, which gets its events", { scripts: { 0: editor } }, async (played) => {
    await played.frames();
    played.moveMouse(10, 10);
    const { editing } = openContextMenu(played.player, false);
    const choose = () => editing.map((command) => played.player.handleInput({ type: "textCommand", command }));
    expect(await tracedBy(played, choose)).toBe("paste, clear, selectAll");
    played.moveMouse(100, 100);
    expect(openContextMenu(played.player, false).editing).toBeNull();
  });
});
