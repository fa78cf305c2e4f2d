import type { NativeDefinition } from "../runtime";
import { errorClasses } from "./error";

/** The classes that the VM itself is made of. */
export const languageLibrary: NativeDefinition[] = [...errorClasses];
