// Holds `src` to the table of layers in docs/architecture.md, which is the only copy of it.
import { posix } from "node:path";

// Biome formats every file, so each import starts a line and has double quotes.
const STATIC_IMPORT = /^(?:import|export)( type)? (?:[^;"=]*? from )?"([^"]+)";/gm;
const DYNAMIC_IMPORT = /(typeof )?\bimport\(["`]([^"`]+)["`]\)/g;

/** Each folder's row. It names what the folder may import, and what else it may take types from. */
export function readTable(markdown) {
  const names = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
  const section = markdown.split(/^## /m).find((text) => text.startsWith("Layers\n"));
  const rows = section.split("\n").filter((line) => line.startsWith("| `"));
  return new Map(
    rows.map((line) => {
      const [, folder, , imports, types] = line.split("|");
      return [names(folder)[0], { imports: names(imports), types: names(types) }];
    }),
  );
}

function resolve(from, specifier, sources) {
  if (!specifier.startsWith(".")) return /^(node:|@fontsource)/.exec(specifier)?.[0] ?? specifier;
  const path = posix.join(posix.dirname(from), specifier);
  return [`${path}.ts`, `${path}/index.ts`].find((file) => sources.has(file)) ?? path;
}

/** `sources` has each file's text, by its path within `src`. What lies outside `src` is data, and is left out. */
function findImports(sources) {
  return [...sources].flatMap(([from, text]) =>
    [...text.matchAll(STATIC_IMPORT), ...text.matchAll(DYNAMIC_IMPORT)]
      .map(([, type, specifier]) => ({ from, to: resolve(from, specifier, sources), isType: type !== undefined }))
      .filter(({ to }) => !to.startsWith("../")),
  );
}

/** The innermost row that holds a file. A package stands for itself. */
function rowOf(file, rows) {
  for (let path = file; path !== "."; path = posix.dirname(path)) if (rows.has(path)) return path;
  return file;
}

function checkRows(sources, imports, table) {
  const files = [...sources.keys()];
  const covered = new Set(files.map((file) => rowOf(file, table)));
  const forbidden = imports.filter(({ from, to, isType }) => {
    const [own, other] = [rowOf(from, table), rowOf(to, table)];
    const row = table.get(own);
    if (!row || own === other) return false;
    return ![...row.imports, ...(isType ? row.types : [])].some((name) => name === other || name === to);
  });
  return [
    ...[...covered].filter((row) => !table.has(row)).map((file) => `${file} is in no row of the table`),
    ...[...table.keys()].filter((row) => !covered.has(row)).map((row) => `The table's ${row} does not exist`),
    ...forbidden.map(({ from, to }) => `${from} may not import ${to}`),
  ];
}

/** One cycle for each edge that closes one, as the edges along it. */
function findCycles(edges) {
  const leaving = new Map();
  for (const edge of edges) leaving.set(edge.start, (leaving.get(edge.start) ?? new Map()).set(edge.end, edge));
  const cycles = [];
  const finished = new Set();
  const visit = (node, path) => {
    if (finished.has(node)) return;
    const first = path.findIndex(({ start }) => start === node);
    if (first >= 0) return void cycles.push(path.slice(first));
    for (const edge of leaving.get(node)?.values() ?? []) visit(edge.end, [...path, edge]);
    finished.add(node);
  };
  for (const node of leaving.keys()) visit(node, []);
  return cycles;
}

/** The two folders, side by side in a third, between which an import passes. */
function betweenFolders({ from, to }) {
  const [starts, ends] = [from, to].map((file) => file.split("/").slice(0, -1));
  const fork = starts.findIndex((name, depth) => name !== ends[depth]);
  if (fork < 0 || fork >= ends.length) return [];
  const [start, end] = [starts, ends].map((names) => names.slice(0, fork + 1).join("/"));
  return [{ start, end, from, to }];
}

function checkCycles(imports) {
  const running = imports.filter(({ isType }) => !isType);
  const describe = (kind) => (cycle) =>
    `A cycle of ${kind}:${cycle.map(({ from, to }) => `\n  ${from} imports ${to}`).join("")}`;
  return [
    ...findCycles(running.map((edge) => ({ ...edge, start: edge.from, end: edge.to }))).map(describe("files")),
    ...findCycles(running.flatMap(betweenFolders)).map(describe("folders")),
  ];
}

/** The VMs link to the player's exports as constants (build-player.mjs), so a later assignment would not reach them. */
function checkExports(sources) {
  const exportsVariable = (text) =>
    /^export (let|var) /m.test(text) ||
    [...text.matchAll(/^(?:let|var) (\w+)/gm)].some(([, name]) =>
      new RegExp(`^export \\{[^}]*\\b${name}\\b[^}]*\\};`, "m").test(text),
    );
  return [...sources].filter(([, text]) => exportsVariable(text)).map(([file]) => `${file} exports a variable`);
}

export function findFaults(sources, table) {
  const imports = findImports(sources);
  return [...checkRows(sources, imports, table), ...checkCycles(imports), ...checkExports(sources)];
}
