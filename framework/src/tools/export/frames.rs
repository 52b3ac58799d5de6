//! Folds the frames into the body of one loop. Objects that take turns are chosen by `frame % 2`,
//! a step that only some frames have gets an `if`, and numbers that the CPU computed go to tables.

use super::{
    capture::Moment,
    expr::{Expr, MATRIX_FLOATS, vector_type},
    plan::{Action, Scope, Step, snake_case},
};
use std::hash::{DefaultHasher, Hash, Hasher};

/// A longer condition is looked up in a table.
const MOST_TESTS: usize = 3;

/// A constant array with an entry for each frame, or for each of those after which it repeats.
pub struct Table {
    pub id: String,
    c_type: String,
    entries: Vec<Expr>,
}

impl Table {
    pub fn to_c(&self) -> String {
        // A static array takes no compound literals.
        let braces = self.entries.iter().map(|entry| match entry {
            Expr::Vector(floats) => {
                let list = Expr::List(floats.clone()).on_one_line();
                Expr::symbol(if floats.len() == MATRIX_FLOATS {
                    format!("{{{list}}}")
                } else {
                    list
                })
            }
            _ => entry.clone(),
        });
        let start = format!(
            "static const {} {}[{}] = ",
            self.c_type,
            self.id,
            self.entries.len()
        );
        format!("{start}{};\n", Expr::list(braces).to_c(0, start.len()))
    }
}

/// Something, in each of the frames that have it.
type ByFrame<T> = Vec<(usize, T)>;

/// The fewest frames after which the values repeat, as one value for each frame until then.
fn cycle<T: PartialEq + Copy>(values: &[(usize, T)]) -> Vec<Option<T>> {
    let with_period = |period| {
        let mut cycle = vec![None; period];
        let agrees =
            |&(frame, value): &(usize, T)| *cycle[frame % period].get_or_insert(value) == value;
        values.iter().all(agrees).then_some(cycle)
    };
    (1..).find_map(with_period).unwrap_or_default()
}

/// The C type of a value that a table can hold.
fn constant_type(value: &Expr) -> Option<String> {
    Some(match value {
        Expr::Int(_) => "int64_t".into(),
        Expr::Float(_) => "float".into(),
        Expr::File(_) => "char *const".into(),
        Expr::Vector(floats) if floats.iter().all(|float| matches!(float, Expr::Float(_))) => {
            vector_type(floats.len())
        }
        _ => return None,
    })
}

/// Hashes all that C could not choose between with `?:`.
fn hash_braces(expr: &Expr, hasher: &mut DefaultHasher) {
    if matches!(expr, Expr::Fields(_) | Expr::List(_) | Expr::Pointer(..)) {
        expr.shape().hash(hasher);
        for (_, child) in expr.children() {
            hash_braces(child, hasher);
        }
    }
}

/// The same for the steps of two frames that can be one step of the loop.
fn key(step: &Step) -> u64 {
    let mut hasher = DefaultHasher::new();
    step.site.hash(&mut hasher);
    match &step.action {
        Action::Call(call) => {
            call.shape().hash(&mut hasher);
            for (_, argument) in call.children() {
                hash_braces(argument, &mut hasher);
            }
        }
        Action::Scope(Scope::Pass(name) | Scope::Label(name) | Scope::Scenery(name, _), _) => {
            name.hash(&mut hasher)
        }
        Action::Scope(Scope::Secondary(_), _) | Action::When(..) => {}
    }
    hasher.finish()
}

/// The indices of a longest sequence that `a` and `b` have in common.
fn common_sequence(a: &[u64], b: &[u64]) -> Vec<(usize, usize)> {
    let same_start = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let mut pairs: Vec<_> = (0..same_start).map(|index| (index, index)).collect();
    let a = &a[same_start..];
    let b = &b[same_start..];
    let mut lengths = vec![vec![0u32; b.len() + 1]; a.len() + 1];
    for i in (0..a.len()).rev() {
        for j in (0..b.len()).rev() {
            lengths[i][j] = if a[i] == b[j] {
                lengths[i + 1][j + 1] + 1
            } else {
                lengths[i + 1][j].max(lengths[i][j + 1])
            };
        }
    }
    let mut i = 0;
    let mut j = 0;
    while i < a.len() && j < b.len() {
        if a[i] == b[j] {
            pairs.push((same_start + i, same_start + j));
            i += 1;
            j += 1;
        } else if lengths[i + 1][j] >= lengths[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    pairs
}

/// One order for the steps of all the frames, with those that match side by side.
fn align<'a>(frames: &[(usize, &'a [Step])]) -> Vec<ByFrame<&'a Step>> {
    let mut rows: Vec<ByFrame<&Step>> = Vec::new();
    for &(frame, steps) in frames {
        let known: Vec<_> = rows.iter().map(|row| key(row[0].1)).collect();
        let keys: Vec<_> = steps.iter().map(key).collect();
        let mut old = std::mem::take(&mut rows).into_iter();
        let mut next_row = 0;
        let mut next_step = 0;
        let end = (known.len(), keys.len());
        for (row, step) in common_sequence(&known, &keys).into_iter().chain([end]) {
            rows.extend(old.by_ref().take(row - next_row));
            rows.extend(
                steps[next_step..step]
                    .iter()
                    .map(|step| vec![(frame, step)]),
            );
            if let Some(mut shared) = old.next() {
                shared.push((frame, &steps[step]));
                rows.push(shared);
            }
            next_row = row + 1;
            next_step = step + 1;
        }
    }
    rows
}

struct Folder {
    moment: Moment,
    tables: Vec<Table>,
}

/// The body of the loop, and the tables that it reads.
pub fn fold(frames: &[Vec<Step>], moment: Moment) -> (Vec<Step>, Vec<Table>) {
    let mut folder = Folder {
        moment,
        tables: Vec::new(),
    };
    let frames: Vec<_> = frames.iter().map(Vec::as_slice).enumerate().collect();
    (folder.steps(&frames), folder.tables)
}

impl Folder {
    fn look_up(&mut self, name: &str, c_type: String, entries: Vec<Expr>) -> Expr {
        let length = entries.len();
        let known = self
            .tables
            .iter()
            .position(|table| table.c_type == c_type && table.entries == entries);
        let index = known.unwrap_or_else(|| {
            let stem = format!("{}_by_frame", snake_case(name));
            let id = match self
                .tables
                .iter()
                .filter(|table| table.id.starts_with(&stem))
                .count()
            {
                0 => stem,
                earlier => format!("{stem}_{}", earlier + 1),
            };
            self.tables.push(Table {
                id,
                c_type,
                entries,
            });
            self.tables.len() - 1
        });
        Expr::symbol(format!("{}[frame % {length}]", self.tables[index].id))
    }

    /// A test that is true in the frames that are marked so.
    fn condition(&mut self, marks: &[(usize, bool)]) -> Expr {
        let cycle = cycle(marks);
        let period = cycle.len();
        let places = |mark| {
            (0..period)
                .filter(|&place| cycle[place] == Some(mark))
                .collect::<Vec<_>>()
        };
        let tests = |places: Vec<usize>, sign: &str, joint: &str| {
            let tests: Vec<_> = places
                .iter()
                .map(|place| format!("frame % {period} {sign} {place}"))
                .collect();
            Expr::symbol(tests.join(joint))
        };
        match (places(true), places(false)) {
            (with, without) if with.len() <= MOST_TESTS.min(without.len()) => {
                tests(with, "==", " || ")
            }
            (_, without) if without.len() <= MOST_TESTS => tests(without, "!=", " && "),
            _ => {
                let entries = cycle
                    .iter()
                    .map(|&mark| u32::from(mark == Some(true)).into());
                self.look_up("is_due", "uint8_t".into(), entries.collect())
            }
        }
    }

    fn constant(&mut self, name: &str, c_type: String, values: &[(usize, &Expr)]) -> Expr {
        let is_time = |&(frame, value): &(usize, &Expr)| {
            *value == Expr::Float(self.moment.time_of(frame as u32) as f32)
        };
        if values.iter().all(is_time) {
            return Expr::symbol("seconds");
        }
        let entries = cycle(values)
            .into_iter()
            .map(|value| value.unwrap_or(values[0].1).clone());
        self.look_up(name, c_type, entries.collect())
    }

    /// One expression that has each of `values` in its frame. `name` is the field that it is for.
    fn expression(&mut self, name: &'static str, values: &[(usize, &Expr)]) -> Expr {
        let (_, first) = values[0];
        if values.iter().all(|&(_, value)| value == first) {
            return first.clone();
        }
        if let Some(c_type) = constant_type(first)
            && values
                .iter()
                .all(|(_, value)| constant_type(value).as_ref() == Some(&c_type))
        {
            return self.constant(name, c_type, values);
        }
        // A formula's pieces are not expressions, so two formulas are alike only with the same text.
        let form = |value: &Expr| match value {
            Expr::Joined(pieces) => pieces.iter().map(Expr::shape).collect(),
            _ => vec![value.shape()],
        };
        let (alike, others): (Vec<_>, Vec<_>) = values
            .iter()
            .partition(|(_, value)| form(value) == form(first));
        if !others.is_empty() {
            let marks: Vec<_> = values
                .iter()
                .map(|&(frame, value)| (frame, form(value) == form(first)))
                .collect();
            let parts = [
                self.condition(&marks),
                self.expression(name, &alike),
                self.expression(name, &others),
            ];
            return Expr::formula("({} ? {} : {})", parts);
        }
        let children: Vec<_> = values
            .iter()
            .map(|&(frame, value)| (frame, value.children()))
            .collect();
        let mut merged = first.clone();
        for (index, child) in merged.children_mut().into_iter().enumerate() {
            let (own_name, _) = children[0].1[index];
            let column: Vec<_> = children
                .iter()
                .map(|(frame, children)| (*frame, children[index].1))
                .collect();
            *child = self.expression(if own_name.is_empty() { name } else { own_name }, &column);
        }
        merged
    }

    fn step(&mut self, row: &[(usize, &Step)]) -> Step {
        let (_, first) = row[0];
        let mut calls = Vec::new();
        let mut bodies = Vec::new();
        for &(frame, step) in row {
            match &step.action {
                Action::Call(call) => calls.push((frame, call)),
                Action::Scope(_, steps) | Action::When(_, steps) => {
                    bodies.push((frame, &steps[..]))
                }
            }
        }
        let action = match &first.action {
            Action::Call(_) => Action::Call(self.expression("value", &calls)),
            Action::Scope(scope, _) => Action::Scope(scope.clone(), self.steps(&bodies)),
            Action::When(condition, _) => Action::When(condition.clone(), self.steps(&bodies)),
        };
        Step {
            site: first.site,
            action,
        }
    }

    fn steps(&mut self, frames: &[(usize, &[Step])]) -> Vec<Step> {
        let frames_of =
            |row: &ByFrame<&Step>| row.iter().map(|&(frame, _)| frame).collect::<Vec<_>>();
        let mut steps = Vec::new();
        for rows in align(frames).chunk_by(|a, b| frames_of(a) == frames_of(b)) {
            let body: Vec<_> = rows.iter().map(|row| self.step(row)).collect();
            let having = frames_of(&rows[0]);
            if having.len() == frames.len() {
                steps.extend(body);
                continue;
            }
            let marks: Vec<_> = frames
                .iter()
                .map(|(frame, _)| (*frame, having.contains(frame)))
                .collect();
            steps.push(Step {
                site: body[0].site,
                action: Action::When(self.condition(&marks), body),
            });
        }
        steps
    }
}

#[cfg(test)]
mod tests {
    use super::{super::expr::call, *};
    use std::panic::Location;

    #[test]
    fn turns_become_remainders_and_numbers_become_tables() {
        let site = Location::caller();
        let frame = |number: u32| {
            let target = Expr::symbol(["ping", "pong"][number as usize % 2]);
            let mut calls = vec![call!(draw(target: target, size: number * number, same: 7))];
            if number % 3 == 1 {
                calls.insert(0, call!(step()));
            }
            calls
                .into_iter()
                .map(|call| Step {
                    site,
                    action: Action::Call(call),
                })
                .collect()
        };
        let frames: Vec<_> = (0..6).map(frame).collect();
        let (steps, tables) = fold(&frames, Moment::from_start(0.0, 6));
        let [Action::When(condition, _), Action::Call(draw)] = &steps
            .into_iter()
            .map(|step| step.action)
            .collect::<Vec<_>>()[..]
        else {
            panic!("the frames were not folded");
        };
        assert_eq!(condition.on_one_line(), "frame % 3 == 1");
        assert_eq!(
            draw.on_one_line(),
            "draw((frame % 2 == 0 ? ping : pong), size_by_frame[frame % 6], 7)"
        );
        assert_eq!(
            tables[0].to_c(),
            "static const int64_t size_by_frame[6] = {0, 1, 4, 9, 16, 25};\n"
        );
    }
}
