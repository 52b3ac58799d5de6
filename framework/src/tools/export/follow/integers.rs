//! Formulas for integers: a fraction of the width or the height, or a short sum of them.

use super::formulas::Samples;
use std::collections::{BTreeSet, HashMap};

/// With more, the search for sums would be slow, and could find one by chance.
const MOST_REUSED_TERMS: usize = 24;

#[derive(Clone, PartialEq)]
pub struct IntegerTerm {
    pub text: String,
    /// In each sample.
    pub values: Vec<i64>,
    /// The higher, the less likely that a demo wrote it.
    cost: u32,
}

impl IntegerTerm {
    fn new(text: impl Into<String>, cost: u32, values: impl Iterator<Item = i64>) -> Self {
        Self {
            text: text.into(),
            values: values.collect(),
            cost,
        }
    }

    fn derive(&self, text: String, cost: u32, change: impl Fn(i64) -> i64) -> Self {
        Self::new(
            text,
            self.cost + cost,
            self.values.iter().map(|&value| change(value)),
        )
    }

    /// In brackets, unless it is a name or a call.
    pub fn operand(&self) -> String {
        let outside_calls = self.text.split('(').next().unwrap_or_default();
        let is_call =
            !outside_calls.is_empty() && !outside_calls.contains(' ') && self.text.ends_with(')');
        if self.text.contains(' ') && !(is_call && self.text.matches('(').count() == 1) {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }

    fn floor(&self, divisor: i64) -> Self {
        self.derive(
            format!("{} / {divisor}", self.text),
            cost_of(divisor),
            |value| value / divisor,
        )
    }

    fn ceiling(&self, divisor: i64) -> Self {
        let text = format!("({} + {}) / {divisor}", self.text, divisor - 1);
        self.derive(text, cost_of(divisor) + 1, |value| {
            (value + divisor - 1) / divisor
        })
    }

    fn times(&self, other: &Self) -> Self {
        let text = format!("(int64_t){} * {}", self.operand(), other.operand());
        Self::new(
            text,
            self.cost + other.cost,
            self.values.iter().zip(&other.values).map(|(a, b)| a * b),
        )
    }
}

/// Round numbers are the likelier ones.
fn cost_of(divisor: i64) -> u32 {
    if divisor <= 10 || divisor.count_ones() == 1 || divisor % 20 == 0 {
        1
    } else {
        2
    }
}

/// The width and the height.
pub fn sides(samples: &Samples) -> [IntegerTerm; 2] {
    let sizes = || samples.viewings.iter().map(|viewing| viewing.size);
    [
        IntegerTerm::new("width", 1, sizes().map(|size| size.width.into())),
        IntegerTerm::new("height", 1, sizes().map(|size| size.height.into())),
    ]
}

fn fractions(samples: &Samples) -> Vec<IntegerTerm> {
    let [width, height] = sides(samples);
    let pairs = || width.values.iter().zip(&height.values);
    let shorter = IntegerTerm::new("MIN_OF(width, height)", 2, pairs().map(|(&a, &b)| a.min(b)));
    let longer = IntegerTerm::new("MAX_OF(width, height)", 2, pairs().map(|(&a, &b)| a.max(b)));
    let mut terms = Vec::new();
    for whole in [&width, &height, &shorter, &longer, &width.times(&height)] {
        let mut floors = Vec::new();
        terms.push(whole.clone());
        for divisor in (2..=1024i64)
            .filter(|&divisor| divisor <= 64 || divisor % 10 == 0 || divisor.count_ones() == 1)
        {
            floors.push(whole.floor(divisor));
            terms.push(whole.ceiling(divisor));
        }
        for divisor in 3..=16 {
            for share in (2..divisor).filter(|&share| gcd(share, divisor) == 1) {
                floors.push(
                    whole
                        .derive(format!("{} * {share}", whole.text), 1, |value| {
                            value * share
                        })
                        .floor(divisor),
                );
            }
        }
        terms.extend(
            floors.iter().map(|term| {
                term.derive(format!("MAX_OF({}, 1)", term.text), 1, |value| value.max(1))
            }),
        );
        terms.extend(floors);
    }
    // The tiles that cover the picture.
    terms
        .extend([2, 4, 8, 16, 32, 64].map(|side| width.ceiling(side).times(&height.ceiling(side))));
    terms
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// `values` without their offset and their factor, and that factor; 0 if they are all the same.
fn pattern(values: &[i64]) -> (Vec<i64>, i64) {
    let steps = || values.iter().map(|value| value - values[0]);
    let sign = steps().find(|&step| step != 0).map_or(0, i64::signum);
    let factor = sign * steps().fold(0, gcd);
    (
        steps()
            .map(|step| step.checked_div(factor).unwrap_or(0))
            .collect(),
        factor,
    )
}

/// The sum of each term times its factor, and of `constant`.
fn sum(terms: &[(i64, &IntegerTerm)], constant: i64) -> IntegerTerm {
    let mut text = String::new();
    let mut cost = 2 * u32::from(constant != 0);
    for &(factor, term) in terms {
        text += match (text.is_empty(), factor < 0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let is_sum = term.text.contains(" + ") || term.text.contains(" - ");
        text += &match factor.abs() {
            1 if is_sum && (factor < 0 || !text.is_empty()) => term.operand(),
            1 => term.text.clone(),
            factor => format!("{factor} * {}", term.operand()),
        };
        cost += term.cost + u32::from(factor.abs() != 1);
    }
    if constant != 0 {
        text += &format!(
            " {} {}",
            if constant < 0 { '-' } else { '+' },
            constant.abs()
        );
    }
    let samples = 0..terms[0].1.values.len();
    let value = |sample: usize| {
        constant
            + terms
                .iter()
                .map(|(factor, term)| factor * term.values[sample])
                .sum::<i64>()
    };
    IntegerTerm::new(text, cost, samples.map(value))
}

pub struct Integers {
    searched: usize,
    /// By their patterns, each with its factor.
    fractions: HashMap<Vec<i64>, Vec<(i64, IntegerTerm)>>,
    found: HashMap<Vec<i64>, IntegerTerm>,
}

impl Integers {
    /// Each of `wanted` is a number's value in each sample.
    pub fn find(samples: &Samples, wanted: BTreeSet<Vec<i64>>) -> Self {
        let mut integers = Self {
            searched: samples.searched,
            fractions: HashMap::new(),
            found: HashMap::new(),
        };
        for term in fractions(samples) {
            let (pattern, factor) = pattern(&term.values[..samples.searched]);
            if factor != 0 {
                integers
                    .fractions
                    .entry(pattern)
                    .or_default()
                    .push((factor, term));
            }
        }
        let mut reused: Vec<_> = sides(samples)
            .into_iter()
            .flat_map(|side| [side.floor(2), side])
            .collect();
        // A sum is mostly made of numbers that the frame also has alone, so those come first.
        for most_reused in 0..=2 {
            let mut found_now = Vec::new();
            for values in wanted
                .iter()
                .filter(|values| !integers.found.contains_key(*values))
            {
                let is_small = values.iter().all(|value| value.abs() < 1 << 40);
                let term = is_small
                    .then(|| integers.search(values, &reused, most_reused))
                    .flatten();
                found_now.extend(term.filter(|term| term.values == *values));
            }
            for term in found_now {
                if reused.len() < MOST_REUSED_TERMS && !reused.contains(&term) {
                    reused.push(term.clone());
                }
                integers.found.insert(term.values.clone(), term);
            }
        }
        for values in wanted {
            if !integers.found.contains_key(&values)
                && let Some(term) = integers.search_capped(&values)
                && term.values == values
            {
                integers.found.insert(values, term);
            }
        }
        integers
    }

    /// A multiple of a fraction that stops at a ceiling, as a buffer does at a device's limit.
    fn search_capped(&self, values: &[i64]) -> Option<IntegerTerm> {
        let searched = &values[..self.searched];
        let ceiling = *searched.iter().max()?;
        let below = searched.iter().position(|&value| value < ceiling)?;
        let capped = self.fractions.values().flatten().filter_map(|(_, term)| {
            let multiple = values[below].checked_div(term.values[below])?;
            let value = |fraction: i64| fraction.saturating_mul(multiple).min(ceiling);
            let pairs = || term.values.iter().zip(searched);
            if !pairs().all(|(&fraction, &wanted)| value(fraction) == wanted) {
                return None;
            }
            // Some ceiling would explain any single sample.
            let at_ceiling = pairs().filter(|&(_, &wanted)| wanted == ceiling);
            let different: BTreeSet<_> = at_ceiling.map(|(fraction, _)| fraction).collect();
            let text = format!("MIN_OF({multiple} * {}, {ceiling})", term.operand());
            (different.len() >= 2).then(|| term.derive(text, 2, value))
        });
        capped.min_by_key(|term| (term.cost, term.text.clone()))
    }

    /// Only one that also holds in the checks.
    pub fn formula(&self, values: &[i64]) -> Option<&IntegerTerm> {
        self.found.get(values)
    }

    /// The cheapest sum of up to `most_reused` of `reused`, a multiple of a fraction, and a constant.
    fn search(
        &self,
        values: &[i64],
        reused: &[IntegerTerm],
        most_reused: u32,
    ) -> Option<IntegerTerm> {
        let mut starts = vec![Vec::new()];
        for first in reused.iter().filter(|_| most_reused >= 1) {
            starts.push(vec![(1, first)]);
            for second in reused.iter().filter(|_| most_reused >= 2) {
                starts.extend([1, -1].map(|sign| vec![(1, first), (sign, second)]));
            }
        }
        let mut sums = Vec::new();
        for start in starts {
            let rest: Vec<i64> = (0..self.searched)
                .map(|sample| {
                    values[sample]
                        - start
                            .iter()
                            .map(|(sign, term)| sign * term.values[sample])
                            .sum::<i64>()
                })
                .collect();
            let (pattern, factor) = pattern(&rest);
            if factor == 0 && !start.is_empty() {
                sums.push(sum(&start, rest[0]));
            }
            for (own_factor, term) in self.fractions.get(&pattern).into_iter().flatten() {
                if factor % own_factor == 0 {
                    let multiple = factor / own_factor;
                    sums.push(sum(
                        &[&start[..], &[(multiple, term)]].concat(),
                        rest[0] - multiple * term.values[0],
                    ));
                }
            }
        }
        sums.into_iter().min_by_key(|sum| sum.cost)
    }
}

#[cfg(test)]
mod tests {
    use super::{super::formulas::test_samples, *};

    #[test]
    fn sizes_get_the_formulas_that_made_them() {
        type Case = (fn(i64, i64) -> i64, Option<&'static str>);
        let cases: [Case; 7] = [
            (
                |w, h| (4 * w * h).min(3_000_000),
                Some("MIN_OF(4 * ((int64_t)width * height), 3000000)"),
            ),
            (|w, _| (w + 7) / 8, Some("(width + 7) / 8")),
            (
                |w, h| 16 * w * h + 4,
                Some("16 * ((int64_t)width * height) + 4"),
            ),
            (
                |w, h| w.min(h) * 3 / 10,
                Some("MIN_OF(width, height) * 3 / 10"),
            ),
            (
                |w, h| w / 2 - 2 * (h / 180),
                Some("width / 2 - 2 * (height / 180)"),
            ),
            (|w, h| w * w % 97 + h, None),
            // Only the check shows that it is not the width.
            (|w, _| w + i64::from(w == 811), None),
        ];
        let samples = test_samples();
        let values = |(formula, _): &Case| {
            let sizes = samples.viewings.iter().map(|viewing| viewing.size);
            sizes
                .map(|size| formula(size.width.into(), size.height.into()))
                .collect::<Vec<_>>()
        };
        let integers = Integers::find(&samples, cases.iter().map(values).collect());
        for case in &cases {
            assert_eq!(
                integers
                    .formula(&values(case))
                    .map(|term| term.text.as_str()),
                case.1
            );
        }
    }
}
