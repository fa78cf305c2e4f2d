const XML_NAME = /^[\p{Ll}\p{Lu}\p{Lo}\p{Lt}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{M}_.\u00b7\u0387-]*$/u;

/** Whether the text is a name without a prefix. */
export function isXmlName(text: string): boolean {
  return XML_NAME.test(text);
}
