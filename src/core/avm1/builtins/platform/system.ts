import { resolveUrl } from "../../../net/url";
import { capabilitiesOf, sandboxTypeOf } from "../../../player/capabilities";
import { stub } from "../../../stubs";
import {
  accessors,
  constants,
  type Declaration,
  defineClass,
  defineObject,
  LOCKED,
  methods,
  READ_ONLY,
} from "../../runtime";
import { makeBroadcaster } from "../language/broadcaster";
import { TextEncodingChoice } from "./text-loading";

const reportSettings = stub("System.showSettings");

class ExactSettings {
  value: boolean | undefined;
}

const IME_MODES =
  "UNKNOWN KOREAN JAPANESE_KATAKANA_HALF JAPANESE_KATAKANA_FULL JAPANESE_HIRAGANA CHINESE ALPHANUMERIC_HALF ALPHANUMERIC_FULL";

const system = defineObject("System", [
  methods({ flags: 0 }, { showSettings: (vm) => reportSettings(vm.player) }),
  accessors(
    { flags: 0, since: 6 },
    {
      exactSettings: {
        get: (vm) => vm.singleton(ExactSettings).value ?? vm.version > 6,
        set(vm, _self, value) {
          vm.singleton(ExactSettings).value = vm.toBoolean(value);
        },
      },
      useCodepage: {
        get: (vm) => vm.singleton(TextEncodingChoice).useCodepage,
        set(vm, _self, value) {
          vm.singleton(TextEncodingChoice).useCodepage = vm.toBoolean(value);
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
]);

const security = defineObject("System.security", [
  methods(
    { flags: 0, native: [12, 0] },
    {
      // The movies of one player may always script each other, so there is nothing to grant.
      allowDomain: (_vm, _self, args) => args.length > 0,
      allowInsecureDomain: (_vm, _self, args) => args.length > 0,
      loadPolicyFile: (vm, _self, [url]) =>
        vm.player.host.network.loadPolicyFile(resolveUrl(vm.toText(url), vm.player.baseUrl)),
      chooseLocalSwfPath() {},
      escapeDomain() {},
    },
  ),
  accessors({ flags: 0 }, { sandboxType: { get: (vm) => sandboxTypeOf(vm.player, vm.target.movie) } }),
]);

/** A page can't read or steer the system's input method, so these answer as Flash Player does where none is installed. */
const inputMethod = defineObject(
  "System.IME",
  [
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
  ],
  { since: 8 },
);

/** Adobe's add-ins, such as its installer. None is ever there. */
const product = defineClass("System.Product", {
  prototype: [
    methods({}, { isRunning: () => false, isInstalled: () => false, launch: () => false, download: () => false }),
  ],
});

/** The answers of a Flash Player with no screen reader attached. */
const accessibility = defineObject("Accessibility", [
  methods(
    { flags: READ_ONLY, since: 6, native: [1999, 0] },
    { isActive: () => false, sendEvent() {}, updateProperties() {} },
  ),
]);

export const systemDeclarations: readonly Declaration[] = [
  system,
  capabilities,
  product,
  security,
  inputMethod,
  accessibility,
];
