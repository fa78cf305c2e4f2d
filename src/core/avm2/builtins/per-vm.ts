import type { Vm } from "../runtime";

/** State that several classes share within one VM, made on first use. */
export function perVm<T>(create: (vm: Vm) => T): (vm: Vm) => T {
  const states = new WeakMap<Vm, T>();
  return (vm) => {
    let state = states.get(vm);
    if (state === undefined) {
      state = create(vm);
      states.set(vm, state);
    }
    return state;
  };
}
