import { encodeSol } from "../../../formats/codecs/amf";
import type { RemoteObject } from "../../../net/remote-object";
import type { Avm1, ScriptObject, Value } from "../../runtime";
import { AmfValues, storedEntries } from "./amf";

/** The state of a script's SharedObject, local or remote. */
export abstract class SharedState {
  readonly data: ScriptObject;
  remote: RemoteObject<Value> | null = null;

  constructor(
    protected readonly vm: Avm1,
    private readonly name: string,
  ) {
    this.data = vm.newObject();
  }

  abstract flush(): boolean;
  abstract close(): void;
  abstract clear(): void;

  encode(): Uint8Array | null | undefined {
    const { vm, name } = this;
    const encode = () => {
      const entries = storedEntries(this.data);
      return entries.length === 0 ? null : encodeSol({ name, version: 0, entries }, new AmfValues(vm));
    };
    // A VM whose scripts were stopped can't be entered, but still holds the player's progress.
    return vm.isHalted ? encode() : vm.enter(encode);
  }
}
