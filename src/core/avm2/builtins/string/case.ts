const NON_ASCII = /[\u0080-\uffff]/;

/** Flash Player maps one code unit to one, whatever stands beside it. */
function mapUnits(text: string, convert: (unit: string) => string): string {
  return text.replace(/[A-Za-z\u00b5-\ud7ff\ue000-\uffff]/g, (unit) => {
    const converted = convert(unit);
    return converted.length === 1 ? converted : unit;
  });
}

export function toLowerCase(text: string): string {
  return NON_ASCII.test(text) ? mapUnits(text, (unit) => unit.toLowerCase()) : text.toLowerCase();
}

export function toUpperCase(text: string): string {
  return NON_ASCII.test(text) ? mapUnits(text, (unit) => unit.toUpperCase()) : text.toUpperCase();
}
