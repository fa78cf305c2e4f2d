import type { Vm } from "../../runtime";
import { constantsClass, type FunctionObject, nativeClass, ScriptObject, toText, type Value } from "../../runtime";

const TEXT = "air:text";
const HTML = "air:html";

/** Text and HTML reach the system's clipboard. Other formats last until something else is copied. */
class ClipboardObject extends ScriptObject {
  private readonly own = new Map<string, () => Value>();
  private written = "";

  /** Each format's data, or the handler that gives it. */
  get contents(): Map<string, () => Value> {
    const text = this.vm.player.host.ui.readClipboard();
    if (text !== this.written) {
      this.written = text;
      this.own.clear();
      if (text !== "") this.own.set(TEXT, () => text);
    }
    return this.own;
  }

  put(format: string, read: (() => Value) | null): boolean {
    const { contents } = this;
    if (read === null) contents.delete(format);
    else contents.set(format, read);
    if (format === TEXT || format === HTML) this.publish();
    return true;
  }

  /** Leaves the system's clipboard alone, since a movie clears it only to write to it. */
  clear(): void {
    this.contents.clear();
  }

  private publish(): void {
    const { ui } = this.vm.player.host;
    const html = this.own.get(HTML);
    ui.writeClipboard(toText(this.own.get(TEXT)?.() ?? ""), html && toText(html()));
    this.written = ui.readClipboard();
  }
}

class GeneralClipboard {
  readonly object;
  mayHaveText = false;

  constructor(vm: Vm) {
    this.object = vm.allocate("Clipboard");
  }
}

/** TLF enables Paste only if the clipboard has text, which a browser does not tell before the user has chosen it. */
export function assumingClipboardText(vm: Vm, work: () => void): void {
  const clipboard = vm.services.get(GeneralClipboard);
  clipboard.mayHaveText = true;
  try {
    work();
  } finally {
    clipboard.mayHaveText = false;
  }
}

export const clipboardClasses = [
  nativeClass("[API 10] flash.desktop.Clipboard", ClipboardObject, (vm) => ({
    abstract: true,
    members: {
      "get formats:Array"() {
        return vm.newArray([...this.contents.keys()]);
      },
      "hasFormat(format:String):Boolean"(format: string | null) {
        return this.contents.has(toText(format)) || (format === TEXT && vm.services.get(GeneralClipboard).mayHaveText);
      },
      'getData(format:String, transferMode:String = "originalPreferred"):Object'(format: string | null) {
        return this.contents.get(toText(format))?.() ?? null;
      },
      "setData(format:String, data:Object, serializable:Boolean = true):Boolean"(format: string | null, data: Value) {
        return this.put(vm.required(format, "format"), () => data);
      },
      "setDataHandler(format:String, handler:Function, serializable:Boolean = true):Boolean"(
        format: string | null,
        handler: FunctionObject | null,
      ) {
        return this.put(vm.required(format, "format"), () => vm.call(handler, null));
      },
      "clearData(format:String):void"(format: string | null) {
        this.put(toText(format), null);
      },
      "clear():void": ClipboardObject.prototype.clear,
    },
    statics: { "get generalClipboard:Clipboard": () => vm.services.get(GeneralClipboard).object },
  })),
  constantsClass("[API 10] flash.desktop.ClipboardFormats", {
    TEXT_FORMAT: TEXT,
    HTML_FORMAT: HTML,
    RICH_TEXT_FORMAT: "air:rtf",
    BITMAP_FORMAT: "air:bitmap",
    FILE_LIST_FORMAT: "air:file list",
    FILE_PROMISE_LIST_FORMAT: "air:file promise list",
    URL_FORMAT: "air:url",
  }),
  constantsClass("[API 10] flash.desktop.ClipboardTransferMode", {
    CLONE_ONLY: "cloneOnly",
    CLONE_PREFERRED: "clonePreferred",
    ORIGINAL_ONLY: "originalOnly",
    ORIGINAL_PREFERRED: "originalPreferred",
  }),
];
