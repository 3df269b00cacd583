//! SWC's printer looks at the source to copy its line breaks and trailing commas. Ours is not
//! JavaScript, so this shows it none. The printer asks for nothing but snippets.

use swc_common::source_map::{FileLinesResult, SpanSnippetError};
use swc_common::sync::Lrc;
use swc_common::{BytePos, FileName, Loc, SourceMapper, Span};
use swc_ecma_ast::SourceMapperExt;

pub struct NoSource;

impl SourceMapper for NoSource {
    fn span_to_snippet(&self, _: Span) -> Result<String, Box<SpanSnippetError>> {
        Ok(String::new())
    }

    fn lookup_char_pos(&self, _: BytePos) -> Loc {
        unreachable!("the printer looks up no positions")
    }

    fn span_to_lines(&self, _: Span) -> FileLinesResult {
        unreachable!("the printer looks up no lines")
    }

    fn span_to_string(&self, _: Span) -> String {
        String::new()
    }

    fn span_to_filename(&self, _: Span) -> Lrc<FileName> {
        Lrc::new(FileName::Anon)
    }

    fn merge_spans(&self, _: Span, _: Span) -> Option<Span> {
        None
    }

    fn call_span_if_macro(&self, span: Span) -> Span {
        span
    }

    fn doctest_offset_line(&self, line: usize) -> usize {
        line
    }
}

impl SourceMapperExt for NoSource {
    fn get_code_map(&self) -> &dyn SourceMapper {
        self
    }

    fn is_on_same_line(&self, _: BytePos, _: BytePos) -> bool {
        true
    }
}
