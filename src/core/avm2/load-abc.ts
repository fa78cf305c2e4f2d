import { parseAbc } from "./abc/parse";
import { AbcError } from "./abc/reader";
import { Unit } from "./link/unit";
import { ErrorCode } from "./runtime/error-code";
import type { CodeOrigin, Vm } from "./runtime/vm";

export interface LoadedAbc {
  /** Runs the entry script, unless it has run. A DoABC tag without the lazy flag asks for this. */
  run(): void;
}

/** Defines the names of an ABC file in a domain. Throws a VerifyError if it is malformed. */
export function loadAbc(vm: Vm, bytes: Uint8Array, origin: CodeOrigin): LoadedAbc {
  const unit = new Unit(vm, parse(vm, bytes), origin);
  const { duplicated } = unit.file;
  if (duplicated !== undefined) throw vm.verifyError(ErrorCode.DuplicateMethodBody, `${unit.methodName(duplicated)}()`);
  const entry = unit.scripts.at(-1);
  if (!entry) throw vm.verifyError(ErrorCode.NoEntryPoint);
  unit.define();
  return { run: () => void entry.global };
}

function parse(vm: Vm, bytes: Uint8Array) {
  try {
    return parseAbc(bytes);
  } catch (error) {
    throw error instanceof AbcError ? vm.verifyError(error.code, ...error.args) : error;
  }
}
