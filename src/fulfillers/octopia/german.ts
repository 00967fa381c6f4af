const SETTINGS = {
  "Octopia Fulfillment": "Octopia Fulfillment",
  "Announces stock to Octopia's warehouses and follows its reception. It passes on no orders.":
    "Kündigt Ware bei den Lagern von Octopia an und verfolgt den Wareneingang. Bestellungen werden nicht übergeben.",
  "The address of Octopia's seller API.": "Die Adresse der Verkäufer-API von Octopia.",
  "The client ID of your API credentials at Octopia.": "Die Client-ID Ihrer API-Zugangsdaten bei Octopia.",
  "Their client secret.": "Das zugehörige Client-Secret.",
  "Seller ID": "Verkäufer-ID",
  "Your number as a seller at Octopia.": "Ihre Verkäufernummer bei Octopia.",
  "Token URL": "Token-URL",
  "Where Octopia gives out access tokens.": "Wo Octopia Zugangstoken ausgibt.",
  "Storage country": "Lagerland",
  "Where the stock goes. Octopia must enable Spain first.":
    "Wohin die Ware geht. Spanien muss Octopia erst freischalten.",
  "The language of the products' names in Xentral, such as fr-FR or de-DE.":
    "Die Sprache der Artikelnamen in Xentral, etwa fr-FR oder de-DE.",
  "Size unit": "Längeneinheit",
  "The unit in which Octopia gets sizes.": "Die Einheit, in der Octopia Maße erhält.",
  "The unit in which Octopia gets weights.": "Die Einheit, in der Octopia Gewichte erhält.",
  Currency: "Währung",
  "Only a purchase price in this currency is sent as a product's value.":
    "Nur ein Einkaufspreis in dieser Währung wird als Warenwert gesendet.",
  "must be an address that starts with https://": "Geben Sie eine Adresse ein, die mit https:// beginnt.",
  "must be a language such as fr-FR": "Geben Sie eine Sprache wie fr-FR ein.",
};

const CONNECTION = {
  "Octopia is not trusted: {cause}.": "Die Verbindung zu Octopia ist nicht vertrauenswürdig: {cause}.",
  "No answer from Octopia: {cause}.": "Keine Antwort von Octopia: {cause}.",
  "Octopia's answer to {call} cannot be read.": "Die Antwort von Octopia auf {call} ist nicht lesbar.",
  "Check apiUrl and tokenUrl.": "Prüfen Sie API-URL und Token-URL.",
  "Octopia asks for a pause. Try again later.": "Octopia bittet um eine Pause. Versuchen Sie es später erneut.",
  "Octopia failed with HTTP {status}. Try again later.":
    "Octopia meldet den Fehler HTTP {status}. Versuchen Sie es später erneut.",
  "Octopia redirects, and keys never follow a redirect.": "Octopia leitet um, und Schlüssel folgen keiner Umleitung.",
  'Octopia denies access: "{said}".': "Octopia verweigert den Zugriff: „{said}“.",
  "Check sellerId, and that these credentials may use Octopia Fulfillment.":
    "Prüfen Sie die Verkäufer-ID und ob diese Zugangsdaten Octopia Fulfillment nutzen dürfen.",
  'Octopia refused {call}: "{said}".': "Octopia hat {call} abgelehnt: „{said}“.",
  "Check the request and the settings.": "Prüfen Sie die Anfrage und die Einstellungen.",
  "Octopia gives no token for this client ID and secret (HTTP {status}).":
    "Octopia gibt für diese Client-ID und dieses Secret kein Token aus (HTTP {status}).",
  "Check apiUser, apiKey and tokenUrl.": "Prüfen Sie API-Benutzer, API-Schlüssel und Token-URL.",
  "Shipments can be followed, but not created.": "Anlieferungen lassen sich verfolgen, aber nicht anlegen.",
};

const PRODUCTS = {
  "Nothing was sent to Octopia.": "An Octopia wurde nichts gesendet.",
  "{sku} is no product in Xentral.": "{sku} ist kein Artikel in Xentral.",
  "{sku} is listed in two conditions, and each needs a SKU of its own.":
    "{sku} ist in zwei Zuständen aufgeführt, und jeder braucht eine eigene SKU.",
  "{sku} has no GTIN.": "{sku} hat keine GTIN.",
  "{sku} has the GTIN {gtin}, whose length or check digit is wrong.":
    "{sku} hat die GTIN {gtin}, deren Länge oder Prüfziffer falsch ist.",
  "{sku} lacks its length, width or height.": "{sku} hat keine Länge, Breite oder Höhe.",
  "{sku} has no weight.": "{sku} hat kein Gewicht.",
  "{sku} has no valid customs tariff number.": "{sku} hat keine gültige Zolltarifnummer.",
  "{sku} has no country of origin.": "{sku} hat kein Ursprungsland.",
  "{sku} has no calculated purchase price in {currency}.": "{sku} hat keinen kalkulierten Einkaufspreis in {currency}.",
  'Octopia refused the product {sku}: "{said}".': "Octopia hat den Artikel {sku} abgelehnt: „{said}“.",
  "Any others are referenced.": "Alle übrigen sind angemeldet.",
};

const SHIPMENTS = {
  "Ask again later with the same reference, as a new one could double the shipment.":
    "Versuchen Sie es später mit derselben Referenz erneut, denn eine neue könnte die Anlieferung verdoppeln.",
  "An earlier request for {reference} may still reach Octopia.":
    "Eine frühere Anfrage für {reference} kann Octopia noch erreichen.",
  "Ask again with the same reference: if it is still missing in {minutes} min, it is sent anew.":
    "Versuchen Sie es mit derselben Referenz erneut: Fehlt sie in {minutes} Min. noch, wird sie dann neu gesendet.",
  'Octopia refused the shipment: "{said}".': "Octopia hat die Anlieferung abgelehnt: „{said}“.",
  "None was created.": "Es wurde keine angelegt.",
  "Octopia may have the shipment.": "Vielleicht hat Octopia die Anlieferung.",
  "Octopia has taken the shipment {reference}, but does not show it.":
    "Octopia hat die Anlieferung {reference} entgegengenommen, zeigt sie aber nicht.",
  "Octopia's list does not show whether the earlier request has arrived.":
    "Die Liste von Octopia zeigt nicht, ob die frühere Anfrage angekommen ist.",
  "Look in the seller portal, and use a new reference only if it is not there.":
    "Sehen Sie im Verkäuferportal nach, und nehmen Sie nur dann eine neue Referenz, wenn sie dort fehlt.",
  "Octopia has a shipment {reference} already, whose items cannot be read.":
    "Octopia hat schon eine Anlieferung {reference}, deren Positionen nicht lesbar sind.",
  "Octopia has a shipment {reference} already, with other items or another country.":
    "Octopia hat schon eine Anlieferung {reference}, mit anderen Positionen oder einem anderen Land.",
  "A further shipment needs a new reference.": "Eine weitere Anlieferung braucht eine neue Referenz.",
  "Octopia has no inbound shipment with the id {id}.": "Octopia hat keine Anlieferung mit der ID {id}.",
  "Take it from the list.": "Entnehmen Sie sie der Liste.",
  "Octopia's delivery note is not one whole PDF.":
    "Der Lieferschein von Octopia ist nicht genau ein vollständiges PDF.",
  "Fetch it from the seller portal.": "Holen Sie ihn aus dem Verkäuferportal.",
  "A refused shipment has no delivery note.": "Eine abgelehnte Anlieferung hat keinen Lieferschein.",
  "Create another, with a new reference.": "Legen Sie eine weitere mit neuer Referenz an.",
  "Octopia has no delivery note for it yet.": "Octopia hat dafür noch keinen Lieferschein.",
  "It comes once Octopia has accepted it.": "Er kommt, sobald Octopia sie angenommen hat.",
  "This kind of fulfiller takes no inbound shipments.": "Diese Art von Fulfiller nimmt keine Anlieferungen an.",
};

export const german = { ...SETTINGS, ...CONNECTION, ...PRODUCTS, ...SHIPMENTS };
