import type { ScaleMode } from "../../../player/options";
import { accessors, defineObject, inOrder } from "../../runtime";
import { makeBroadcaster } from "../language/broadcaster";
import { fromRectangle, toRectangle } from "./effects";

const SCALE_MODES: readonly ScaleMode[] = ["showAll", "noBorder", "exactFit", "noScale"];
const ignore = () => undefined;

export const stageObject = defineObject("Stage", [
  inOrder("align scaleMode height width"),
  accessors(
    { flags: 0, native: [666, 1] },
    {
      scaleMode: {
        get: (vm) => vm.player.stage.scaleMode,
        set(vm, _self, value) {
          const text = vm.toText(value).toLowerCase();
          vm.player.stage.setScaleMode(SCALE_MODES.find((mode) => mode.toLowerCase() === text) ?? "showAll");
        },
      },
      align: {
        get: (vm) => [..."LTRB"].filter((letter) => vm.player.stage.align.includes(letter)).join(""),
        set: (vm, _self, value) => vm.player.stage.setAlign(vm.toText(value)),
      },
      width: { get: (vm) => vm.player.stage.stageWidth, set: ignore },
      height: { get: (vm) => vm.player.stage.stageHeight, set: ignore },
      showMenu: {
        get: (vm) => vm.player.stage.showsMenu,
        set(vm, _self, value) {
          vm.player.stage.showsMenu = vm.toBoolean(value);
        },
      },
      displayState: {
        get: (vm) => (vm.player.stage.isFullScreen ? "fullScreen" : "normal"),
        set(vm, _self, value) {
          const state = vm.toText(value).toLowerCase();
          if (state === "fullscreen" || state === "normal") vm.player.stage.requestFullScreen(state !== "normal");
        },
      },
    },
  ),
  accessors(
    { flags: 0, native: [666, 100] },
    {
      fullScreenSourceRect: {
        get: (vm) => vm.player.stage.sourceRect && toRectangle(vm, vm.player.stage.sourceRect),
        set: (vm, _self, value) => vm.player.stage.setSourceRect(fromRectangle(vm, value, null)),
      },
      fullScreenHeight: { get: (vm) => vm.player.host.ui.screen.height },
      fullScreenWidth: { get: (vm) => vm.player.host.ui.screen.width },
      wmodeGPU: { get: () => false },
    },
  ),
  makeBroadcaster,
]);
