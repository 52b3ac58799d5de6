//! A program as one row of shapes and numbers, to compare two recordings by.

use super::{
    super::{
        expr::Expr,
        plan::{Action, Code, Scope, Step},
    },
    Obstacle,
};
use crate::gpu::log::Site;
use std::{collections::HashMap, rc::Rc};

#[derive(Clone, Debug)]
pub enum Value {
    Int(i64),
    /// One, or those of a vector or a matrix.
    Floats(Vec<f32>),
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Floats(a), Self::Floats(b)) => a
                .iter()
                .zip(b)
                .all(|(a, b)| a == b || (a.is_nan() && b.is_nan())),
            _ => false,
        }
    }
}

impl Value {
    fn of(expr: &Expr) -> Option<Self> {
        let float = |expr: &Expr| match expr {
            Expr::Float(float) => Some(*float),
            _ => None,
        };
        Some(match expr {
            Expr::Int(number) => Self::Int(*number as i64),
            Expr::Vector(floats) => Self::Floats(floats.iter().map(float).collect::<Option<_>>()?),
            _ => Self::Floats(vec![float(expr)?]),
        })
    }

    /// None, for an integer.
    pub fn floats(&self) -> &[f32] {
        match self {
            Self::Int(_) => &[],
            Self::Floats(floats) => floats,
        }
    }
}

/// Where in the program something is.
#[derive(Clone, Default)]
pub struct Place {
    /// Of a command; set-up has none.
    pub site: Option<Site>,
    /// The object, the structure or the call.
    holder: Rc<str>,
    pub field: &'static str,
}

impl Place {
    pub fn name(&self) -> String {
        format!("{}.{}", self.holder, self.field)
    }
}

pub struct Entry {
    pub place: Place,
    shape: u64,
    pub value: Option<Value>,
}

/// The values that differ from those of the exported recording, by their indices.
pub type Changes = HashMap<usize, Value>;

pub struct Numbers(pub Vec<Entry>);

type Visitor<'a> = &'a mut dyn FnMut(&mut Expr, &Place);

fn visit_expr(expr: &mut Expr, place: &Place, visit: Visitor) {
    let is_number = Value::of(expr).is_some();
    visit(expr, place);
    if is_number {
        return;
    }
    let mut inner = place.clone();
    if let (Expr::Pointer(name, _) | Expr::Call(name, _), Some(_)) = (&*expr, place.site) {
        inner.holder = name.as_str().into();
    }
    let names: Vec<_> = expr.children().into_iter().map(|(name, _)| name).collect();
    for (name, child) in names.into_iter().zip(expr.children_mut()) {
        inner.field = if name.is_empty() { place.field } else { name };
        visit_expr(child, &inner, visit);
    }
}

fn visit_steps(steps: &mut [Step], outer: &Place, visit: Visitor) {
    let mut place = outer.clone();
    for step in steps {
        place.site = Some(step.site);
        match &mut step.action {
            Action::Call(call) => visit_expr(call, &place, visit),
            Action::Scope(
                Scope::Pass(name) | Scope::Label(name) | Scope::Scenery(name, _),
                inner,
            ) => {
                visit(&mut Expr::symbol(*name), &place);
                visit_steps(inner, &place, visit);
            }
            Action::Scope(Scope::Secondary(first), inner) | Action::When(first, inner) => {
                visit_expr(first, &place, visit);
                visit_steps(inner, &place, visit);
            }
        }
    }
    visit(&mut Expr::symbol("the end"), &place);
}

/// Visits every expression, but not the floats within a vector.
fn visit_code(code: &mut Code, visit: Visitor) {
    for steps in &mut code.frames {
        visit_steps(steps, &Place::default(), visit);
    }
    let mut visit_set_up = |holder: &str, calls: &mut dyn Iterator<Item = &mut Expr>| {
        let place = Place {
            holder: holder.into(),
            ..Place::default()
        };
        calls.for_each(|call| visit_expr(call, &place, visit));
        visit(&mut Expr::symbol("the end"), &place);
    };
    for object in &mut code.objects {
        visit_set_up(
            &object.id,
            &mut [&mut object.create].into_iter().chain(&mut object.then),
        );
    }
    visit_set_up("link_and_build", &mut code.late_set_up.iter_mut());
}

impl Numbers {
    pub fn of(code: &mut Code) -> Self {
        let mut entries = Vec::new();
        visit_code(code, &mut |expr, place| {
            entries.push(Entry {
                place: place.clone(),
                shape: expr.shape(),
                value: Value::of(expr),
            });
        });
        Self(entries)
    }

    /// Puts each formula in the place of the number with its index.
    pub fn replace(code: &mut Code, mut formulas: HashMap<usize, Expr>) {
        let mut index = 0;
        visit_code(code, &mut |expr, _| {
            if let Some(formula) = formulas.remove(&index) {
                *expr = formula;
            }
            index += 1;
        });
    }

    /// Fails if `other` differs in more than its numbers.
    pub fn changes_in(&self, other: Self) -> Result<Changes, Obstacle> {
        let mut changes = Changes::new();
        for (index, (own, other)) in self.0.iter().zip(other.0).enumerate() {
            if own.shape != other.shape {
                let what = match own.place.site {
                    Some(_) => "the CPU chooses by it what to draw, or in which order".into(),
                    None => format!("the CPU chooses by it how to set up `{}`", own.place.holder),
                };
                // Of two commands, the earlier in the source is the one that was left out.
                let sites = [own.place.site, other.place.site].into_iter().flatten();
                let site = sites.min_by_key(|site| {
                    (
                        Some(site.file()) != own.place.site.map(|own| own.file()),
                        site.line(),
                    )
                });
                return Err(Obstacle { what, site });
            }
            if own.value != other.value {
                changes.extend(other.value.map(|value| (index, value)));
            }
        }
        Ok(changes)
    }
}
