import type { Phrasebook } from "./sentences.js";

const SHARED_BY_DRIVERS: Phrasebook = {
  "API URL": "API-URL",
  "API user": "API-Benutzer",
  "API key": "API-Schlüssel",
  Name: "Name",
  Language: "Sprache",
  de: "Deutsch",
  en: "Englisch",
};

const SHOP_OPTIONS: Phrasebook = {
  "Start date": "Startdatum",
  "Set it if the ERP has some of the shop's open orders already.":
    "Tragen Sie es ein, wenn Xentral schon offene Bestellungen des Shops hat.",
  "Orders placed before it are not imported.": "Frühere Bestellungen werden nicht importiert.",
  "Time zone": "Zeitzone",
  "The merchant's and the ERP's time zone. It decides an order's date.":
    "Ihre Zeitzone und die von Xentral. Sie bestimmt das Datum einer Bestellung.",
  "Home country": "Versandland",
  "The country that the merchant ships from.": "Das Land, aus dem Sie versenden.",
  "Price decimals": "Nachkommastellen der Preise",
  "The decimals that the shop rounds to, if not the currency's. It decides what counts as rounding.":
    "Nur nötig, wenn der Shop anders rundet als in der Währung üblich. Davon hängt ab, was als Rundungsdifferenz gilt.",
  "Weight unit": "Gewichtseinheit",
  "The unit of weights in the ERP, which it does not send.":
    "Die Einheit der Gewichte in Xentral. Xentral sendet sie nicht mit.",
  "Minimum age seconds": "Mindestalter in Sekunden",
  "A new order waits this long, for plugins that add to it after checkout.":
    "So lange wartet eine neue Bestellung, damit Plugins sie nach dem Kauf noch ergänzen können.",
  "Retention days": "Aufbewahrung in Tagen",
  "Buyers' data is removed this long after a finished order last changed.":
    "So lange nach der letzten Änderung einer erledigten Bestellung werden die Käuferdaten gelöscht.",
  "Deduct waiting orders": "Wartende Bestellungen abziehen",
  "Takes orders that the ERP has not fetched yet off the stock that the shop gets.":
    "Zieht Bestellungen, die Xentral noch nicht abgeholt hat, vom Bestand für den Shop ab.",
  "Shipping article": "Portoartikel",
  "The ERP article number for shipping costs.": "Die Artikelnummer in Xentral für Versandkosten.",
  "Fee article": "Gebührenartikel",
  "The ERP article number for fees.": "Die Artikelnummer in Xentral für Gebühren.",
  "Discount article": "Rabattartikel",
  "The ERP article number for discounts.": "Die Artikelnummer in Xentral für Rabatte.",
  "No SKU article": "Artikel für Ware ohne SKU",
  "The ERP article number for goods without a usable SKU.":
    "Die Artikelnummer in Xentral für Ware ohne brauchbare SKU.",
  "Payment methods": "Zahlungsarten",
  "The ERP's payment type for each of the shop's payment methods.":
    "Die Zahlungsweise in Xentral für jede Zahlungsart des Shops.",
  "Shipping methods": "Versandarten",
  "The ERP's shipping type for each of the shop's shipping methods, by key or title.":
    "Die Versandart in Xentral für jede Versandart des Shops, nach Schlüssel oder Titel.",
  "ERP collected payments": "Zahlungsweisen mit Geldeingang in Xentral",
  "Further ERP payment types whose money the ERP waits for or collects. Unpaid, they are not held.":
    "Weitere Zahlungsweisen, bei denen Xentral auf das Geld wartet oder es einzieht. Solche Bestellungen werden auch unbezahlt nicht angehalten.",
};

const FLOWS: Phrasebook = {
  Flows: "Datenflüsse",
  "What goes between shop and ERP. What is switched off waits until it is on again.":
    "Was zwischen Shop und Xentral übertragen wird. Was ausgeschaltet ist, wartet, bis es wieder eingeschaltet wird.",
  Orders: "Bestellungen",
  "The ERP is offered the shop's orders.": "Xentral kann die Bestellungen des Shops abholen.",
  Stock: "Bestand",
  "The shop gets the ERP's stock figures.": "Der Shop erhält die Bestände aus Xentral.",
  Articles: "Artikel",
  "The shop gets the articles that the ERP exports.": "Der Shop erhält die Artikel, die Xentral exportiert.",
  Shipments: "Sendungen",
  "The shop is told about shipments and their tracking numbers.":
    "Der Shop erfährt von Sendungen und ihren Sendungsnummern.",
  Cancellations: "Stornos",
  "An order that is cancelled in the ERP is cancelled in the shop.":
    "Eine in Xentral stornierte Bestellung wird auch im Shop storniert.",
  Payments: "Zahlungen",
  "An order that is paid in the ERP is marked as paid in the shop.":
    "Eine in Xentral bezahlte Bestellung wird im Shop als bezahlt markiert.",
};

const ALERTS: Phrasebook = {
  "Webhook URL": "Webhook-URL",
  "Gets each alert as a POST with JSON, in the form of a chat's incoming webhook.":
    "Erhält jede Warnung als POST mit JSON, passend für den eingehenden Webhook eines Chats.",
  "The language of an alert's text.": "Die Sprache der Warnungen.",
  "Silent minutes": "Minuten ohne Abruf",
  "The ERP counts as stopped after this long without a poll.":
    "Nach dieser Zeit ohne Abruf gilt Xentral als ausgefallen.",
  "Failing minutes": "Minuten mit Fehlern",
  "A shop counts as failing after this long without a good answer.":
    "Nach dieser Zeit ohne brauchbare Antwort gilt ein Shop als gestört.",
};

const RULES: Phrasebook = {
  "is required": "Bitte ausfüllen.",
  "may hold letters, digits and . _ / + : -": "Erlaubt sind Buchstaben, Ziffern und . _ / + : -",
  "may hold lower-case letters, digits, - and _": "Erlaubt sind Kleinbuchstaben, Ziffern, - und _",
  "must be a day such as 2026-12-01, or a time such as 2026-12-01T14:30":
    "Geben Sie einen Tag wie 2026-12-01 oder einen Zeitpunkt wie 2026-12-01T14:30 ein.",
  "must be a time zone such as Europe/Berlin": "Geben Sie eine Zeitzone wie Europe/Berlin ein.",
  "must be a two-letter country code such as DE": "Geben Sie einen Ländercode aus zwei Buchstaben ein, etwa DE.",
  "must be an address such as https://chat.example/hooks/123":
    "Geben Sie eine Adresse wie https://chat.example/hooks/123 ein.",
  "must not hold a user or password": "Die Adresse darf keinen Benutzer und kein Passwort enthalten.",
};

/** Zod's own messages. */
const DEFAULT_RULES: Phrasebook = {
  "Too small: expected number to be >={minimum}": "Die Zahl muss mindestens {minimum} sein.",
  "Too big: expected number to be <={maximum}": "Die Zahl darf höchstens {maximum} sein.",
  "Too small: expected string to have >=1 characters": "Bitte ausfüllen.",
  "Too small: expected string to have >={minimum} characters": "Geben Sie mindestens {minimum} Zeichen ein.",
  "Too big: expected string to have <={maximum} characters": "Geben Sie höchstens {maximum} Zeichen ein.",
  "Too small: expected array to have >=1 items": "Geben Sie mindestens einen Wert ein.",
  "Invalid input: expected number, received string": "Geben Sie eine Zahl ein.",
  "Invalid input: expected int, received number": "Geben Sie eine ganze Zahl ein.",
  "Invalid input": "Die Eingabe fehlt oder ist ungültig.",
  "Invalid email address": "Das ist keine gültige E-Mail-Adresse.",
  "Invalid option: expected one of {choices}": "Zur Wahl stehen: {choices}",
  "Invalid key in record": "Ein Name vor dem Gleichheitszeichen fehlt oder ist ungültig.",
};

/** The labels, help and validation messages of the gateway's own settings. */
export const GERMAN_SETTINGS: Phrasebook = {
  ...SHARED_BY_DRIVERS,
  ...SHOP_OPTIONS,
  ...FLOWS,
  ...ALERTS,
  ...RULES,
  ...DEFAULT_RULES,
};
