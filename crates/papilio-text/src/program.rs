//! From the text of a program to its steps.

use std::cell::{Cell, RefCell, RefMut};
use std::collections::HashMap;
use std::rc::Rc;

use papilio_field::Field;
use papilio_runtime::internal::{Need, checkpoint};
use papilio_sparse::internal::{reorder_variables, reserve_steps};
use papilio_sparse::{Node, Program, ProgramBuilder};

use crate::error::{Error, ErrorKind, Parsed, excerpt};
use crate::exact::Rationals;
use crate::limits::MAX_VARIABLES;
use crate::memory::{ask, hold, reserve, reserve_entry, try_push};
use crate::ring::Ring;
use crate::source::Source;
use crate::syntax::{
    Entry, Expression, Known, Matrix, Natural, Op, Part, check_unlisted, statements, terms,
};

/// Reading a determinant recurses, so their depth is bounded.
const MAX_DETERMINANT_DEPTH: usize = 32;

/// The most steps that one operator or entry makes.
const MAX_STEPS: usize = 4;

/// A program, and the names of its variables in the order of their indices.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProgramInput {
    /// The steps.
    pub program: Program,
    /// The names.
    pub variables: Vec<String>,
}

/// Reads lines `name = expression`, the last of which is the result and needs no name, in linear
/// time. `det(MATRIX)` is an expression, and a name may stand for a matrix.
///
/// What [`write_sparse`](crate::write_sparse) prints is a program too, given the `variables` where it
/// does not name them.
///
/// Without `variables`, every name that is not assigned is one, and they are sorted: `x2` comes
/// before `x10`. The `field` serves only to check a modulus that the text states.
///
/// # Errors
/// The text is no program, or uses a name that is not among the `variables`.
///
/// ```
/// # use papilio_sparse::{Options, interpolate};
/// # use papilio_text::{Source, read_program};
/// let source = Source::new("f", "s = y + x\ndet([[s, x], [y, s]])")?;
/// let input = read_program(&source, None, None)?;
/// let found = interpolate(papilio_field::Field::new(2)?, &input.program, 2, &Options::new())?;
/// assert_eq!(found.poly.to_string_with(&input.variables), "x^2 + x*y + y^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_program(
    source: &Source,
    variables: Option<&[String]>,
    field: Option<Field>,
) -> Result<ProgramInput, Error> {
    source.read(|text| {
        if variables.is_some_and(|names| names.len() > MAX_VARIABLES) {
            return Err(ErrorKind::TooManyVariables.at(0));
        }
        Reader::new(text, variables, field)?.read()
    })
}

/// The name without the number at its end, then that number.
fn sort_key(name: &str) -> (&str, usize, &str) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ']');
    (stem, name.len(), name)
}

#[derive(Clone)]
enum Binding<'a> {
    Variable(Node),
    Value(Node),
    Matrix(Rc<Matrix<'a, Node>>),
}

/// The reader of matrices calls back through shared references, hence the cells.
struct Reader<'a> {
    text: &'a str,
    field: Option<Field>,
    builder: RefCell<ProgramBuilder>,
    bindings: RefCell<HashMap<&'a str, Binding<'a>>>,
    variables: RefCell<Vec<String>>,
    /// The variables that were not given, each with the offset of its first use.
    found: RefCell<Vec<(&'a str, usize)>>,
    listed: Option<&'a [String]>,
    depth: Cell<usize>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, variables: Option<&'a [String]>, field: Option<Field>) -> Parsed<Self> {
        let reader = Self {
            text,
            field,
            builder: RefCell::default(),
            bindings: RefCell::default(),
            variables: RefCell::default(),
            found: RefCell::default(),
            listed: variables,
            depth: Cell::new(0),
        };
        variables.into_iter().flatten().try_for_each(|name| reader.declare(name, 0).map(drop))?;
        Ok(reader)
    }

    /// The builder, with the memory for the steps of one operator. A constant allocates its word.
    fn builder(&self, at: usize) -> Parsed<RefMut<'_, ProgramBuilder>> {
        checkpoint(32);
        let mut builder = self.builder.borrow_mut();
        ask(|account| {
            reserve_steps(&mut builder, MAX_STEPS, account)?;
            account.count(Need::words(1))
        })
        .map_err(|kind| kind.at(at))?;
        Ok(builder)
    }

    /// Returns what the name stood for before.
    fn bind(&self, name: &'a str, binding: Binding<'a>, at: usize) -> Parsed<Option<Binding<'a>>> {
        let mut bindings = self.bindings.borrow_mut();
        reserve_entry(&mut bindings).map_err(|kind| kind.at(at))?;
        Ok(bindings.insert(name, binding))
    }

    fn declare(&self, name: &'a str, at: usize) -> Parsed<Node> {
        let mut variables = self.variables.borrow_mut();
        let node = self.builder(at)?.variable(variables.len());
        try_push(&mut variables, name.to_owned())
            .and_then(|()| hold(Need::of::<u8>(name.len())))
            .map_err(|kind| kind.at(at))?;
        self.bind(name, Binding::Variable(node), at)?;
        Ok(node)
    }

    fn read(self) -> Parsed<ProgramInput> {
        let mut result = match terms(self.text, self.listed.unwrap_or_default())? {
            Some(sum) => self.expression(&sum)?,
            None => self.statements()?,
        };
        let (mut variables, mut builder) = (self.variables.into_inner(), self.builder.into_inner());
        if self.listed.is_none() && !variables.is_sorted_by_key(|name| sort_key(name)) {
            let mut order: Vec<_> = variables.into_iter().zip(0..).collect();
            order.sort_by(|(a, _), (b, _)| sort_key(a).cmp(&sort_key(b)));
            let indices: Vec<usize>;
            (variables, indices) = order.into_iter().unzip();
            result = reorder_variables(&mut builder, &indices, result)
                .map_err(|error| ErrorKind::from(error).at(0))?;
        }
        let program = builder.finish(variables.len(), result);
        match program {
            Err(papilio_sparse::Error::Engine(error)) => Err(ErrorKind::from(error).at(0)),
            _ => Ok(ProgramInput {
                program: program.expect("the reader checks each step"),
                variables,
            }),
        }
    }

    fn statements(&self) -> Parsed<Node> {
        let statements = statements(self.text)?;
        let mut result = Err(ErrorKind::Empty.at(0));
        for (index, statement) in statements.iter().enumerate() {
            let (value, is_last) = (statement.value, index + 1 == statements.len());
            let binding = if value.is_matrix() && !is_last {
                Binding::Matrix(self.matrix(value)?)
            } else {
                let node = self.expression(&value.expression(&|name| self.known(name))?)?;
                result = Ok(node);
                Binding::Value(node)
            };
            match statement.target {
                Some((name, at)) => {
                    let before = self.bind(name, binding, at)?;
                    if matches!(before, Some(Binding::Variable(_))) {
                        return Err(ErrorKind::AssignedVariable(excerpt(name)).at(at));
                    }
                }
                None if is_last => {}
                None => return Err(ErrorKind::UnusedResult.at(value.at())),
            }
        }
        let is_name = |name: &str| self.bindings.borrow().contains_key(name);
        check_unlisted(&self.found.borrow(), self.text, is_name)?;
        result
    }

    fn name(&self, name: &'a str, at: usize) -> Parsed<Node> {
        match self.bindings.borrow().get(name) {
            Some(Binding::Variable(node) | Binding::Value(node)) => return Ok(*node),
            Some(Binding::Matrix(_)) => return Err(ErrorKind::MatrixAsValue(excerpt(name)).at(at)),
            None if self.listed.is_none() => {}
            None => return Err(ErrorKind::UnknownName(excerpt(name)).at(at)),
        }
        if self.found.borrow().len() == MAX_VARIABLES {
            return Err(ErrorKind::TooManyVariables.at(at));
        }
        try_push(&mut self.found.borrow_mut(), (name, at)).map_err(|kind| kind.at(at))?;
        self.declare(name, at)
    }

    fn known(&self, name: &str) -> Option<Known> {
        match self.bindings.borrow().get(name)? {
            Binding::Variable(_) => self.listed.map(|_| Known::Listed),
            Binding::Value(_) | Binding::Matrix(_) => Some(Known::Assigned),
        }
    }

    fn expression(&self, expression: &Expression<'a>) -> Parsed<Node> {
        let names = expression.variables.iter().map(|used| self.name(used.name, used.at));
        let (names, mut stack) = (names.collect::<Parsed<Vec<_>>>()?, Vec::new());
        for node in &expression.nodes {
            if let Op::Call { function, arity } = node.op {
                if arity > 0 {
                    return Err(
                        ErrorKind::Function(excerpt(expression.functions[function])).at(node.at)
                    );
                }
                let value = self.determinant(Part::argument(self.text, node.at)?)?;
                try_push(&mut stack, value).map_err(|kind| kind.at(node.at))?;
                continue;
            }
            let builder = &mut *self.builder(node.at)?;
            let mut pop = || stack.pop().expect("the parser gives each operator its operands");
            let mut binary = |step: fn(&mut ProgramBuilder, Node, Node) -> Node, builder| {
                let (right, left) = (pop(), pop());
                step(builder, left, right)
            };
            let value = match node.op {
                Op::Word(word) => builder.constant(word),
                Op::Long(index) => natural(builder, expression.long_numbers[index], node.at)?,
                Op::Variable(index) => names[index],
                Op::Neg => builder.neg(pop()),
                Op::Add => binary(ProgramBuilder::add, builder),
                Op::Sub => binary(ProgramBuilder::sub, builder),
                Op::Mul => binary(ProgramBuilder::mul, builder),
                Op::Div => binary(ProgramBuilder::div, builder),
                Op::Power { negative: false, exponent } => builder.pow(pop(), exponent),
                Op::Power { negative: true, exponent } => {
                    let (one, power) = (builder.constant(1), builder.pow(pop(), exponent));
                    builder.div(one, power)
                }
                Op::Raise | Op::Call { .. } => return Err(ErrorKind::Exponent.at(node.at)),
                Op::Modulo(stated) => {
                    self.check_modulus(stated).map_err(|kind| kind.at(node.at))?;
                    pop()
                }
                Op::AddMonomial { negative, variable, exponent, coefficient } => {
                    let power = builder.pow(names[usize::from(variable)], exponent.into());
                    let coefficient = builder.constant(coefficient);
                    let term = builder.mul(power, coefficient);
                    if negative { builder.sub(pop(), term) } else { builder.add(pop(), term) }
                }
            };
            try_push(&mut stack, value).map_err(|kind| kind.at(node.at))?;
        }
        Ok(stack.pop().expect("an expression has a value"))
    }

    fn check_modulus(&self, stated: u64) -> Result<(), ErrorKind> {
        match self.field.map(Field::modulus) {
            Some(prime) if prime == stated => Ok(()),
            Some(prime) => Err(ErrorKind::OtherModulus { stated: stated.to_string(), prime }),
            None => Err(ErrorKind::StatedModulus(stated.to_string())),
        }
    }

    fn determinant(&self, argument: Part<'a>) -> Parsed<Node> {
        let depth = self.depth.replace(self.depth.get() + 1);
        if depth == MAX_DETERMINANT_DEPTH {
            return Err(ErrorKind::DeterminantsTooDeep(depth).at(argument.at()));
        }
        let binding = self.bindings.borrow().get(argument.text()).cloned();
        let matrix = match binding {
            Some(Binding::Matrix(matrix)) => matrix,
            _ if argument.is_matrix() || argument.text().contains([',', ';']) => {
                self.matrix(argument)?
            }
            _ => {
                let found = format!("`{}`", excerpt(argument.text()));
                return Err(ErrorKind::Unexpected { expected: "a matrix", found }.at(argument.at()));
            }
        };
        self.depth.set(depth);
        let (height, entries) = (matrix.rows, &matrix.entries);
        let columns = matrix.columns;
        if height != columns {
            let error = papilio_field::Error::NotSquareMatrix { rows: height, columns };
            return Err(ErrorKind::from(error).at(argument.at()));
        }
        let (at, mut rows) = (argument.at(), Vec::new());
        reserve(&mut rows, height).map_err(|kind| kind.at(at))?;
        rows.extend(entries.chunks(columns.max(1)));
        // The step has an index for each entry, in a list that doubles while it is collected.
        ask(|account| account.count(Need::of::<usize>(entries.len()).times(2)))
            .map_err(|kind| kind.at(at))?;
        Ok(self.builder(at)?.determinant(&rows))
    }

    fn matrix(&self, part: Part<'a>) -> Parsed<Rc<Matrix<'a, Node>>> {
        let names = |name: &str| self.known(name);
        let matrix =
            part.matrix(&names, &|entry, at| self.entry(entry, at), &|it| self.expression(it))?;
        let need = Need::of::<Matrix<'_, Node>>(1) + Need::of::<Node>(matrix.entries.capacity());
        hold(need).map_err(|kind| kind.at(part.at()))?;
        Ok(Rc::new(matrix))
    }

    fn entry(&self, entry: Entry<'a>, at: usize) -> Parsed<Node> {
        let (negative, numerator, denominator) = match entry {
            Entry::Integer { negative, size } => (negative, size, None),
            Entry::Fraction { negative, numerator, denominator } => {
                (negative, numerator, Some(denominator))
            }
            Entry::Constant(expression) => return self.expression(&expression),
        };
        let builder = &mut *self.builder(at)?;
        let mut value = natural(builder, numerator, at)?;
        if let Some(denominator) = denominator.map(|size| natural(builder, size, at)).transpose()? {
            value = builder.div(value, denominator);
        }
        Ok(if negative { builder.neg(value) } else { value })
    }
}

fn natural(builder: &mut ProgramBuilder, natural: Natural<'_>, at: usize) -> Parsed<Node> {
    let number = Rationals.natural(natural);
    hold(Rationals::coeff_need(&number)).map_err(|kind| kind.at(at))?;
    Ok(builder.constant_words(number.numerator().as_sign_words().1))
}
