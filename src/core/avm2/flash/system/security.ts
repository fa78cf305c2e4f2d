import { loadPolicyFile } from "../../../net/request";
import { parseUrl } from "../../../net/url";
import { shownSandboxType } from "../../../player/capabilities";
import { stub } from "../../../stubs";
import { ErrorCode, nativeClass, plainClass, ScriptObject, type Value, type Vm } from "../../runtime";
import { PlayerError } from "../player-error";
import { callerOf, requireNetwork } from "../rights";

const reportAvm1Ban = stub("flash.system.Security.disableAVM1Loading");
const reportSettings = stub("flash.system.Security.showSettings");

function allowDomains(vm: Vm, domains: Value[], evenInsecure: boolean): void {
  const caller = callerOf(vm);
  for (const domain of domains)
    if (typeof domain === "string") vm.player.sandbox.allowDomain(caller, domain, evenInsecure);
}

const SecurityClass = plainClass("flash.system.Security", (vm) => ({
  final: true,
  abstract: true,
  constants: {
    APPLICATION: "application",
    LOCAL_TRUSTED: "localTrusted",
    LOCAL_WITH_FILE: "localWithFile",
    LOCAL_WITH_NETWORK: "localWithNetwork",
    REMOTE: "remote",
  },
  statics: {
    "get exactSettings:Boolean": () => callerOf(vm).exactSettings,
    "set exactSettings:Boolean"(isExact: boolean) {
      if (!callerOf(vm).chooseSettings(isExact)) throw vm.error("SecurityError", PlayerError.SettingsInUse);
    },
    "get disableAVM1Loading:Boolean": () => false,
    "set disableAVM1Loading:Boolean": (isDisabled: boolean) => (isDisabled ? reportAvm1Ban(vm.player) : undefined),
    "get sandboxType:String": () => shownSandboxType(vm.player, callerOf(vm)),
    "[API 12] get pageDomain:String"() {
      const page = parseUrl(vm.player.address.url ?? vm.player.host.page.url ?? "");
      return page?.host ? `${page.origin}/` : null;
    },
    "allowDomain(...domains):void": (...domains: Value[]) => allowDomains(vm, domains, false),
    "allowInsecureDomain(...domains):void": (...domains: Value[]) => allowDomains(vm, domains, true),
    "loadPolicyFile(url:String):void"(url: string | null) {
      requireNetwork(vm, callerOf(vm), "Security.loadPolicyFile");
      if (url !== null) loadPolicyFile(vm.player, url);
    },
    'showSettings(panel:String = "default"):void': () => reportSettings(vm.player),
  },
}));

class SecurityDomainObject extends ScriptObject {
  host = "";
}

const SecurityDomainClass = nativeClass("flash.system.SecurityDomain", SecurityDomainObject, (vm) => {
  const byHost = new Map<string, SecurityDomainObject>();
  return {
    construct() {
      throw vm.argumentError(ErrorCode.CannotInstantiate, "SecurityDomain");
    },
    members: { "[API 16] get domainID:String": "host" },
    statics: {
      "get currentDomain:SecurityDomain"() {
        const { host } = callerOf(vm);
        const domain = byHost.get(host) ?? Object.assign(vm.allocate<SecurityDomainObject>("SecurityDomain"), { host });
        byHost.set(host, domain);
        return domain;
      },
    },
  };
});

export const securityClasses = [SecurityClass, SecurityDomainClass];
