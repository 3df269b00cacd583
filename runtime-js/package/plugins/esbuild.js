import { unplugin } from "./core.js";

const squiggle = unplugin.esbuild;
export { squiggle as default, squiggle as "module.exports" };
