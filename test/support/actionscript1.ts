// Compiles ActionScript 1, which is a subset of JavaScript, to AVM1 actions. It knows what the fixtures and the demo use.
import {
  type AnyNode,
  type Expression,
  type ForInStatement,
  type Function as FunctionNode,
  parse,
  type SpreadElement,
  type TryStatement,
} from "acorn";
import { Op } from "../../src/core/avm1/code/opcodes";
import { action, type Code, jump, push, tryBlock, withBlock } from "./avm1-actions";
import { buildSwf, doAction, type MovieOptions, showFrame, Writer } from "./swf-builder";

const JUMP_BYTES = 5;
const SEND_METHODS = ["", "GET", "POST"];
const OPERATORS: Record<string, Code> = {
  "+": [Op.Add2],
  "-": [Op.Subtract],
  "*": [Op.Multiply],
  "/": [Op.Divide],
  "%": [Op.Modulo],
  "&": [Op.BitAnd],
  "|": [Op.BitOr],
  "<<": [Op.BitLShift],
  ">>": [Op.BitRShift],
  "<": [Op.Less2],
  ">": [Op.Greater],
  "<=": [Op.Greater, Op.Not],
  ">=": [Op.Less2, Op.Not],
  "==": [Op.Equals2],
  "!=": [Op.Equals2, Op.Not],
  "===": [Op.StrictEquals],
  "!==": [Op.StrictEquals, Op.Not],
  instanceof: [Op.InstanceOf],
};
/** The global functions that are actions. */
const ACTIONS = new Map([
  ["trace", Op.Trace],
  ["stop", Op.Stop],
  ["play", Op.Play],
]);

function list(items: (Expression | SpreadElement | null)[]): Code {
  return [...items.toReversed().flatMap((item) => compile(item)), ...push(items.length)];
}

/** Leaves a variable's name, or an object and a member's name. */
function reference(node: AnyNode): { code: Code; get: Op; set: Op; call: Op; make: Op } {
  if (node.type === "Identifier") {
    return {
      code: push(node.name),
      get: Op.GetVariable,
      set: Op.SetVariable,
      call: Op.CallFunction,
      make: Op.NewObject,
    };
  }
  if (node.type !== "MemberExpression") throw new Error(`${node.type} can't be assigned or called`);
  const name =
    !node.computed && node.property.type === "Identifier" ? push(node.property.name) : compile(node.property);
  return {
    code: [...compile(node.object), ...name],
    get: Op.GetMember,
    set: Op.SetMember,
    call: Op.CallMethod,
    make: Op.NewMethod,
  };
}

function assign(target: AnyNode, value: Code): Code {
  const { code, set } = reference(target);
  return [...code, ...value, set];
}

function defineFunction({ id, params, body }: FunctionNode): Code {
  const header = new Writer().string(id?.name ?? "").u16(params.length);
  for (const param of params) header.string(param.type === "Identifier" ? param.name : "");
  const code = compile(body);
  return [...action(Op.DefineFunction, header.u16(code.length)), ...code];
}

function branch(test: Code, then: Code, otherwise: Code): Code {
  return [...test, ...jump(Op.If, otherwise.length + JUMP_BYTES), ...otherwise, ...jump(Op.Jump, then.length), ...then];
}

function loop(test: Code, body: Code): Code {
  const round = [...test, Op.Not, ...jump(Op.If, body.length + JUMP_BYTES), ...body];
  return [...round, ...jump(Op.Jump, -round.length - JUMP_BYTES)];
}

function forIn({ left, right, body }: ForInStatement): Code {
  const hasMore = [Op.PushDuplicate, ...push(null), Op.Equals2, Op.Not];
  const round = [...reference(left).code, Op.StackSwap, Op.SetVariable, ...compile(body)];
  return [...compile(right), Op.Enumerate2, ...loop(hasMore, round), Op.Pop];
}

/** What is caught is always named `error`. */
function attempt({ block, handler, finalizer }: TryStatement): Code {
  const caught = handler ? compile(handler.body) : [];
  return tryBlock([...compile(block), ...jump(Op.Jump, caught.length)], caught, finalizer ? compile(finalizer) : []);
}

/** An expression whose value is not wanted. Assignments are compiled only here. */
function effect(node: AnyNode | null | undefined): Code {
  if (!node) return [];
  if (node.type === "VariableDeclaration") return compile(node);
  if (node.type === "UpdateExpression") {
    return assign(node.argument, [...compile(node.argument), node.operator === "++" ? Op.Increment : Op.Decrement]);
  }
  if (node.type === "AssignmentExpression") {
    const operator = OPERATORS[node.operator.slice(0, -1)];
    return assign(
      node.left,
      operator ? [...compile(node.left), ...compile(node.right), ...operator] : compile(node.right),
    );
  }
  if (node.type === "CallExpression" && node.callee.type === "Identifier") {
    const [first, second, method] = node.arguments;
    const op = ACTIONS.get(node.callee.name);
    if (op) return [...node.arguments.flatMap((argument) => compile(argument)), op];
    if (node.callee.name === "getURL") {
      const flags = method?.type === "Literal" ? SEND_METHODS.indexOf(String(method.value)) : 0;
      return [...compile(first), ...compile(second), ...action(Op.GetUrl2, new Writer().u8(flags))];
    }
  }
  return [...compile(node), Op.Pop];
}

function compile(node: AnyNode | null | undefined): Code {
  switch (node?.type) {
    case undefined:
      return push(undefined);
    case "Program":
    case "BlockStatement":
      return node.body.flatMap((statement) => compile(statement));
    case "ExpressionStatement":
      return effect(node.expression);
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id, init }) => [...reference(id).code, ...compile(init), Op.DefineLocal]);
    case "FunctionDeclaration":
    case "FunctionExpression":
      return defineFunction(node);
    case "ReturnStatement":
      return [...compile(node.argument), Op.Return];
    case "IfStatement":
    case "ConditionalExpression":
      return branch(compile(node.test), compile(node.consequent), node.alternate ? compile(node.alternate) : []);
    case "WhileStatement":
      return loop(compile(node.test), compile(node.body));
    case "ForStatement":
      return [...effect(node.init), ...loop(compile(node.test), [...compile(node.body), ...effect(node.update)])];
    case "ForInStatement":
      return forIn(node);
    case "WithStatement":
      return [...compile(node.object), ...withBlock(compile(node.body))];
    case "TryStatement":
      return attempt(node);
    case "ThrowStatement":
      return [...compile(node.argument), Op.Throw];
    case "Literal":
      return push(node.value);
    case "Super":
      return [...push("super"), Op.GetVariable];
    case "ThisExpression":
      return [...push("this"), Op.GetVariable];
    case "Identifier":
    case "MemberExpression":
      return [...reference(node).code, reference(node).get];
    case "CallExpression":
      return [...list(node.arguments), ...reference(node.callee).code, reference(node.callee).call];
    case "NewExpression":
      return [...list(node.arguments), ...reference(node.callee).code, reference(node.callee).make];
    case "ArrayExpression":
      return [...list(node.elements), Op.InitArray];
    case "ObjectExpression":
      return [
        ...node.properties.flatMap((property) => compile(property)),
        ...push(node.properties.length),
        Op.InitObject,
      ];
    case "Property":
      return [...(node.key.type === "Identifier" ? push(node.key.name) : compile(node.key)), ...compile(node.value)];
    case "BinaryExpression":
      return [...compile(node.left), ...compile(node.right), ...OPERATORS[node.operator]];
    case "LogicalExpression": {
      const right = [Op.Pop, ...compile(node.right)];
      const skipsWhen = node.operator === "&&" ? [Op.Not] : [];
      return [...compile(node.left), Op.PushDuplicate, ...skipsWhen, ...jump(Op.If, right.length), ...right];
    }
    case "UnaryExpression":
      if (node.operator === "delete" && node.argument.type === "Identifier")
        return [...push(node.argument.name), Op.Delete2];
      if (node.operator === "delete") return [...reference(node.argument).code, Op.Delete];
      if (node.operator === "-") return [...push(0), ...compile(node.argument), Op.Subtract];
      return [...compile(node.argument), node.operator === "!" ? Op.Not : Op.TypeOf];
    default:
      throw new Error(`${node?.type} is not supported`);
  }
}

export function compileActions(source: string): Uint8Array {
  return Uint8Array.from(compile(parse(source, { ecmaVersion: 2020, allowSuperOutsideMethod: true })));
}

/** A movie of one frame that runs `source`. */
export function scriptMovie(source: string, options: MovieOptions = {}): Uint8Array {
  return buildSwf([doAction(compileActions(source)), showFrame()], { version: 8, frameRate: 30, ...options });
}
