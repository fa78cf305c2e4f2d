import type { ClassObject, ScriptObject, Traits } from "../../runtime";

export class AmfSettings {
  defaultEncoding = 3;
  readonly classes = new Map<string, ClassObject>();
  readonly aliases = new Map<Traits, string>();
  dynamicPropertyWriter: ScriptObject | null = null;
}
