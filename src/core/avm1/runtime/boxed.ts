/** The native state of a Boolean, Number or String object. */
export class Boxed {
  constructor(readonly value: boolean | number | string) {}
}

/** The native state of an object that needs none. It keeps another built-in constructor from taking the object over. */
export const BARE_NATIVE = {};
