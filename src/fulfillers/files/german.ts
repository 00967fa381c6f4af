import { GERMAN_TRANSFER } from "../../transfer/german.js";

export const german = {
  ...GERMAN_TRANSFER,
  "A warehouse that takes delivery notes and returns tracking numbers, as XML or CSV.":
    "Ein Lager, das Lieferscheine annimmt und Sendungsnummern zurückgibt, als XML oder CSV.",
  "Delivery note": "Lieferschein",
  "Writes a file for one delivery note from $beleg.": "Schreibt aus $beleg eine Datei für einen Lieferschein.",
  Tracking: "Sendungsnummern",
  "Turns the warehouse's file into Xentral's standard tracking XML.":
    "Macht aus der Datei des Lagers das Standard-XML für Sendungsnummern von Xentral.",
  "The file {name} has failed.": "Die Datei {name} ist fehlerhaft.",
};
