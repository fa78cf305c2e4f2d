import { EARLY_CALLS, type EarlyCall } from "../../embeds/early-calls";
import { pageDocument, pageWindow } from "../realm";

type Method = (...args: unknown[]) => unknown;

/** The page's own elements for one movie, on which its scripts find the movie's methods. */
export class ScriptableElement {
  /** The `id` or `name` by which the page knows the movie. */
  readonly name: string | null;
  readonly names: readonly string[];
  private readonly targets: object[];
  private readonly defined = new Map<string, Method>();

  constructor(private readonly elements: readonly Element[]) {
    const names = elements.flatMap((element) => [element.getAttribute("id"), element.getAttribute("name")]);
    this.names = [...new Set(names)].filter((name): name is string => Boolean(name));
    this.name = this.names[0] ?? null;
    this.targets = [...elements, ...this.collections()];
  }

  define(name: string, method: Method): void {
    // A movie chooses these names, and must not change what the element is.
    if (name === "__proto__" || name === "constructor") return;
    this.defined.set(name, method);
    // So that the page's `instanceof Function` and its additions to `Function.prototype` hold.
    Object.setPrototypeOf(method, Object.getPrototypeOf(pageWindow().Object));
    for (const target of this.targets)
      Reflect.defineProperty(target, name, { value: method, configurable: true, writable: true });
  }

  find(name: string): Method | undefined {
    return this.defined.get(name);
  }

  withdraw(name: string): void {
    this.defined.delete(name);
    for (const target of this.targets) Reflect.deleteProperty(target, name);
  }

  /** What the page asked of the plugin stub before the player had loaded. */
  takeEarlyCalls(): EarlyCall[] {
    return this.elements.flatMap((element) =>
      Array.from<EarlyCall>(Reflect.get(element, EARLY_CALLS)?.splice(0) ?? []),
    );
  }

  dispose(): void {
    for (const name of [...this.defined.keys()]) this.withdraw(name);
  }

  /** When an object and its embed share a name, `document[name]` and `window[name]` may give the two as a list. */
  private collections(): object[] {
    const found = this.names.flatMap((name) => [Reflect.get(pageDocument(), name), Reflect.get(pageWindow(), name)]);
    const isList = (value: unknown) =>
      typeof value === "object" &&
      value !== null &&
      Object.getPrototypeOf(value) === pageWindow().HTMLCollection.prototype;
    return found.filter((value) => isList(value) && this.elements.includes(value[0]));
  }
}
