import { z } from "zod";
import { credential, shopAddress } from "../../shops/kit/settings.js";

const address = shopAddress(/\/+$/, "must be an address that starts with https://");

export const settingsSchema = z.strictObject({
  apiUrl: address.default("https://api.octopia-io.net/seller/v2").describe("The address of Octopia's seller API."),
  apiUser: credential.describe("The client ID of your API credentials at Octopia."),
  apiKey: credential.describe("Their client secret."),
  sellerId: z.int().min(1).meta({ title: "Seller ID" }).describe("Your number as a seller at Octopia."),
  tokenUrl: address
    .default("https://auth.octopia-io.net/auth/realms/maas/protocol/openid-connect/token")
    .describe("Where Octopia gives out access tokens."),
  // Octopia's manual does not show how the API spells the United Kingdom.
  storageCountry: z
    .enum(["FR", "ES", "GB", "UK"])
    .default("FR")
    .describe("Where the stock goes. Octopia must enable Spain first."),
  language: z
    .string()
    .regex(/^[a-z]{2}-[A-Z]{2}$/, "must be a language such as fr-FR")
    .default("fr-FR")
    .describe("The language of the products' names in Xentral, such as fr-FR or de-DE."),
  sizeUnit: z.enum(["cm", "mm"]).default("cm").describe("The unit in which Octopia gets sizes."),
  weightUnit: z.enum(["kg", "g"]).default("kg").describe("The unit in which Octopia gets weights."),
  currency: z
    .enum(["EUR", "GBP"])
    .default("EUR")
    .describe("Only a purchase price in this currency is sent as a product's value."),
});

export type Settings = z.output<typeof settingsSchema>;
