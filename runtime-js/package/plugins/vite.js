import { unplugin } from "./core.js";

const squiggle = unplugin.vite;
export { squiggle as default, squiggle as "module.exports" };
