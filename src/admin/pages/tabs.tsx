import type { FC } from "hono/jsx";
import type { Fulfiller } from "../../dispatch/fulfiller.js";
import type { Shop } from "../../sync/shop.js";
import type { AdminContext } from "../context.js";
import { exchangesFiles } from "../shop-secrets.js";
import { type Tab, useView } from "./view.js";

const SHOP_TABS: readonly Tab[] = [
  ["", "Status"],
  ["/orders", "Orders"],
  ["/stock", "Stock"],
  ["/articles", "Articles"],
  ["/outbox", "Outbox"],
  ["/mappings", "Mappings"],
  ["/templates", "Templates"],
  ["/settings", "Settings"],
  ["/xentral", "Xentral"],
];

export async function withTabs({ slug, connection }: Fulfiller): Promise<{ slug: string; tabs: Tab[] }> {
  const inbound: Tab[] = (await connection()).inbound ? [["/inbound", "Inbound shipments"]] : [];
  return { slug, tabs: [["", "Status"], ...inbound, ["/settings", "Settings"]] };
}

export function shopTabs(admin: AdminContext, shop: Shop): Tab[] {
  return SHOP_TABS.filter(([tab]) => tab !== "/templates" || exchangesFiles(admin, shop));
}

export const Tabs: FC<{ name: string; home: string; tabs: readonly Tab[]; path: string }> = ({
  name,
  home,
  tabs,
  path,
}) => {
  const { t } = useView();
  const [current] = tabs.findLast(([tab]) => path.startsWith(home + tab)) ?? [];
  return (
    <nav class="tabs" aria-label={name}>
      <strong>{name}</strong>
      {tabs.map(([tab, label]) => (
        <a href={home + tab} aria-current={tab === current ? "page" : undefined}>
          {t(label)}
        </a>
      ))}
    </nav>
  );
};
