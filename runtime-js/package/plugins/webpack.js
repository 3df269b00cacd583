import { unplugin } from "./core.js";

const squiggle = unplugin.webpack;
export { squiggle as default, squiggle as "module.exports" };
