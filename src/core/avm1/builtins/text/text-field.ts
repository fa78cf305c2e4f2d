import { TextFieldNode } from "../../../scene/text/field/text-field-node";
import { FontLibrary } from "../../../scene/text/fonts/font-library";
import { roundedFormat } from "../../../scene/text/format";
import {
  type Arguments,
  type Avm1,
  BARE_NATIVE,
  defineClass,
  defineUnnamed,
  flagAll,
  LOCKED,
  methods,
  methodsOf,
  sinceFlag,
} from "../../runtime";
import { getDepthMember, removeByScript } from "../../stage/depths";
import { filterMembers } from "../graphics/drawing";
import { makeBroadcaster } from "../language/broadcaster";
import { initializeTextField } from "./attach";
import { fieldProperties, smoothingProperties } from "./field-properties";
import { scriptOf } from "./field-script";
import { FormatState, newTextFormat } from "./text-format";

const FIRST_VERSION_THAT_REPLACES_WITH_NOTHING = 8;

/** No index means all the text, and one means that character. */
function rangeOf(vm: Avm1, field: TextFieldNode, indices: Arguments): [number, number] {
  if (indices.length === 0) return [0, field.content.text.length];
  const start = vm.toInt32(indices[0]);
  return [Math.max(0, start), indices.length > 1 ? vm.toInt32(indices[1]) : start + 1];
}

function replaceSel(vm: Avm1, field: TextFieldNode, args: Arguments): void {
  const text = args.length === 0 ? null : vm.toText(args[0]);
  if (text === null || (text === "" && vm.version < FIRST_VERSION_THAT_REPLACES_WITH_NOTHING)) return;
  field.content.replaceSelection(text, field.content.newTextFormat);
  scriptOf(field)?.variable.writeBack();
}

function replaceText(vm: Avm1, field: TextFieldNode, args: Arguments): void {
  if (args.length < 3) return;
  const [start, end] = [vm.toInt32(args[0]), vm.toInt32(args[1])];
  const text = vm.toText(args[2]);
  const { content } = field;
  const { length } = content.text;
  if (start < 0 || end < start || content.styles !== null) return;
  if (text !== "" || vm.version >= FIRST_VERSION_THAT_REPLACES_WITH_NOTHING)
    content.replace(Math.min(start, length), Math.min(end, length), text);
  // New text is from now on like the first character (swfdec/text-field-replace-text).
  content.setNewTextFormat(content.rich.formatAt(0) ?? {});
  scriptOf(field)?.variable.writeBack();
}

function setTextFormat(vm: Avm1, field: TextFieldNode, args: Arguments): void {
  const count = Math.min(args.length, 3) - 1;
  const state = vm.stateOf(args[count], FormatState);
  if (state && field.content.styles === null)
    field.content.setFormat(...rangeOf(vm, field, args.slice(0, count)), state.format);
}

export const textFieldDeclarations = [
  defineClass("TextField", {
    native: [104, 0],
    construct(vm, self) {
      self.native = BARE_NATIVE;
      initializeTextField(vm, self);
    },
    prototype: [
      methodsOf(
        TextFieldNode,
        { native: [104, 100], since: 6 },
        {
          replaceSel,
          getTextFormat: (vm, field, args) =>
            newTextFormat(vm, field.content.rich.commonFormat(...rangeOf(vm, field, args))),
          setTextFormat,
          removeTextField: (_vm, field) => removeByScript(field),
          getNewTextFormat: (vm, field) => newTextFormat(vm, roundedFormat(field.content.newTextFormat)),
          setNewTextFormat: (vm, field, [format]) =>
            field.content.setNewTextFormat(vm.stateOf(format, FormatState)?.format ?? {}),
        },
      ),
      getDepthMember([104, 106], TextFieldNode),
      methodsOf(TextFieldNode, { native: [104, 107], since: 7 }, { replaceText }),
      makeBroadcaster,
      smoothingProperties,
      ...filterMembers,
      (_vm, prototype) => prototype.changeFlags("filters", 0, LOCKED),
      flagAll(sinceFlag(6)),
    ],
    statics: [
      (_vm, type) => type.changeFlags("prototype", sinceFlag(6), 0),
      methods(
        { native: [104, 201], since: 6 },
        { getFontList: (vm) => vm.newArray(vm.player.services.get(FontLibrary).device.families()) },
      ),
    ],
  }),
  defineUnnamed({ ...fieldProperties, native: [104, 1] }),
];
