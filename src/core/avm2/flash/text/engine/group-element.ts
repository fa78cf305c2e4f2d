import type { Piece } from "../../../../scene/text/engine/paragraph";
import { nativeClass, type Value, type VectorObject } from "../../../runtime";
import { ContentElementObject, ELEMENT_PARAMETERS, ELEMENT_SETTINGS, TextElementObject } from "./content-element";
import { assign } from "./settings";

export class GroupElementObject extends ContentElementObject {
  elements: ContentElementObject[] = [];
  /** Whether an empty group's text is "" rather than null, as it is once `replaceElements` has emptied it. */
  private wasEmptied = false;

  override get rawText(): string | null {
    return this.join(this.elements.map((element) => element.rawText));
  }

  override get plainText(): string | null {
    return this.join(this.elements.map((element) => element.plainText));
  }

  offsetOf(child: ContentElementObject): number {
    return this.offsetAt(this.elements.indexOf(child));
  }

  override collect(pieces: Piece<ContentElementObject>[]): void {
    for (const element of this.elements) element.collect(pieces);
  }

  checkRange(start: number, end: number): void {
    if (start < 0 || end < 0 || start > this.elements.length || end > this.elements.length)
      throw this.vm.rangeError(2006);
  }

  elementAt(index: number): ContentElementObject {
    const element = this.elements[index];
    if (!element) throw this.vm.rangeError(2006);
    return element;
  }

  /** Returns the elements that were taken out. */
  splice(start: number, end: number, inserted: readonly ContentElementObject[]): ContentElementObject[] {
    for (const element of inserted) this.checkMayHold(element);
    const removed = this.elements.slice(start, end);
    this.elements = [...this.elements.slice(0, start), ...inserted, ...this.elements.slice(Math.max(start, end))];
    for (const element of removed) element.group = null;
    for (const element of inserted) {
      if (element.group !== null && element.group !== this) element.group.release(element);
      element.group = this;
    }
    this.wasEmptied ||= removed.length > 0;
    this.changed(this.offsetAt(start));
    return removed;
  }

  /** Without characters, the last element decides between "" and null (avm2/groupelement_text). */
  private join(texts: readonly (string | null)[]): string | null {
    if (texts.length === 0) return this.wasEmptied ? "" : null;
    return texts.join("") || (texts.at(-1) ?? null);
  }

  private release(element: ContentElementObject): void {
    const index = this.elements.indexOf(element);
    if (index >= 0) this.splice(index, index + 1, []);
  }

  private checkMayHold(element: ContentElementObject | null): void {
    let above: ContentElementObject | null = this;
    while (above !== null && above !== element) above = above.group;
    if (element === null || above !== null) throw this.vm.argumentError(2004);
    element.checkIsBuiltIn();
  }

  private offsetAt(index: number): number {
    return this.elements.slice(0, index).reduce((offset, element) => offset + element.length, 0);
  }
}

function elementsOf(vector: VectorObject | null): ContentElementObject[] {
  return vector === null
    ? []
    : (Array.from({ length: vector.length }, (_, index) => vector.getIndex(index)) as ContentElementObject[]);
}

function elementAtCharacter(group: GroupElementObject, position: number): ContentElementObject | null {
  let offset = position;
  for (const element of group.elements) {
    if (offset < element.length)
      return element instanceof GroupElementObject ? elementAtCharacter(element, offset) : element;
    offset -= element.length;
  }
  return null;
}

export const GroupElementClass = nativeClass("flash.text.engine.GroupElement", GroupElementObject, (vm) => ({
  extends: "ContentElement",
  final: true,
  members: {
    [`new(elements:Vector.<ContentElement> = null, ${ELEMENT_PARAMETERS})`](
      elements: VectorObject | null,
      ...values: Value[]
    ) {
      assign<ContentElementObject>(this, ELEMENT_SETTINGS, values);
      this.splice(0, 0, elementsOf(elements));
    },
    "get elementCount:int"() {
      return this.elements.length;
    },
    "getElementAt(index:int):ContentElement"(index: number) {
      return this.elementAt(index);
    },
    "getElementIndex(element:ContentElement):int"(element: ContentElementObject) {
      return this.elements.indexOf(element);
    },
    "getElementAtCharIndex(charIndex:int):ContentElement"(position: number) {
      if (position < 0 || position >= this.length) throw vm.rangeError(2006);
      return elementAtCharacter(this, position);
    },
    "setElements(value:Vector.<ContentElement>):void"(elements: VectorObject | null) {
      this.splice(0, this.elements.length, elementsOf(elements));
    },
    "replaceElements(beginIndex:int, endIndex:int, newElements:Vector.<ContentElement>):Vector.<ContentElement>"(
      start: number,
      end: number,
      elements: VectorObject | null,
    ) {
      if (start === end && elements === null) return null;
      this.checkRange(start, end);
      return vm.newVector("ContentElement", this.splice(start, end, elementsOf(elements)));
    },
    "groupElements(beginIndex:int, endIndex:int):GroupElement"(start: number, end: number) {
      this.checkRange(start, end);
      const group = vm.allocate<GroupElementObject>("GroupElement");
      group.splice(0, 0, this.splice(start, end, [group]));
      return group;
    },
    "ungroupElements(groupIndex:int):void"(index: number) {
      const group = this.elementAt(index);
      if (!(group instanceof GroupElementObject)) throw vm.argumentError(2004);
      this.splice(index, index + 1, group.splice(0, group.elements.length, []));
    },
    "mergeTextElements(beginIndex:int, endIndex:int):TextElement"(start: number, end: number) {
      this.checkRange(start, end);
      const merged = this.elements.slice(start, end);
      if (!merged.every((element) => element instanceof TextElementObject)) throw vm.argumentError(2004);
      if (merged.length === 0) return null;
      this.splice(start + 1, end, []);
      merged[0].setText(merged.map(({ text }) => text).join(""));
      return merged[0];
    },
    "splitTextElement(elementIndex:int, splitIndex:int):TextElement"(index: number, position: number) {
      const element = this.elementAt(index);
      if (!(element instanceof TextElementObject)) throw vm.argumentError(2004);
      const text = element.text ?? "";
      if (position < 0 || position >= text.length) throw vm.rangeError(2006);
      const { elementFormat, eventMirror, textRotation } = element;
      const rest = vm.create<TextElementObject>(
        "TextElement",
        text.slice(position),
        elementFormat,
        eventMirror,
        textRotation,
      );
      element.setText(text.slice(0, position), position);
      this.splice(index + 1, index + 1, [rest]);
      return rest;
    },
  },
}));
