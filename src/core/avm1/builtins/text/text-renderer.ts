import { stub } from "../../../stubs";
import { accessors, DONT_ENUM, defineClass, defineGlobals, methods } from "../../runtime";

const reportTable = stub("flash.text.TextRenderer.setAdvancedAntialiasingTable");

class RendererSettings {
  maxLevel = 4;
  displayMode = "default";
}

export const textRendererClass = defineClass("flash.text.TextRenderer", {
  native: [2150, 0],
  construct: () => null,
  statics: [
    methods({ flags: 0, native: [2150, 1] }, { setAdvancedAntialiasingTable: (vm) => reportTable(vm.player) }),
    accessors(
      { flags: 0 },
      {
        maxLevel: {
          get: (vm) => vm.services.get(RendererSettings).maxLevel,
          set(vm, _self, value) {
            vm.services.get(RendererSettings).maxLevel = vm.toInt32(value);
          },
        },
        displayMode: {
          get: (vm) => vm.services.get(RendererSettings).displayMode,
          set(vm, _self, value) {
            const mode = vm.toText(value);
            if (["default", "crt", "lcd"].includes(mode)) vm.services.get(RendererSettings).displayMode = mode;
          },
        },
      },
    ),
  ],
});

/** Flash Player's start-up script leaves this behind. */
export const textRendererAlias = defineGlobals((vm, global) =>
  global.defineLazy("textRenderer", () => vm.realm.builtIn("flash.text.TextRenderer"), DONT_ENUM),
);
