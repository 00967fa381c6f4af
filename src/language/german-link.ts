import type { Phrasebook } from "./sentences.js";

// For the link to Xentral's REST API.

export const GERMAN_LINK_PAGES = {
  "It went to Xentral {when}.": "Sie ging {when} an Xentral.",
  "Last done": "Zuletzt erledigt",
  "Last run for orders": "Letzter Lauf für Bestellungen",
  "Last webhook": "Letzter Webhook",
  "Link to Xentral": "Verknüpfung mit Xentral",
  "Listing products": "Artikel auflisten",
  "Looking for changed orders": "Nach geänderten Aufträgen sehen",
  "Looking for shipments": "Nach Sendungen sehen",
  "Low stock": "Knapper Bestand",
  "Not in Xentral yet. The gateway sends it with its next run.":
    "Noch nicht in Xentral. Das Gateway sendet sie mit seinem nächsten Lauf.",
  "Not in Xentral: it cannot go as it is. The gateway tries again every ten minutes.":
    "Nicht in Xentral: So kann sie nicht übergeben werden. Das Gateway versucht es alle zehn Minuten erneut.",
  "Oldest stock figure": "Ältester Bestandswert",
  "Orders then wait for Xentral to fetch them. Shipments of orders that went through the link are no longer looked for.":
    "Bestellungen warten dann, bis Xentral sie abholt. Nach Sendungen zu Bestellungen, die über die Verknüpfung gingen, wird nicht mehr gesehen.",
  Products: "Artikel",
  "Products that are running low: {count}.": "Artikel mit knappem Bestand: {count}.",
  "Reading all stock": "Alle Bestände lesen",
  "Reading changed stock": "Geänderte Bestände lesen",
  "Reading what webhooks name": "Von Webhooks genannte Belege lesen",
  "Registering the webhook": "Webhook einrichten",
  "Remove the link": "Verknüpfung entfernen",
  "Sending orders": "Bestellungen senden",
  "Stock not read yet": "Bestand noch nicht gelesen",
  Task: "Aufgabe",
  "The connections to the shop and to Xentral work.": "Die Verbindungen zum Shop und zu Xentral funktionieren.",
  "The gateway calls Xentral's REST API. There is nothing to enter in Xentral.":
    "Das Gateway ruft die REST-API von Xentral auf. In Xentral ist nichts einzutragen.",
  "The link to Xentral began to fail {when}.": "Die Verknüpfung mit Xentral ist {when} ausgefallen.",
  "The link to Xentral does not work.": "Die Verknüpfung mit Xentral funktioniert nicht.",
  "The link to Xentral works again.": "Die Verknüpfung mit Xentral funktioniert wieder.",
  "The link's state": "Zustand der Verknüpfung",
  "Xentral in the cloud may not offer external shops. Link the shop to its REST API instead:":
    "Xentral in der Cloud bietet vielleicht keine externen Shops an. Verknüpfen Sie den Shop dann mit seiner REST-API:",
};

export const GERMAN_LINK_MESSAGES: Phrasebook = {
  "Link to Xentral's REST API": "Verknüpfung mit der REST-API von Xentral",
  "For Xentral in the cloud. Leave it blank if Xentral calls the gateway as an external shop importer.":
    "Für Xentral in der Cloud. Lassen Sie das leer, wenn Xentral das Gateway als externen Shop-Importer aufruft.",
  URL: "URL",
  "Xentral's address, such as https://example.xentral.biz.":
    "Die Adresse von Xentral, etwa https://example.xentral.biz.",
  "must be Xentral's address, such as https://example.xentral.biz":
    "Geben Sie die Adresse von Xentral ein, etwa https://example.xentral.biz.",
  Token: "Token",
  "A personal access token of Xentral.": "Ein Personal Access Token von Xentral.",
  Project: "Projekt",
  "The key, name or id of the orders' project. Needed if Xentral has several.":
    "Kennung, Name oder ID des Projekts für die Aufträge. Nötig, wenn Xentral mehrere hat.",
  "Sales channel id": "ID des Verkaufskanals",
  "The orders' sales channel. Stock is then read for its products alone, with its pseudo stock and correction.":
    "Der Verkaufskanal der Aufträge. Bestand wird dann nur für seine Artikel gelesen, mit seinem Pseudobestand und seiner Korrektur.",
  Warehouses: "Lager",
  "Names or ids. The shop then gets their physical stock instead of the sellable stock.":
    "Namen oder IDs. Der Shop erhält dann ihren physischen statt des verkaufbaren Bestands.",
  "Payment method": "Zahlungsart",
  "For an order whose own payment method Xentral does not have.":
    "Für eine Bestellung, deren eigene Zahlungsart Xentral nicht hat.",
  "Shipping method": "Versandart",
  "For an order whose own shipping method Xentral does not have.":
    "Für eine Bestellung, deren eigene Versandart Xentral nicht hat.",
  Prices: "Preise",
  net: "netto",
  gross: "brutto",
  "How Xentral takes prices. The gateway tells you if this must be changed.":
    "Wie Xentral Preise versteht. Das Gateway meldet, wenn das zu ändern ist.",
  "Low stock": "Knapper Bestand",
  "A product with this stock or less raises an alert.":
    "Ein Artikel mit diesem oder weniger Bestand löst eine Meldung aus.",
  "Poll seconds": "Abfrage alle … Sekunden",
  "How often the shop is asked for orders, and Xentral for changes.":
    "Wie oft der Shop nach Bestellungen und Xentral nach Änderungen gefragt wird.",
  "Sweep minutes": "Abgleich alle … Minuten",
  "How often all stock is read, as far as Xentral's rate limit allows.":
    "Wie oft alle Bestände gelesen werden, soweit das Anfragelimit von Xentral es erlaubt.",
  "Xentral's rate limit. It counts only if Xentral does not state it.":
    "Das Anfragelimit von Xentral. Es gilt nur, wenn Xentral keines nennt.",
  "Requests per minute": "Anfragen pro Minute",
  "Xentral's rate limit is used up. The gateway waits for it.":
    "Das Anfragelimit von Xentral ist ausgeschöpft. Das Gateway wartet ab.",
  "Xentral failed with HTTP {status} on {call}.": "Xentral meldet den Fehler HTTP {status} bei {call}.",
  "The answer to {call} is not from Xentral's API (HTTP {status}, {type}).":
    "Die Antwort auf {call} kommt nicht von der API von Xentral (HTTP {status}, {type}).",
  "Check Xentral's address.": "Prüfen Sie die Adresse von Xentral.",
  "The token lacks the scope {scope}.": "Dem Token fehlt die Berechtigung {scope}.",
  'The token may not call {call}: "{message}".': 'Das Token darf {call} nicht aufrufen: "{message}".',
  "Create one that has it in Xentral, and enter it in the gateway.":
    "Legen Sie in Xentral eines mit dieser Berechtigung an und tragen Sie es im Gateway ein.",
  "Xentral does not accept the token.": "Xentral nimmt das Token nicht an.",
  "Create a new one, and enter it in the gateway.": "Legen Sie ein neues an und tragen Sie es im Gateway ein.",
  'Xentral refused {call}: "{message}".': 'Xentral hat {call} abgelehnt: "{message}".',
  "Mend that in Xentral or in the shop.": "Beheben Sie das in Xentral oder im Shop.",
  "Xentral's answer to GET {path} is not as expected: {issues}.":
    "Die Antwort von Xentral auf GET {path} ist anders als erwartet: {issues}.",
  "No answer from Xentral: {cause}.": "Keine Antwort von Xentral: {cause}.",
  "It is not clear which of Xentral's projects is meant.":
    "Es ist nicht klar, welches Projekt von Xentral gemeint ist.",
  'Xentral has no project "{name}".': "Xentral hat kein Projekt „{name}“.",
  "Set the link's project to one of: {names}.": "Tragen Sie als Projekt der Verknüpfung eines davon ein: {names}.",
  'Xentral has no warehouse "{name}".': "Xentral hat kein Lager „{name}“.",
  "Choose the link's warehouses from: {names}.": "Wählen Sie die Lager der Verknüpfung aus diesen: {names}.",
  'Xentral has no method "{name}".': "Xentral hat keine Zahlungs- oder Versandart „{name}“.",
  'Xentral has no payment method "{name}".': "Xentral hat keine Zahlungsart „{name}“.",
  'Xentral has no shipping method "{name}".': "Xentral hat keine Versandart „{name}“.",
  "Map it to one of: {names}.": "Ordnen Sie ihr eine davon zu: {names}.",
  "Xentral has no product with the number {sku}.": "Xentral hat keinen Artikel mit der Nummer {sku}.",
  "Xentral has several products with the number {sku}.": "Xentral hat mehrere Artikel mit der Nummer {sku}.",
  "Xentral has no customer with the number {number}.": "Xentral hat keinen Kunden mit der Nummer {number}.",
  "Xentral's order {number} has the same number. This may be a repeat.":
    "Der Auftrag {number} in Xentral hat dieselbe Nummer. Vielleicht ist die Bestellung doppelt.",
  "Xentral has not confirmed the import of order {number}. Remove the link once it has, or after a day.":
    "Xentral hat den Import der Bestellung {number} noch nicht bestätigt. Entfernen Sie die Verknüpfung danach, oder nach einem Tag.",
  "Xentral's order {number} has the same id, but another day or buyer. If this one is new, send it again.":
    "Der Auftrag {number} in Xentral hat dieselbe ID, aber einen anderen Tag oder Käufer. Ist diese Bestellung neu, senden Sie sie erneut.",
  "Xentral's total is {total} (net {net}), but the buyer paid {paid} (net {paidNet}).":
    "Die Summe in Xentral ist {total} (netto {net}), der Käufer hat aber {paid} bezahlt (netto {paidNet}).",
  "Xentral takes prices as {basis}.": "Xentral versteht Preise als {basis}.",
  "Set the link's prices to that, and correct order {number}.":
    "Stellen Sie die Preise der Verknüpfung darauf um und korrigieren Sie den Auftrag {number}.",
  "The gateway could not switch off the automatic shipping of order {number}.":
    "Das Gateway konnte den Autoversand des Auftrags {number} nicht abschalten.",
  "Do it in Xentral now.": "Tun Sie das jetzt in Xentral.",
  "Orders wait until you save the shop's settings.":
    "Bestellungen warten, bis Sie die Einstellungen des Shops speichern.",
  "It is Xentral's order {number}.": "In Xentral ist sie der Auftrag {number}.",
  "Xentral has not confirmed an import. The gateway looks for the order before it tries again.":
    "Xentral hat einen Import nicht bestätigt. Das Gateway sucht den Auftrag, bevor es ihn erneut sendet.",
  "Xentral sends webhooks only to an https address.": "Xentral sendet Webhooks nur an eine https-Adresse.",
  "Set PUBLIC_URL to one.": "Tragen Sie eine als PUBLIC_URL ein.",
  "Without webhooks, stock and shipments arrive later.": "Ohne Webhooks kommen Bestände und Sendungen später an.",
  "The link exports no articles, so this shop's catalog does not fill.":
    "Die Verknüpfung exportiert keine Artikel, daher bleibt der Katalog dieses Shops leer.",
  "Xentral lacks products for shipping, fees, discounts or goods without a SKU: {numbers}.":
    "In Xentral fehlen Artikel für Versand, Gebühren, Rabatte oder Waren ohne SKU: {numbers}.",
  "Orders that need one are set aside until you create it.":
    "Bestellungen, die einen davon brauchen, werden zurückgestellt, bis Sie ihn anlegen.",
  "Xentral lists no stock item for this link, so the shop gets no stock. Check the sales channel.":
    "Xentral nennt für diese Verknüpfung keinen Lagerartikel, daher erhält der Shop keine Bestände. Prüfen Sie den Verkaufskanal.",
};
