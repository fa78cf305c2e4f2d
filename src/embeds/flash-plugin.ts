const TYPES = [
  ["application/x-shockwave-flash", "swf", "Shockwave Flash"],
  ["application/futuresplash", "spl", "FutureSplash Player"],
];

function imitate<Kind extends object>(prototype: Kind, fields: object): Kind {
  return Object.create(prototype, Object.getOwnPropertyDescriptors(fields));
}

/** An array-like object that answers by index and by name, as plugins and their lists do. */
export function namedList<Kind extends object, Item>(
  prototype: Kind,
  items: Item[],
  nameOf: (item: Item) => string,
  fields: object,
): Kind {
  const list = imitate(prototype, { ...items, ...fields });
  const hide = (name: string, value: unknown) => Object.defineProperty(list, name, { value, configurable: true });
  for (const item of items) hide(nameOf(item), item);
  hide("length", items.length);
  hide("item", (index: number) => items[index >>> 0] ?? null);
  hide("namedItem", (name: string) => items.find((item) => nameOf(item) === name) ?? null);
  return list;
}

/** Flash Player 32, as `navigator.plugins` showed it. */
export function createPlugin(): { plugin: Plugin; mimeTypes: MimeType[] } {
  const mimeTypes = TYPES.map(([type, suffixes, description]) =>
    imitate(MimeType.prototype, {
      type,
      suffixes,
      description,
      get enabledPlugin() {
        return plugin;
      },
    }),
  );
  const plugin: Plugin = namedList(Plugin.prototype, mimeTypes, (mimeType) => mimeType.type, {
    name: "Shockwave Flash",
    description: "Shockwave Flash 32.0 r0",
    filename: "NPSWF32_32_0_0_465.dll",
    version: "32.0.0.465",
  });
  return { plugin, mimeTypes };
}
