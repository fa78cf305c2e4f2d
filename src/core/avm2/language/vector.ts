import { ErrorCode, type GlobalsDefinition, NamespaceKind, nativeGlobals, plainClass } from "../runtime";

/** The generic class, whose only use is to be given a type. */
export const VectorClass = plainClass("__AS3__.vec.Vector", (vm) => ({
  dynamic: true,
  final: true,
  construct() {
    throw vm.typeError(ErrorCode.NonConstructor);
  },
}));

/** The names that the specialized Vectors have inside the player, which hand-made bytecode can reach. */
export const vectorAliases: GlobalsDefinition = {
  ...nativeGlobals("__AS3__.vec", ({ vectors, types }) => ({
    "const Vector$int:Class": () => vectors.classOf(types.int),
    "const Vector$uint:Class": () => vectors.classOf(types.uint),
    "const Vector$double:Class": () => vectors.classOf(types.Number),
    "const Vector$object:Class": () => vectors.classOf(null),
  })),
  namespaceKind: NamespaceKind.Internal,
};
