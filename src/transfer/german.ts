import { GERMAN_PLACES } from "./places/german.js";

const SETTINGS = {
  Files: "Dateien",
  Format: "Format",
  "The standard format of the files that the partner gets.": "Das Standardformat der Dateien, die der Partner bekommt.",
  Extension: "Dateiendung",
  "The ending of files that a template writes, such as edi. Without it, that of the format.":
    "Die Endung der Dateien, die eine Vorlage schreibt, etwa edi. Ohne Angabe die des Formats.",
  "Settle seconds": "Ruhezeit in Sekunden",
  "A file that has changed more recently counts as still being written.":
    "Eine Datei, die sich vor kürzerer Zeit geändert hat, gilt als noch nicht fertig geschrieben.",
  Encoding: "Zeichensatz",
  "For a file that is not Unicode. Without it, Windows-1252 is tried.":
    "Für eine Datei, die nicht in Unicode vorliegt. Ohne Angabe wird Windows-1252 versucht.",
  Delimiter: "Trennzeichen",
  "Of CSV. Without it, it is detected.": "Für CSV. Ohne Angabe wird es erkannt.",
  "Decimal separator": "Dezimalzeichen",
  "Decides what a number such as 1.234 means.": "Entscheidet, was eine Zahl wie 1.234 bedeutet.",
  semicolon: "Semikolon",
  tab: "Tabulator",
  comma: "Komma",
  point: "Punkt",
  Templates: "Vorlagen",
  "Smarty templates for files that are not in Xentral's standard formats.":
    "Smarty-Vorlagen für Dateien, die nicht den Standardformaten von Xentral folgen.",
  "may hold letters and digits": "Erlaubt sind Buchstaben und Ziffern.",
  "FTP sends the password and buyers' addresses in the clear. Use sftp:// or ftps:// if you can.":
    "FTP überträgt das Passwort und die Adressen der Käufer unverschlüsselt. Verwenden Sie möglichst sftp:// oder ftps://.",
};

const FILES = {
  "Line {line}:": "Zeile {line}:",
  "Line {line} of the template's output:": "Zeile {line} der Ausgabe der Vorlage:",
  "Template line {line}, column {column}:": "Vorlage, Zeile {line}, Spalte {column}:",
  "The name of the file {name} in in/ is no UTF-8, or has a special character.":
    "Der Name der Datei {name} in in/ ist kein UTF-8 oder enthält ein Sonderzeichen.",
  "Mend the file, and move it from failed/ to in/.":
    "Korrigieren Sie die Datei, und verschieben Sie sie von failed/ nach in/.",
  "Rename it.": "Benennen Sie sie um.",
  "The file is empty.": "Die Datei ist leer.",
  "This is a workbook, an archive or a PDF. Save it as CSV or XML.":
    "Das ist eine Arbeitsmappe, ein Archiv oder ein PDF. Speichern Sie es als CSV oder XML.",
  "The text is neither UTF-8 nor Windows-1252. Save it as UTF-8, or set its encoding.":
    "Der Text ist weder UTF-8 noch Windows-1252. Speichern Sie ihn als UTF-8, oder stellen Sie den Zeichensatz ein.",
  "The XML is not well-formed: {cause}.": "Das XML ist nicht wohlgeformt: {cause}.",
  "An & must be written as &amp;.": "Ein & muss als &amp; geschrieben werden.",
  "Entity declarations are not allowed.": "Entity-Deklarationen sind nicht erlaubt.",
  "Elements are nested more than {depth} deep.": "Elemente sind tiefer als {depth} Ebenen verschachtelt.",
  "There are more than {count} documents.": "Es sind mehr als {count} Belege.",
  "There are more than {count} elements.": "Es sind mehr als {count} Elemente.",
  "There are more than {rows} rows or {cells} cells.": "Es sind mehr als {rows} Zeilen oder {cells} Zellen.",
  "Split the file.": "Teilen Sie die Datei auf.",
  "There is no element {name}.": "Es gibt kein Element {name}.",
  "There is no header with the column {name}.": "Es gibt keine Kopfzeile mit der Spalte {name}.",
  "Any other layout needs a template.": "Ein anderer Aufbau braucht eine Vorlage.",
  "The column {name} is there twice.": "Die Spalte {name} kommt doppelt vor.",
  "The row has more cells than the header. Put quotes around text that holds the delimiter.":
    "Die Zeile hat mehr Zellen als die Kopfzeile. Setzen Sie Text, der das Trennzeichen enthält, in Anführungszeichen.",
  "The element {name} stands within another.": "Das Element {name} steht in einem anderen dieses Namens.",
  "The template made no {name} of this file, which is not empty.":
    "Die Vorlage hat aus dieser Datei kein Element {name} gemacht, obwohl sie nicht leer ist.",
  "This is a second header with other columns.": "Das ist eine zweite Kopfzeile mit anderen Spalten.",
  "The file ends in the middle of a row.": "Die Datei endet mitten in einer Zeile.",
  "A quote is not closed.": "Ein Anführungszeichen wird nicht geschlossen.",
};

const FIELDS = {
  "The field {name} is missing.": "Das Feld {name} fehlt.",
  "The field {name} differs from the one in line {line}.": "Das Feld {name} weicht von dem in Zeile {line} ab.",
  'The field {name} holds "{value}".': "Das Feld {name} enthält „{value}“.",
  "A spreadsheet has rounded it. Format the column as text.":
    "Eine Tabellenkalkulation hat es gerundet. Formatieren Sie die Spalte als Text.",
  "It has further elements.": "Es enthält weitere Elemente.",
  "Write plain text.": "Erwartet wird reiner Text.",
  "It is too long.": "Das ist zu lang.",
  "That may be a thousands separator. Set the decimal separator.":
    "Das kann ein Tausendertrennzeichen sein. Stellen Sie das Dezimalzeichen ein.",
  "Write a number such as 12.50.": "Erwartet wird eine Zahl wie 12.50.",
  "Write 1, 0, true or false.": "Erwartet wird 1, 0, true oder false.",
  "It is not clear which is the day. Write 2026-12-31 or 31.12.2026.":
    "Es ist nicht klar, was der Tag ist. Erwartet wird 2026-12-31 oder 31.12.2026.",
  "Write a date such as 2026-12-31 or 31.12.2026.": "Erwartet wird ein Datum wie 2026-12-31 oder 31.12.2026.",
  "Write a country code such as DE.": "Erwartet wird ein Ländercode wie DE.",
};

/** The German that all who exchange files need. */
export const GERMAN_TRANSFER = { ...GERMAN_PLACES, ...SETTINGS, ...FILES, ...FIELDS };
