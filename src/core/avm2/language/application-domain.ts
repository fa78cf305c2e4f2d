import type { ByteBuffer } from "../../formats/codecs/byte-buffer";
import { Domain, nativeClass, ScriptObject } from "../runtime";
import { MIN_MEMORY_LENGTH } from "../runtime/memory";

const END_OF_FILE = 1504;

export class ApplicationDomainObject extends ScriptObject {
  domain: Domain = this.vm.rootDomain;
}

/** Flash Player gives a new object each time, so two of them for one domain are not equal. */
export function domainObject(domain: Domain): ApplicationDomainObject {
  const object = domain.vm.allocate(ApplicationDomainClass);
  object.domain = domain;
  return object;
}

export const ApplicationDomainClass = nativeClass("flash.system.ApplicationDomain", ApplicationDomainObject, (vm) => ({
  final: true,
  members: {
    "new(parentDomain:ApplicationDomain = null)"(parent: ApplicationDomainObject | null) {
      this.domain = new Domain(vm, parent?.domain ?? vm.systemDomain);
    },
    "get parentDomain:ApplicationDomain"(): ScriptObject | null {
      const { parent } = this.domain;
      return parent && parent !== vm.systemDomain ? domainObject(parent) : null;
    },
    "getDefinition(name:String):Object"(name: string | null) {
      return this.domain.getDefinition(vm.required(name, "definitionName")) ?? null;
    },
    "hasDefinition(name:String):Boolean"(name: string | null) {
      return name !== null && this.domain.hasDefinition(name);
    },
    "[API 16] getQualifiedDefinitionNames():Vector.<String>"() {
      return vm.newVector("String", this.domain.definedNames());
    },
    "get domainMemory:ByteArray"() {
      return this.domain.memory.owner;
    },
    "set domainMemory:ByteArray"(bytes: (ScriptObject & { buffer: ByteBuffer }) | null) {
      if (bytes && bytes.buffer.length < MIN_MEMORY_LENGTH) throw vm.error("Error", END_OF_FILE);
      this.domain.memory.use(bytes);
    },
  },
  statics: {
    "get currentDomain:ApplicationDomain": (): ScriptObject => domainObject(vm.caller.domain),
    "get MIN_DOMAIN_MEMORY_LENGTH:uint": () => MIN_MEMORY_LENGTH,
  },
}));
