const shelfOf = (name: string) => Symbol.for(`afterglow/parts/${name}`);

export function hasPart(name: string): boolean {
  return shelfOf(name) in globalThis;
}

/** A part that is a classic script leaves its exports on the global object of the window that ran it. */
export function partOf(name: string, global: object = globalThis): unknown {
  const part = Reflect.get(global, shelfOf(name));
  if (part === undefined) throw new Error(`The part "${name}" did not load.`);
  return part;
}

/** `src` may be a `TrustedScriptURL`. The element is gone again once the script has run. */
export function loadScript(into: Document, src: string, nonce = ""): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = into.createElementNS("http://www.w3.org/1999/xhtml", "script") as HTMLScriptElement;
    const settle = (outcome: () => void) => () => {
      script.parentNode?.removeChild(script);
      outcome();
    };
    script.onload = settle(resolve);
    script.onerror = settle(() => reject(new Error(`${src} could not be loaded.`)));
    script.nonce = nonce;
    script.src = src;
    (into.head ?? into.documentElement).appendChild(script);
  });
}
