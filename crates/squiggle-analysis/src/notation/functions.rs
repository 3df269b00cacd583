//! Writes signatures, in which a parameter's type is what the body demands.

use super::text::{Text, key};
use super::{Audience, Notation, with_primitives};
use crate::Kinds;
use crate::flow::Variable;
use crate::signatures::{Demand, Part, SignatureId};
use crate::types::{MAX_WIDTH, Type};

/// A parameter whose type can have a name, for the result to mention.
pub(super) struct Generic {
    variable: Variable,
    /// In the result, it is the very value that the caller passed.
    is_stable: bool,
    name: Option<String>,
}

impl Notation<'_> {
    pub(super) fn signature(&mut self, signature: SignatureId, arrow: &str) -> String {
        let signature = &self.types[signature];
        if signature.parameters.len() > self.budget.min(MAX_WIDTH) {
            return format!("(...args: {0}[]){arrow} {0}", self.unknown());
        }
        let outer = self.generics.len();
        for parameter in &signature.parameters {
            let arrives = self.types.flow.kinds(parameter.variable);
            let kinds = parameter.demand.kinds;
            if arrives == Kinds::ANY && !(kinds.is_single() && kinds.is_within(Kinds::PRIMITIVE)) {
                let (variable, is_stable) = (parameter.variable, !signature.is_loop);
                self.generics.push(Generic { variable, is_stable, name: None });
            }
        }
        let mut result = self.text(signature.result, false);
        if signature.is_async {
            result = Text::promise(result);
        }

        let (mut type_parameters, mut parameters) = (Vec::new(), Vec::new());
        for (index, parameter) in signature.parameters.iter().enumerate() {
            let arrives = self
                .likely_kinds(Type::held_by(parameter.variable).within(parameter.meant_kinds()));
            let mut text = self.demand(&parameter.demand, arrives).text;
            let generic =
                self.generics[outer..].iter().position(|it| it.variable == parameter.variable);
            // TypeScript refuses an object literal with extra keys, except for a type parameter.
            if let Some(generic) = generic.map(|position| outer + position)
                && (self.generics[generic].name.is_some()
                    || (!self.is_for_reader() && parameter.demand.has_keys()))
            {
                let name = self.name_generic(generic);
                type_parameters.push(match text == self.unknown() {
                    true => name.clone(),
                    false => format!("{name} extends {text}"),
                });
                text = name;
            }
            let name = parameter.name.map(|name| self.symbols.text(name));
            parameters.push(format!("{}: {text}", self.parameter_name(name, index)));
        }
        if let Some(rest) = signature.rest {
            let name = rest.name.map(|name| self.symbols.text(name.symbol));
            let name = self.parameter_name(name, parameters.len());
            parameters.push(format!("...{name}: {}[]", self.unknown()));
        }
        self.generics.truncate(outer);

        type_parameters.sort();
        let generics = match &type_parameters[..] {
            [] => String::new(),
            all => format!("<{}>", all.join(", ")),
        };
        format!("{generics}({}){arrow} {}", parameters.join(", "), result.text)
    }

    /// No name in the source has a `$`, so those made here cannot clash with one.
    fn parameter_name(&self, name: Option<&str>, index: usize) -> String {
        match (name, self.audience) {
            (Some(name), Audience::TypeScript(is_reserved)) if is_reserved(name) => {
                format!("{name}$")
            }
            (Some(name), _) => name.to_owned(),
            (None, Audience::TypeScript(_)) => format!("${}", index + 1),
            (None, Audience::Reader) => "_".to_owned(),
        }
    }

    fn name_generic(&mut self, index: usize) -> String {
        let name = match self.generics.iter().filter(|generic| generic.name.is_some()).count() {
            0 => "T".to_owned(),
            taken => format!("T{}", taken + 1),
        };
        self.generics[index].name.get_or_insert(name).clone()
    }

    /// The name for a type that is a whole parameter of a signature being written.
    pub(super) fn generic_for(&mut self, known: Type, demand: &Demand) -> Option<Text> {
        let index = self.generics.iter().rposition(|generic| generic.variable == known.variable)?;
        (self.generics[index].is_stable && demand.kinds.is_within(known.kinds))
            .then(|| Text::simple(self.name_generic(index)))
    }

    /// `arrives` are the kinds that the value is known to have.
    pub(super) fn demand(&mut self, demand: &Demand, arrives: Kinds) -> Text {
        let kinds = if demand.kinds.overlaps(arrives) { demand.kinds & arrives } else { arrives };
        self.part(|notation| {
            let keys = notation.demanded_keys(demand);
            if (!Kinds::PRIMITIVE).is_within(kinds) {
                let is_free = keys.is_empty() && kinds != !Kinds::NULLISH;
                return if is_free {
                    Text::simple(notation.unknown())
                } else {
                    Text::object(&keys)
                };
            }
            let mut members = Vec::new();
            if kinds.overlaps(Kinds::ARRAY) {
                members.push(notation.demanded_array(demand));
            }
            if kinds.overlaps(Kinds::OBJECT) {
                members.push(match keys.is_empty() {
                    true => Text::simple("object"),
                    false => Text::object(&keys),
                });
            }
            if kinds.overlaps(Kinds::FUNCTION) {
                let function = notation.unknown_function();
                members.push(match demand.is_constructor {
                    true => Text::function(format!("new {}", function.text)),
                    false => function,
                });
            }
            with_primitives(kinds, members)
        })
    }

    fn demanded_keys(&mut self, demand: &Demand) -> Vec<String> {
        let members = demand.parts.iter().filter_map(|(part, inner)| {
            let Part::Key(name) = part else { return None };
            let value = self.demand(inner, Kinds::ANY).text;
            Some(format!("readonly {}: {value}", key(self.symbols.text(*name))))
        });
        members.collect()
    }

    fn demanded_array(&mut self, demand: &Demand) -> Text {
        let anything = Text::simple(self.unknown());
        let Some(length) = demand.length.filter(|length| length.count <= self.budget) else {
            return Text::array(Vec::new(), Some(anything), true);
        };
        let items = (0..length.count).map(|index| {
            match demand.parts.iter().find(|(part, _)| *part == Part::Item(index)) {
                Some((_, inner)) => self.demand(inner, Kinds::ANY),
                None => Text::simple(self.unknown()),
            }
        });
        Text::array(items.collect(), length.or_more.then_some(anything), true)
    }
}

impl Demand {
    fn has_keys(&self) -> bool {
        self.parts.iter().any(|(part, inner)| matches!(part, Part::Key(_)) || inner.has_keys())
    }
}
