import type { Place } from "../../transfer/places/place.js";
import type { DriverContext } from "../contract.js";
import type { ContentSettings, Settings } from "./settings.js";

/** What it takes to read or write a file. */
export interface Terms extends Pick<DriverContext, "clock" | "merchant"> {
  settings: ContentSettings;
}

export interface Partner extends DriverContext {
  settings: Settings;
  place: Place;
}
