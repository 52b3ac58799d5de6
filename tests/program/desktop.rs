//! The browser in a real window, on an X server of its own.

use crate::sandbox::{Outcome, PROGRAM, Sandbox};
use std::{
    fs::File,
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
    time::{Duration, Instant},
};

/// Asks until `answer` has one. The limit only ends a hang; it measures nothing.
#[track_caller]
pub fn wait_for<T>(what: &str, mut answer: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    while started.elapsed() < Duration::from_secs(120) {
        if let Some(answer) = answer() {
            return answer;
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    panic!("gave up waiting for {what}");
}

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

/// Shows what the browser printed, if a test fails.
struct LogOnPanic<'a>(&'a Sandbox);

impl Drop for LogOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!(
                "The browser printed:\n{}",
                String::from_utf8_lossy(&self.0.read("log"))
            );
        }
    }
}

pub struct Desktop<'a> {
    browser: Process,
    _server: Process,
    _log: LogOnPanic<'a>,
    sandbox: &'a Sandbox,
    display: String,
}

impl<'a> Desktop<'a> {
    pub fn start(
        sandbox: &'a Sandbox,
        arguments: &str,
        variables: impl IntoIterator<Item = (&'static str, String)>,
    ) -> Self {
        // On a busy machine one press can last long enough to repeat, which `-r` turns off.
        let mut server = sandbox.command(
            "Xvfb",
            "-displayfd 1 -r -noreset -nolisten tcp -screen 0 1400x1000x24 -fbdir .",
        );
        let mut server = Process(
            server
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .expect("Xvfb"),
        );
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let (display, log) = (
            format!(":{number}"),
            File::create(sandbox.path("log")).unwrap(),
        );
        let mut browser = sandbox.command(PROGRAM, arguments);
        let browser = Process(
            browser
                .env("DISPLAY", &display)
                .envs(variables)
                .stderr(log)
                .spawn()
                .unwrap(),
        );
        Self {
            browser,
            _server: server,
            _log: LogOnPanic(sandbox),
            sandbox,
            display,
        }
    }

    /// A program that runs on this display.
    pub fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = self.sandbox.command(program, arguments);
        command.env("DISPLAY", &self.display);
        command
    }

    /// Runs xdotool commands, in which `%1` is the window.
    #[track_caller]
    pub fn input(&self, commands: &str) {
        Outcome::of(&mut self.command(
            "xdotool",
            &format!("search --name vkfx$ windowfocus %1 {commands}"),
        ))
        .succeeds();
    }

    /// It names the demo, its changed parameters, and whether it is starting, paused or at a step.
    pub fn title(&self) -> String {
        let mut ask = self.command("xdotool", "search --onlyvisible --name vkfx$ getwindowname");
        Outcome::of(&mut ask).out.trim().into()
    }

    #[track_caller]
    pub fn wait_for_title(&self, start: &str) {
        wait_for(start, || {
            (self.title() == format!("{start} - vkfx")).then_some(())
        });
    }

    #[track_caller]
    pub fn wait_for_log(&self, text: &str) {
        wait_for(text, || self.log().contains(text).then_some(()));
    }

    /// The whole display, panels included. Xvfb keeps it in a file, whose end is rows of BGRX.
    pub fn screen(&self) -> image::RgbImage {
        let file = self.sandbox.read("Xvfb_screen0");
        let pixels = file[file.len() - 4 * 1400 * 1000..].as_chunks().0.iter();
        let bytes = pixels.flat_map(|&[blue, green, red, _]| [red, green, blue]);
        image::RgbImage::from_raw(1400, 1000, bytes.collect()).unwrap()
    }

    pub fn log(&self) -> String {
        String::from_utf8_lossy(&self.sandbox.read("log")).into()
    }

    /// Takes screenshots until one of `demo` satisfies `is_wanted`.
    #[track_caller]
    pub fn screenshot(
        &self,
        demo: &str,
        is_wanted: impl Fn(&image::RgbImage) -> bool,
    ) -> image::RgbImage {
        let path = self.sandbox.path(&format!("vkfx-{demo}-1.png"));
        wait_for(&format!("a screenshot of {demo}"), || {
            let failures = || self.log().matches("no picture").count();
            let before = failures();
            self.input("key F12");
            wait_for(&format!("the screenshot key in {demo}"), || {
                (path.exists() || failures() > before).then_some(())
            });
            let picture = image::open(&path).ok()?.into_rgb8();
            std::fs::remove_file(&path).unwrap();
            Some(picture).filter(&is_wanted)
        })
    }

    pub fn wait_for_exit(mut self) -> Outcome {
        let status = wait_for("the browser to end", || self.browser.0.try_wait().unwrap());
        Outcome {
            code: status.code(),
            out: String::new(),
            err: self.log(),
        }
    }

    pub fn quit(self) -> Outcome {
        self.input("mousemove 5 5 keydown ctrl keydown q");
        self.wait_for_exit()
    }
}
