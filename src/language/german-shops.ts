import type { Phrasebook } from "./sentences.js";

/** For what several drivers share. */
export const GERMAN_SHOPS: Phrasebook = {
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
  "The shop has no product with the SKU {sku}.": "Der Shop hat kein Produkt mit der SKU {sku}.",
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
  "The shop's answer to {call} is not as expected: {issues}.":
    "Die Antwort des Shops auf {call} ist nicht wie erwartet: {issues}.",
  "Check the address, and that the driver supports this version of the shop.":
    "Prüfen Sie die Adresse und ob diese Version des Shops unterstützt wird.",
  "The gateway lost its database for a moment.": "Das Gateway hat kurz seine Datenbank verloren.",
  "The shop does not accept the key.": "Der Shop nimmt den Schlüssel nicht an.",
  "Check it in the gateway's settings for this shop.": "Prüfen Sie ihn in den Einstellungen dieses Shops im Gateway.",
  "The key lacks a permission.": "Dem Schlüssel fehlt eine Berechtigung.",
  "Give it read and write access in the shop.": "Geben Sie ihm im Shop Lese- und Schreibrechte.",
  "The wrapped driver failed on it: {cause}": "Die Anpassung der Shop-Anbindung ist daran gescheitert: {cause}",
  "The wrapped driver may not set the cart key {key}.":
    "Die Anpassung der Shop-Anbindung darf das Feld {key} nicht setzen.",
  "The wrapped driver gives the cart key {key} a value that the ERP cannot take.":
    "Die Anpassung der Shop-Anbindung gibt dem Feld {key} einen Wert, den Xentral nicht annimmt.",
  "The wrapped driver changed the total or the currency, which stay as the buyer paid.":
    "Die Anpassung der Shop-Anbindung hat Summe oder Währung geändert. Beide bleiben, wie der Käufer bezahlt hat.",
};
