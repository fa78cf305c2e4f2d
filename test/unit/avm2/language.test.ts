import { afterEach, expect, it, vi } from "vitest";
import { playSwf } from "../../support/play-swf";
import { sampleMovie } from "./sample";

const EXPECTED = [
  "4,54",
  "true",
  "3",
  "1125",
  "Error #1056: Cannot create property secretField on SecretCube.",
  "TypeError: Error #1009: Cannot access a property or method of a null object reference.|\tat Main$/fail()|\tat Main$/main()",
  "secretKey",
];

async function play(compile: string, onCompile: (source: string) => void) {
  const construct = (target: FunctionConstructor, args: string[]) => {
    onCompile(args.join());
    return new target(...args);
  };
  const bytes = sampleMovie();
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  const movie = await playSwf(bytes, { options: { compile } });
  await movie.frames(2);
  return movie.lines;
}

afterEach(() => vi.unstubAllGlobals());

it.each(["auto", "always"])("compiles (%s) with no text of the movie in the source", async (compile) => {
  const sources: string[] = [];
  expect(await play(compile, (source) => sources.push(source))).toEqual(EXPECTED);
  expect(sources.length).toBeGreaterThan(10);
  expect(sources.join()).not.toMatch(/secret|area|side/i);
});

it("interprets without making any code", async () => {
  const onCompile = vi.fn();
  expect(await play("never", onCompile)).toEqual(EXPECTED);
  expect(onCompile).not.toHaveBeenCalled();
});

it("falls back on the interpreter where a policy forbids compiling", async () => {
  const forbid = () => {
    throw new EvalError("Refused by the Content Security Policy");
  };
  expect(await play("auto", forbid)).toEqual(EXPECTED);
});
