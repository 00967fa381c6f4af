import { expect, test } from "vitest";
import { identifyToken, wireTokens } from "../../../src/importer/wire/token.js";
import { IMPORT_KEY } from "../../support/erp.js";

// What the real ERP computed with its two AES classes.
test.each([
  ["recorded-token", "dE/Kqe4iVBIabDiArhmwZduSNEMT8VRyhw/8w+pKTXk=", "HkM7wdEZfm7bejT1Ov+oIKFJOM2bGXJsOX499QX8qyA="],
  ["x", "ZSK/bTHTrmcUD9rchPE/eA==", "fUo7yGUZf24tejjwwvuoJA=="],
  ["123456789", "63g3a0ht2O01kiiZM89dLg==", "vEk9z7Mfemxcej7zCvSrIA=="],
  ["schlüssel", "d0NdmZHN6KjxjheDBogIGA8ER2h6DUcRj2TyI+LEceY=", "aUo7zsgRfW78fT3wJv+iIHRMO8v8Gnluj3k+8+j8rSc="],
])("the token %s is encrypted as the ERP does it", (importToken, correct, faulty) => {
  const expected = wireTokens({ importKey: IMPORT_KEY, importToken });
  expect(expected).toEqual({ correct, faulty });
  const kinds = [correct, faulty, "", correct.slice(0, -4), importToken].map((sent) => identifyToken(sent, expected));
  expect(kinds).toEqual(["correct", "faulty", undefined, undefined, undefined]);
});
