import type { ClassObject, ScriptObject, Traits } from "../../runtime";
import { perVm } from "../per-vm";

export const amfSettings = perVm(() => ({
  defaultEncoding: 3,
  classes: new Map<string, ClassObject>(),
  aliases: new Map<Traits, string>(),
  dynamicPropertyWriter: null as ScriptObject | null,
}));
