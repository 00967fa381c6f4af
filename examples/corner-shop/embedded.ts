import { startGateway } from "shopimporter-gateway";
import cornerShop from "./driver.js";

const gateway = await startGateway({ drivers: [cornerShop] });
process.once("SIGTERM", gateway.stop);
console.log(`The gateway is at ${gateway.url}`);
