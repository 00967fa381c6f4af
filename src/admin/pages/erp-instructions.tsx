import type { FC } from "hono/jsx";
import type { Text } from "../../language/translator.js";
import { BRIDGE_FILE } from "../../runtime/manifest.js";
import { CopyField, Notice } from "./parts.js";
import { Table } from "./table.js";
import { HOME, useView } from "./view.js";

/** The ERP's own labels, which are German in every language. */
const ERP_SETTINGS: readonly [label: string, value: Text, otherwise: Text][] = [
  ["Aktiv", "On", "Nothing happens."],
  ["Import-Modus", "Automatisch (per Prozessstarter)", "A new entry is in demo mode, which never confirms an order."],
  ["Aufträge in Zwischentabelle", "Off", "Orders wait in a list of their own."],
  ["Fehlende Artikel anlegen", "On", "Prices are ignored, and unknown lines dropped."],
  ["Spezielle Steuersätze pro Positionen", "On", "A third tax rate gives a wrong total."],
  ["Portoartikel anlegen", "On", "The import can stop half-way."],
  ["Nachnahmegebühr als extra Position", "Off", "The import can stop half-way."],
  ["Versandarten-Mapping verwenden", "Off", "Held orders can ship by themselves."],
  ["Zahlungweisen-Mapping verwenden", "On, without rows", "An unknown payment type becomes an invoice."],
  ["Auftragsstatus rückmelden", "On", "No shipment reaches the shop."],
  ["Automatische Rückmeldung deaktivieren", "Off", "No shipment reaches the shop."],
  ["Stornierung rückmelden", "On", "No cancellation reaches the shop."],
  ["Lagerzahlen Übertragung erlauben", "On", "No stock reaches the shop."],
  ["Artikel Übertragung erlauben", "On", "No article reaches the shop."],
];

export const CreateEntry: FC<{ hasPort: boolean }> = ({ hasPort }) => {
  const { t } = useView();
  return (
    <>
      <details>
        <summary>{t("Xentral 20.3, or OpenXE up to 1.12")}</summary>
        <div class="stack">
          <p>{t("Under System, “Online-Shops / Marktplätze”, add a shop of the type “Extern”.")}</p>
          {hasPort && (
            <Notice tone="warn">
              {t(
                "These versions ignore the port in the URL below. Whoever runs the gateway must put a proxy on port 443 and set PUBLIC_URL.",
              )}
            </Notice>
          )}
        </div>
      </details>
      <details>
        <summary>{t("OpenXE since September 2024")}</summary>
        <div class="stack">
          <p>{t("It needs the bridge, one file. Copy that to the folder www/pages/ of the ERP.")}</p>
          <div>
            <a class="button" href={HOME + BRIDGE_FILE} download>
              {t("Download the bridge")}
            </a>
          </div>
          <CopyField
            id="create-address"
            label={t("Then open this once, behind the ERP's address")}
            value="index.php?module=onlineshops&action=create&auswahl=shopimporter_gateway"
          />
        </div>
      </details>
    </>
  );
};

export const ErpSettings: FC = () => {
  const { t } = useView();
  return (
    <>
      <p>{t("With the bridge, all but the import mode are preset.")}</p>
      <Table
        rows={[...ERP_SETTINGS]}
        columns={[
          { label: t("Setting"), cell: ([label]) => <span lang="de">{label}</span> },
          { label: t("Value"), cell: ([, value]) => <strong>{t(value)}</strong> },
          { label: t("Otherwise"), kind: "wide", cell: ([, , otherwise]) => <span class="muted">{t(otherwise)}</span> },
        ]}
      />
      <ul>
        <li>{t("Under “Prozessstarter”, the jobs shopimport, lagerzahlen and shop_rueckmeldungen are active.")}</li>
        <li>
          {t(
            "In the project, “Bruttobetrag Berechnung” is “Runden nach addieren (Standard)”. The other ways miss totals by cents.",
          )}
        </li>
      </ul>
    </>
  );
};
