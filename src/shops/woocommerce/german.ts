const SETTINGS = {
  WooCommerce: "WooCommerce",
  "You need a REST API key with read and write access, from WooCommerce, Settings, Advanced.":
    "Sie brauchen einen REST-API-Schlüssel mit der Berechtigung „Lesen/Schreiben“, aus WooCommerce > Einstellungen > Erweitert.",
  "The shop's address, as set in WordPress under Site Address.":
    "Die Adresse des Shops, wie sie in WordPress unter „Website-Adresse (URL)“ steht.",
  "The consumer key (ck_…) of a REST API key with read and write access.":
    "Der Consumer Key (ck_…) eines REST-API-Schlüssels mit der Berechtigung „Lesen/Schreiben“.",
  "The consumer secret (cs_…) of that key.": "Das Consumer Secret (cs_…) dieses Schlüssels.",
  Authentication: "Anmeldeverfahren",
  "How the key is sent. auto is basic over HTTPS and oauth over HTTP.":
    "Wie der Schlüssel gesendet wird. auto bedeutet basic bei HTTPS und oauth bei HTTP.",
  "The statuses to import.":
    "Bestellungen mit diesen Status werden importiert. processing ist „In Bearbeitung“, on-hold „In Wartestellung“.",
  "The status for orders that the ERP has received. Without one, the status stays.":
    "Der Status für Bestellungen, die Xentral erhalten hat. Ohne Angabe bleibt der Status, wie er ist.",
  "The status for shipped orders.": "Der Status für versendete Bestellungen. completed ist „Abgeschlossen“.",
  "Tracking note": "Hinweis zur Sendungsverfolgung",
  "The line above the tracking numbers in the note to the buyer.":
    "Die Zeile über den Sendungsnummern im Hinweis an den Käufer.",
  "Sub orders": "Teilbestellungen",
  "Which to import where a plugin splits an order. separate imports both, as purchases of their own.":
    "Was importiert wird, wenn ein Plugin eine Bestellung aufteilt. „Beide“ importiert Haupt- und Teilbestellungen als eigene Käufe.",
  parent: "Hauptbestellung",
  children: "Teilbestellungen",
  separate: "Beide",
  "VAT id keys": "Felder für die USt-IdNr.",
  "Order meta keys to try first for the VAT id.":
    "Metafelder der Bestellung, in denen die USt-IdNr. zuerst gesucht wird.",
  "Post number keys": "Felder für die Postnummer",
  "Order meta keys to try first for the buyer's DHL post number.":
    "Metafelder der Bestellung, in denen die DHL-Postnummer des Käufers zuerst gesucht wird.",
  "Reduced tax class": "Ermäßigte Steuerklasse",
  "The slug of the reduced tax class, if it is not found.":
    "Die Titelform (Slug) der ermäßigten Steuerklasse, falls sie nicht gefunden wird.",
  "Media user": "Benutzer für Bilder",
  "A WordPress user, to upload images instead of serving them.":
    "Ein WordPress-Benutzer, mit dem das Gateway Bilder hochlädt, statt sie zum Abruf anzubieten.",
  "Media password": "Passwort für Bilder",
  "An application password of that user.": "Ein Anwendungspasswort dieses Benutzers.",
  "must be a status slug without the wc- prefix, such as processing":
    "Geben Sie das Kürzel des Status ohne wc- ein, etwa processing.",
  "would put the order's stock back": "Dieser Status würde den Bestand der Bestellung zurückbuchen.",
  "works only together with mediaUser, and over HTTPS": "Das geht nur zusammen mit mediaUser und nur über HTTPS.",
  "must be auto or oauth over plain HTTP, where the secret would travel in the clear":
    "Wählen Sie ohne HTTPS auto oder oauth. Sonst würde das Secret unverschlüsselt übertragen.",
};

const CONNECTION = {
  "The shop's API answers come from a cache.": "Die API-Antworten des Shops kommen aus einem Cache.",
  "Exclude /wp-json/ from caching.": "Nehmen Sie /wp-json/ vom Caching aus.",
  "Stock management is off in WooCommerce, so it will ignore stock figures.":
    "Die Lagerverwaltung ist in WooCommerce ausgeschaltet. Der Shop ignoriert daher Bestände.",
  "The shop does not have each of these order statuses: {statuses}.":
    "Mindestens einen dieser Bestellstatus kennt der Shop nicht: {statuses}.",
  "Correct the status settings, or register the status in the shop.":
    "Korrigieren Sie die Status in den Einstellungen, oder legen Sie den Status im Shop an.",
  "WooCommerce's API is not there.": "Die API von WooCommerce wurde nicht gefunden.",
  "Check that WooCommerce is active.": "Prüfen Sie, ob WooCommerce aktiviert ist.",
};

const KEYS = {
  "The key is read-only.": "Der Schlüssel darf nur lesen.",
  "Give it Read/Write permission in WooCommerce's REST API keys.":
    "Geben Sie ihm unter WooCommerce > Einstellungen > Erweitert > REST-API die Berechtigung „Lesen/Schreiben“.",
  "The key is read-only, or its secret is wrong.": "Der Schlüssel darf nur lesen, oder sein Secret ist falsch.",
  "Give it Read/Write permission in WooCommerce.": "Geben Sie ihm in WooCommerce die Berechtigung „Lesen/Schreiben“.",
  "The key's user lacks the rights ({code}).": "Dem Benutzer des Schlüssels fehlen die Rechte ({code}).",
  "Create the key for a shop manager or an administrator.":
    "Erstellen Sie den Schlüssel für einen Shop-Manager oder Administrator.",
  "The shop does not recognise the consumer key ({code}).": "Der Shop erkennt den Consumer Key nicht ({code}).",
  "Check apiUser, and run the connection check.": "Prüfen Sie apiUser und danach die Verbindung.",
  "The shop does not know this consumer key.": "Der Shop kennt diesen Consumer Key nicht.",
  "Check apiUser, or create a key under WooCommerce, Settings, Advanced, REST API.":
    "Prüfen Sie apiUser, oder erstellen Sie einen Schlüssel unter WooCommerce > Einstellungen > Erweitert > REST-API.",
  "The clocks of shop and gateway are more than 15 minutes apart.":
    "Die Uhren von Shop und Gateway weichen um mehr als 15 Minuten voneinander ab.",
  "Set the wrong one right.": "Stellen Sie die falsche Uhr richtig.",
  "The consumer secret is wrong, or the key may not read.":
    "Das Consumer Secret ist falsch, oder der Schlüssel darf nicht lesen.",
  "Check apiKey.": "Prüfen Sie apiKey.",
  "The consumer key or secret is wrong, or the key may not read.":
    "Consumer Key oder Secret ist falsch, oder der Schlüssel darf nicht lesen.",
  "Check apiUser and apiKey, and that apiUrl is exactly the Site Address set in WordPress.":
    "Prüfen Sie apiUser und apiKey und ob apiUrl genau der „Website-Adresse (URL)“ in WordPress entspricht.",
  "The key is known, but the shop's server drops the Authorization header.":
    "Der Schlüssel ist bekannt, aber der Server des Shops verwirft den Authorization-Header.",
  'Set authentication to "query" or "oauth", or have the hoster pass the header on.':
    "Stellen Sie authentication auf „query“ oder „oauth“, oder bitten Sie Ihren Hoster, den Header durchzureichen.",
  "The key is right, but WordPress does not see the request as HTTPS and ignores it.":
    "Der Schlüssel stimmt, aber WordPress erkennt die Anfrage nicht als HTTPS und ignoriert ihn.",
  'Set authentication to "oauth", or mend the proxy in front of the shop.':
    "Stellen Sie authentication auf „oauth“, oder lassen Sie den Proxy vor dem Shop korrigieren.",
  "The mediaUser may not upload files.": "Der mediaUser darf keine Dateien hochladen.",
  "Choose a shop manager or an administrator.": "Wählen Sie einen Shop-Manager oder Administrator.",
  "WordPress refuses the application password ({code}).": "WordPress lehnt das Anwendungspasswort ab ({code}).",
  "Check mediaUser and mediaPassword, or remove both.":
    "Prüfen Sie mediaUser und mediaPassword, oder entfernen Sie beide.",
};

const ORDERS = {
  pending: "Zahlung ausstehend",
  processing: "In Bearbeitung",
  "on-hold": "In Wartestellung",
  trash: "Papierkorb",
  "checkout-draft": "Entwurf",
  'It is a sub-order of order {id}, and the setting subOrders is "parent".':
    "Sie ist eine Teilbestellung von Bestellung {id}, und subOrders steht auf „Hauptbestellung“.",
  'It has sub-orders, and the setting subOrders is "children".':
    "Sie hat Teilbestellungen, und subOrders steht auf „Teilbestellungen“.",
  'The shop turned the status "{wanted}" into "{status}".':
    "Der Shop hat aus dem Status „{wanted}“ den Status „{status}“ gemacht.",
  "The shop had it already.": "Der Shop hatte die Sendung schon.",
};

const PRODUCTS = {
  "The shop gave no result.": "Der Shop hat kein Ergebnis gemeldet.",
  "{sku}: The shop gave no result.": "{sku}: Der Shop hat kein Ergebnis gemeldet.",
  "The shop refused it ({code}): {message}.": "Der Shop hat das abgelehnt ({code}): {message}.",
  "{sku}: The shop refused it ({code}): {message}.": "{sku}: Der Shop hat das abgelehnt ({code}): {message}.",
  "A product in the trash may hold the SKU.": "Vielleicht belegt ein Produkt im Papierkorb die SKU.",
  "Several products have the SKU {sku} (ids {ids}).": "Mehrere Produkte haben die SKU {sku} (IDs {ids}).",
  "Left alone: the {type} product keeps no stock of its own.":
    "Nicht geändert: Das Produkt (Typ {type}) führt keinen eigenen Bestand.",
  "Switch on stock management under WooCommerce, Settings, Products, Inventory.":
    "Aktivieren Sie die Lagerverwaltung unter WooCommerce > Einstellungen > Produkte > Lagerbestand.",
  "The shop could not take the image {filename} from {origin}.":
    "Der Shop konnte das Bild {filename} nicht von {origin} laden.",
  "Let it reach /images/ under PUBLIC_URL, or set mediaUser and mediaPassword.":
    "Machen Sie /images/ unter PUBLIC_URL für ihn erreichbar, oder tragen Sie mediaUser und mediaPassword ein.",
  "Add one, or set reducedTaxClass to one of: {slugs}.":
    "Legen Sie eine an, oder tragen Sie als reducedTaxClass eine von diesen ein: {slugs}.",
};

export const german: Record<string, string> = { ...SETTINGS, ...CONNECTION, ...KEYS, ...ORDERS, ...PRODUCTS };
