import { expect, test } from "vitest";
import { z } from "zod";
import { fieldsOf } from "../../../src/sync/setting-fields.js";
import { parseAddress } from "../../../src/transfer/places/address.js";
import { GERMAN_PLACES } from "../../../src/transfer/places/german.js";
import { placeSettings } from "../../../src/transfer/places/settings.js";

const schema = z.strictObject(placeSettings);
const KEY = `ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAI${"A".repeat(43)}`;

test.each([
  ["ftp://partner.example", { host: "partner.example", port: 21, path: "." }],
  ["ftp://partner.example/", { path: "/" }],
  ["FTPS://partner.example:990/a%20b", { protocol: "ftps", port: 990, path: "/a b" }],
  ["sftp://[::1]/~/x", { host: "::1", port: 22, path: "x" }],
  ["sftp://partner.example/~x/a@b", { path: "/~x/a@b" }],
  ["file:///srv/m%C3%BCller", { protocol: "file", path: "/srv/müller" }],
])("reads %s", (apiUrl, address) => {
  const settings = schema.parse({ apiUrl: ` ${apiUrl} ` });
  expect(schema.parse(settings)).toEqual(settings);
  expect(parseAddress(settings.apiUrl)).toMatchObject(address);
});

test.each([
  ...["", "https://a.example", "sftp://u@a.example", "ftp://:p#w@a.example", "sftp:///x", "ftp://a.example/x#1"],
  ...["ftp://a.example/%0d%0aDELE", "ftp://a.example/100%", "file://srv/x", "file:///a%2F..", "file:///a%00"],
])("refuses the address %j", (apiUrl) => {
  expect(schema.safeParse({ apiUrl }).success).toBe(false);
});

test.each([
  [`SHA256:${"a".repeat(43)}=`, true],
  [`256 SHA256:${"a".repeat(43)} partner (ED25519)`, true],
  [`${KEY} comment`, true],
  [`|1|c2FsdA==|aGFzaA== ${KEY}`, true],
  [`@revoked * ${KEY}`, false],
  [KEY.replace("ed25519", "rsa"), false],
  ["SHA256:short", false],
  ["MD5:aa:bb", false],
])("judges the host key %s", (hostKey, valid) => {
  expect(schema.safeParse({ apiUrl: "sftp://a.example", hostKey }).success).toBe(valid);
});

test("hides the key, and has German for each description", () => {
  const { properties, required } = fieldsOf(schema);
  expect(required).toEqual(["apiUrl"]);
  expect(properties.apiKey.secret).toBe(true);
  for (const { description } of Object.values(properties)) expect(GERMAN_PLACES[description]).toBeDefined();
});
