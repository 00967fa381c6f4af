import { GERMAN_FULFILLER_MESSAGES } from "./german-fulfillers.js";
import { GERMAN_LINK_MESSAGES } from "./german-link.js";
import { GERMAN_SETTINGS } from "./german-settings.js";
import { GERMAN_SHOPS } from "./german-shops.js";
import type { Phrasebook } from "./sentences.js";

// A placeholder that starts or ends a sentence may catch neighbouring text, so it keeps that place in German.

const HOLDS: Phrasebook = {
  "Held: {holds}": "Angehalten: {holds}",
  "{name} has no SKU.": "{name} hat keine SKU.",
  "{name} has a SKU that the ERP cannot take: {sku}.": "{name} hat eine SKU, die Xentral nicht annehmen kann: {sku}.",
  "{name} is charged with a quantity of {quantity}.": "{name} wird berechnet, hat aber die Menge {quantity}.",
  "The order is not paid (payment method: {method}).": "Die Bestellung ist nicht bezahlt (Zahlungsart: {method}).",
  none: "keine",
  "The order names no buyer.": "In der Bestellung fehlt der Name des Käufers.",
  "{amount} was refunded before the import.": "{amount} wurden vor dem Import erstattet.",
  "The lines are as ordered.": "Die Positionen bleiben wie bestellt.",
  "The buyer paid {amount}, but the ERP keeps two decimals.":
    "Der Käufer hat {amount} bezahlt, aber Xentral speichert nur zwei Nachkommastellen.",
  "The lines add up to {sum}, but the buyer paid {paid}.":
    "Die Positionen ergeben {sum}, der Käufer hat aber {paid} bezahlt.",
  "The rates give {tax} of tax, but the shop charged {charged}.":
    "Die Steuersätze ergeben {tax} Steuer, der Shop hat aber {charged} berechnet.",
  "The buyer paid VAT and gave the VAT id {id}.":
    "Der Käufer hat Umsatzsteuer bezahlt und die USt-IdNr. {id} angegeben.",
  "The ERP cannot take this email address: {email}": "Xentral kann diese E-Mail-Adresse nicht annehmen: {email}",
};

const REASONS: Phrasebook = {
  "No line of the order has a quantity.": "Keine Position der Bestellung hat eine Menge.",
  "The ERP cannot arrive at the total of {total} with these prices and quantities.":
    "Mit diesen Preisen und Mengen kommt Xentral nicht auf die Summe von {total}.",
  "The order cannot be read: {issues}.": "Die Bestellung ist nicht lesbar: {issues}.",
  "{field}: the order has no lines": "{field}: Sie hat keine Positionen",
  "The shop has it marked as imported by this connection.":
    "Im Shop ist vermerkt, dass diese Verbindung sie schon importiert hat.",
  "It was placed before the start date, {date}.": "Sie wurde vor dem Startdatum ({date}) aufgegeben.",
  "The ERP already got another order with this id.": "Xentral hat schon eine andere Bestellung mit dieser ID erhalten.",
  "If this one is new, send it again.": "Wenn diese hier neu ist, senden Sie sie erneut.",
  "The gateway does not have its data any more.": "Das Gateway hat ihre Daten nicht mehr.",
  "It was cancelled in the ERP.": "Sie wurde in Xentral storniert.",
  "It was shipped already.": "Sie wurde schon versendet.",
};

const HISTORY: Phrasebook = {
  "The ERP reported the earlier order with this id as {state}.":
    "Xentral hat die frühere Bestellung mit dieser ID als {state} gemeldet.",
  "The ERP reported the earlier copy {reference} as {state}.":
    "Xentral hat die frühere Kopie {reference} als {state} gemeldet.",
  imported: "importiert",
  paid: "bezahlt",
  shipped: "versendet",
  cancelled: "storniert",
  "The ERP took it all the same.": "Xentral hat sie trotzdem übernommen.",
  "Fetched by its number.": "Über ihre Nummer abgeholt.",
  "Fetched by the archive job.": "Vom Archiv-Import abgeholt.",
  "It is offered as {reference}.": "Sie wird als {reference} angeboten.",
};

const REFUSALS: Phrasebook = {
  "Enter an order's number.": "Geben Sie eine Bestellnummer ein.",
  "There is no such page.": "Diese Seite gibt es nicht.",
  "The body is larger than 1 MiB.": "Die gesendeten Daten sind größer als 1 MiB.",
  "The shop has no order {number}.": "Der Shop hat keine Bestellung {number}.",
  "Order {number} has changed in the meantime.": "Bestellung {number} hat sich inzwischen geändert.",
  "Look at it again.": "Sehen Sie sie sich noch einmal an.",
  "Order {number} cannot be sent.": "Bestellung {number} kann nicht gesendet werden.",
  "The shop's outbox has no entry {id}.": "Im Postausgang des Shops gibt es keinen Eintrag {id}.",
  "It may have been delivered.": "Vielleicht wurde er schon zugestellt.",
  'There is no shop "{slug}".': "Es gibt keinen Shop „{slug}“.",
  'There is a shop "{slug}" already.': "Es gibt schon einen Shop „{slug}“.",
  "The shop was changed in the meantime.": "Der Shop wurde inzwischen geändert.",
  "Try again.": "Versuchen Sie es noch einmal.",
  "That is not the shop's name, so it was not removed.": "Das ist nicht der Name des Shops. Er wurde nicht entfernt.",
  "The shop has {unfinished}. Force the removal to discard them.":
    "Im Shop ist noch etwas offen. {unfinished}. Erzwingen Sie das Entfernen, um das zu verwerfen.",
  "{orders} orders that are not in the ERP and {entries} outbox entries":
    "Bestellungen, die nicht in Xentral sind: {orders}, Einträge im Postausgang: {entries}",
  'There is no driver "{id}".': "Die Shop-Art „{id}“ gibt es nicht.",
  "Choose one of: {choices}.": "Zur Wahl stehen: {choices}.",
  "There is no webhook yet.": "Es gibt noch keinen Webhook.",
  "Enter its address first.": "Tragen Sie zuerst seine Adresse ein.",
};

const FAILURES: Phrasebook = {
  "The gateway failed.": "Im Gateway ist ein Fehler aufgetreten.",
  "Check its database and its log.": "Prüfen Sie seine Datenbank und sein Protokoll.",
  "The shop's settings are invalid: {issues}.": "Die Einstellungen des Shops sind ungültig: {issues}.",
  "Edit the shop.": "Korrigieren Sie die Einstellungen.",
  "The shop did not answer in time.": "Der Shop hat nicht rechtzeitig geantwortet.",
  "The shop did not answer within {seconds} s.": "Der Shop hat nicht innerhalb von {seconds} s geantwortet.",
  "Check that it is online.": "Prüfen Sie, ob er online ist.",
  "The driver did not answer for the orders that it was asked about.":
    "Die Shop-Anbindung hat nicht die angefragten Bestellungen geliefert.",
  "The driver reported no result.": "Die Shop-Anbindung hat kein Ergebnis gemeldet.",
  "The image {filename} was replaced in the meantime.": "Das Bild {filename} wurde inzwischen ersetzt.",
  "No answer from the webhook: {cause}.": "Keine Antwort vom Webhook: {cause}.",
  "The webhook answered with HTTP {status}.": "Der Webhook hat mit HTTP {status} geantwortet.",
  "Check its address.": "Prüfen Sie seine Adresse.",
  "{host} did not answer within {seconds} s": "{host} hat nicht innerhalb von {seconds} s geantwortet",
  "{host} sent more than {limit} bytes": "{host} hat mehr als {limit} Bytes gesendet",
  "{host} cannot be reached ({code})": "{host} ist nicht erreichbar ({code})",
  "the TLS connection to {host} failed ({code})": "Die verschlüsselte Verbindung zu {host} ist fehlgeschlagen ({code})",
  "the gateway is stopping": "Das Gateway wird gerade beendet",
  "no connection": "keine Verbindung",
};

/** For what the gateway itself says about orders, settings and failures. Drivers bring their own. */
export const GERMAN_MESSAGES: Phrasebook = {
  ...HOLDS,
  ...REASONS,
  ...HISTORY,
  ...REFUSALS,
  ...FAILURES,
  ...GERMAN_SETTINGS,
  ...GERMAN_SHOPS,
  ...GERMAN_LINK_MESSAGES,
  ...GERMAN_FULFILLER_MESSAGES,
};
