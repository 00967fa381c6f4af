import type { Phrasebook } from "./sentences.js";

const SETTINGS: Phrasebook = {
  "must be the shop's address, such as https://shop.example":
    "Geben Sie die Adresse des Shops ein, etwa https://shop.example",
  "The groups of fields that an export overwrites in an existing product.":
    "Was ein Export in einem vorhandenen Produkt überschreibt.",
  Overwrite: "Überschreiben",
  texts: "Texte",
  prices: "Preise",
  status: "Status",
  measurements: "Maße und Gewicht",
  gtin: "GTIN/EAN",
  categories: "Kategorien",
  attributes: "Eigenschaften",
  freeFields: "Freifelder",
  crossSelling: "Cross-Selling",
  images: "Bilder",
  "Import statuses": "Status für den Import",
  "Acknowledged status": "Status nach dem Import",
  "Shipped status": "Status nach dem Versand",
  Bundles: "Produkt-Bundles",
  "Whether the ERP gets a product bundle's parts or the bundle itself.":
    "Ob Xentral die Bestandteile eines Bundles erhält oder das Bundle selbst.",
  parts: "Bestandteile",
  container: "Das Bundle selbst",
  "Which of an article's two languages the shop has.": "Welche der beiden Sprachen eines Artikels der Shop erhält.",
  "cannot be used here": "Dieser Status ist hier nicht möglich.",
};

const CONNECTION: Phrasebook = {
  "The shop is not trusted: {cause}.": "Die Verbindung zum Shop ist nicht vertrauenswürdig: {cause}.",
  "Check its certificate and its address.": "Prüfen Sie sein Zertifikat und seine Adresse.",
  "No answer from the shop: {cause}.": "Keine Antwort vom Shop: {cause}.",
  "Check its address and that it is online.": "Prüfen Sie seine Adresse und ob er online ist.",
  "The shop is busy or down (HTTP {status}){quote}.":
    "Der Shop ist überlastet oder außer Betrieb (HTTP {status}){quote}.",
  "The shop failed with HTTP {answer}.": "Der Shop meldet den Fehler HTTP {answer}.",
  "If that lasts, see its error log.": "Wenn das anhält, sehen Sie in sein Fehlerprotokoll.",
  "The shop sent {what} instead of the API's JSON (HTTP {answer}){quote}.":
    "Der Shop hat statt der API-Daten {what} gesendet (HTTP {answer}){quote}.",
  "an HTML page": "eine HTML-Seite",
  "something else": "etwas anderes",
  "Check the address, and that no maintenance mode, captcha or security plugin blocks the REST API.":
    "Prüfen Sie die Adresse und ob ein Wartungsmodus, Captcha oder Sicherheits-Plugin die REST-API blockiert.",
  "The shop refused {call} ({code}){quote}.": "Der Shop hat {call} abgelehnt ({code}){quote}.",
  "Check this in the shop and in the gateway's settings for it.":
    "Prüfen Sie das im Shop und in seinen Einstellungen im Gateway.",
  "The shop redirects to {address}, and keys are never sent along a redirect.":
    "Der Shop leitet auf {address} weiter. Schlüssel werden bei Weiterleitungen nie mitgesendet.",
  "another address": "eine andere Adresse",
  "If that is the shop's address, enter it as apiUrl.":
    "Wenn das die Adresse des Shops ist, tragen Sie sie als apiUrl ein.",
  "The shop's answer to {call} is not as expected: {issues}.":
    "Die Antwort des Shops auf {call} ist nicht wie erwartet: {issues}.",
  "Check the address, and that the driver supports this version of the shop.":
    "Prüfen Sie die Adresse und ob diese Version des Shops unterstützt wird.",
  "The gateway lost its database for a moment.": "Das Gateway hat kurz seine Datenbank verloren.",
  "The shop does not accept the key.": "Der Shop nimmt den Schlüssel nicht an.",
  "Check it in the gateway's settings for this shop.": "Prüfen Sie ihn in den Einstellungen dieses Shops im Gateway.",
  "The key lacks a permission.": "Dem Schlüssel fehlt eine Berechtigung.",
  "Give it read and write access in the shop.": "Geben Sie ihm im Shop Lese- und Schreibrechte.",
  "The shop is reached over plain HTTP, so orders travel unencrypted.":
    "Der Shop wird ohne HTTPS angesprochen. Bestellungen werden daher unverschlüsselt übertragen.",
};

const ORDERS: Phrasebook = {
  "It was deleted in the shop.": "Sie wurde im Shop gelöscht.",
  'Its status in the shop is "{status}".': "Ihr Status im Shop ist „{status}“.",
  // A cart's note has other quotation marks.
  "Its status in the shop is {status}.": "Ihr Status im Shop ist {status}.",
  completed: "Abgeschlossen",
  refunded: "Rückerstattet",
  failed: "Fehlgeschlagen",
  'Its status was "{status}" already.': "Ihr Status war schon „{status}“.",
  'Its status "{status}" stays.': "Ihr Status „{status}“ bleibt.",
  'The ERP cancelled it, but its status in the shop is "{status}".':
    "Xentral hat sie storniert, aber ihr Status im Shop ist „{status}“.",
  "Settle it in the shop, and discard this.": "Klären Sie das im Shop, und verwerfen Sie diesen Eintrag.",
  'The ERP shipped it, but its status in the shop is "{status}".':
    "Xentral hat sie versendet, aber ihr Status im Shop ist „{status}“.",
  "Reopen it and retry, or discard this.":
    "Öffnen Sie die Bestellung wieder und versuchen Sie es erneut, oder verwerfen Sie diesen Eintrag.",
  "The shop has order numbers such as {number}.": "Der Shop hat Bestellnummern wie {number}.",
  "Fetch its archive by date.": "Holen Sie das Archiv nach Datum ab.",
};

const PRODUCTS: Phrasebook = {
  "The shop has no product with the SKU {sku}.": "Der Shop hat kein Produkt mit der SKU {sku}.",
  "The shop ignored the figure.": "Der Shop hat den Bestand ignoriert.",
  "Its images are not in the shop yet.": "Die Bilder des Artikels sind noch nicht im Shop.",
  "The links to {skus} follow when those articles are exported.":
    "Die Verknüpfungen zu {skus} folgen, sobald diese Artikel exportiert sind.",
  "It has variants, but in the shop it is a variation itself.":
    "Der Artikel hat Varianten, ist im Shop aber selbst eine Variante.",
  "The SKU of its variant {sku} belongs to another product in the shop.":
    "Die SKU der Variante {sku} gehört im Shop zu einem anderen Produkt.",
  "{skus} cannot be added: the shop's variations differ in other attributes than {axes}.":
    "{skus}: Hinzufügen nicht möglich. Die Varianten im Shop unterscheiden sich in anderen Eigenschaften als {axes}.",
  "{sku} cannot be added: the shop has its combination under the SKU {twin}.":
    "{sku}: Hinzufügen nicht möglich. Der Shop führt diese Kombination unter der SKU {twin}.",
  "It is a variant of {sku}, whose export has yet to create it.":
    "Der Artikel ist eine Variante von {sku} und wird erst mit dessen Export angelegt.",
  "Its price is in {currency}, but the shop sells in {shopCurrency}.":
    "Der Preis ist in {currency}, der Shop verkauft aber in {shopCurrency}.",
  "The shop has no {kind} tax class for {rate} %.": "Dem Shop fehlt eine Steuerklasse für {rate} % ({kind}).",
  reduced: "ermäßigt",
  exempt: "steuerfrei",
  fitting: "mit diesem Satz",
  "Add one.": "Legen Sie eine an.",
  "The rest is in the shop.": "Der Rest ist im Shop.",
  "The image {id} is answered with HTTP {status}.": "Der Abruf von Bild {id} ergibt HTTP {status}.",
};

const WRAPPING: Phrasebook = {
  "The wrapped driver failed on it: {cause}": "Die Anpassung der Shop-Anbindung ist daran gescheitert: {cause}",
  "The wrapped driver may not set the cart key {key}.":
    "Die Anpassung der Shop-Anbindung darf das Feld {key} nicht setzen.",
  "The wrapped driver gives the cart key {key} a value that the ERP cannot take.":
    "Die Anpassung der Shop-Anbindung gibt dem Feld {key} einen Wert, den Xentral nicht annimmt.",
  "The wrapped driver changed the total or the currency, which stay as the buyer paid.":
    "Die Anpassung der Shop-Anbindung hat Summe oder Währung geändert. Beide bleiben, wie der Käufer bezahlt hat.",
};

/** For what several drivers share. */
export const GERMAN_SHOPS: Phrasebook = { ...SETTINGS, ...CONNECTION, ...ORDERS, ...PRODUCTS, ...WRAPPING };
