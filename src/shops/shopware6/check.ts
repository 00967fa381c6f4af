import { z } from "zod";
import { ActionNeededError } from "../contract.js";
import { isRefusal } from "../errors.js";
import type { AdminApi } from "./api/admin-api.js";
import { associations, equals } from "./api/criteria.js";
import { lacksPrivileges } from "./api/refusals.js";
import { listOf, namedSchema } from "./api/values.js";
import { WHOLE_ORDER } from "./orders/order-schema.js";
import { ARTICLE_PRIVILEGES, DAILY_PRIVILEGES } from "./privileges.js";

const integrationSchema = z.object({
  admin: z.boolean(),
  aclRoles: listOf(z.object({ privileges: listOf(z.string()) })),
});

export async function checkConnection(api: AdminApi): Promise<string[]> {
  const version = await api.version();
  const privilegeWarning = await checkPrivileges(api);
  await api.search("order", { ...WHOLE_ORDER, limit: 1 }, z.unknown());
  await checkSalesChannels(api);
  return [
    api.settings.apiUrl.startsWith("http:") && "The shop is reached over plain HTTP, so orders travel unencrypted.",
    !/^6\.[5-7]\./.test(version) && `The driver is made for Shopware 6.5 to 6.7, and this is ${version}.`,
    privilegeWarning,
  ].filter((warning) => warning !== false);
}

/** No write can be tried without changing something, so the integration's role is read instead. */
async function checkPrivileges(api: AdminApi): Promise<string | false> {
  const criteria = {
    filter: [equals("accessKey", api.settings.apiUser)],
    associations: associations("aclRoles"),
    includes: { integration: ["admin", "aclRoles"], acl_role: ["privileges"] },
  };
  const [integration] = await api.search("integration", criteria, integrationSchema).catch((error: unknown) => {
    if (isRefusal(error, 403)) return [];
    throw error;
  });
  if (!integration)
    return "Only reading orders was checked. To check the rest, grant integration:read and acl_role:read.";
  if (integration.admin) return false;

  const granted = new Set(integration.aclRoles.flatMap(({ privileges }) => privileges));
  const daily = DAILY_PRIVILEGES.filter((privilege) => !granted.has(privilege));
  if (daily.length > 0) throw new ActionNeededError(...lacksPrivileges(daily));
  const forArticles = ARTICLE_PRIVILEGES.filter((privilege) => !granted.has(privilege));
  return forArticles.length > 0 && `Transferring articles needs these privileges too: ${forArticles.join(", ")}.`;
}

/** With a mistyped name, every order would be left out. */
async function checkSalesChannels(api: AdminApi): Promise<void> {
  const channels = await api.all("sales_channel", { includes: { sales_channel: ["id", "name"] } }, namedSchema);
  const unknown = api.settings.salesChannels.find((key) => !channels.some(({ id, name }) => [id, name].includes(key)));
  if (unknown === undefined) return;
  throw new ActionNeededError(
    `The shop has no sales channel "${unknown}".`,
    `Set salesChannels to some of: ${channels.map(({ name }) => name).join(", ")}.`,
  );
}
