/**
 * Defines a property whose value is made when it is first read. A stub that replaced itself would do as much, but the
 * engine would then have seen two values, and would neither treat the property as constant nor inline calls to it.
 */
export function defineLazily(holder: object, key: string, make: () => unknown): void {
  Object.defineProperty(holder, key, {
    configurable: true,
    get() {
      const value = make();
      Object.defineProperty(holder, key, { value, writable: true });
      return value;
    },
  });
}
