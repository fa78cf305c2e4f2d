// Property attributes, with the numbers that `ASSetPropFlags` uses.
export const DONT_ENUM = 1;
export const DONT_DELETE = 2;
export const READ_ONLY = 4;

/** What most built-in members have. */
export const HIDDEN = DONT_ENUM | DONT_DELETE;
export const LOCKED = HIDDEN | READ_ONLY;

/** Every bit that a script can set. */
export const SCRIPT_FLAGS = 0xffff;
/** Not even `ASSetPropFlags` can change the property's flags. */
export const PINNED = 0x10000;
export const VERSION_FLAGS = 0x7f80;
/** Hides a property from SWF 6 alone, and from `hasOwnProperty` in any version. */
export const NOT_IN_VERSION_6 = 0x100;

const HIDDEN_FROM_VERSION_6_ON = [0x7500, 0x7000, 0x6000, 0x4000];

/** The flag that hides a property from movies older than `version`. */
export function sinceFlag(version: number | undefined): number {
  if (version === undefined || version < 6) return 0;
  return [0x80, 0x400, 0x1000, 0x2000][version - 6] ?? 0x4000;
}

/** A property with any of these flags does not exist for a movie of this version. */
export function flagsHiddenFrom(version: number): number {
  if (version <= 5) return 0x7480;
  return HIDDEN_FROM_VERSION_6_ON[version - 6] ?? 0;
}

/** What makes `__proto__` lead nowhere. From SWF 6 on, that is only the flag of the very next version. */
export function flagsHidingPrototype(version: number): number {
  if (version < 6) return flagsHiddenFrom(version);
  return version < 9 ? sinceFlag(version + 1) : 0;
}

/** What hides an inherited setter from a write. SWF 6 goes by fewer flags there than it does for a read. */
export function flagsHidingSetters(version: number): number {
  return flagsHiddenFrom(Math.max(version, 7)) | (version < 6 ? flagsHiddenFrom(version) : 0);
}

/** The version flags that a property loses when a movie writes it. */
export function flagsClearedByWrite(version: number): number {
  return version === 6 ? VERSION_FLAGS & ~sinceFlag(7) : VERSION_FLAGS;
}
