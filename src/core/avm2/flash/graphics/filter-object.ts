import { filterFromSettings, settingsFromFilter } from "../../../graphics/filters/convert";
import type { Filter, ShaderFilter } from "../../../graphics/filters/filter";
import { FILTER_CLASSES, type FilterSettings, MAX_FILTERS } from "../../../graphics/filters/settings";
import type { DisplayNode } from "../../../scene/display/node";
import { type ArrayObject, ScriptObject, type Value, type Vm } from "../../runtime";

const WRONG_TYPE = 2005;

/** A BitmapFilter. One that brings its own code overrides both methods. */
export class FilterObject extends ScriptObject {
  /** A copy of its settings as they are now. Null for a bare BitmapFilter. */
  toFilter(): Filter | null {
    return null;
  }

  copy(): FilterObject | null {
    return null;
  }
}

export class BuiltInFilterObject extends FilterObject {
  declare settings: FilterSettings;

  override toFilter(): Filter {
    return filterFromSettings(this.settings);
  }

  override copy(): FilterObject {
    return wrapSettings(this.vm, this.settings.clone());
  }
}

function wrapSettings(vm: Vm, settings: FilterSettings): FilterObject {
  const object = vm.allocate<BuiltInFilterObject>(`flash.filters.${FILTER_CLASSES[settings.kind]}`);
  object.settings = settings;
  return object;
}

/** The object that each shader filter was made from, as it was then. */
const shaderOrigins = new WeakMap<ShaderFilter, FilterObject | null>();

export function filterOf(vm: Vm, value: Value): Filter {
  const filter = value instanceof FilterObject ? value.toFilter() : null;
  if (!filter) throw vm.argumentError(WRONG_TYPE, 0, "Filter");
  if (filter.kind === "shader") shaderOrigins.set(filter, (value as FilterObject).copy());
  return filter;
}

/** Copies of a node's filters. */
export function filtersOf(vm: Vm, { effects }: DisplayNode): ArrayObject {
  const objectFor = (filter: Filter) =>
    filter.kind === "shader"
      ? (shaderOrigins.get(filter)?.copy() ?? null)
      : wrapSettings(vm, settingsFromFilter(filter));
  return vm.newArray(effects.filters.map(objectFor));
}

export function setFilters(vm: Vm, node: DisplayNode, list: ArrayObject | null): void {
  const filters = Array.from(list?.items.slice(0, MAX_FILTERS) ?? [], (item) => filterOf(vm, item));
  if (filters.length > 0 || node.effects.filters.length > 0) node.setEffects({ filters });
}
