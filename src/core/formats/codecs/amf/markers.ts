export enum Amf0 {
  Number = 0,
  Boolean = 1,
  String = 2,
  Object = 3,
  Null = 5,
  Undefined = 6,
  Reference = 7,
  EcmaArray = 8,
  ObjectEnd = 9,
  StrictArray = 10,
  Date = 11,
  LongString = 12,
  Unsupported = 13,
  XmlDocument = 15,
  TypedObject = 16,
  SwitchToAmf3 = 17,
}

export enum Amf3 {
  Undefined = 0,
  Null = 1,
  False = 2,
  True = 3,
  Integer = 4,
  Double = 5,
  String = 6,
  XmlDocument = 7,
  Date = 8,
  Array = 9,
  Object = 10,
  Xml = 11,
  ByteArray = 12,
  IntVector = 13,
  UintVector = 14,
  DoubleVector = 15,
  ObjectVector = 16,
  Dictionary = 17,
}

/** The low bits of an AMF3 object's header. */
export enum ObjectFlag {
  Inline = 1,
  InlineTraits = 2,
  External = 4,
  Dynamic = 8,
}
