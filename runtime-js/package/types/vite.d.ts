import type { Plugin } from "vite";
import type { PluginOptions } from "./api.cjs";

declare function squiggle(options?: PluginOptions): Plugin;
export { squiggle as default, squiggle as "module.exports" };
