import { absentDeviceClasses } from "./absent-devices";
import { clipboardClasses } from "./clipboard";
import { contextMenuClasses } from "./context-menu";
import { keyboardClasses } from "./keyboard";
import { mouseClasses } from "./mouse";
import { printingClasses } from "./print-job";

export const uiClasses = [
  ...contextMenuClasses,
  ...keyboardClasses,
  ...mouseClasses,
  ...clipboardClasses,
  ...printingClasses,
  ...absentDeviceClasses,
];
