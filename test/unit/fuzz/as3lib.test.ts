import fc from "fast-check";
import { expect, it } from "vitest";
import { XmlSettings } from "../../../src/core/avm2/builtins/e4x/node";
import { parseNodes } from "../../../src/core/avm2/builtins/e4x/parse";
import { printList } from "../../../src/core/avm2/builtins/e4x/print";
import { matcherFor } from "../../../src/core/avm2/builtins/regexp/matcher";
import {
  AmfError,
  decodeAmf,
  decodeSol,
  encodeAmf,
  encodeSol,
  plainValues,
} from "../../../src/core/formats/codecs/amf";
import { EndOfDataError } from "../../../src/core/formats/codecs/byte-buffer";
import { decodeUtf8, encodeUtf8 } from "../../../src/core/formats/codecs/utf8";
import { richAmfValue } from "../../support/amf-samples";

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);

/** Runs `read` on damaged copies of `sample`. It may throw only the errors listed. */
function survives(
  sample: Uint8Array,
  read: (bytes: Uint8Array) => unknown,
  errors: (new (...args: never[]) => Error)[],
) {
  const place = fc.nat(sample.length - 1);
  const edits = fc.array(
    fc.tuple(
      place,
      fc.oneof(
        fc.nat(255),
        place.map((at) => sample[at]),
      ),
    ),
    { minLength: 1, maxLength: 5 },
  );
  const property = fc.property(edits, (changes) => {
    const bytes = sample.slice();
    for (const [at, value] of changes) bytes[at] = value;
    try {
      read(bytes);
    } catch (error) {
      expect(errors).toContain((error as Error).constructor);
    }
  });
  fc.assert(property, { seed: 7, numRuns });
}

it.each([0, 3] as const)("reads damaged AMF%i, and can write what it read", (version) => {
  const rewrite = (bytes: Uint8Array) => encodeAmf(decodeAmf(bytes, version, plainValues), version, plainValues);
  survives(encodeAmf(richAmfValue(), version, plainValues), rewrite, [AmfError, EndOfDataError]);
  const save = encodeSol({ name: "save", version, entries: [["all", richAmfValue()]] }, plainValues);
  survives(save, (bytes) => decodeSol(bytes, plainValues), [AmfError, EndOfDataError]);
});

it("reads damaged XML", () => {
  class XmlError extends Error {}
  const settings = Object.assign(new XmlSettings(), { ignoreComments: false, ignoreProcessingInstructions: false });
  const sample = `<?xml version="1.0"?><!DOCTYPE a [<!x>]><a xmlns:p='u' p:b="&#65;"><!--c--><?d e?><p:f/><![CDATA[<]]>&lt;</a>`;
  const reprint = (bytes: Uint8Array) =>
    printList(
      parseNodes(decodeUtf8(bytes), settings, "", false, () => new XmlError()),
      settings,
    );
  survives(encodeUtf8(sample), reprint, [XmlError]);
});

it("compiles and runs damaged patterns without throwing", () => {
  const options = { ignoreCase: false, multiline: true, dotall: false, extended: true };
  const sample = encodeUtf8("(?P<a>[^\\d[:alpha:]-z]+|\\x41{1,3}?)(?i:b|(?1))*+(?(a)\\1|(?<!c))\\Qd\\E$");
  survives(sample, (bytes) => matcherFor(decodeUtf8(bytes), options).search("AAb--bd", 0), []);
});
