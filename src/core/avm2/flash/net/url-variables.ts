import { percentDecode, percentEncode, type Variable } from "../../../net/url-variables";
import { ArrayObject, nativeClass, ScriptObject, toText, type Value } from "../../runtime";
import { PlayerError } from "../player-error";

function escapeVariable(text: string): string {
  return percentEncode(text, /[^A-Za-z0-9]+/g);
}

export class UrlVariablesObject extends ScriptObject {
  /**
   * An Array gives its name for each element. Flash Player has the order of its hash table, which goes by where the
   * names lie in memory, so no movie can rely on one. The newest first is what avm2/loader_load happened to get.
   */
  variables(): Variable[] {
    return [...this.vm.entries(this)].reverse().flatMap(([name, value]) => {
      const values: Value[] = value instanceof ArrayObject ? Array.from(value.items) : [value];
      return values.map((each): Variable => [toText(name), toText(each)]);
    });
  }

  decode(source: string): void {
    const { vm } = this;
    for (const pair of source.split("&")) {
      const split = pair.indexOf("=");
      if (split < 0) throw vm.error("Error", PlayerError.InvalidVariables);
      const name = percentDecode(pair.slice(0, split));
      const value = percentDecode(pair.slice(split + 1));
      const earlier = vm.get(this, name) ?? undefined;
      if (earlier instanceof ArrayObject) earlier.items.push(value);
      else vm.set(this, name, earlier === undefined ? value : vm.newArray([earlier, value]));
    }
  }
}

export const UrlVariablesClass = nativeClass("flash.net.URLVariables", UrlVariablesObject, (vm) => ({
  dynamic: true,
  members: {
    "new(source:String = null)"(source: string | null) {
      if (source) vm.callProperty(this, "decode", [source]);
    },
    "decode(source:String):void"(source: string | null) {
      this.decode(vm.nonNull(source));
    },
    "toString():String"() {
      return this.variables()
        .map((pair) => pair.map(escapeVariable).join("="))
        .join("&");
    },
  },
}));
