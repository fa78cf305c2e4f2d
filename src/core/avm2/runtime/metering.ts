// Each call of a native counts against the time limit, so that none can be forgotten. The exceptions are those that are
// too quick to bear the cost: they do a fixed, small amount of work, or charge for their work themselves.
import { spend, UNKNOWN_WORK } from "../../allowance";
import type { Code } from "./method";

const QUICK_CLASSES =
  /^(String|Array|Math|Number|int|uint|Boolean|Object|Function|Date|Namespace|QName|__AS3__.*|flash\.geom::\w+|flash\.events::\w*Event)\$?(\/|$)/;
const QUICK_METHODS = new RegExp(
  `[/:](${[
    "[gs]etPixel(32)?|copyPixels|fillRect",
    "(read|write)(Unsigned)?(Boolean|Byte|Short|Int|Float|Double)",
    "(move|line|curve)To|(begin|end)Fill|lineStyle|draw(Rect|Circle)",
    "(get|set|add|remove|swap)Child(At|Index)?|contains|localToGlobal|globalToLocal",
    "(add|remove|has)EventListener|getTimer|isNaN|isFinite",
  ].join("|")})$`,
);
/** Constructors and accessors are quick, but for these. */
const SLOW_OTHERS = /^(XML|flash\.(text|xml)\b)|\/[gs]et (width|height|filters|data)$/;

function isMetered(name: string): boolean {
  if (QUICK_CLASSES.test(name)) return false;
  const isMethod = name.includes("/") && !/\/[gs]et /.test(name);
  return isMethod ? !QUICK_METHODS.test(name) : SLOW_OTHERS.test(name);
}

/** `name` is the native's, as a stack trace shows it. */
export function metered(name: string, code: Code): Code {
  if (!isMetered(name)) return code;
  return function charge(...args) {
    spend(UNKNOWN_WORK);
    return code.apply(this, args);
  };
}
