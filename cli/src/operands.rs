//! A path in place of an expression: `fsum info model.bnet` is `fsum info a --load a=model.bnet`.

use std::path::Path;

use fsum_language::{Error, Expression};
use itertools::Itertools;

use crate::arguments::{Arguments, Binding};
use crate::inputs::is_standard_input;

/// Replaces each operand that is a path, and is no expression, by a name that `--load` binds to it.
pub(crate) fn bind_paths(arguments: &mut Arguments) {
    let Arguments { command, options } = arguments;
    let operands = command.operands_mut();
    let names = options.names().collect_vec();
    let limits = options.size_limits();

    let typed_text = format!("{} {}", operands.iter().format(" "), names.join(" "));
    let mut unused_names = (1..)
        .map(|number| format!("file{number}"))
        .filter(|name| !typed_text.contains(name));

    let mut bindings = Vec::new();
    for operand in operands {
        let path = Path::new(operand);
        let is_path = is_standard_input(path) || path.exists();
        if is_path
            && matches!(
                Expression::parse(operand, &names, &limits),
                Err(Error::Text(_))
            )
        {
            let name = unused_names.next().expect("the typed text is finite");
            bindings.push(Binding {
                name: name.clone(),
                path: path.into(),
                is_operand: true,
            });
            *operand = name;
        }
    }
    options.load.extend(bindings);
}
