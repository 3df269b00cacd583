/// The module system of the output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    EsModule,
    CommonJs,
}

/// What a module path in the source leads to. Only a front end can know, as it has the files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A Squiggle module, which the output reaches by this path.
    Squiggle(String),
    /// Certainly a CommonJS module, at this path. Node cannot always find the names of one from an
    /// ES module, so they are read from its `module.exports`.
    CommonJs(String),
    /// A package that gives `import` an ES module, and may give `require` a CommonJS copy of it.
    EsModule(String),
    /// Anything else, at this path.
    Other(String),
    /// A Squiggle module that does not exist.
    Missing,
}

/// Tells where a module path leads.
pub type Resolver<'a> = &'a (dyn Fn(&str) -> Target + 'a);

/// How to compile. Start from `Options::default()`.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Options<'a> {
    pub format: Format,
    /// The path from which to import the runtime. Without one, the output holds the helpers that
    /// it uses.
    pub runtime_path: Option<&'a str>,
    /// The source's URL as the source map should give it. Without one, no map is made.
    pub source_url: Option<&'a str>,
    /// Without a resolver, a relative path that ends in `.sqg` or has no extension is taken for a
    /// Squiggle module.
    pub resolver: Option<Resolver<'a>>,
    /// The extension of compiled files, for the paths that no resolver sees. `None` leaves those
    /// as written, for a host that loads `.sqg` files itself.
    pub extension: Option<&'a str>,
    /// The output goes to a bundler: `require "path"` becomes an import that it can follow, and
    /// JSON is left for it to recognise.
    pub for_bundler: bool,
    pub freeze_functions: bool,
    pub optimize: bool,
    /// Also write TypeScript declarations.
    pub declarations: bool,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            format: Format::default(),
            runtime_path: None,
            source_url: None,
            resolver: None,
            extension: Some("js"),
            for_bundler: false,
            freeze_functions: false,
            optimize: true,
            declarations: false,
        }
    }
}
