import type { Matrix } from "../../../geometry/matrix";
import type { PixelBlender } from "../../../graphics/filters/filter";
import type { Paint } from "../../../graphics/shapes/shape-geometry";
import type { ByteArrayObject } from "../../builtins/bytes/byte-array";
import { nativeClass, ScriptObject } from "../../runtime";
import { bindShader, ShaderError } from "./bind";
import { ShaderDataClass, type ShaderDataObject } from "./shader-data";

export class ShaderObject extends ScriptObject {
  data: ShaderDataObject | null = null;
  precisionHint = "full";

  /** `placement` maps the shader's pixels to twips. */
  toPaint(placement: Matrix): Paint {
    return bindShader(this, 0).asFill(placement);
  }

  /** The background is its first input, and the display object its second. */
  toBlender(): PixelBlender {
    if (this.data && this.data.inputs.length < 2) throw this.vm.argumentError(ShaderError.TooFewInputs);
    return bindShader(this, 2).asBlender();
  }
}

export const ShaderClass = nativeClass("[API 10] flash.display.Shader", ShaderObject, (vm) => ({
  members: {
    "new(code:ByteArray = null)"(bytes: ByteArrayObject | null) {
      if (bytes) vm.set(this, "byteCode", bytes);
    },
    "set byteCode:ByteArray"(bytes: ByteArrayObject | null) {
      this.data = vm.create(ShaderDataClass, bytes);
    },
    "get set data:ShaderData": "data",
    "get precisionHint:String": "precisionHint",
    "set precisionHint:String"(hint: string | null) {
      this.precisionHint = vm.oneOf(hint, ["fast", "full"], "precisionHint");
    },
  },
}));
