import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { DisplayNode } from "../../../scene/display/node";
import { StyleTable } from "../../../scene/text/css/style-source";
import { Restriction } from "../../../scene/text/field/restrict";
import { AUTO_SIZES, TextFieldNode } from "../../../scene/text/field/text-field-node";
import { type AccessorOf, type Avm1, accessorsOf, DONT_DELETE, isObject, type Value } from "../../runtime";
import { scriptOf } from "./field-script";

type Property = AccessorOf<TextFieldNode>;

function appearance(key: "wordWrap" | "password" | "embedFonts" | "border" | "background"): Property {
  return coercing({
    get: (_vm, field) => field[key],
    set: (vm, field, value) => field.configure({ [key]: vm.toBoolean(value) }),
  });
}

function color(key: "borderColor" | "backgroundColor"): Property {
  return {
    get: (_vm, field) => field[key],
    set: (vm, field, value) => field.configure({ [key]: vm.toInt32(value) & 0xffffff }),
  };
}

function flag<Key extends string>(holder: (field: TextFieldNode) => Record<Key, boolean>, key: Key): Property {
  return coercing({
    get: (_vm, field) => holder(field)[key],
    set(vm, field, value) {
      holder(field)[key] = vm.toBoolean(value);
    },
  });
}

function wholePixels(read: (field: TextFieldNode) => number): Property {
  return { get: (_vm, field) => Math.trunc(read(field) / TWIPS_PER_PIXEL) };
}

/** Flash Player 9 makes a number of each value before it looks at the property, so `valueOf` runs even for a flag. */
function coercing(property: Property): Property {
  return {
    get: property.get,
    set(vm, field, value, self) {
      if (isObject(value) && vm.isPlayerBefore(10)) vm.toNumber(value);
      property.set?.(vm, field, value, self);
    },
  };
}

function isNothing(value: Value): value is null | undefined {
  return value === null || value === undefined;
}

function setText(vm: Avm1, field: TextFieldNode, value: Value, asHtml: boolean): void {
  if (asHtml) field.content.setHtml(vm.toText(value));
  else field.content.setText(vm.toText(value));
  scriptOf(field)?.variable.writeBack();
}

function setVariable(vm: Avm1, field: TextFieldNode, value: Value): void {
  scriptOf(field)?.variable.setPath(isNothing(value) ? null : vm.toText(value) || null);
}

/** An empty pattern does not replace null. */
function setRestriction(vm: Avm1, field: TextFieldNode, value: Value): void {
  const pattern = isNothing(value) ? null : vm.toText(value);
  field.restriction = pattern === null || (pattern === "" && !field.restriction) ? null : new Restriction(pattern);
}

function setStyleSheet(vm: Avm1, field: TextFieldNode, value: Value): void {
  const script = scriptOf(field);
  const sheet = isObject(value) && !(value.native instanceof DisplayNode) ? value : undefined;
  if (script) script.styleSheet = sheet;
  field.content.setStyles(sheet ? (vm.stateOf(sheet, StyleTable) ?? new StyleTable()) : null);
}

/** Flash Player adds these to the prototype when the first field is made. */
export const fieldProperties = accessorsOf(
  TextFieldNode,
  { flags: DONT_DELETE },
  {
    scroll: {
      get: (_vm, field) => field.view.firstLine + 1,
      set: (vm, field, value) => field.scrollToLine(vm.toInt32(value)),
    },
    maxscroll: coercing({ get: (_vm, field) => field.view.maxFirstLine + 1 }),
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
    autoSize: coercing({
      get: (_vm, field) => field.autoSize,
      set(vm, field, value) {
        const name = value === true ? "left" : vm.toText(value).toLowerCase();
        field.configure({ autoSize: AUTO_SIZES.find((mode) => mode === name) ?? "none" });
      },
    }),
    text: {
      get: (_vm, { content }) => (content.isOldPlayer ? content.text.replaceAll("\n", "") : content.text),
      set: (vm, field, value) => setText(vm, field, value, false),
    },
    type: coercing({
      get: (_vm, field) => (field.isInput ? "input" : "dynamic"),
      set(vm, field, value) {
        const type = vm.toText(value).toLowerCase();
        if (type === "input" || type === "dynamic") field.configure({ isInput: type === "input" });
      },
    }),
    htmlText: {
      get: (_vm, { isHtml, content }) => (isHtml || content.styles ? content.html : content.text),
      set: (vm, field, value) => setText(vm, field, value, field.isHtml),
    },
    variable: coercing({ get: (_vm, field) => scriptOf(field)?.variable.path ?? null, set: setVariable }),
    hscroll: {
      ...wholePixels((field) => field.view.scrollX),
      set: (vm, field, value) => field.scrollTo(field.view.firstLine, vm.toInt32(value) * TWIPS_PER_PIXEL),
    },
    maxhscroll: coercing(wholePixels((field) => field.view.maxScrollX)),
    maxChars: coercing({
      get: (_vm, field) => field.maxChars || null,
      set(vm, field, value) {
        field.maxChars = vm.toInt32(value);
      },
    }),
    embedFonts: appearance("embedFonts"),
    html: flag((field) => field, "isHtml"),
    border: appearance("border"),
    background: appearance("background"),
    wordWrap: appearance("wordWrap"),
    password: appearance("password"),
    multiline: flag((field) => field.content, "multiline"),
    selectable: flag((field) => field, "selectable"),
    length: coercing({ get: (_vm, field) => field.content.text.length }),
    bottomScroll: coercing({ get: (_vm, field) => field.view.lastLine + 1 }),
    textWidth: coercing(wholePixels((field) => field.view.layout.width)),
    textHeight: coercing(wholePixels((field) => field.view.layout.height)),
    restrict: coercing({ get: (_vm, field) => field.restriction?.pattern ?? null, set: setRestriction }),
    condenseWhite: flag((field) => field.content, "condenseWhite"),
    mouseWheelEnabled: flag((field) => field, "mouseWheelEnabled"),
    styleSheet: coercing({ get: (_vm, field) => scriptOf(field)?.styleSheet, set: setStyleSheet }),
  },
);

export const smoothingProperties = accessorsOf(
  TextFieldNode,
  { flags: 0, since: 8, native: [104, 300] },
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
