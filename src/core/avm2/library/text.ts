import { textConstants } from "../flash/text/constants";
import { engineConstants } from "../flash/text/engine/constants";
import { elementClasses } from "../flash/text/engine/content-element";
import { ElementFormatClass, FontDescriptionClass } from "../flash/text/engine/formats";
import { GroupElementClass } from "../flash/text/engine/group-element";
import { justifierClasses } from "../flash/text/engine/justifiers";
import { MirrorRegionClass } from "../flash/text/engine/mirror-region";
import { TextBlockClass } from "../flash/text/engine/text-block";
import { TextLineClass } from "../flash/text/engine/text-line";
import { FontClass } from "../flash/text/font";
import { textRecords } from "../flash/text/records";
import { StaticTextClass, TextSnapshotClass } from "../flash/text/static-text";
import { StyleSheetClass } from "../flash/text/style-sheet";
import { TextFieldClass } from "../flash/text/text-field";
import { TextFormatClass } from "../flash/text/text-format";
import type { NativeDefinition } from "../runtime";

/** Text fields, fonts and the text engine. */
export const textLibrary: NativeDefinition[] = [
  ...textConstants,
  ...textRecords,
  FontClass,
  StaticTextClass,
  StyleSheetClass,
  TextFieldClass,
  TextFormatClass,
  TextSnapshotClass,
  ...engineConstants,
  ...elementClasses,
  ...justifierClasses,
  ElementFormatClass,
  FontDescriptionClass,
  GroupElementClass,
  MirrorRegionClass,
  TextBlockClass,
  TextLineClass,
];
