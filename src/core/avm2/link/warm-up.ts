import type { Executable } from "../runtime/backend";
import type { Code } from "../runtime/method";

/** Compiling costs about as much as interpreting this many calls, while both are cold themselves. */
const COLD_CALLS = 8;

/** Runs `first` for a method's first calls, and from then on what `compile` gives. */
export function warmingUp(first: Executable, compile: () => Executable): Executable {
  let calls = 0;
  let compiled: Executable | null = null;
  const isWarm = () => {
    if (calls >= COLD_CALLS) compiled ??= compile();
    return compiled !== null;
  };
  return (captured) => {
    if (isWarm()) return (compiled as Executable)(captured);
    const cold = first(captured);
    let warm: Code | null = null;
    const again = (): Code => {
      if (isWarm()) warm ??= (compiled as Executable)(captured);
      return warm ?? provisional;
    };
    const provisional: Code = function provisional(...args) {
      const code = again();
      calls++;
      return (warm ? code : cold).apply(this, args);
    };
    return Object.assign(provisional, { again });
  };
}
