import { toText } from "./coerce";
import { ErrorCode } from "./error-code";
import { nameFromKey } from "./late-names";
import { QNameObject } from "./name-objects";
import { NamedSite } from "./named-site";
import { indexFromText, Multiname, NOT_AN_INDEX } from "./names";
import { findHolder, isObject, type ObjectKeyed, type ScriptObject, type Value } from "./object";
import { callProperty, deleteProperty, getProperty, hasProperty, setProperty } from "./properties";
import type { VectorObject } from "./vector-object";
import type { CodeOrigin, Vm } from "./vm";

const ANY_PUBLIC_NAME = new Multiname("");
const NOT_AN_ARRAY_INDEX = 0xffffffff;

export function isIndex(key: Value): key is number {
  return typeof key === "number" && key >>> 0 === key && key !== NOT_AN_ARRAY_INDEX;
}

function isMemberKey(target: ScriptObject, key: Value): key is string {
  return typeof key === "string" && target.traits.declares(key);
}

/** Where Flash Player takes a short cut for a key, which gives other results than its name would. */
export enum KeyRule {
  Usual,
  /** In its interpreter an index is an index and a Dictionary's key is a key, whatever the namespaces. */
  Interpreted,
  /** A negative `int` is out of a Vector's range even before SWF 11, if its compiler knows both types. */
  IntInVector,
}

/** `object[key]`, with the namespaces that are open at one place in the code. */
export class KeyedSite {
  /** For the keys that name declared members, which tweening libraries use on every frame. */
  private sites: Map<string, NamedSite> | null = null;

  constructor(
    readonly vm: Vm,
    /** Any key may name a native that asks for its caller. */
    private readonly origin: CodeOrigin,
    readonly template = ANY_PUBLIC_NAME,
    private readonly rule = KeyRule.Usual,
  ) {}

  get(target: Value, key: Value): Value {
    if (isObject(target) && this.template.isDynamic && typeof key !== "object") {
      if (isIndex(key)) return target.getIndex(key);
      if (this.isBagKey(target, key)) return target.bag[key] ?? target.getDynamic(key);
      if (isMemberKey(target, key)) return this.siteFor(key).get(target);
    }
    if (this.isShortCut(target, key)) return (target as ScriptObject).getIndex(key);
    const entries = this.entriesFor(target, key);
    return entries ? entries.get(key as ScriptObject) : getProperty(this.vm, target, this.nameOf(target, key));
  }

  set(target: Value, key: Value, value: Value): void {
    const isDynamic = isObject(target) && this.template.isDynamic;
    if (isDynamic && isIndex(key)) target.setIndex(key, value);
    else if (isDynamic && this.isBagKey(target, key)) target.setDynamic(key, value);
    else if (isDynamic && isMemberKey(target, key)) this.siteFor(key).set(target, value);
    else if (this.isShortCut(target, key)) (target as ScriptObject).setIndex(key, value);
    else {
      const entries = this.entriesFor(target, key);
      if (entries) entries.set(key as ScriptObject, value);
      else setProperty(this.vm, target, this.nameOf(target, key), value);
    }
  }

  call(target: Value, key: Value, args: Value[]): Value {
    const entries = this.entriesFor(target, key);
    if (entries) return this.vm.call(entries.get(key as ScriptObject), target, args);
    return callProperty(this.vm, target, this.nameOf(target, key), args);
  }

  delete(target: Value, key: Value): boolean {
    if (isObject(key) && key.traits.name === "XMLList" && key.isXml) {
      throw this.vm.typeError(ErrorCode.DeleteUnsupported, key.traits.name);
    }
    if (this.isShortCut(target, key)) return (target as ScriptObject).deleteIndex(key);
    const entries = this.entriesFor(target, key);
    if (!entries) return deleteProperty(this.vm, target, this.nameOf(target, key));
    entries.delete(key as ScriptObject);
    return true;
  }

  /** `key in target`, where even a QName counts as its text. */
  has(key: Value, target: Value): boolean {
    if (isObject(target) && this.isBagKey(target, key)) {
      return target.bag[key] !== undefined || findHolder(target, key) !== null;
    }
    const entries = this.entriesFor(target, key);
    if (entries) return entries.has(key as ScriptObject);
    const keepsName = key instanceof QNameObject && isObject(target) && target.isXml;
    return hasProperty(this.vm, target, this.nameOf(target, keepsName || !isObject(key) ? key : toText(key)));
  }

  private isShortCut(target: Value, key: Value): key is number {
    if (this.rule === KeyRule.IntInVector && target !== null) throw (target as VectorObject).rangeError(key as number);
    return this.rule === KeyRule.Interpreted && isObject(target) && isIndex(key);
  }

  private siteFor(key: string): NamedSite {
    this.vm.caller = this.origin;
    this.sites ??= new Map();
    let site = this.sites.get(key);
    if (!site) {
      site = new NamedSite(this.vm, nameFromKey(this.template, key));
      this.sites.set(key, site);
    }
    return site;
  }

  private isBagKey({ traits }: ScriptObject, key: Value): key is string {
    if (typeof key !== "string" || !traits.hasPlainProperties || traits.declares(key)) return false;
    return traits.hasPlainIndices || indexFromText(key) === NOT_AN_INDEX;
  }

  private entriesFor(target: Value, key: Value): ObjectKeyed | null {
    if (!isObject(key) || !isObject(target) || this.template.isAttribute || key instanceof QNameObject) return null;
    return this.template.isDynamic || this.rule === KeyRule.Interpreted ? target.objectKeys : null;
  }

  private nameOf(target: Value, key: Value): Multiname {
    this.vm.nonNull(target);
    const name = nameFromKey(this.template, key);
    this.vm.caller = this.origin;
    return name;
  }
}
