/** The APIs that exist but do nothing yet. Feeds `afterglow info`, the player's notice and the list of gaps. */
const declared = new Set<string>();

export interface StubReporter {
  reachedStub(name: string): void;
}

/**
 * Declares a gap, at module level, by its public name: `const reportCamera = stub("flash.media.Camera.setMode")`.
 * Call the result with the player when a movie reaches it.
 */
export function stub(name: string): (reporter: StubReporter) => void {
  declared.add(name);
  return (reporter) => reporter.reachedStub(name);
}

export function declaredStubs(): string[] {
  return [...declared].sort();
}
