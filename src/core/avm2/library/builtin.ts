import { amfDefinitions } from "../builtins/amf/classes";
import { ArrayClass } from "../builtins/array/array";
import { ByteArrayClass } from "../builtins/bytes/byte-array";
import { dataInterfaces } from "../builtins/bytes/data-stream";
import { DateClass } from "../builtins/date/date";
import { XmlClass, XmlListClass } from "../builtins/e4x/classes";
import { globalizationClasses } from "../builtins/globalization";
import { topLevel } from "../builtins/globals";
import { JsonClass } from "../builtins/json/json";
import { legacyXmlClasses } from "../builtins/legacy-xml/document";
import { primitiveClasses } from "../builtins/number/classes";
import { MathClass } from "../builtins/number/math";
import { RegExpClass } from "../builtins/regexp/regexp";
import { StringClass } from "../builtins/string/string";
import { DictionaryClass } from "../builtins/utils/dictionary";
import { utilDefinitions } from "../builtins/utils/functions";
import { ProxyClass } from "../builtins/utils/proxy";
import { vectorClasses } from "../builtins/vector/vector";
import type { NativeDefinition } from "../runtime";

/** The top-level classes and functions beyond the core of the language, E4X and `flash.utils`. */
export const builtinLibrary: NativeDefinition[] = [
  topLevel,
  ...primitiveClasses,
  StringClass,
  ArrayClass,
  ...vectorClasses,
  MathClass,
  DateClass,
  RegExpClass,
  JsonClass,
  XmlClass,
  XmlListClass,
  ByteArrayClass,
  DictionaryClass,
  ProxyClass,
  ...dataInterfaces,
  ...amfDefinitions,
  ...utilDefinitions,
  ...legacyXmlClasses,
  ...globalizationClasses,
];
