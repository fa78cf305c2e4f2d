/**
 * Defines a property whose value is made when it is read, until one lasts. A stub that replaced itself would do as much, but the
 * engine would then have seen two values, and would neither treat the property as constant nor inline calls to it.
 */
export function defineLazily<T>(holder: object, key: string, make: () => T, isPassing: (value: T) => boolean): void {
  Object.defineProperty(holder, key, {
    configurable: true,
    get() {
      const value = make();
      if (isPassing(value)) return value;
      Reflect.deleteProperty(holder, key);
      Object.defineProperty(holder, key, { value, configurable: true });
      return value;
    },
  });
}

/** For a rare path of code that gets inlined everywhere. The engine can't see through a proxy, so it leaves that out. */
export function neverInlined<T extends (...args: never[]) => unknown>(code: T): T {
  return new Proxy(code, {});
}

/** The engine's own copy of a property name, which it compares by identity rather than by its characters. */
export function interned(name: string): string {
  const holder: Record<string, null> = Object.create(null);
  holder[name] = null;
  return Object.keys(holder)[0];
}

/** An engine notes what a function does only after its first few calls. */
const REHEARSALS = 32;

/** Takes a rare path of code that gets inlined everywhere. The engine drops optimized code that comes to a path it has never seen taken. */
export function rehearse(takePath: () => void): void {
  for (let count = 0; count < REHEARSALS; count++) takePath();
}

/** Shows the engine that a field changes, and to what kind of value. To learn that later would cost it all the code that reads the field. */
export function unsettle<T, Key extends keyof T>(object: T, key: Key, other: T[Key]): void {
  const value = object[key];
  object[key] = other;
  object[key] = value;
}
