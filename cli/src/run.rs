//! Feeds a command its inputs: the loaded files once, and with `--each` every record.

use std::mem::ManuallyDrop;

use clap::CommandFactory;
use fsum_language::transformations::formats::Record;
use fsum_language::{Limits, Scope};
use itertools::Itertools;

use crate::arguments::{Arguments, Binding, Command, MapFormat, Options};
use crate::commands::{Request, Task};
use crate::console::{Console, Work};
use crate::each::{self, Failures};
use crate::failure::{Failure, Outcome};
use crate::inputs::{Reader, is_standard_input, read_text, shown};
use crate::load::{Content, Subject, load};
use crate::output_file::is_standard_output;
use crate::report::{Report, Style};
use crate::status::Status;

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome<Status> {
    let Arguments { command, options } = arguments;
    if let Command::Completions { shell } = command {
        let mut script = Vec::new();
        clap_complete::generate(*shell, &mut Arguments::command(), "fsum", &mut script);
        console.print(&String::from_utf8_lossy(&script))?;
        return Ok(Status::Done);
    }
    check_inputs(command, options)?;
    let sizes = options.size_limits();
    // A fault in what was typed shows before any long file is read.
    let task = Task::new(command, options, &sizes)?;
    let mut runner = Runner {
        task,
        options,
        console,
        sizes,
        scope: Scope::new(options.coefficients()),
        subject: None,
    };
    for binding in &options.load {
        let loaded = runner.load(binding);
        loaded.map_err(|failure| failure.within(shown(&binding.path)))?;
    }
    // The process ends next, so the terms of long sums are not freed one by one.
    let runner = ManuallyDrop::new(runner);
    match &options.each {
        Some(binding) => runner.for_each_record(binding),
        None if is_list(command) => runner.once(Work::List),
        None => runner.once(Work::Answer),
    }
}

fn is_list(command: &Command) -> bool {
    match command {
        Command::Solve(solve) => solve.list,
        Command::Factor(factor) => factor.list,
        Command::Generate(generate) => !generate.count,
        _ => false,
    }
}

fn check_inputs(command: &Command, options: &Options) -> Outcome<()> {
    if let Some(name) = options.names().duplicates().next() {
        return Err(Failure::input(format!(
            "the name {name} is given to two files"
        )));
    }
    let piped = options
        .bindings()
        .filter(|binding| is_standard_input(&binding.path));
    if piped.count() > 1 {
        return Err(Failure::input("standard input can be read only once"));
    }
    if matches!(command, Command::Generate(_)) && options.bindings().next().is_some() {
        return Err(Failure::input(
            "generate reads no file: pipe its output into another command with --each g=-",
        ));
    }
    if options.keep_going && options.each.is_none() {
        return Err(Failure::input("--keep-going needs --each"));
    }
    if options.each.is_some() && !prints_one_line(command, options) {
        let message =
            "--each prints one line for each record, and this command writes a file or many lines";
        return Err(Failure::input(message));
    }
    Ok(())
}

fn prints_one_line(command: &Command, options: &Options) -> bool {
    match command {
        Command::Atoms(_) | Command::Draw { .. } => false,
        Command::Convert {
            output: Some(path), ..
        } if !is_standard_output(path) => false,
        Command::Convert {
            to: MapFormat::Csv, ..
        } => options.json,
        _ => !is_list(command),
    }
}

struct Runner<'a> {
    task: Task<'a>,
    options: &'a Options,
    console: &'a Console,
    /// The limits on size, with no clock.
    sizes: Limits,
    /// The coefficients, and the files loaded so far.
    scope: Scope,
    subject: Option<Subject>,
}

impl Runner<'_> {
    fn load(&mut self, binding: &Binding) -> Outcome<()> {
        let text = read_text(&binding.path, &self.sizes)?;
        let limits = self.console.timed(&self.sizes, Work::Answer);
        let scope = self.scope.clone().with_limits(&limits);
        let reader = Reader::new(&binding.path, self.options);
        let need = self.task.need_of(&binding.name);
        let loaded = load(&text, &reader, need, &scope, &limits)?;
        for note in &loaded.notes {
            self.console
                .note(&format!("{}: {note}", shown(&binding.path)));
        }
        match loaded.content {
            Content::Sum(sum) => self.scope = scope.with_value(&binding.name, sum)?,
            Content::Subject(subject) => self.subject = Some(subject),
        }
        Ok(())
    }

    fn answer(&self, scope: &Scope, limits: &Limits, for_a_person: Style) -> Outcome<Report> {
        let style = if self.options.json {
            Style::Json
        } else {
            for_a_person
        };
        let mut report = Report::new(style);
        let request = Request {
            options: self.options,
            console: self.console,
            scope,
            limits,
            subject: self.subject.as_ref(),
        };
        self.task.answer(&request, &mut report)?;
        Ok(report)
    }

    fn once(&self, work: Work) -> Outcome<Status> {
        let limits = self.console.timed(&self.sizes, work);
        let scope = self.scope.clone().with_limits(&limits);
        let mut report = self.answer(&scope, &limits, Style::Page)?;
        for note in &report.notes {
            self.console.note(note);
        }
        let status = report.status;
        if report.is_empty() {
            // A list has printed its own lines.
            return Ok(status);
        }
        let printed = match report.long_sum.take() {
            Some(sum) => self.console.print_long_line(&*ManuallyDrop::new(sum)),
            None => self.console.print(&report.into_text()),
        };
        match printed {
            // That nobody reads the verdict does not change it.
            Ok(()) | Err(Failure::ClosedPipe) => Ok(status),
            Err(failure) => Err(failure),
        }
    }

    fn for_each_record(&self, binding: &Binding) -> Outcome<Status> {
        let reader = Reader::new(&binding.path, self.options);
        let answer = |record: &Record| {
            let limits = self.console.timed(&self.sizes, Work::Answer);
            // A record that does not fit must leave the process able to answer the others.
            let limits = limits.with_memory_check();
            let scope = self.scope.clone().with_limits(&limits);
            let input = reader.record(record, &scope)?;
            let scope = scope.with_value(&binding.name, input.sum)?;
            let mut report = self.answer(&scope, &limits, Style::Line)?;
            report.notes.extend(input.notes);
            Ok(report)
        };
        let Options {
            keep_going, json, ..
        } = *self.options;
        let failures = keep_going.then(|| Failures::new(json));
        each::run(
            &binding.path,
            &reader,
            &self.sizes,
            self.console,
            failures,
            &answer,
        )?;
        Ok(Status::Done)
    }
}
