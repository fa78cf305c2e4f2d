import { styleOf } from "../../realm";
import type { Style } from "./dom";

/** Alignment within a track, and spans, make the nearest track only likely. */
const TRACKS_TRIED = 3;

/** The lines at which an item may start, likeliest first. `offset` is its distance from the first item. */
function linesNear(offset: number, tracks: string, gap: string): string[] {
  const sizes = tracks.replace(/\[.*?\]/g, "").match(/[\d.]+(?=px)/g) ?? ["0"];
  let start = 0;
  const lines = sizes.map((size, index) => {
    const distance = Math.abs(start - offset);
    start += Number(size) + (parseFloat(gap) || 0);
    return { name: String(index + 1), distance };
  });
  return lines
    .sort((a, b) => a.distance - b.distance)
    .slice(0, TRACKS_TRIED)
    .map(({ name }) => name);
}

const isAutomatic = (line: string) => line === "auto" || line.startsWith("span");

function pinsFor(axis: "Row" | "Column", style: CSSStyleDeclaration, lines: string[]): Style[] {
  const [start, end] = [style[`grid${axis}Start`], style[`grid${axis}End`]];
  const pin = (from: string, to: string) => ({ [`grid${axis}Start`]: from, [`grid${axis}End`]: to });
  if (!isAutomatic(start) || !isAutomatic(end)) return [pin(start, end)];
  return lines.map((line) => pin(line, start === "auto" ? end : start));
}

/** No API tells in which cell a grid has put an item. These are the areas that it may be in, likeliest first. */
export function likelyAreasOf(item: HTMLElement, grid: Element): Style[] {
  const { gridTemplateRows, gridTemplateColumns, rowGap, columnGap } = styleOf(grid);
  const first = ([...grid.children] as HTMLElement[]).find((child) => child.offsetWidth > 0) ?? item;
  const rows = linesNear(Math.abs(item.offsetTop - first.offsetTop), gridTemplateRows, rowGap);
  const columns = linesNear(Math.abs(item.offsetLeft - first.offsetLeft), gridTemplateColumns, columnGap);
  const style = styleOf(item);
  return pinsFor("Row", style, rows).flatMap((row) =>
    pinsFor("Column", style, columns).map((column) => ({ ...row, ...column })),
  );
}
