//! The compiler as a Node addon. Only the npm package calls it; the package's API is the public one.

// napi registers the exports only outside a test build, where they would look unused.
#![cfg(not(test))]

mod diagnostics;
#[cfg(unix)]
mod exec;
mod fault;
mod targets;

use napi::bindgen_prelude::Uint8ArraySlice;
use napi_derive::napi;
use squiggle::{Format, Options};

use crate::diagnostics::Diagnostic;
use crate::targets::Targets;

#[napi(object, object_to_js = false)]
pub struct Request {
    pub commonjs: bool,
    pub source_url: Option<String>,
    pub runtime_path: Option<String>,
    pub freeze_functions: bool,
    pub optimize: bool,
    pub declarations: bool,
    pub host: Option<Host>,
}

/// A bundler, or Node with our hooks: something that loads `.sqg` files itself.
#[napi(object, object_to_js = false)]
pub struct Host {
    pub bundler: bool,
    /// The folder of the source, from which its module paths are looked up.
    pub folder: String,
    /// Whether a Squiggle module that is not on disk is an error, or is left to the host.
    pub report_missing: bool,
}

#[derive(Default)]
#[napi(object, object_from_js = false, use_nullable = true)]
pub struct Response {
    pub code: Option<String>,
    pub map: Option<String>,
    pub declarations: Option<String>,
    pub diagnostics: Vec<Diagnostic>,
    /// Files whose coming or going would change this response.
    pub depends_on: Vec<String>,
    /// For Node's hooks: the Squiggle files that `import` statements name.
    pub imports: Vec<String>,
}

#[napi]
pub fn compile(source: Uint8ArraySlice, request: Request) -> napi::Result<Response> {
    fault::contain(|| match squiggle::decode(&source) {
        Ok(text) => compile_text(&text, &request),
        Err(error) => Response {
            diagnostics: diagnostics::locate(&error.text, vec![error.diagnostic]),
            ..Response::default()
        },
    })
}

fn compile_text(text: &str, request: &Request) -> Response {
    let targets = request.host.as_ref().map(Targets::new);
    let resolver = targets.as_ref().map(|targets| |path: &str| targets.find(path));

    let mut options = Options::default();
    options.format = if request.commonjs { Format::CommonJs } else { Format::EsModule };
    options.source_url = request.source_url.as_deref();
    options.runtime_path = request.runtime_path.as_deref();
    options.freeze_functions = request.freeze_functions;
    options.optimize = request.optimize;
    options.declarations = request.declarations;
    if let (Some(host), Some(resolver)) = (&request.host, &resolver) {
        options.extension = None;
        options.for_bundler = host.bundler;
        options.resolver = Some(resolver);
    }

    let compilation = squiggle::compile(text, &options);
    let mut response = Response {
        diagnostics: diagnostics::locate(text, compilation.diagnostics),
        depends_on: targets.as_ref().map(Targets::dependencies).unwrap_or_default(),
        imports: targets.as_ref().map(|targets| targets.imports(text)).unwrap_or_default(),
        ..Response::default()
    };
    if let Some(output) = compilation.output {
        response.code = Some(output.code);
        response.map = output.map;
        response.declarations = output.declarations;
    }
    response
}
