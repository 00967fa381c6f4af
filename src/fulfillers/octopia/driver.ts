import { files } from "../files/driver.js";

export const octopia = { ...files, id: "octopia" };
