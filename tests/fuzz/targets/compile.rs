//! Any text gives diagnostics or JavaScript, and V8 finds that JavaScript valid.
#![no_main]

use std::io::{BufRead, BufReader, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::{LazyLock, Mutex};

use squiggle::{Format, Options};

/// One Node for the whole run. It ends when its standard input closes.
static NODE: LazyLock<Mutex<(ChildStdin, BufReader<ChildStdout>)>> = LazyLock::new(|| {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/check-syntax.mjs");
    #[expect(clippy::zombie_processes, reason = "it lasts as long as the fuzzer")]
    let node = Command::new("node")
        .args(["--experimental-vm-modules", "--no-warnings", script])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("Node is on the PATH");
    Mutex::new((node.stdin.unwrap(), BufReader::new(node.stdout.unwrap())))
});

fn assert_valid(code: &str, format: Format) {
    let (requests, answers) = &mut *NODE.lock().unwrap();
    let request = serde_json::to_string(&(code, format == Format::EsModule)).unwrap() + "\n";
    // Node's line reader would also end a line at these.
    let request = request.replace('\u{2028}', "\\u2028").replace('\u{2029}', "\\u2029");
    requests.write_all(request.as_bytes()).unwrap();
    let mut answer = String::new();
    answers.read_line(&mut answer).unwrap();
    assert_eq!(answer, "valid\n", "{code}");
}

libfuzzer_sys::fuzz_target!(|source: &str| {
    // The length picks the options, so that every input is plain Squiggle text.
    let is_set = |bit: usize| source.len() >> bit & 1 == 1;
    let mut options = Options::default();
    options.format = if is_set(0) { Format::CommonJs } else { Format::EsModule };
    options.optimize = is_set(1) || is_set(2);
    options.runtime_path = (is_set(3) || is_set(4)).then_some("./runtime.js");
    options.freeze_functions = is_set(5);
    options.source_url = Some("main.sqg");
    options.declarations = true;

    let compilation = squiggle::compile(source, &options);
    squiggle_fuzz::check_places(source, &compilation.diagnostics);
    let has_error = compilation.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    assert_eq!(compilation.output.is_none(), has_error);
    if let Some(output) = compilation.output {
        assert_valid(&output.code, options.format);
    }
});
