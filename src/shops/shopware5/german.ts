const SETTINGS = {
  "Shopware 5": "Shopware 5",
  "You need a backend user with API access, from Configuration, User administration.":
    "Sie brauchen einen Backend-Benutzer mit API-Zugang, aus Einstellungen > Benutzerverwaltung.",
  "The address of the main shop.": "Die Adresse des Hauptshops.",
  "The name of a backend user whose API access is switched on.":
    "Der Name eines Backend-Benutzers, dessen API-Zugang aktiviert ist.",
  "That user's API key, not the password.": "Der API-Schlüssel dieses Benutzers, nicht sein Passwort.",
  "The ids of the order statuses to import. 0 is open.":
    "Bestellungen mit diesen Status-IDs werden importiert. 0 ist „Offen“.",
  "Import payment statuses": "Zahlungsstatus für den Import",
  "Import only orders with these payment statuses. 12 is paid, and an empty list means all.":
    "Nur Bestellungen mit diesen Zahlungsstatus werden importiert. 12 ist „Komplett bezahlt“. Ohne Angabe gelten alle.",
  "The status id for orders that the ERP has received. 1 is in process.":
    "Die Status-ID für Bestellungen, die Xentral erhalten hat. 1 ist „In Bearbeitung“.",
  "The status id for shipped orders. 2 is completed, and 7 is delivered.":
    "Die Status-ID für versendete Bestellungen. 2 ist „Komplett abgeschlossen“, 7 „Komplett ausgeliefert“.",
  Subshops: "Subshops",
  "Import only from the shops with these ids. An empty list means all.":
    "Nur aus den Shops mit diesen IDs wird importiert. Ohne Angabe gelten alle.",
  "Customer group": "Kundengruppe",
  "The key of the customer group whose prices are written and read.":
    "Das Kürzel der Kundengruppe, deren Preise geschrieben und gelesen werden.",
  "Root category": "Oberste Kategorie",
  "The id of the category that the ERP's categories go below. Without one, that of the main shop.":
    "Die ID der Kategorie, unter der die Kategorien aus Xentral angelegt werden. Ohne Angabe die des Hauptshops.",
  "Property set": "Eigenschaften-Set",
  "The property set for products that have none yet.": "Das Eigenschaften-Set für Artikel, die noch keines haben.",
  "Fallback manufacturer": "Ersatz-Hersteller",
  "The manufacturer of a new product for which the ERP names none.":
    "Der Hersteller eines neuen Artikels, für den Xentral keinen nennt.",
  "must not be the status of cancelled orders": "Der Status für stornierte Bestellungen ist hier nicht möglich.",
  "a status of shipped orders cannot also be one to import or to acknowledge with":
    "Ein Status für versendete Bestellungen kann nicht zugleich für den Import oder nach dem Import gelten.",
};

const CONNECTION = {
  "The shop does not accept the user or the API key.": "Der Shop nimmt den Benutzer oder den API-Schlüssel nicht an.",
  "Check both under Configuration, User administration, and that the user is enabled.":
    "Prüfen Sie beide unter Einstellungen > Benutzerverwaltung und ob der Benutzer aktiviert ist.",
  "The API user's role lacks the privilege {privilege} on {resource}.":
    "Der Rolle des API-Benutzers fehlt das Recht {privilege} für {resource}.",
  "Give the role that whole resource under User administration, Resources and permissions.":
    "Geben Sie der Rolle in der Benutzerverwaltung unter „Ressourcen & Berechtigungen“ die ganze Ressource.",
  "The shop has no order status {id}.": "Der Shop kennt den Bestellstatus {id} nicht.",
  "Correct the status ids in the settings.": "Korrigieren Sie die Status-IDs in den Einstellungen.",
  "Shopware's API does not know this address.": "Die API von Shopware kennt diese Adresse nicht.",
  "Enter only the shop's address as apiUrl.": "Tragen Sie als apiUrl nur die Adresse des Shops ein.",
  "The shop's web server drops the Authorization header, so Shopware never sees the key.":
    "Der Webserver des Shops verwirft den Authorization-Header. Der Schlüssel kommt daher nie bei Shopware an.",
  "Have the hoster pass it on to PHP, on Apache with CGIPassAuth On.":
    "Bitten Sie Ihren Hoster, ihn an PHP durchzureichen, bei Apache mit CGIPassAuth On.",
  "The shop is reached over plain HTTP, so key and orders can be read.":
    "Der Shop wird ohne HTTPS angesprochen. Schlüssel und Bestellungen lassen sich daher mitlesen.",
  "There is no main shop or subshop with the id {id}.": "Es gibt keinen Haupt- oder Subshop mit der ID {id}.",
  "Correct subshops. A language shop's orders count as its main shop's.":
    "Korrigieren Sie subshops. Die Bestellungen eines Sprachshops zählen zu seinem Hauptshop.",
  "The shop's time zone is not {zone}, so fetching an archive by date would miss some hours.":
    "Die Zeitzone des Shops ist nicht {zone}. Beim Archivabruf nach Datum würden daher einige Stunden fehlen.",
  "Articles cannot be exported.": "Artikel können nicht exportiert werden.",
  "The shop has no customer group {key}.": "Der Shop hat keine Kundengruppe {key}.",
  "Set customerGroup to one of: {keys}.": "Tragen Sie als customerGroup eine von diesen ein: {keys}.",
};

const STATUSES = {
  abandoned: "Abgebrochen",
  "still open": "Offen",
  "in process": "In Bearbeitung",
  "fully completed": "Komplett abgeschlossen",
  "partly completed": "Teilweise abgeschlossen",
  "cancelled or rejected": "Storniert / Abgelehnt",
  "ready for delivery": "Zur Lieferung bereit",
  "partly delivered": "Teilweise ausgeliefert",
  "fully delivered": "Komplett ausgeliefert",
  "to be clarified": "Klärung notwendig",
  "credited back": "Wiedergutschrift",
  "to be reviewed": "Überprüfung notwendig",
  "no credit approved": "Kein Kredit genehmigt",
  "payment aborted": "Vorgang abgebrochen",
};

const ORDERS = {
  "It was deleted in the shop, or its checkout was abandoned.":
    "Sie wurde im Shop gelöscht, oder der Kauf wurde abgebrochen.",
  "The shop is still saving it.": "Der Shop speichert sie noch.",
  "It was placed in shop {id}, which the setting subshops leaves out.":
    "Sie stammt aus Shop {id}, der in subshops nicht genannt ist.",
  "Its payment status {id} is not one to import.": "Ihr Zahlungsstatus {id} wird nicht importiert.",
  "Its payment status in the shop is: {status}.": "Ihr Zahlungsstatus im Shop ist: {status}.",
  "The shop has no delivery address for it.": "Im Shop fehlt ihre Lieferadresse.",
  "{name} is a cancelled position, but still part of the total.":
    "{name} ist eine stornierte Position, aber noch in der Summe enthalten.",
};

const PRODUCTS = {
  'The shop refused the change: "{message}".': "Der Shop hat die Änderung abgelehnt: „{message}“.",
  '{sku}: The shop refused the change: "{message}".': "{sku}: Der Shop hat die Änderung abgelehnt: „{message}“.",
  "The shop did not confirm the change.": "Der Shop hat die Änderung nicht bestätigt.",
  "Left alone: only its variants keep stock.": "Nicht geändert: Nur die Varianten führen einen Bestand.",
  "{sku} has no price, which Shopware needs to create it.":
    "{sku} hat keinen Preis. Ohne ihn kann Shopware den Artikel nicht anlegen.",
  "It has no tax rate, which Shopware needs to create it.":
    "Der Artikel hat keinen Steuersatz. Ohne ihn kann Shopware ihn nicht anlegen.",
  "{sku} has another tax rate than its product, which Shopware cannot store.":
    "{sku} hat einen anderen Steuersatz als der Hauptartikel. Das kann Shopware nicht speichern.",
  "{sku} cannot be added: the shop's variants differ in {axes}.":
    "{sku}: Hinzufügen nicht möglich. Die Varianten im Shop unterscheiden sich in {axes}.",
  "The shop does not take the format of the image {filename}.":
    "Der Shop nimmt das Format des Bildes {filename} nicht an.",
  "The product is there, but its images are unchanged.": "Der Artikel ist im Shop, seine Bilder sind aber unverändert.",
};

export const german: Record<string, string> = { ...SETTINGS, ...CONNECTION, ...STATUSES, ...ORDERS, ...PRODUCTS };
