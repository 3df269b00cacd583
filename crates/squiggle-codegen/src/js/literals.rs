use swc_ecma_ast::{
    ArrayLit, Bool, ComputedPropName, ExprOrSpread, IdentName, KeyValueProp, Lit, Null, Number,
    ObjectLit, Prop, PropName, PropOrSpread, SpreadElement, Str, Tpl, TplElement,
};

use super::{
    Atom, Expr, Expression, Key, NOWHERE, Place, UnaryOp, is_identifier_name, layout, marked,
    reserved, unary,
};

pub fn number(value: f64) -> Expression {
    if value.is_nan() {
        reserved("NaN")
    } else if value.is_sign_negative() {
        unary(UnaryOp::Minus, number(-value))
    } else if value.is_infinite() {
        reserved("Infinity")
    } else {
        Box::new(Expr::Lit(Lit::Num(Number { span: NOWHERE, value, raw: None })))
    }
}

pub fn count(value: usize) -> Expression {
    number(value as f64)
}

/// The value of a finite number that [`number`] made.
pub fn as_number(expression: &Expr) -> Option<f64> {
    match expression {
        Expr::Lit(Lit::Num(number)) => Some(number.value),
        Expr::Unary(negated) if negated.op == UnaryOp::Minus => match &*negated.arg {
            Expr::Lit(Lit::Num(number)) => Some(-number.value),
            _ => None,
        },
        _ => None,
    }
}

pub fn boolean(value: bool) -> Expression {
    Box::new(Expr::Lit(Lit::Bool(Bool { span: NOWHERE, value })))
}

pub fn as_boolean(expression: &Expr) -> Option<bool> {
    match expression {
        Expr::Lit(Lit::Bool(boolean)) => Some(boolean.value),
        _ => None,
    }
}

pub fn null() -> Expression {
    Box::new(Expr::Lit(Lit::Null(Null { span: NOWHERE })))
}

pub fn string_node(text: Atom, span: Place) -> Str {
    Str { span, value: text.into(), raw: None }
}

pub fn string_at(text: Atom, place: Place) -> Expression {
    Box::new(Expr::Lit(Lit::Str(string_node(text, place))))
}

pub fn string(text: Atom) -> Expression {
    string_at(text, NOWHERE)
}

pub fn as_string(expression: &Expr) -> Option<&str> {
    match expression {
        Expr::Lit(Lit::Str(string)) => string.value.as_str(),
        _ => None,
    }
}

/// There is one more text than there are expressions.
pub fn template(texts: &[String], exprs: Vec<Expression>, span: Place) -> Expression {
    let element = |(index, text): (usize, &String)| TplElement {
        span: NOWHERE,
        tail: index == exprs.len(),
        cooked: None,
        raw: escape_template(text).into(),
    };
    let quasis = texts.iter().enumerate().map(element).collect();
    Box::new(Expr::Tpl(Tpl { span, exprs, quasis }))
}

/// SWC prints a template's text as it is given.
fn escape_template(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\\' | '`' => escaped.extend(['\\', character]),
            '{' if escaped.ends_with('$') => escaped.push_str("\\{"),
            '\n' => escaped.push_str("\\n"),
            '\t' => escaped.push_str("\\t"),
            '\u{2028}' | '\u{2029}' | '\u{feff}' | '\0'..='\x1f' | '\x7f'..='\u{9f}' => {
                escaped.extend(character.escape_unicode());
            }
            _ => escaped.push(character),
        }
        // Either would change where a `<script>` element around the output ends.
        for ending in ["</script", "<!--"] {
            let start = escaped.len().saturating_sub(ending.len());
            if escaped.as_bytes()[start..].eq_ignore_ascii_case(ending.as_bytes()) {
                escaped.insert(start + 1, '\\');
            }
        }
    }
    escaped
}

fn laid_out(broken: bool) -> Place {
    marked(if broken { layout::BROKEN } else { layout::FLAT })
}

pub fn array(items: Vec<ExprOrSpread>, broken: bool) -> Expression {
    let elems = items.into_iter().map(Some).collect();
    Box::new(Expr::Array(ArrayLit { span: laid_out(broken), elems }))
}

pub fn array_of(items: impl IntoIterator<Item = Expression>) -> Expression {
    array(items.into_iter().map(super::plain).collect(), false)
}

pub fn object_node(props: Vec<PropOrSpread>, broken: bool) -> ObjectLit {
    ObjectLit { span: laid_out(broken), props }
}

pub fn object(properties: Vec<PropOrSpread>, broken: bool) -> Expression {
    Box::new(Expr::Object(object_node(properties, broken)))
}

pub fn property_name(key: Key) -> PropName {
    let expr = match key {
        // Written plainly, this key would set the prototype.
        Key::Fixed(text) if text == "__proto__" => string(text),
        Key::Fixed(sym) if is_identifier_name(&sym) => {
            return PropName::Ident(IdentName { span: NOWHERE, sym });
        }
        Key::Fixed(text) => return PropName::Str(string_node(text, NOWHERE)),
        Key::Computed(expression) => expression,
    };
    PropName::Computed(ComputedPropName { span: NOWHERE, expr })
}

pub fn property(key: Key, value: Expression) -> PropOrSpread {
    let property = match (property_name(key), &*value) {
        (PropName::Ident(key), Expr::Ident(name)) if key.sym == name.sym => {
            Prop::Shorthand(name.clone())
        }
        (key, _) => Prop::KeyValue(KeyValueProp { key, value }),
    };
    PropOrSpread::Prop(Box::new(property))
}

pub fn spread_properties(expr: Expression) -> PropOrSpread {
    PropOrSpread::Spread(SpreadElement { dot3_token: NOWHERE, expr })
}
