import { Opcode } from "../abc/opcode";
import { MethodFlag, type MethodRecord } from "../abc/records";
import { Effect, type Program } from "../ir/ir";
import type { Executable } from "../runtime/backend";
import type { FunctionObject } from "../runtime/function-object";
import { type Code, isUnchecked, Method, type Signature } from "../runtime/method";
import { type Namespace, PUBLIC } from "../runtime/names";
import type { Value } from "../runtime/object";
import type { Scope } from "../runtime/scope";
import type { Shape } from "../runtime/shape";
import { Traits } from "../runtime/traits";
import { isSameScope, knownScope, type OuterScope, type Setting } from "../verify/setting";
import { verify } from "../verify/verifier";
import { checkedDefault, declareTraits } from "./declare-traits";
import type { Unit } from "./unit";
import { warmingUp } from "./warm-up";

const EMPTY_BODY = [Opcode.GetLocal0, Opcode.PushScope, Opcode.ReturnVoid];
const TAKES_MORE = MethodFlag.NeedsArguments | MethodFlag.NeedsRest | MethodFlag.IgnoresRest;

/** A method of a movie. Nothing of it is resolved, verified or compiled until it is linked. */
export class AbcMethod extends Method {
  /** The traits that declare it. A free function has none. */
  owner: Traits | null = null;
  private label: (() => string) | null = null;
  private resolved: Signature | null = null;
  private lastClosure: { outer: readonly OuterScope[]; executable: Executable } | null = null;
  private madeActivation: Traits | null = null;

  constructor(
    readonly unit: Unit,
    readonly index: number,
    readonly record: MethodRecord,
  ) {
    super(unit.vm);
    this.origin = unit;
    this.id = index;
  }

  bind(owner: Traits, label: () => string): this {
    this.owner = owner;
    this.label = label;
    return this;
  }

  get name(): string {
    if (this.label) return this.label();
    const { name } = this.record;
    return name === 0 ? `MethodInfo-${this.index}` : `Function/${this.unit.pool.optionalString(name) || "<anonymous>"}`;
  }

  get length(): number {
    return this.record.parameters.length;
  }

  get signature(): Signature {
    this.resolved ??= this.resolve(this.owner === null);
    return this.resolved;
  }

  get activationTraits(): Traits {
    if (!this.madeActivation) {
      this.madeActivation = new Traits(this.vm, {
        namespace: PUBLIC,
        name: this.name,
        base: null,
        isFinal: true,
        declare: (members, self) => declareTraits(this.unit, members, self, this.record.body?.traits ?? []),
      });
      this.madeActivation.origin = this.unit;
    }
    return this.madeActivation;
  }

  override hasSignatureOf(other: Method): boolean {
    if (!(other instanceof AbcMethod)) return true;
    const mine = this.record;
    const theirs = other.record;
    const same = (left: number, right: number) =>
      (this.unit === other.unit && left === right) || this.unit.type(left) === other.unit.type(right);
    return (
      mine.parameters.length === theirs.parameters.length &&
      mine.defaults.length === theirs.defaults.length &&
      same(mine.returns, theirs.returns) &&
      mine.parameters.every((type, at) => same(type, theirs.parameters[at]))
    );
  }

  link(scope: Scope, shape: Shape | null): Code {
    return this.prepare({ shape, outer: knownScope(this.vm, scope), isFunction: false })([]);
  }

  /** As `link`, for the initializer of a script or class. */
  linkOnce(scope: Scope, shape: Shape): Code {
    return this.isEmpty() ? () => undefined : this.link(scope, shape);
  }

  /** The method around a closure may be verified again, and mostly gives it the same scopes. */
  asClosure(outer: readonly OuterScope[]): Executable {
    if (!this.lastClosure || !isSameScope(this.lastClosure.outer, outer)) {
      this.lastClosure = { outer, executable: this.prepare({ shape: null, outer, isFunction: true }) };
    }
    return this.lastClosure.executable;
  }

  private prepare(setting: Setting): Executable {
    const program = verify(this, setting);
    const provisional = this.vm.backend.provisional?.(program);
    if (!provisional) return this.finalExecutable(program);
    return warmingUp(this.keepingNamespace(program, provisional), this.compileLater(setting));
  }

  /** Verifying again spares keeping the program, and finds more classes and constants ready. */
  private compileLater(setting: Setting): () => Executable {
    return () => this.finalExecutable(verify(this, setting));
  }

  private finalExecutable(program: Program): Executable {
    return this.keepingNamespace(program, this.vm.backend.executable(program));
  }

  private keepingNamespace(program: Program, executable: Executable): Executable {
    const setsNamespace = (this.record.flags & MethodFlag.SetsDefaultNamespace) !== 0;
    if (!setsNamespace && !(this.unit.setsDefaultNamespace && mayUseXml(program))) return executable;
    return (captured) => this.inNamespace(executable(captured), this.inheritedNamespace(captured));
  }

  /** Whether it is what compilers write for a class with nothing to initialize, which needs no verifying. */
  private isEmpty(): boolean {
    const { body, parameters, flags } = this.record;
    if (!body || body.codeLength !== EMPTY_BODY.length || parameters.length > 0 || flags !== 0) return false;
    const isSound = body.localCount === 1 && body.maxStack > 0 && body.maxScope > 0;
    const isBare = body.handlers.length === 0 && body.traits.length === 0;
    return isSound && isBare && EMPTY_BODY.every((opcode, at) => this.unit.file.bytes[body.codeStart + at] === opcode);
  }

  /** A closure, which is the last of what it captures, has the default XML namespace of the place that made it. */
  private inheritedNamespace(captured: readonly Value[]): Namespace {
    return this.unit.closureNamespaces.get(captured.at(-1) as FunctionObject) ?? PUBLIC;
  }

  private inNamespace(code: Code, namespace: Namespace): Code {
    const { vm } = this;
    return function withNamespace(...args) {
      const outer = vm.defaultXmlNamespace;
      vm.defaultXmlNamespace = namespace;
      try {
        return code.apply(this, args);
      } finally {
        vm.defaultXmlNamespace = outer;
      }
    };
  }

  private resolve(isFree: boolean): Signature {
    const { unit, record } = this;
    const parameters = record.parameters.map((type) => unit.valueType(type));
    const returns = unit.type(record.returns);
    if (isFree && isUnchecked(parameters, record.defaults.length)) {
      return { parameters, returns, defaults: parameters.map(() => undefined), takesMore: true };
    }
    const required = parameters.length - record.defaults.length;
    const defaults = record.defaults.map((constant, at) => checkedDefault(unit, constant, parameters[required + at]));
    return { parameters, returns, defaults, takesMore: (record.flags & TAKES_MORE) !== 0 };
  }
}

/** Only code that calls out can reach XML. */
function mayUseXml({ blocks }: Program): boolean {
  const values = blocks.flatMap((block) => [block.value, ...block.statements.map(({ value }) => value)]);
  return values.some((value) => value?.effect === Effect.Writes);
}
