import { neverInlined } from "../../codegen/engine-hints";
import type { ScriptRecord } from "../abc/records";
import type { Script } from "../runtime/domain";
import type { ScriptObject, Value } from "../runtime/object";
import { NO_SCOPE } from "../runtime/scope";
import { shapeOf } from "../runtime/shape";
import type { Traits } from "../runtime/traits";
import { declareTraits } from "./declare-traits";
import type { Unit } from "./unit";

/** A script of a movie. It runs once, when one of its definitions is first needed. */
export class AbcScript implements Script {
  private madeTraits: Traits | null = null;
  /** Assigned just once, so that the engine takes it for a constant. */
  declare private madeGlobal: ScriptObject | undefined;
  private readonly start = neverInlined(() => this.run());

  constructor(
    private readonly unit: Unit,
    readonly record: ScriptRecord,
  ) {}

  get isReady(): boolean {
    return this.madeGlobal !== undefined;
  }

  get globalTraits(): Traits {
    if (!this.madeTraits) {
      const { unit, record } = this;
      this.madeTraits = unit.vm.newGlobalTraits((members, self) => {
        declareTraits(unit, members, self, record.traits);
        members.initializer = unit.method(record.initializer).bind(self, () => "global$init");
      });
      this.madeTraits.origin = unit;
    }
    return this.madeTraits;
  }

  get global(): ScriptObject {
    return this.madeGlobal ?? this.start();
  }

  private run(): ScriptObject {
    const scope: Value[] = [];
    const global = this.unit.vm.newScopeObject(this.globalTraits, scope);
    scope.push(global);
    this.madeGlobal = global;
    const initializer = this.unit.method(this.record.initializer);
    initializer.linkOnce(NO_SCOPE, shapeOf(global)).apply(global, initializer.coerceArguments([]));
    return global;
  }
}
