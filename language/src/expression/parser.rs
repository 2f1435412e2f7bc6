//! Compiles tokens to postfix steps.
//!
//! ```text
//! equation = join "=" join
//! join     = meet {"|" meet}
//! meet     = sum {"∧" sum}
//! sum      = product {("+" | "-") product}
//! product  = factor {["*"] factor}
//! factor   = ("+" | "-" | "¬") factor | operand ["^" number] {"⁺"}
//! operand  = number | cycle | chain | map | atom | unknown | name | "(" join ")"
//!          | "support(" join ")" | "periodic(" join ")" | "level(" join "," number ")"
//! ```
//!
//! Each open bracket has a [`Frame`], which counts what is unfinished within it. A factor becomes
//! steps at once; a product, a sum or a join when the token comes that ends it.

use std::ops::Range;
use std::sync::Arc;

use formal_sums::{Limits, Quantity};

use super::frame::{Frame, Opening};
use super::lexer::Lexer;
use super::program::{Operation, Program, Step};
use super::token::{Bracket, Function, Operand, Token, is_name};
use crate::error::{Error, Mistake, Place};

/// What a text must be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Constant,
    Polynomial,
    /// Its two sides are left as two values.
    Equation,
}

pub(crate) fn parse(
    text: &str,
    form: Form,
    names: &[&str],
    limits: &Limits,
) -> Result<Program, Error> {
    if let Some(name) = names.iter().find(|name| !is_name(name)) {
        return Err(Error::Invalid(format!("{name:?} cannot be a name")));
    }
    let text = Arc::from(text);
    let mut parser = Parser {
        text: &text,
        lexer: Lexer::new(&text, names, limits),
        form,
        steps: Vec::new(),
        frame: Frame::default(),
        outer_frames: Vec::new(),
        last: Last::Nothing,
        last_end: 0,
        has_equals: false,
    };
    loop {
        // An open bracket waits for its partner.
        let symbols = parser.steps.len() + 2 * parser.outer_frames.len();
        limits.check_count(Quantity::Symbols, symbols as u128)?;
        match parser.lexer.next()? {
            Token::End => break,
            token => parser.accept(token)?,
        }
    }
    let steps = parser.finish()?;
    Ok(Program { text, steps })
}

/// The kind of the token before.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Nothing,
    /// Anything that an operand must follow.
    Operator,
    Operand,
    Power,
    /// A closing bracket, or `⁺`.
    Closing,
}

impl Last {
    fn of(token: &Token) -> Self {
        match token {
            Token::Operand(_) => Self::Operand,
            Token::Power(_) => Self::Power,
            Token::Close(_) | Token::Comma | Token::Support => Self::Closing,
            _ => Self::Operator,
        }
    }

    fn ends_a_factor(self) -> bool {
        !matches!(self, Self::Nothing | Self::Operator)
    }
}

struct Parser<'a> {
    text: &'a Arc<str>,
    lexer: Lexer<'a>,
    form: Form,
    steps: Vec<Step>,
    frame: Frame,
    outer_frames: Vec<Frame>,
    last: Last,
    last_end: usize,
    has_equals: bool,
}

impl<'a> Parser<'a> {
    fn place(&self, span: Range<usize>) -> Place<'a> {
        Place {
            text: self.text,
            span,
        }
    }

    /// The place of the current token.
    fn here(&self) -> Place<'a> {
        self.place(self.lexer.span())
    }

    fn emit(&mut self, operation: Operation, span: Range<usize>) {
        self.steps.push(Step { operation, span });
    }

    fn accept(&mut self, token: Token) -> Result<(), Error> {
        self.check_order(&token)?;
        let kind = Last::of(&token);
        let span = self.lexer.span();
        if self.last.ends_a_factor() && !matches!(token, Token::Power(_) | Token::Support) {
            self.frame.end_factor(&mut self.steps);
        }
        match token {
            Token::Operand(operand) => self.operand(operand)?,
            Token::Function(function) => self.open_function(function)?,
            Token::Open(bracket) => self.open(span.start, bracket, None),
            Token::Close(bracket) => self.close(bracket)?,
            Token::Comma => self.close_level()?,
            Token::Plus => self.sign(),
            Token::Minus => {
                self.sign();
                self.frame.minus_signs.push(span);
            }
            Token::Power(exponent) => self.emit(Operation::Power(exponent), span),
            Token::Support => self.emit(Operation::Support, span),
            Token::Join => self.frame.join(&mut self.steps, span),
            Token::Meet => self.frame.meet(&mut self.steps, span),
            Token::Complement => self.frame.complements.push(span),
            Token::Equals => self.equals()?,
            Token::Times | Token::End => {}
        }
        self.last = kind;
        self.last_end = self.lexer.span().end;
        Ok(())
    }

    /// Checks that this token may follow the one before.
    fn check_order(&self, token: &Token) -> Result<(), Error> {
        match token {
            Token::Plus | Token::Minus => Ok(()),
            Token::Operand(_) | Token::Function(_) | Token::Open(_) | Token::Complement => {
                self.check_juxtaposition(token)
            }
            Token::End if self.last == Last::Nothing => {
                Err(self.here().error("there is no expression"))
            }
            Token::Join if !self.last.ends_a_factor() => Err(self
                .here()
                .error("a join stands between two idempotents; there is no |a| for a size")),
            _ if !self.last.ends_a_factor() => Err(self
                .here()
                .error("expected a cycle such as C3, a chain such as L2, a number or a name")),
            Token::Power(_) if self.last == Last::Power => {
                Err(self.here().error("a power of a power needs brackets"))
            }
            _ => Ok(()),
        }
    }

    /// Factors may stand side by side, but not where a forgotten `+` is as likely.
    fn check_juxtaposition(&self, token: &Token) -> Result<(), Error> {
        let gap = &self.text[self.last_end..self.lexer.span().start];
        if self.last.ends_a_factor() && gap.contains('\n') {
            return Err(self.here().mistake(Mistake::UnjoinedLine));
        }
        let is_number = matches!(token, Token::Operand(Operand::Number(_)));
        if is_number && matches!(self.last, Last::Operand | Last::Power) {
            return Err(self.here().error("put + or * before this number"));
        }
        Ok(())
    }

    fn operand(&mut self, operand: Operand) -> Result<(), Error> {
        if self.form == Form::Constant && matches!(operand, Operand::Unknown(_)) {
            return Err(self.here().mistake(Mistake::Unknown));
        }
        self.emit(Operation::Push(operand), self.lexer.span());
        self.frame.factors += 1;
        Ok(())
    }

    /// After a factor, `+` and `-` end a product. Elsewhere they belong to the next factor.
    fn sign(&mut self) {
        if self.last.ends_a_factor() {
            self.frame.end_product(&mut self.steps, &self.lexer.span());
        }
    }

    fn open_function(&mut self, function: Function) -> Result<(), Error> {
        let name = self.here();
        if self.lexer.next()? != Token::Open(Bracket::Round) {
            return Err(name.error("a function needs its argument in ( )"));
        }
        self.open(name.span.start, Bracket::Round, Some(function));
        Ok(())
    }

    fn open(&mut self, start: usize, bracket: Bracket, function: Option<Function>) {
        let inner = Frame::inside(Opening {
            start,
            bracket,
            function,
        });
        let outer = std::mem::replace(&mut self.frame, inner);
        self.outer_frames.push(outer);
    }

    fn close(&mut self, bracket: Bracket) -> Result<(), Error> {
        let Some(opening) = self
            .frame
            .opening
            .filter(|opening| opening.bracket == bracket)
        else {
            return Err(self.here().error("this bracket closes none of its kind"));
        };
        let call = opening.start..self.lexer.span().end;
        self.leave_frame();
        match opening.function {
            None => {}
            Some(Function::Support) => self.emit(Operation::Support, call),
            Some(Function::Periodic) => self.emit(Operation::Periodic, call),
            Some(Function::Level) => return Err(self.bad_level(call)),
        }
        Ok(())
    }

    /// Reads the rest of `level(a, i)`, after its comma.
    fn close_level(&mut self) -> Result<(), Error> {
        let is_level = |opening: &Opening| opening.function == Some(Function::Level);
        let Some(opening) = self.frame.opening.filter(is_level) else {
            return Err(self
                .here()
                .error("a comma has no meaning here; terms are joined by +"));
        };
        let call = opening.start..self.lexer.span().end;
        let Token::Operand(Operand::Number(i)) = self.lexer.next()? else {
            return Err(self.bad_level(call));
        };
        if self.lexer.next()? != Token::Close(Bracket::Round) {
            return Err(self.bad_level(call));
        }
        self.leave_frame();
        self.emit(Operation::Level(i), call);
        Ok(())
    }

    fn bad_level(&self, call: Range<usize>) -> Error {
        self.place(call)
            .error("level takes a sum and a number, as in level(a, 2)")
    }

    /// What was in the brackets becomes a factor outside them.
    fn leave_frame(&mut self) {
        self.frame.end_join(&mut self.steps, &self.lexer.span());
        self.frame = self.outer_frames.pop().unwrap_or_default();
        self.frame.factors += 1;
    }

    fn equals(&mut self) -> Result<(), Error> {
        if self.form != Form::Equation {
            return Err(self.here().mistake(Mistake::Equation));
        } else if self.has_equals {
            return Err(self.here().mistake(Mistake::SecondEquation));
        }
        self.has_equals = true;
        self.end_side()
    }

    fn finish(mut self) -> Result<Vec<Step>, Error> {
        self.check_order(&Token::End)?;
        self.end_side()?;
        if self.form == Form::Equation && !self.has_equals {
            return Err(self
                .here()
                .error("an equation needs an =, as in C3 x = C15"));
        }
        Ok(self.steps)
    }

    fn end_side(&mut self) -> Result<(), Error> {
        if let Some(Opening { start, .. }) = self.frame.opening {
            return Err(self
                .place(start..start + 1)
                .error("this bracket is never closed"));
        }
        self.frame.end_join(&mut self.steps, &self.lexer.span());
        Ok(())
    }
}
