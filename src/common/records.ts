export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The same for two tables with the same entries. */
export function signatureOf(table: Readonly<Record<string, string>>): string {
  return String(Object.entries(table).sort());
}
