import { DisplayNode } from "../../../display/node";
import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { StyleTable } from "../../../text/css/style-source";
import { Restriction } from "../../../text/field/restrict";
import { AUTO_SIZES, TextFieldNode } from "../../../text/field/text-field-node";
import { type AccessorOf, type Avm1, accessorsOf, DONT_DELETE, isObject, type Value } from "../../runtime";
import { scriptOf } from "./field-script";

type Property = AccessorOf<TextFieldNode>;

function appearance(key: "wordWrap" | "password" | "embedFonts" | "border" | "background"): Property {
  return {
    get: (_vm, field) => field[key],
    set: (vm, field, value) => field.configure({ [key]: vm.toBoolean(value) }),
  };
}

function color(key: "borderColor" | "backgroundColor"): Property {
  return {
    get: (_vm, field) => field[key],
    set: (vm, field, value) => field.configure({ [key]: vm.toInt32(value) & 0xffffff }),
  };
}

function flag<Key extends string>(holder: (field: TextFieldNode) => Record<Key, boolean>, key: Key): Property {
  return {
    get: (_vm, field) => holder(field)[key],
    set(vm, field, value) {
      holder(field)[key] = vm.toBoolean(value);
    },
  };
}

function wholePixels(read: (field: TextFieldNode) => number): Property {
  return { get: (_vm, field) => Math.trunc(read(field) / TWIPS_PER_PIXEL) };
}

function isNothing(value: Value): value is null | undefined {
  return value === null || value === undefined;
}

function setText(vm: Avm1, field: TextFieldNode, value: Value, asHtml: boolean): void {
  if (asHtml) field.content.setHtml(vm.toText(value));
  else field.content.setText(vm.toText(value));
  scriptOf(field)?.variable.writeBack();
}

/** A bound field starts again from the text in its tag. */
function setVariable(vm: Avm1, field: TextFieldNode, value: Value): void {
  const path = isNothing(value) ? null : vm.toText(value) || null;
  if (path !== null && field.character?.is("editText")) field.content.setText(field.character.tag.initialText ?? "");
  scriptOf(field)?.variable.setPath(path);
}

/** Flash Player adds these to the prototype when the first field is made. */
export const fieldProperties = accessorsOf(
  TextFieldNode,
  { flags: DONT_DELETE },
  {
    scroll: {
      get: (_vm, field) => field.view.firstLine + 1,
      set: (vm, field, value) => field.scrollTo(vm.toInt32(value) - 1, field.view.scrollX),
    },
    maxscroll: { get: (_vm, field) => field.view.maxFirstLine + 1 },
    borderColor: color("borderColor"),
    backgroundColor: color("backgroundColor"),
    textColor: {
      get: (_vm, field) => field.content.newTextFormat.color,
      set: (vm, field, value) => field.content.setColor(vm.toInt32(value)),
    },
    tabIndex: {
      get: (_vm, field) => (field.tabIndex === null ? undefined : field.tabIndex >>> 0),
      set(vm, field, value) {
        field.tabIndex = isNothing(value) ? null : vm.toInt32(value);
      },
    },
    autoSize: {
      get: (_vm, field) => field.autoSize,
      set(vm, field, value) {
        const name = value === true ? "left" : vm.toText(value).toLowerCase();
        field.configure({ autoSize: AUTO_SIZES.find((mode) => mode === name) ?? "none" });
      },
    },
    text: { get: (_vm, field) => field.content.text, set: (vm, field, value) => setText(vm, field, value, false) },
    type: {
      get: (_vm, field) => (field.isInput ? "input" : "dynamic"),
      set(vm, field, value) {
        const type = vm.toText(value).toLowerCase();
        if (type === "input" || type === "dynamic") field.configure({ isInput: type === "input" });
      },
    },
    htmlText: {
      get: (_vm, { isHtml, content }) => (isHtml || content.styles ? content.html : content.text),
      set: (vm, field, value) => setText(vm, field, value, field.isHtml),
    },
    variable: { get: (_vm, field) => scriptOf(field)?.variable.path ?? null, set: setVariable },
    hscroll: {
      ...wholePixels((field) => field.view.scrollX),
      set: (vm, field, value) => field.scrollTo(field.view.firstLine, vm.toInt32(value) * TWIPS_PER_PIXEL),
    },
    maxhscroll: wholePixels((field) => field.view.maxScrollX),
    maxChars: {
      get: (_vm, field) => field.maxChars || null,
      set(vm, field, value) {
        field.maxChars = vm.toInt32(value);
      },
    },
    embedFonts: appearance("embedFonts"),
    html: flag((field) => field, "isHtml"),
    border: appearance("border"),
    background: appearance("background"),
    wordWrap: appearance("wordWrap"),
    password: appearance("password"),
    multiline: flag((field) => field.content, "multiline"),
    selectable: flag((field) => field, "selectable"),
    length: { get: (_vm, field) => field.content.text.length },
    bottomScroll: { get: (_vm, field) => field.view.lastLine + 1 },
    textWidth: wholePixels((field) => field.view.layout.width),
    textHeight: wholePixels((field) => field.view.layout.height),
    restrict: {
      get: (_vm, field) => field.restriction?.pattern ?? null,
      set(vm, field, value) {
        const pattern = isNothing(value) ? "" : vm.toText(value);
        field.restriction = pattern === "" ? null : new Restriction(pattern);
      },
    },
    condenseWhite: flag((field) => field.content, "condenseWhite"),
    mouseWheelEnabled: flag((field) => field, "mouseWheelEnabled"),
    styleSheet: {
      get: (_vm, field) => scriptOf(field)?.styleSheet,
      set(vm, field, value) {
        const script = scriptOf(field);
        const sheet = isObject(value) && !(value.native instanceof DisplayNode) ? value : undefined;
        if (script) script.styleSheet = sheet;
        field.content.setStyles(sheet ? (vm.stateOf(sheet, StyleTable) ?? new StyleTable()) : null);
      },
    },
  },
);

export const smoothingProperties = accessorsOf(
  TextFieldNode,
  { flags: 0, since: 8 },
  {
    gridFitType: {
      get: (_vm, field) => field.smoothing.gridFit,
      set(vm, { smoothing }, value) {
        const type = vm.toText(value);
        if (type === "none" || type === "pixel" || type === "subpixel") smoothing.gridFit = type;
      },
    },
    antiAliasType: {
      get: (_vm, field) => (field.smoothing.advanced ? "advanced" : "normal"),
      set(vm, { smoothing }, value) {
        const type = vm.toText(value);
        if (type === "advanced" || type === "normal") smoothing.advanced = type === "advanced";
      },
    },
    thickness: {
      get: (_vm, field) => field.smoothing.thickness,
      set(vm, { smoothing }, value) {
        smoothing.thickness = vm.toNumber(value);
      },
    },
    sharpness: {
      get: (_vm, field) => field.smoothing.sharpness,
      set(vm, { smoothing }, value) {
        smoothing.sharpness = vm.toNumber(value);
      },
    },
  },
);
