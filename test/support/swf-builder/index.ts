/**
 * Builds movies for tests. Measures are in twips, except the stage's size, and colours are 0xAARRGGBB:
 *
 *     buildSwf([defineRectangle(1, rect(0, 0, 2000, 2000), 0xffff0000), place({ depth: 1, id: 1 }), showFrame()])
 *
 * For a tag that has no function here: `tag(TagCode.X, new Writer().u16(id).string(name))`.
 */
export { TagCode } from "../../../src/core/formats/swf/tag-code";
export * from "./characters";
export * from "./movie";
export * from "./text";
export * from "./timeline";
export { Writer } from "./writer";
