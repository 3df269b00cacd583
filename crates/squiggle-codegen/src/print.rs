//! Prints SWC's tree, and maps it back to the source.

mod no_source;
mod source_map;
mod writer;

use no_source::NoSource;
use source_map::Mappings;
use swc_common::sync::Lrc;
use swc_ecma_ast::{EsVersion, ModuleItem};
use swc_ecma_codegen::text_writer::WriteJs;
use swc_ecma_codegen::{Config, Emitter, Node};
use writer::Writer;

pub struct Printer {
    emitter: Emitter<'static, Writer, NoSource>,
}

impl Printer {
    pub fn new(source: &str, with_map: bool) -> Self {
        let cfg = Config::default().with_target(EsVersion::latest()).with_inline_script(true);
        let wr = Writer::new(source.len() * 3, with_map.then(|| Mappings::new(source)));
        Self { emitter: Emitter { cfg, cm: Lrc::new(NoSource), comments: None, wr } }
    }

    pub fn items(&mut self, items: impl IntoIterator<Item = ModuleItem>) {
        for item in items {
            let written = item.emit_with(&mut self.emitter).and(self.emitter.wr.write_line());
            written.expect("writing to a string cannot fail");
        }
    }

    /// Whole lines that come from no place in the source.
    pub fn lines(&mut self, text: &str) {
        self.emitter.wr.unmapped_lines(text);
    }

    pub fn blank_line(&mut self) {
        self.emitter.wr.blank_line();
    }

    /// Puts what `print` prints, and a blank line, before all that is printed so far.
    pub fn prepend(&mut self, print: impl FnOnce(&mut Self)) {
        let later = self.emitter.wr.take();
        print(self);
        self.emitter.wr.append(later);
    }

    pub fn open_block(&mut self) {
        self.lines("{");
        self.emitter.wr.depth += 1;
    }

    pub fn close_block(&mut self) {
        self.emitter.wr.depth -= 1;
        self.lines("}");
    }

    /// The code, and its map if one was asked for.
    pub fn finish(self, source: &str, source_url: Option<&str>) -> (String, Option<String>) {
        let (code, mappings) = self.emitter.wr.finish();
        (code, mappings.zip(source_url).map(|(mappings, url)| mappings.into_json(source, url)))
    }
}
