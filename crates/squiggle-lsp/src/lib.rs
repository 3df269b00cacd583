//! A language server for Squiggle, over standard input and output.

mod features;
mod index;
mod protocol;
mod server;
mod snapshot;
mod targets;
mod uri;
mod workspace;

use std::io::{self, ErrorKind};
use std::sync::mpsc::{self, Receiver};

use lsp_server::Message;

use crate::server::Server;

/// Serves one client until it leaves. Tells whether it asked for a shutdown first.
pub fn serve() -> io::Result<bool> {
    let messages = read_in_background();
    squiggle_syntax::with_deep_stack(|| {
        let mut server = Server::new(io::stdout().lock());
        // Checking waits until no message does, so that quick typing is checked once.
        while let Ok(first) = messages.recv() {
            for message in [first].into_iter().chain(messages.try_iter()) {
                match message {
                    Ok(Message::Notification(it)) if it.method == "exit" => {
                        return Ok(server.is_shut_down());
                    }
                    Ok(message) => server.handle(message)?,
                    Err(error) if error.kind() == ErrorKind::InvalidData => {
                        server.refuse_garbled()?
                    }
                    Err(error) => return Err(error),
                }
            }
            server.publish_diagnostics()?;
        }
        Ok(server.is_shut_down())
    })
}

/// `lsp_server::Connection` would do this too, but it stops at the first garbled message.
fn read_in_background() -> Receiver<io::Result<Message>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = Message::read(&mut input).transpose() {
            if sender.send(message).is_err() {
                break;
            }
        }
    });
    receiver
}
