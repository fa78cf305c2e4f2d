import { Restriction } from "../../../scene/text/field/restrict";
import { AUTO_SIZES, type TextFieldNode } from "../../../scene/text/field/text-field-node";
import { stub } from "../../../stubs";
import type { NativeMembers, Value, Vm } from "../../runtime";
import type { TextFieldObject } from "./text-field";

const reportRichClipboard = stub("flash.text.TextField.useRichTextClipboard");

type Members = NativeMembers<TextFieldObject>;

function property<Type extends Value>(
  signature: string,
  read: (field: TextFieldNode) => Value,
  write: (field: TextFieldNode, value: Type) => void,
): Members {
  return {
    [`get ${signature}`]() {
      return read(this.node);
    },
    [`set ${signature}`](value: Type) {
      write(this.node, value);
    },
  };
}

/** A setting that is only stored, on the node or a part of it. */
function stored<Key extends string>(
  key: Key,
  type: string,
  holder: (field: TextFieldNode) => Record<Key, Value>,
): Members {
  return property(
    `${key}:${type}`,
    (field) => holder(field)[key],
    (field, value) => {
      holder(field)[key] = value;
    },
  );
}

function flag(
  key: "wordWrap" | "password" | "embedFonts" | "border" | "background" | "alwaysShowSelection",
  name: string = key,
): Members {
  return property(
    `${name}:Boolean`,
    (field) => field[key],
    (field, value: boolean) => {
      if (field[key] !== value) field.configure({ [key]: value });
    },
  );
}

function color(key: "borderColor" | "backgroundColor"): Members {
  return property(
    `${key}:uint`,
    (field) => field[key],
    (field, value: number) => field.configure({ [key]: value & 0xffffff }),
  );
}

function smoothingAmount(key: "sharpness" | "thickness", limit: number): Members {
  return property(
    `${key}:Number`,
    (field) => field.smoothing[key],
    (field, amount: number) => {
      field.smoothing[key] = Math.max(-limit, Math.min(amount, limit));
    },
  );
}

/** The members of TextField that set its look and behaviour. */
export function settingMembers(vm: Vm): Members {
  return {
    ...flag("alwaysShowSelection"),
    ...flag("background"),
    ...flag("border"),
    ...flag("password", "displayAsPassword"),
    ...flag("embedFonts"),
    ...flag("wordWrap"),
    ...color("backgroundColor"),
    ...color("borderColor"),
    ...stored("condenseWhite", "Boolean", (field) => field.content),
    ...stored("multiline", "Boolean", (field) => field.content),
    ...stored("maxChars", "int", (field) => field),
    ...stored("mouseWheelEnabled", "Boolean", (field) => field),
    ...stored("selectable", "Boolean", (field) => field),
    ...smoothingAmount("sharpness", 400),
    ...smoothingAmount("thickness", 200),
    ...property(
      "autoSize:String",
      (field) => field.autoSize,
      (field, mode: string | null) => field.configure({ autoSize: vm.oneOf(mode, AUTO_SIZES, "autoSize") }),
    ),
    ...property(
      "type:String",
      (field) => (field.isInput ? "input" : "dynamic"),
      (field, type: string | null) =>
        field.configure({ isInput: vm.oneOf(type?.toLowerCase() ?? null, ["input", "dynamic"], "type") === "input" }),
    ),
    ...property(
      "textColor:uint",
      (field) => field.content.newTextFormat.color,
      (field, rgb: number) => field.content.setColor(rgb),
    ),
    ...property(
      "restrict:String",
      (field) => field.restriction?.pattern ?? null,
      (field, pattern: string | null) => {
        field.restriction = pattern === null ? null : new Restriction(pattern);
      },
    ),
    ...property(
      "antiAliasType:String",
      (field) => (field.smoothing.advanced ? "advanced" : "normal"),
      ({ smoothing }, type: string | null) => {
        if (vm.required(type, "antiAliasType") === "advanced" || type === "normal")
          smoothing.advanced = type === "advanced";
      },
    ),
    ...property(
      "gridFitType:String",
      (field) => field.smoothing.gridFit,
      ({ smoothing }, type: string | null) => {
        vm.required(type, "gridFitType");
        smoothing.gridFit = type === "pixel" || type === "subpixel" ? type : "none";
      },
    ),
    "get useRichTextClipboard:Boolean": "useRichTextClipboard",
    "set useRichTextClipboard:Boolean"(isRich: boolean) {
      this.useRichTextClipboard = isRich;
      if (isRich) reportRichClipboard(vm.player);
    },
    "[API 11] get textInteractionMode:String": () => "normal",
  };
}
