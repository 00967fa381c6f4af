import { GERMAN_TRANSFER } from "../../transfer/german.js";

const SETTINGS = {
  "A partner who exchanges XML or CSV, by SFTP, FTP, HTTP or in a folder.":
    "Ein Partner, der XML oder CSV austauscht: per SFTP, FTP, HTTP oder in einem Ordner.",
  "HTTP token": "HTTP-Token",
  "With it, the partner can also upload and fetch files by HTTP.":
    "Damit kann der Partner Dateien auch per HTTP hochladen und abholen.",
  "must be 16 or more ASCII characters without spaces": "Geben Sie mindestens 16 ASCII-Zeichen ohne Leerzeichen ein.",
  "Whether the field preis includes tax.": "Ob das Feld preis die Steuer enthält.",
  "Tax rate": "Steuersatz",
  "In percent, for a line that names no rate.": "In Prozent, für eine Position ohne eigenen Satz.",
  "Reduced tax rate": "Ermäßigter Steuersatz",
  "In percent, for a line whose umsatzsteuer is ermaessigt.":
    "In Prozent, für eine Position mit der umsatzsteuer ermaessigt.",
  "must be a percentage such as 19": "Geben Sie einen Prozentsatz ein, etwa 19.",
  Currency: "Währung",
  "For an order that names none.": "Für eine Bestellung, die keine nennt.",
  "For an order that names no payment method.": "Für eine Bestellung, die keine Zahlungsart nennt.",
  Paid: "Bezahlt",
  "The partner has collected the money, as a marketplace does.":
    "Der Partner hat das Geld schon eingezogen, wie ein Marktplatz.",
  "ERP customer number": "Kundennummer in Xentral",
  "Books all orders to this customer, whatever the file says.":
    "Bucht alle Bestellungen auf diesen Kunden, was auch immer in der Datei steht.",
  Shipment: "Sendung",
  "Turns the partner's file into Xentral's standard order XML.":
    "Macht aus der Datei des Partners das Standard-XML für Aufträge von Xentral.",
  "Writes a file of stock figures from $artikelliste.": "Schreibt aus $artikelliste eine Datei mit Beständen.",
  "Writes a file of articles from $artikelliste.": "Schreibt aus $artikelliste eine Datei mit Artikeln.",
  "Writes a file for one shipment from $beleg and $trackingliste.":
    "Schreibt aus $beleg und $trackingliste eine Datei für eine Sendung.",
};

const MESSAGES = {
  "The file is no longer in failed/.": "Die Datei liegt nicht mehr in failed/.",
  "Choose a file of orders to try.": "Wählen Sie zum Ausprobieren eine Datei mit Bestellungen.",
  "It must be above zero.": "Es muss größer als null sein.",
  "Write normal, ermaessigt, befreit or a rate.": "Erwartet wird normal, ermaessigt, befreit oder ein Steuersatz.",
  "Write a percentage such as 19 or 0.5%.": "Erwartet wird ein Prozentsatz wie 19 oder 0.5%.",
  "Write a currency code such as EUR.": "Erwartet wird ein Währungscode wie EUR.",
  "Order {number} is in line {line} too.": "Die Bestellung {number} steht auch in Zeile {line}.",
  "Join its lines under one number.": "Fassen Sie ihre Positionen unter einer Nummer zusammen.",
  "The fields preis and bruttopreis of {name} do not agree.":
    "Die Felder preis und bruttopreis von {name} passen nicht zusammen.",
  "The delivery address lacks its postcode.": "In der Lieferadresse fehlt die Postleitzahl.",
  "The order is in several currencies.": "Die Bestellung nennt mehrere Währungen.",
  "Order {number} differs from the one that the ERP has already. Change it there.":
    "Die Bestellung {number} weicht von der ab, die Xentral schon hat. Ändern Sie sie dort.",
  "The partner sent this order before with other content. This is the later one.":
    "Der Partner hat diese Bestellung schon mit anderem Inhalt gesendet. Dies ist die spätere.",
  "The partner sent an order {number} before. This may be a repeat.":
    "Der Partner hat schon eine Bestellung {number} gesendet. Vielleicht ist sie doppelt.",
  "{name} has no price in the file.": "{name} hat in der Datei keinen Preis.",
  'Its status in the file is "{status}".': "Ihr Status in der Datei ist „{status}“.",
  "The field {name} is not read. Charges and discounts must be lines.":
    "Das Feld {name} wird nicht gelesen. Kosten und Rabatte müssen Positionen sein.",
  "The delivery address lacks its street or its town.": "In der Lieferadresse fehlt die Straße oder der Ort.",
  "The postcode {postcode} lacks a digit, or the address lacks its country.":
    "Der Postleitzahl {postcode} fehlt eine Ziffer, oder der Adresse das Land.",
};

export const german = { ...GERMAN_TRANSFER, ...SETTINGS, ...MESSAGES };
