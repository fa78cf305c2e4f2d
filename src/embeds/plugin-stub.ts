// Makes Flash detection succeed. Each function returns what undoes it.
import { answerProbes } from "./early-methods";
import { createPlugin, namedList } from "./flash-plugin";

type Undo = () => void;

function defineGetter(target: object, name: string, get: () => unknown): Undo {
  Object.defineProperty(target, name, { get, configurable: true });
  return () => {
    // Another stub may have put its own in the place of this one.
    if (Object.getOwnPropertyDescriptor(target, name)?.get === get) Reflect.deleteProperty(target, name);
  };
}

function together(steps: Undo[]): Undo {
  return () => {
    for (const step of steps) step();
  };
}

/** Answers by name, but is not enumerable, because a listed plugin sets off bot checks on modern sites. */
export function offerPlugin(): Undo {
  const { plugin, mimeTypes } = createPlugin();
  if (navigator.plugins.namedItem(plugin.name)) return () => {};
  const offer = (list: object, name: string, value: unknown) =>
    defineGetter(list, name, () => {
      answerProbes();
      return value;
    });
  return together([
    offer(navigator.plugins, plugin.name, plugin),
    ...mimeTypes.map((mimeType) => offer(navigator.mimeTypes, mimeType.type, mimeType)),
  ]);
}

/** For sites that look for Flash by walking the lists. */
export function listPlugin(): Undo {
  const { plugin, mimeTypes } = createPlugin();
  if (navigator.plugins.namedItem(plugin.name)) return () => {};
  const plugins = namedList(PluginArray.prototype, [...navigator.plugins, plugin], (item) => item.name, {
    refresh() {},
  });
  const types = namedList(MimeTypeArray.prototype, [...navigator.mimeTypes, ...mimeTypes], (item) => item.type, {});
  answerProbes();
  return together([
    defineGetter(navigator, "plugins", () => plugins),
    defineGetter(navigator, "mimeTypes", () => types),
  ]);
}
