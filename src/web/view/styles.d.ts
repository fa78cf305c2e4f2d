/** The player's bundler gives a style sheet as its text. */
declare module "*.shadow.css" {
  const text: string;
  export default text;
}
