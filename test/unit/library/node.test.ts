import { expect, it } from "vitest";
import { openMovie } from "../../../src/library/node";
import { scriptMovie } from "../../support/actionscript1";

it("sends keys and text as a browser would", async () => {
  const movie = await openMovie(
    scriptMovie(`createTextField("field", 1, 0, 0, 100, 20); field.type = "input"; Selection.setFocus(field);
      Key.addListener({ onKeyUp: function () { trace(Key.getCode() + " " + field.text) } });`),
  );
  await movie.step();
  movie.send({ type: "keyDown", key: "KeyA" });
  movie.send({ type: "text", text: "é!" });
  movie.send({ type: "keyUp", key: "KeyA" });
  expect(movie.traces).toEqual(["65 aé!"]);
});

it("draws at the size that is asked for, and runs nothing once it is closed", async () => {
  const movie = await openMovie(scriptMovie('onEnterFrame = function () { trace("frame") }'), {
    size: { width: 30, height: 20 },
  });
  await movie.step(3);
  expect(movie.picture()).toMatchObject({ width: 30, height: 20 });
  movie.close();
  await movie.step();
  expect([movie.ended, movie.traces]).toEqual([true, ["frame", "frame"]]);
});

it("names the cause of bad input", async () => {
  await expect(openMovie("no-such.swf")).rejects.toThrow("no such file");
  await expect(openMovie(new Uint8Array(0))).rejects.toThrow(/empty|movie/);
  await expect(openMovie(Buffer.from("<html>Not found</html>"))).rejects.toThrow(/movie/);
  await expect(openMovie(scriptMovie(""), { size: { width: 0, height: 1 } })).rejects.toThrow("size");
  const movie = await openMovie(scriptMovie(""));
  await expect(movie.step(-1)).rejects.toThrow("frames");
  expect(() => movie.send({ type: "keyDown", key: "a" })).toThrow('no key "a"');
  expect(() => movie.send({ type: "click", x: 1 } as never)).toThrow("y must be a number");
});
