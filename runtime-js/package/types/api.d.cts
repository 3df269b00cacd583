/**
 * Compiles one Squiggle module, and reads no files. Bytes can be in any encoding that the command
 * reads.
 *
 * Errors in the source are returned. Only wrong arguments, missing native code and faults in the
 * compiler are thrown.
 */
export function compile(source: string | Uint8Array, options?: CompileOptions): CompileResult;

export interface PluginOptions {
  /** Freeze functions too. Default: `false`. */
  freezeFunctions?: boolean;
  /** Run the optional passes. Default: `true`. */
  optimize?: boolean;
}

export interface CompileOptions extends PluginOptions {
  /** The source's name in the map and in diagnostics. Default: `"input.sqg"`. */
  filename?: string;
  /** Default: `"esm"`. */
  format?: "esm" | "cjs";
  /** Default: `true`. */
  sourceMap?: boolean;
  /** Also give TypeScript declarations. Default: `false`. */
  declarations?: boolean;
  /**
   * Import the runtime from here, such as `"squigglec/runtime"`. By default the code holds the
   * helpers that it uses.
   */
  runtime?: string;
}

export interface CompileResult {
  /** `null` if the source has an error. It has no `sourceMappingURL` comment. */
  code: string | null;
  map: SourceMap | null;
  declarations: string | null;
  /** In source order. */
  diagnostics: Diagnostic[];
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** Counted from 1, with columns in UTF-16 units. The end is just past the last character. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic extends Range {
  file: string;
  severity: "error" | "warning";
  /** A stable name, such as `"unused-binding"`. */
  code: string;
  message: string;
  /** A few words about the place. */
  label: string | null;
  /** The cure. */
  help: string | null;
  /** Other places that explain it. */
  related: (Range & { message: string })[];
  /** The cure as an edit. */
  fix: (Range & { title: string; replacement: string }) | null;
  /** The source's lines with marks under the places, as plain text. */
  frame: string;
}
