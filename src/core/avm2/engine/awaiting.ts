import type { CodeOrigin, Domain, ScriptObject, Vm } from "../runtime";

export type ApplicationDomainObject = ScriptObject & { domain: Domain };

export function domainObject(_domain: Domain): ApplicationDomainObject {
  throw new Error("ApplicationDomain is not wired in.");
}

export function loadAbc(_vm: Vm, _bytes: Uint8Array, _origin: CodeOrigin): { run(): void } {
  throw new Error("The ABC loader is not wired in.");
}
