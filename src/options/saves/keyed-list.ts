export interface Shown<Item> {
  readonly element: HTMLElement;
  update(item: Item): void;
}

/** Keeps an element for each item, and never moves one that is in its place, so that the focus stays where it is. */
export class KeyedList<Item> {
  private shown = new Map<string, Shown<Item>>();

  constructor(
    readonly element: HTMLElement,
    private readonly idOf: (item: Item) => string,
    private readonly create: (item: Item) => Shown<Item>,
  ) {}

  update(items: readonly Item[]): void {
    const old = this.shown;
    this.shown = new Map(items.map((item) => [this.idOf(item), old.get(this.idOf(item)) ?? this.create(item)]));
    for (const [id, { element }] of old) if (!this.shown.has(id)) element.remove();
    let next = this.element.firstElementChild;
    for (const item of items) {
      const shown = this.shown.get(this.idOf(item)) as Shown<Item>;
      shown.update(item);
      if (shown.element === next) next = next.nextElementSibling;
      else this.element.insertBefore(shown.element, next);
    }
  }
}
