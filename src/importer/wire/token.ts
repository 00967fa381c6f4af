import { createCipheriv, createHash, timingSafeEqual } from "node:crypto";
import { serialize } from "php-serialize";
import { encryptWithFaultyAes } from "./faulty-aes.js";

export interface ImportCredentials {
  importKey: string;
  importToken: string;
}

/** `faulty` is what the ERP's broken cipher makes of the right key and token. It is much easier to guess. */
export type TokenKind = "correct" | "faulty";

/** The two values of the `token` field that an ERP with these credentials sends. */
export function wireTokens({ importKey, importToken }: ImportCredentials): Record<TokenKind, string> {
  const key = Buffer.from(importKey);
  const serialized = Buffer.from(serialize(importToken));
  const padded = Buffer.concat([serialized], Math.ceil(serialized.length / 16) * 16);
  const cipher = createCipheriv("aes-256-ecb", key, null).setAutoPadding(false);
  return {
    correct: Buffer.concat([cipher.update(padded), cipher.final()]).toString("base64"),
    faulty: encryptWithFaultyAes(key, padded).toString("base64"),
  };
}

export function identifyToken(sent: string, expected: Record<TokenKind, string>): TokenKind | undefined {
  const correct = equalsInConstantTime(sent, expected.correct);
  const faulty = equalsInConstantTime(sent, expected.faulty);
  return correct ? "correct" : faulty ? "faulty" : undefined;
}

export function equalsInConstantTime(left: string, right: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(left), digest(right));
}
