/** The native state of a Boolean, Number or String object. */
export class Boxed {
  constructor(readonly value: boolean | number | string) {}
}
