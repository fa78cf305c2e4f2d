/** A mistake in the command or its input, which its message explains in full. */
export class UserError extends Error {}

export function positiveInteger(option: string, text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new UserError(`${option} needs a whole number above 0, not "${text}"`);
  return Number(text);
}

/** Text from a movie must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** For what the user should know of a command that goes on. */
export function warn(text: string): void {
  console.error(`afterglow: warning: ${printable(text)}`);
}

/** Runs a command. A failure becomes one line on stderr and a non-zero exit. */
export async function runCommand(program: string, main: () => Promise<void>): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", () => process.exit());
  try {
    await main();
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    console.error(`${program}: ${message.replace(/\s*[\r\n]\s*/g, " ")}`);
    if (process.env.AFTERGLOW_DEBUG) console.error(error);
    process.exitCode = 1;
  }
}
