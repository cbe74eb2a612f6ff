//! Writing C declarations.

use std::ffi::{c_char, c_int, c_void};

const COLUMNS: usize = 100;

/// A type that has a counterpart in C.
pub(crate) trait CType {
    /// The declaration of a name, or of a declarator such as `*name`. A type of Papilio's own also
    /// adds its definition to the header.
    fn declare(declarator: &str, header: &mut Header) -> String;
}

macro_rules! built_in {
    ($($type:ty = $name:literal),+) => {$(c_type!(@named $type, |_header| $name);)+};
}

built_in!(() = "void", c_void = "void", bool = "bool", c_char = "char", c_int = "int");
built_in!(u32 = "uint32_t", u64 = "uint64_t", usize = "size_t", f64 = "double");

impl<T: CType> CType for *mut T {
    fn declare(declarator: &str, header: &mut Header) -> String {
        T::declare(&format!("*{declarator}"), header)
    }
}

impl<T: CType> CType for *const T {
    fn declare(declarator: &str, header: &mut Header) -> String {
        format!("const {}", <*mut T>::declare(declarator, header))
    }
}

impl<T: CType, const N: usize> CType for [T; N] {
    fn declare(declarator: &str, header: &mut Header) -> String {
        T::declare(&format!("{declarator}[{N}]"), header)
    }
}

/// The lines of a doc comment.
type Doc<'a> = &'a [&'a str];

/// The paragraphs of the header.
#[derive(Default)]
pub(crate) struct Header {
    /// Each type that was used, after those that it uses.
    pub(crate) types: Vec<String>,
    pub(crate) functions: Vec<String>,
}

impl Header {
    pub(crate) fn variable<T: CType>(&mut self, name: &str) -> String {
        T::declare(name, self)
    }

    pub(crate) fn function<T: CType>(&mut self, doc: Doc<'_>, name: &str, parameters: &[String]) {
        let head = self.variable::<T>(name);
        self.functions.push(comment(doc, "") + &prototype(&head, parameters));
    }

    /// Like the next two, it defines a type and returns its name in C.
    pub(crate) fn opaque(&mut self, doc: Doc<'_>, name: &str) -> String {
        self.define(doc, &format!("typedef struct {name} {name};\n"));
        name.to_owned()
    }

    pub(crate) fn compound(
        &mut self,
        doc: Doc<'_>,
        keyword: &str,
        name: &str,
        members: &[(Doc<'_>, String)],
    ) -> String {
        let name = c_name(name);
        let member = |(doc, line): &(Doc<'_>, String)| format!("{}  {line}\n", comment(doc, "  "));
        let members: String = members.iter().map(member).collect();
        self.define(doc, &format!("typedef {keyword} {name} {{\n{members}}} {name};\n"));
        name
    }

    pub(crate) fn callback<T: CType>(
        &mut self,
        doc: Doc<'_>,
        name: &str,
        parameters: &[String],
    ) -> String {
        let name = c_name(name);
        let head = self.variable::<T>(&format!("(*{name})"));
        self.define(doc, &prototype(&format!("typedef {head}"), parameters));
        name
    }

    fn define(&mut self, doc: Doc<'_>, definition: &str) {
        let paragraph = comment(doc, "") + definition;
        if !self.types.contains(&paragraph) {
            self.types.push(paragraph);
        }
    }
}

fn c_name(camel_case: &str) -> String {
    let letter = |c: char| if c.is_uppercase() { format!("_{c}") } else { c.to_string() };
    format!("papilio{}", camel_case.chars().map(letter).collect::<String>().to_lowercase())
}

fn comment(doc: Doc<'_>, indent: &str) -> String {
    doc.iter().map(|line| format!("{indent}//{line}\n")).collect()
}

/// Fills the lines, and keeps a length beside its array.
fn prototype(head: &str, parameters: &[String]) -> String {
    let (mut text, mut column) = (format!("{head}("), head.len() + 1);
    let groups = parameters.chunk_by(|_, next| next.ends_with("_len")).map(|it| it.join(", "));
    for (index, group) in groups.enumerate() {
        if index > 0 && column + ", ".len() + group.len() + ");".len() > COLUMNS {
            column = head.len() + 1;
            text += &format!(",\n{:column$}", "");
        } else if index > 0 {
            column += ", ".len();
            text += ", ";
        }
        column += group.len();
        text += &group;
    }
    text + if parameters.is_empty() { "void);\n" } else { ");\n" }
}
