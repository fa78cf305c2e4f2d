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
