export const INFORMATION_FILE = "ruffle-bundle.toml";

const PROBLEMS = {
  missing: "No such bundle",
  notBundle: "This is neither a zip file nor a directory",
  noInformation: `The bundle has no ${INFORMATION_FILE}`,
  notText: `The bundle's ${INFORMATION_FILE} is not text`,
  badToml: `The bundle's ${INFORMATION_FILE} is not valid TOML`,
  noTable: `The bundle's ${INFORMATION_FILE} has no [bundle] table`,
  badName: "The bundle's name is missing or is not a string",
  badUrl: "The bundle's url is missing or is not a file, http or https URL",
  noMovie: "The bundle's url names no file in content/",
  noMovies: "There is no Flash movie among these files",
  tooManyFiles: "The folder holds too many files",
  tooLarge: "The zip file is over the limit",
} as const;

export type BundleProblem = keyof typeof PROBLEMS;

export class BundleError extends Error {
  constructor(
    readonly problem: BundleProblem,
    detail?: string,
  ) {
    super(detail ? `${PROBLEMS[problem]}: ${detail}` : PROBLEMS[problem]);
  }
}
