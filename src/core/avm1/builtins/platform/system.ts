import { loadPolicyFile } from "../../../net/request";
import { capabilitiesOf, shownSandboxType } from "../../../player/capabilities";
import { stub } from "../../../stubs";
import {
  accessors,
  constants,
  type Declaration,
  defineClass,
  defineObject,
  type FunctionObject,
  flagAll,
  inOrder,
  LOCKED,
  methods,
  type NativeCode,
} from "../../runtime";
import { TextEncodingChoice } from "../../stage/loaded-text";
import { makeBroadcaster } from "../language/broadcaster";

const reportSettings = stub("System.showSettings");
const reportPathChoice = stub("System.security.chooseLocalSwfPath");
const reportEscape = stub("System.security.escapeDomain");
const reportResolve = stub("System.security.PolicyFileResolver");

const IME_MODES =
  "UNKNOWN KOREAN JAPANESE_KATAKANA_HALF JAPANESE_KATAKANA_FULL JAPANESE_HIRAGANA CHINESE ALPHANUMERIC_HALF ALPHANUMERIC_FULL";

const system = defineObject("System", [
  inOrder("capabilities Product showSettings exactSettings useCodepage security setClipboard IME"),
  methods({ flags: 0, native: [2107, 0] }, { showSettings: (vm) => reportSettings(vm.player) }),
  accessors(
    { flags: 0, since: 6, native: [2107, 1] },
    {
      exactSettings: {
        get: (vm) => vm.principal.exactSettings,
        set: (vm, _self, value) => void vm.principal.chooseSettings(vm.toBoolean(value)),
      },
    },
  ),
  // A page cannot learn how much memory its process takes.
  accessors({ flags: 0 }, { privateBytes: { get: () => 0 } }),
  accessors(
    { flags: 0, native: [2107, 3] },
    {
      useCodepage: {
        get: (vm) => vm.services.get(TextEncodingChoice).useCodepage,
        set(vm, _self, value) {
          vm.services.get(TextEncodingChoice).useCodepage = vm.toBoolean(value);
        },
      },
    },
  ),
  methods(
    { flags: 0, native: [1066, 0] },
    {
      setClipboard(vm, _self, args) {
        if (args.length > 0) vm.player.host.ui.writeClipboard(vm.toText(args[0]));
        return args.length > 0;
      },
    },
  ),
]);

const capabilities = defineObject("System.capabilities", [
  (vm, target) => {
    for (const [name, value] of Object.entries(capabilitiesOf(vm.player))) target.define(name, value);
  },
  constants({ flags: LOCKED }, { _internal: 0 }),
]);

function allowDomains(evenInsecure: boolean): NativeCode {
  return (vm, _self, domains) => {
    for (const domain of domains) vm.player.sandbox.allowDomain(vm.principal, vm.toText(domain), evenInsecure);
    return domains.length > 0;
  };
}

const security = defineObject("System.security", [
  // This one is made with `new Object`.
  (vm, target) => {
    target.changeFlags("constructor", 0, LOCKED);
    target.delete("constructor");
    (vm.realm.builtIn("Object") as FunctionObject).claim(target);
  },
  methods(
    { flags: 0, native: [12, 0] },
    {
      allowDomain: allowDomains(false),
      allowInsecureDomain: allowDomains(true),
      loadPolicyFile: (vm, _self, [url]) => loadPolicyFile(vm.player, vm.toText(url)),
      chooseLocalSwfPath: (vm) => reportPathChoice(vm.player),
      escapeDomain: (vm) => reportEscape(vm.player),
    },
  ),
  accessors({ flags: 0, native: [12, 5] }, { sandboxType: { get: (vm) => shownSandboxType(vm.player, vm.principal) } }),
]);

/** A page can't read or steer the system's input method, so these answer as Flash Player does where none is installed. */
const inputMethod = defineObject("System.IME", [
  constants({ flags: LOCKED }, Object.fromEntries(IME_MODES.split(" ").map((mode) => [mode, mode]))),
  methods(
    { flags: LOCKED, native: [13, 0] },
    {
      getEnabled: () => false,
      setEnabled: () => false,
      getConversionMode: () => "UNKNOWN",
      setConversionMode: () => false,
      setCompositionString: () => false,
      doConversion: () => false,
    },
  ),
  makeBroadcaster,
  flagAll(LOCKED),
]);

/** Adobe's add-ins, such as its installer. None is ever there. */
const product = defineClass("System.Product", {
  scripted: true,
  construct(_vm, self, [name]) {
    self.set("name", name);
    for (const member of self.ownKeys(0)) self.changeFlags(member, LOCKED, 0);
  },
  prototype: [
    methods({}, { isRunning: () => false, isInstalled: () => false, launch: () => false, download: () => false }),
    methods({}, { validate: () => false, installedVersion: () => undefined }),
  ],
});

/** Flash Player's own means to fetch a policy file. The broker does that here. */
const policyResolver = defineClass("System.security.PolicyFileResolver", {
  scripted: true,
  prototype: [methods({ flags: 0, native: [15, 0] }, { resolve: (vm) => reportResolve(vm.player) }), makeBroadcaster],
});

export const systemDeclarations: readonly Declaration[] = [
  system,
  capabilities,
  product,
  security,
  inputMethod,
  policyResolver,
];
