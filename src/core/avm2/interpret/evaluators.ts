import type { Container, Expression } from "../ir/ir";
import type { ArrayObject } from "../runtime/array-object";
import { interned } from "../runtime/engine-hints";
import { ErrorCode } from "../runtime/error-code";
import type { KeyedSite } from "../runtime/keyed-site";
import { type DomainMemory, type MemoryWidth, VIEW_KINDS } from "../runtime/memory";
import type { NamedSite } from "../runtime/named-site";
import { isObject, type Value } from "../runtime/object";
import { type Allocator, fieldsOf, shapeOf } from "../runtime/shape";
import { coerceToClass } from "../runtime/traits";
import { asType } from "../runtime/type-tests";
import type { VectorObject } from "../runtime/vector-object";
import type { Vm } from "../runtime/vm";
import { callOn, evaluateAll, helperCall, methodCall } from "./calls";
import type { Evaluator, NullFailure, Registers } from "./evaluator";
import { fieldReader, fieldWriter } from "./fields";
import { binaryOperation, unaryOperation } from "./operators";

/** Turns expressions into trees of closures, which run faster than a loop that decodes as it goes. */
export class EvaluatorBuilder {
  private readonly fail: NullFailure = () => {
    throw this.vm.nullError(null);
  };

  /** `argumentsRegister` holds the call's arguments, and the one after it what the closure captured. */
  constructor(
    private readonly vm: Vm,
    private readonly argumentsRegister: number,
  ) {}

  build(expression: Expression): Evaluator {
    if (expression.op === "binary")
      return binaryOperation(expression.operator, expression.args, (arg) => this.build(arg));
    const { vm, argumentsRegister, fail } = this;
    const args = expression.args.map((arg) => this.build(arg));
    const [first, second, third] = args;
    switch (expression.op) {
      case "constant": {
        const value = expression.value as Value;
        return () => value;
      }
      case "register": {
        const { index } = expression;
        return (r) => r[index];
      }
      case "captured": {
        const { index } = expression;
        return (r) => listIn(r, argumentsRegister + 1)[index];
      }
      case "arguments": {
        const { from } = expression;
        return (r) => listIn(r, argumentsRegister).slice(from) as never;
      }
      case "argumentCount":
        return (r) => listIn(r, argumentsRegister).length;
      case "step": {
        const { watchdog } = vm;
        return () => watchdog.step();
      }
      case "unary":
        return unaryOperation(expression.operator, first);
      case "select":
        return (r) => (first(r) ? second(r) : third(r));
      case "list":
        return (r) => evaluateAll(args, r) as never;
      case "object":
        return objectLiteral(vm, expression.names, args);
      case "cast": {
        const { to } = expression;
        return (r) => coerceToClass(first(r), to);
      }
      case "is": {
        const { of } = expression;
        return (r) => of.accepts(first(r));
      }
      case "as": {
        const { of } = expression;
        return (r) => asType(first(r), of);
      }
      case "helper":
        return helperCall(expression.helper as (...args: Value[]) => Value, args);
      case "invoke": {
        const { code } = expression;
        return callOn(first, () => code, args.slice(1));
      }
      case "method":
        return methodCall(interned(expression.key), first, args.slice(1), fail);
      case "field":
        return fieldReader(interned(expression.key), expression.args[0], first, fail);
      case "setField":
        return fieldWriter(interned(expression.key), first, second, fail);
      case "allocate":
        return (r) => new (first(r) as unknown as Allocator)();
      case "call": {
        const rest = args.slice(2);
        return (r) => vm.call(first(r), second(r), evaluateAll(rest, r));
      }
      case "getNamed":
        return namedReader(expression.site, first);
      case "setNamed": {
        const { site } = expression;
        return (r) => void site.set(first(r), second(r));
      }
      case "callNamed": {
        const { site } = expression;
        const find = (target: Value) =>
          isObject(target) && shapeOf(target) === site.shape ? site.code : site.callee(target);
        return callOn(first, find, args.slice(1));
      }
      case "getKeyed":
        return keyedReader(expression.site, expression.container, first, second);
      case "setKeyed":
        return keyedWriter(expression.site, expression.container, args);
      case "load":
        return memoryReader(vm, expression.memory, expression.width, first);
      case "store":
        return memoryWriter(vm, expression.memory, expression.width, first, second);
    }
  }
}

function listIn(registers: Registers, index: number): Value[] {
  return registers[index] as unknown as Value[];
}

function objectLiteral(vm: Vm, names: readonly string[], values: readonly Evaluator[]): Evaluator {
  return (r) => {
    const given = evaluateAll(values, r);
    const object = vm.newObject();
    for (let at = names.length - 1; at >= 0; at--) object.setDynamic(names[at], given[at]);
    return object;
  };
}

function namedReader(site: NamedSite, object: Evaluator): Evaluator {
  return (r) => {
    const target = object(r);
    if (!isObject(target)) return site.get(target);
    const { traits } = target;
    if (traits === site.fieldTraits) return fieldsOf(target)[site.key];
    return traits === site.bagTraits ? target.getDynamic(site.name.local) : site.get(target);
  };
}

function keyedReader(site: KeyedSite, container: Container, object: Evaluator, key: Evaluator): Evaluator {
  if (container === "any" || container === "bytes") return (r) => site.get(object(r), key(r));
  if (container === "array") {
    return (r) => {
      const array = object(r) as ArrayObject | null;
      const index = key(r) as number;
      return array?.items[index] ?? site.get(array, index);
    };
  }
  return (r) => {
    const vector = object(r) as VectorObject | null;
    const index = key(r) as number;
    return vector && index >>> 0 === index && index < vector.length ? vector.data[index] : site.get(vector, index);
  };
}

function keyedWriter(site: KeyedSite, container: Container, [object, key, value]: readonly Evaluator[]): Evaluator {
  if (container !== "vector") return (r) => void site.set(object(r), key(r), value(r));
  return (r) => {
    const vector = object(r) as VectorObject | null;
    const index = key(r) as number;
    const element = value(r);
    if (vector && index >>> 0 === index && index < vector.length) (vector.data as Value[])[index] = element;
    else site.set(vector, index, element);
    return undefined;
  };
}

function memoryReader(vm: Vm, memory: DomainMemory, width: MemoryWidth, address: Evaluator): Evaluator {
  const read: (offset: number, littleEndian: boolean) => number = DataView.prototype[`get${VIEW_KINDS[width]}`];
  return (r) => {
    const at = address(r) as number;
    try {
      return read.call(memory.view, at, true);
    } catch {
      throw vm.rangeError(ErrorCode.InvalidRange);
    }
  };
}

function memoryWriter(
  vm: Vm,
  memory: DomainMemory,
  width: MemoryWidth,
  value: Evaluator,
  address: Evaluator,
): Evaluator {
  const write: (offset: number, value: number, littleEndian: boolean) => void =
    DataView.prototype[`set${VIEW_KINDS[width]}`];
  return (r) => {
    const stored = value(r) as number;
    const at = address(r) as number;
    try {
      return void write.call(memory.view, at, stored, true);
    } catch {
      throw vm.rangeError(ErrorCode.InvalidRange);
    }
  };
}
