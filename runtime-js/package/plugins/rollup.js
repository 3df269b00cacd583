import { unplugin } from "./core.js";

const squiggle = unplugin.rollup;
export { squiggle as default, squiggle as "module.exports" };
