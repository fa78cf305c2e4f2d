/** What the parser makes of a movie: plain records, in twips, that know nothing of the player. */

export * from "./actions";
export * from "./button";
export * from "./filter";
export * from "./header";
export * from "./image";
export * from "./media";
export * from "./placement";
export * from "./shape";
export * from "./tag";
export * from "./text";
