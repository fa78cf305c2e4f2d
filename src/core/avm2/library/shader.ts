import { ShaderClass } from "../flash/shaders/shader";
import { shaderDataClasses } from "../flash/shaders/shader-data";
import { ShaderFilterClass } from "../flash/shaders/shader-filter";
import { ShaderJobClass } from "../flash/shaders/shader-job";
import type { NativeDefinition } from "../runtime";

/** Pixel Bender. */
export const shaderLibrary: NativeDefinition[] = [ShaderClass, ...shaderDataClasses, ShaderJobClass, ShaderFilterClass];
