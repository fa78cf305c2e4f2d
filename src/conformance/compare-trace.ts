import type { Approximations } from "./case-options";

const NUMBER = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)$/i;
const MAX_SHOWN_CHARACTERS = 200;
/** How far ahead to look for the line where two traces meet again. */
const RESYNC_WINDOW = 30;

type LineMatcher = (expected: string, actual: string) => boolean;

function parseNumber(text: string): number | null {
  if (!NUMBER.test(text)) return null;
  return Number(text.replace(/inf(inity)?/i, "Infinity"));
}

function numbersClose(expected: number, actual: number, limits: Approximations): boolean {
  if (expected === actual || Object.is(expected, actual)) return true;
  const distance = Math.abs(expected - actual);
  if (!Number.isFinite(distance)) return false;
  const relative = Math.max(Math.abs(expected), Math.abs(actual)) * (limits.max_relative ?? Number.EPSILON);
  return distance <= Math.max(limits.epsilon ?? Number.EPSILON, relative);
}

/** Null unless both texts are numbers. */
function closeAsNumbers(expected: string, actual: string, limits: Approximations): boolean | null {
  const expectedNumber = parseNumber(expected);
  const actualNumber = parseNumber(actual);
  return expectedNumber === null || actualNumber === null ? null : numbersClose(expectedNumber, actualNumber, limits);
}

/** Null unless both lines have the pattern. Every capture is a number, and the rest must be the same. */
function closeByPattern(expected: string, actual: string, pattern: RegExp, limits: Approximations): boolean | null {
  const expectedCaptures = [...expected.matchAll(pattern)].flatMap((match) => match.slice(1));
  const actualCaptures = [...actual.matchAll(pattern)].flatMap((match) => match.slice(1));
  if (expected.search(pattern) < 0 || actual.search(pattern) < 0) return null;
  return (
    expected.replace(pattern, "") === actual.replace(pattern, "") &&
    expectedCaptures.length === actualCaptures.length &&
    expectedCaptures.every((capture, index) => closeAsNumbers(capture, actualCaptures[index], limits))
  );
}

function lineMatcher(limits: Approximations | undefined): LineMatcher {
  if (!limits) return (expected, actual) => expected === actual;
  const patterns = (limits.number_patterns ?? []).map((source) => new RegExp(source, "g"));
  return (expected, actual) => {
    if (expected === actual) return true;
    let verdict = limits.bare_numbers ? closeAsNumbers(expected, actual, limits) : null;
    for (const pattern of patterns) verdict ??= closeByPattern(expected, actual, pattern, limits);
    return verdict === true;
  };
}

function splitLines(text: string): string[] {
  const lines = text.replaceAll("\r\n", "\n").split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** How many lines to skip on each side to reach a pair that matches. */
function resync(expected: string[], actual: string[], matches: LineMatcher): [number, number] {
  const meets = (e: number, a: number) => e < expected.length && a < actual.length && matches(expected[e], actual[a]);
  if (meets(1, 1)) return [1, 1];
  for (let total = 1; total < RESYNC_WINDOW; total++) {
    for (let skipped = 0; skipped <= total; skipped++) {
      if (meets(skipped, total - skipped)) return [skipped, total - skipped];
    }
  }
  return [Math.min(1, expected.length), Math.min(1, actual.length)];
}

function show(sign: string, line: string): string {
  return `${sign} ${line.slice(0, MAX_SHOWN_CHARACTERS).replaceAll("\r", "\\r")}`;
}

/**
 * Compares a trace with the expected one. Returns the differing lines, `-` for expected and `+` for actual, each
 * group after the line before it; nothing when they match.
 */
export function diffTraces(expectedText: string, actualText: string, limits?: Approximations): string[] {
  const matches = lineMatcher(limits);
  const expected = splitLines(expectedText);
  // The expected files were saved without NUL characters.
  const actual = splitLines(actualText.replaceAll("\0", ""));
  const report: string[] = [];
  let e = 0;
  let a = 0;
  let inStep = true;
  while (e < expected.length || a < actual.length) {
    if (e < expected.length && a < actual.length && matches(expected[e], actual[a])) {
      e++;
      a++;
      inStep = true;
      continue;
    }
    if (inStep && e > 0) report.push(show(`@${e}`, expected[e - 1]));
    inStep = false;
    const [missing, extra] = resync(expected.slice(e, e + RESYNC_WINDOW), actual.slice(a, a + RESYNC_WINDOW), matches);
    report.push(...expected.slice(e, e + missing).map((line) => show("-", line)));
    report.push(...actual.slice(a, a + extra).map((line) => show("+", line)));
    e += missing;
    a += extra;
  }
  return report;
}
