import { afterEach, expect, it, vi } from "vitest";
import { scriptMovie } from "../../support/actionscript1";
import { traces } from "../../support/avm1-traces";

afterEach(() => vi.unstubAllGlobals());

it("compiles with no text of the movie in the source", async () => {
  const movie = scriptMovie(`
    function secretFunction(secretArgument) {
      var secretLocal = { secretKey: secretArgument };
      return secretLocal.secretKey + " secretText";
    }
    _root.secretVariable = secretFunction("secretValue");
    trace(secretVariable);`);
  const sources: string[] = [];
  const construct = (target: FunctionConstructor, args: string[]) => {
    sources.push(args.join());
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  expect(await traces(movie, "always")).toEqual(["secretValue secretText"]);
  expect(sources.length).toBeGreaterThan(1);
  expect(sources.join()).not.toMatch(/secret/i);
});

it("makes the same numbered names compiled as interpreted", async () => {
  const movie = scriptMovie(`
    function name(number) { return "enemy" + number; }
    trace([name(7), name(2), name(7), name(0), name(-1), name(5000), name(1.5), name("7"), name(undefined)]);`);
  const names = "enemy7,enemy2,enemy7,enemy0,enemy-1,enemy5000,enemy1.5,enemy7,enemyundefined";
  expect([await traces(movie, "always"), await traces(movie, "never")]).toEqual([[names], [names]]);
});
