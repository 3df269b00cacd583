// What crates/squiggle-node exports. Not public.

export interface Addon {
  compile(source: Uint8Array, request: Request): Response;
  /** Not on Windows. */
  exec(program: string, programArguments: string[]): never;
}

export interface Request {
  commonjs: boolean;
  sourceUrl?: string;
  runtimePath?: string;
  freezeFunctions: boolean;
  optimize: boolean;
  declarations: boolean;
  host?: { bundler: boolean; folder: string; reportMissing: boolean };
}

export interface Response {
  code: string | null;
  map: string | null;
  declarations: string | null;
  diagnostics: Diagnostic[];
  dependsOn: string[];
  imports: string[];
}

export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  place: Place;
  related: Place[];
  help?: string;
  fix?: Span & { title: string; replacement: string };
}

/** Lines count from 1, and columns from 0, as bundlers count them. */
export interface Span {
  start: { line: number; column: number };
  end: { line: number; column: number };
}

export interface Place extends Span {
  label?: string;
  excerpt: { before: string; within: string; after: string };
}
