import { files } from "../files/driver.js";

export const supplyxhain = { ...files, id: "supplyxhain" };
