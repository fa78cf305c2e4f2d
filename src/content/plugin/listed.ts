// For sites that look for Flash by walking the lists. Runs before the ordinary stub, which then finds nothing to add.
import { OFF_EVENT } from "../../extension/protocol";
import { answerProbes } from "./early-methods";
import { createPlugin, namedList } from "./flash-plugin";

function replace(name: string, value: object): void {
  Object.defineProperty(navigator, name, { value, configurable: true });
  addEventListener(OFF_EVENT, () => Reflect.deleteProperty(navigator, name));
}

const { plugin, mimeTypes } = createPlugin();
const allPlugins = [...navigator.plugins, plugin];
const allTypes = [...navigator.mimeTypes, ...mimeTypes];
replace(
  "plugins",
  namedList(PluginArray.prototype, allPlugins, (item) => item.name, { refresh() {} }),
);
replace(
  "mimeTypes",
  namedList(MimeTypeArray.prototype, allTypes, (item) => item.type, {}),
);
answerProbes();
