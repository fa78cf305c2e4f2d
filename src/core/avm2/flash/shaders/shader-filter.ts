import type { Filter } from "../../../graphics/filters/filter";
import { nativeClass } from "../../runtime";
import { FilterObject } from "../graphics/filter-object";
import { bindShader } from "./bind";
import type { ShaderObject } from "./shader";

const MAX_EXTENSION = 4096;

class ShaderFilterObject extends FilterObject {
  shader: ShaderObject | null = null;
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;

  override toFilter(): Filter {
    const sides = [this.left, this.top, this.right, this.bottom];
    const [left, top, right, bottom] = sides.map((side) => Math.min(Math.max(side, 0), MAX_EXTENSION));
    return bindShader(this.vm.required(this.shader, "shader"), 1).asFilter({ left, top, right, bottom });
  }

  override copy(): FilterObject {
    const { shader, left, top, right, bottom } = this;
    return Object.assign(this.vm.allocate(ShaderFilterClass), { shader, left, top, right, bottom });
  }
}

export const ShaderFilterClass = nativeClass("[API 10] flash.filters.ShaderFilter", ShaderFilterObject, () => ({
  extends: "BitmapFilter",
  members: {
    "new(shader:Shader = null)"(shader: ShaderObject | null) {
      this.shader = shader;
    },
    "get set shader:Shader": "shader",
    "get set leftExtension:int": "left",
    "get set topExtension:int": "top",
    "get set rightExtension:int": "right",
    "get set bottomExtension:int": "bottom",
    "clone():BitmapFilter"() {
      return this.copy();
    },
  },
}));
