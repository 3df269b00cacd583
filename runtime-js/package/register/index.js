// node --import squigglec/register main.sqg
import { addHooks } from "../../host/loader.js";
import "./hooks.js";

process.setSourceMapsEnabled(true);
addHooks(new URL("hooks.js", import.meta.url).href);
