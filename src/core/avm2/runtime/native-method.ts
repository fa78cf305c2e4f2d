import { blocking, isBlocking } from "./blocking";
import { metered } from "./metering";
import { type Code, isUnchecked, Method, type Signature } from "./method";
import { type MemberHeader, parseParameters } from "./native-signature";
import type { Vm } from "./vm";

export class NativeMethod extends Method {
  /** The TypeScript field that an accessor merely reads or writes. */
  field: string | null = null;
  private parsed: Signature | null = null;
  private linked: Code | null = null;
  private charging: Code | null = null;

  constructor(
    vm: Vm,
    readonly name: string,
    private readonly header: Pick<MemberHeader, "parameters" | "type" | "length">,
    private readonly body: Code,
    /** A function of a prototype, as against a method of a class. */
    private readonly isFree = false,
  ) {
    super(vm);
  }

  /** Wants every parameter passed, the optional ones too. */
  get code(): Code {
    this.charging ??= this.field === null ? metered(this.name, this.body) : this.body;
    return isBlocking(this.body) ? blocking(this.charging) : this.charging;
  }

  get signature(): Signature {
    if (!this.parsed) {
      const { natives } = this.vm;
      const { types, defaults, hasRest } = parseParameters(this.header.parameters);
      const parameters = types.map((type) => natives.typeInSignature(type));
      const optional = parameters.slice(parameters.length - defaults.length);
      this.parsed = {
        parameters,
        defaults: defaults.map((value, at) => (optional[at] ? optional[at].coerce(value) : value)),
        takesMore: hasRest || (this.isFree && isUnchecked(parameters, defaults.length)),
        returns: natives.typeInSignature(this.header.type),
      };
    }
    return this.parsed;
  }

  get length(): number {
    return this.header.length ?? this.signature.parameters.length;
  }

  link(): Code {
    this.linked ??= this.withDefaults(this.vm.frames.nameNative(this));
    return this.linked;
  }

  private withDefaults(code: Code): Code {
    const { parameters, defaults, takesMore } = this.signature;
    if (defaults.length === 0) return code;
    const required = parameters.length - defaults.length;
    const [first, second] = parameters.map((_, at) => defaults[at - required]);
    // Most have one parameter or two. With no list to add to, the engine makes none.
    if (!takesMore && parameters.length === 1) {
      return function supplyOne(...args) {
        return code.call(this, args.length > 0 ? args[0] : first);
      };
    }
    if (!takesMore && parameters.length === 2) {
      return function supplyTwo(...args) {
        return code.call(this, args.length > 0 ? args[0] : first, args.length > 1 ? args[1] : second);
      };
    }
    return function supplyDefaults(...args) {
      while (args.length < parameters.length) args.push(defaults[args.length - required]);
      return code.apply(this, args);
    };
  }
}
