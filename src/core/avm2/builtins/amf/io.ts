import { AmfError, type AmfVersion, encodeValues, readAmf, writeAmf } from "../../../formats/codecs/amf";
import { type ByteBuffer, EndOfDataError } from "../../../formats/codecs/byte-buffer";
import { ErrorCode, type Value, type Vm } from "../../runtime";
import { ScriptAmfBuilder } from "./builder";
import { ScriptAmfSource } from "./source";

const END_OF_FILE_ERROR = 2030;

/** Runs an AMF reader or writer, and turns its complaints into ActionScript's errors. */
export function withAmfErrors<T>(vm: Vm, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof EndOfDataError) throw vm.error("EOFError", END_OF_FILE_ERROR);
    if (!(error instanceof AmfError)) throw error;
    if (error.fault === "depth") throw vm.error("StackOverflowError", ErrorCode.StackOverflow);
    throw vm.rangeError(ErrorCode.ParameterRange);
  }
}

/** Values as a media server takes them. */
export function encodeForServer(vm: Vm, values: readonly Value[], version: AmfVersion): Uint8Array {
  return withAmfErrors(vm, () => encodeValues(values, version, new ScriptAmfSource(vm, version, true)));
}

export function readObject(vm: Vm, buffer: ByteBuffer, encoding: number): Value {
  return withAmfErrors(vm, () => readAmf(buffer, encoding === 0 ? 0 : 3, new ScriptAmfBuilder(vm)));
}

export function writeObject(vm: Vm, buffer: ByteBuffer, encoding: number, value: Value): void {
  const version = encoding === 0 ? 0 : 3;
  withAmfErrors(vm, () => writeAmf(buffer, value, version, new ScriptAmfSource(vm, version)));
}
