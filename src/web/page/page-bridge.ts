import { type Page, type PageCallback, PageScriptError, type PageValue } from "../../core/host/page";
import { pageDocument, pageWindow } from "../realm";
import { fromPage, toPage } from "./page-values";
import type { ScriptableElement } from "./scriptable-element";

const PLAIN_PATH = /^[\w$]+(\.[\w$]+)*$/;

type Callable = (...args: unknown[]) => unknown;

/** A plain name needs no `eval`, so it works under a strict content security policy too. */
function findByPath(name: string): Callable | null {
  if (!PLAIN_PATH.test(name)) return null;
  let owner: unknown;
  let value: unknown = pageWindow();
  for (const step of name.split(".")) {
    owner = value;
    value = value === undefined || value === null ? undefined : Reflect.get(Object(value), step);
  }
  const found = value;
  return typeof found === "function" ? (...args) => Reflect.apply(found, owner, args) : null;
}

/** Flash Player pasted the name before the arguments and ran the text, so movies pass whole functions as names. */
function compile(name: string): Callable | null {
  try {
    const guard = PLAIN_PATH.test(name) ? `if (typeof ${name} === "function") ` : "";
    return new (pageWindow().Function)(`${guard}return ${name}(...arguments);`) as Callable;
  } catch {
    return null;
  }
}

/** ExternalInterface and `fscommand`, as far as `allowScriptAccess` permits them. */
export class PageBridge implements Page {
  readonly available = true;
  readonly scriptAccess: string;

  constructor(
    private readonly element: ScriptableElement,
    settings: ReadonlyMap<string, string>,
    private readonly onCommand?: (command: string, argument: string) => void,
  ) {
    this.scriptAccess = settings.get("allowscriptaccess")?.toLowerCase() ?? "samedomain";
  }

  get objectId(): string | null {
    return this.element.name;
  }

  /** A frame that a script wrote has no URL of its own. */
  get url(): string {
    return pageDocument().URL.startsWith("about:") ? pageDocument().baseURI : pageDocument().URL;
  }

  allowsScripting(movieUrl: string): boolean {
    if (this.scriptAccess === "always" || this.scriptAccess === "never") return this.scriptAccess === "always";
    const movie = URL.parse(movieUrl.replace(/^blob:/, ""));
    const page = URL.parse(origin);
    return movie !== null && movie.hostname === page?.hostname && movie.protocol === page.protocol;
  }

  call(name: string, args: PageValue[]): PageValue {
    try {
      const callable = findByPath(name) ?? compile(name);
      return callable ? fromPage(callable(...args.map((value) => toPage(value, pageWindow())))) : null;
    } catch (error) {
      throw new PageScriptError(String((error as Error | null)?.message ?? error));
    }
  }

  expose(name: string, callback: PageCallback | null): void {
    if (callback === null) {
      this.element.withdraw(name);
      return;
    }
    this.element.define(name, (...args: unknown[]) => {
      try {
        return toPage(callback(...args.map(fromPage)), pageWindow());
      } catch (error) {
        throw new (pageWindow().Error)((error as Error).message);
      }
    });
  }

  fsCommand(command: string, argument: string): void {
    this.onCommand?.(command, argument);
    const handlers = this.element.names.map((name) => Reflect.get(pageWindow(), `${name}_DoFSCommand`));
    const handler = handlers.find((candidate) => typeof candidate === "function");
    // The plugin called after the movie's script had ended.
    if (handler) setTimeout.call(pageWindow(), () => handler(command, argument));
  }
}
