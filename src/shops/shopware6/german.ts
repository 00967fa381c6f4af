const SETTINGS = {
  "Shopware 6": "Shopware 6",
  "You need the access key of an integration, from Settings, System, Integrations.":
    "Sie brauchen den Zugangsschlüssel einer Integration, aus Einstellungen > System > Integrationen.",
  "The address of the shop's administration, without /admin.": "Die Adresse der Administration, ohne /admin.",
  "The access key ID (SWIA…) of an integration.": "Die Zugangs-ID (SWIA…) einer Integration.",
  "The secret access key of that integration.": "Der Sicherheitsschlüssel dieser Integration.",
  "Sales channels": "Verkaufskanäle",
  "The names or ids of the sales channels whose orders are imported and that get new products. None is all.":
    "Namen oder IDs der Verkaufskanäle, deren Bestellungen importiert werden und die neue Produkte erhalten. Ohne Angabe gelten alle.",
  "Import states": "Bestellstatus für den Import",
  "The order states to import. Add in_progress if a flow sets it before the import.":
    "Bestellungen mit diesen Status werden importiert. Ergänzen Sie in_progress („In Bearbeitung“), wenn ein Flow diesen Status vor dem Import setzt.",
  "Paid states": "Zahlungsstatus für „bezahlt“",
  "The payment states that count as paid. Add authorized if the money is captured on shipment.":
    "Diese Zahlungsstatus gelten als bezahlt. Ergänzen Sie authorized („Autorisiert“), wenn das Geld beim Versand eingezogen wird.",
  "Payment wait minutes": "Wartezeit auf die Zahlung (Minuten)",
  "How long an order waits for an online payment before it is imported as unpaid.":
    "So lange wartet eine Bestellung auf ihre Online-Zahlung. Danach wird sie als unbezahlt importiert.",
  "Mail on": "E-Mail an den Käufer",
  "The changes of state about which the shop may mail the buyer.":
    "Über diese Statusänderungen darf der Shop den Käufer per E-Mail informieren.",
  process: "in Bearbeitung",
  ship: "versandt",
  cancel: "storniert",
  "Complete on shipment": "Nach dem Versand abschließen",
  "Whether a shipped order is set to done.": "Ob eine versendete Bestellung den Status „Abgeschlossen“ erhält.",
  "Tier rule": "Regel für Staffelpreise",
  "The name of the rule under which tier prices are stored.":
    "Der Name der Regel, unter der Staffelpreise als erweiterte Preise gespeichert werden.",
  "must be the technical name of a state, such as in_progress":
    "Geben Sie den technischen Namen eines Status ein, etwa in_progress.",
};

const CONNECTION = {
  "Shopware's Admin API is not at this address.":
    "Unter dieser Adresse ist die Admin-API von Shopware nicht zu finden.",
  "Enter the address of the administration, without /admin.":
    "Tragen Sie die Adresse der Administration ohne /admin ein.",
  "The shop does not accept the access key ID or its secret.":
    "Der Shop nimmt die Zugangs-ID oder ihren Sicherheitsschlüssel nicht an.",
  "Check apiUser and apiKey, or create an integration under Settings, System, Integrations.":
    "Prüfen Sie apiUser und apiKey, oder legen Sie unter Einstellungen > System > Integrationen eine Integration an.",
  "The key is right, but the shop refuses the token that it gave for it.":
    "Der Schlüssel stimmt, aber der Shop lehnt das Token ab, das er dafür ausgegeben hat.",
  "Have the hoster pass the Authorization header on to PHP.":
    "Bitten Sie Ihren Hoster, den Authorization-Header an PHP durchzureichen.",
  "The shop allows too few rows in a search.": "Der Shop erlaubt zu wenige Treffer pro Suche.",
  "Set shopware.api.max_limit to 250 or more.": "Stellen Sie shopware.api.max_limit auf mindestens 250.",
  "The integration lacks these privileges: {privileges}.": "Der Integration fehlen diese Rechte: {privileges}.",
  "Add them to its role, or make it an administrator.":
    "Ergänzen Sie ihre Rolle, oder machen Sie sie zum Administrator.",
  "Only reading orders was checked.": "Nur das Lesen von Bestellungen wurde geprüft.",
  "To check the rest, grant integration:read and acl_role:read.":
    "Für die übrige Prüfung braucht die Integration integration:read und acl_role:read.",
  "Transferring articles needs these privileges too: {privileges}.":
    "Zum Übertragen von Artikeln fehlen noch diese Rechte: {privileges}.",
  "The driver is made for Shopware 6.5 to 6.7, and this is {version}.":
    "Die Anbindung ist für Shopware 6.5 bis 6.7 gemacht. Dieser Shop hat die Version {version}.",
  'The shop has no sales channel "{name}".': "Der Shop hat keinen Verkaufskanal „{name}“.",
  "Set salesChannels to some of: {names}.": "Für salesChannels stehen zur Wahl: {names}.",
  "The shop has none of the chosen sales channels.": "Der Shop hat keinen der gewählten Verkaufskanäle.",
  "Correct salesChannels.": "Korrigieren Sie salesChannels.",
};

const ORDERS = {
  'Its payment status in the shop is "{status}".': "Ihr Zahlungsstatus im Shop ist „{status}“.",
  "Its payment status in the shop is {status}.": "Ihr Zahlungsstatus im Shop ist {status}.",
  in_progress: "In Bearbeitung",
  refunded_partially: "Teilweise erstattet",
  paid_partially: "Teilweise bezahlt",
  chargeback: "Rückbuchung",
  shipped_partially: "Teilweise versandt",
  "Its online payment is not finished yet.": "Ihre Online-Zahlung ist noch nicht abgeschlossen.",
  'Its sales channel "{name}" is not among salesChannels.': "Ihr Verkaufskanal „{name}“ steht nicht in salesChannels.",
  "The payments come to {amount}, which is not the order's total.":
    "Die Zahlungen ergeben {amount}. Das ist nicht die Summe der Bestellung.",
  "It goes to several addresses, and the ERP gets only one of them.":
    "Sie geht an mehrere Adressen. Xentral erhält nur eine davon.",
  'Its payment status "{status}" stays.': "Ihr Zahlungsstatus „{status}“ bleibt.",
  "The shop does not let it go in progress from its present status.":
    "Aus ihrem jetzigen Status erlaubt der Shop keinen Wechsel zu „In Bearbeitung“.",
  "It has no delivery in the shop that could take tracking codes.":
    "Sie hat im Shop keine Lieferung, die Sendungsnummern aufnehmen könnte.",
  "It has no payment in the shop that could be marked.": "Sie hat im Shop keine Zahlung, die sich markieren ließe.",
};

const PRODUCTS = {
  "Left alone: a product with variants is not sold itself.":
    "Nicht geändert: Ein Produkt mit Varianten wird nicht selbst verkauft.",
  "It has no price, and the shop creates no product without one.":
    "Der Artikel hat keinen Preis, und ohne Preis legt der Shop kein Produkt an.",
  'The shop has no rule "{name}" for tier prices.': "Der Shop hat keine Regel „{name}“ für Staffelpreise.",
  "Set tierRule to one that it has.": "Tragen Sie als tierRule eine vorhandene Regel ein.",
  "The free field {name} does not fit the type of that custom field.":
    "Das Freifeld {name} passt nicht zum Typ dieses Zusatzfelds.",
};

export const german: Record<string, string> = { ...SETTINGS, ...CONNECTION, ...ORDERS, ...PRODUCTS };
