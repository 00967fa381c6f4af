import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";

const FORMAT = "v1:";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export class WrongSecretKeyError extends Error {
  override readonly name = "WrongSecretKeyError";

  constructor() {
    super("The stored shop secrets were encrypted with another SECRET_KEY. Set SECRET_KEY to the earlier value.");
  }
}

/** Encrypts JSON for storage: `v1:` and the base64 of nonce, tag and AES-256-GCM ciphertext. */
export class SecretBox {
  readonly #key: Buffer;

  constructor(secretKey: string) {
    this.#key = Buffer.from(hkdfSync("sha256", secretKey, "shopimporter-gateway", "shop secrets", 32));
  }

  seal(value: unknown): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv("aes-256-gcm", this.#key, nonce);
    const ciphertext = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    return FORMAT + Buffer.concat([nonce, cipher.getAuthTag(), ciphertext]).toString("base64");
  }

  open(sealed: string): unknown {
    const bytes = Buffer.from(sealed.slice(FORMAT.length), "base64");
    try {
      const decipher = createDecipheriv("aes-256-gcm", this.#key, bytes.subarray(0, NONCE_BYTES));
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      const plaintext = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]);
      return JSON.parse(plaintext.toString());
    } catch {
      throw new WrongSecretKeyError();
    }
  }
}
