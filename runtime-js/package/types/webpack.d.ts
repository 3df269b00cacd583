import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./api.cjs";

declare function squiggle(options?: PluginOptions): WebpackPluginInstance;
export { squiggle as default, squiggle as "module.exports" };
