import { type Multiname, NOT_AN_INDEX, type Value } from "../../runtime";
import { deleteFromNode, detach, putInNode } from "./editing";
import { putInList, putInListAt } from "./list-editing";
import { XmlListObject, XmlObject, type XmlValue } from "./objects";
import { queryOf, type XmlName } from "./query";

// Editing is written in terms of the classes that only read. These complete them.

function deleteByName(xml: XmlValue, name: Multiname): boolean {
  if (name.index !== NOT_AN_INDEX) return xml.deleteIndex(name.index);
  for (const node of xml.nodes) deleteFromNode(xml.vm, node, queryOf(xml.vm, name));
  return true;
}

export class EditableXml extends XmlObject {
  put(name: XmlName, value: Value): void {
    putInNode(this.vm, this.node, name, value);
  }

  override deleteNamed(name: Multiname): boolean {
    return deleteByName(this, name);
  }
}

export class EditableXmlList extends XmlListObject {
  put(name: XmlName, value: Value): void {
    putInList(this, name, value);
  }

  override setIndex(index: number, value: Value): void {
    putInListAt(this, index, value);
  }

  override deleteIndex(index: number): boolean {
    this.settleTarget();
    for (const node of this.nodes.splice(index, 1)) detach(this.vm, node);
    return true;
  }

  override deleteNamed(name: Multiname): boolean {
    return deleteByName(this, name);
  }
}
