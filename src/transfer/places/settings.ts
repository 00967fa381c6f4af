import { z } from "zod";
import { parseAddress } from "./address.js";
import { parseHostKey } from "./host-key.js";

/** To spread into a driver's settings. */
export const placeSettings = {
  apiUrl: z
    .string()
    .trim()
    // Before the form is checked, since a password with `#` or `?` in it spoils the form too.
    .refine((text) => !/^\w+:\/\/[^/]*@/.test(text), { error: "must not hold a user or password", abort: true })
    .refine(parseAddress, "must be a folder's address that starts with sftp://, ftps://, ftp:// or file:///")
    .describe("The folder that holds in, out, done and failed, such as sftp://partner.example/orders."),
  apiUser: z.string().trim().min(1).optional().describe("The user name on the partner's server."),
  apiKey: z
    .string()
    .trim()
    .min(1)
    .optional()
    .meta({ secret: true })
    .describe("That user's password, or for SFTP a private key without a passphrase."),
  hostKey: z
    .string()
    .trim()
    .refine(parseHostKey, "must be a fingerprint that starts with SHA256:, or a public key")
    .optional()
    .meta({ secret: false })
    .describe("For SFTP, the server's fingerprint (SHA256:…) or public key, which the partner tells you."),
};

export type PlaceSettings = z.output<z.ZodObject<typeof placeSettings>>;
