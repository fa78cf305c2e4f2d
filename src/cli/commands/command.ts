import { UserError } from "../command-line";

export interface Command {
  /** What follows the command's name. */
  readonly usage: string;
  readonly summary: string;
  run(args: string[]): Promise<void>;
}

export function onlyOne(what: string, positionals: string[]): string {
  if (positionals.length !== 1) throw new UserError(`Name one ${what}, not ${positionals.length}`);
  return positionals[0];
}

export function onlyMovie(positionals: string[]): string {
  return onlyOne("movie", positionals);
}
