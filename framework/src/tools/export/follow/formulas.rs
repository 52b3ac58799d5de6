//! Finds a formula for each number that the probes changed, and tests it on the checks.

use super::{
    super::{
        expr::{Expr, call},
        lowering::add_names,
    },
    Obstacle,
    floats::Floats,
    integers::{IntegerTerm, Integers},
    matrices::{Hints, Matrices},
    numbers::{Changes, Numbers, Value},
    probes::{Probe, Probes, Set, Viewing},
};
use glam::Mat4;
use std::collections::{BTreeSet, HashMap};

/// How far to each side of a number constant matrices are tried as its factors.
const NEIGHBORS: usize = 4;

/// The sizes and cameras that formulas are evaluated at. The first is the export's own.
#[derive(Clone)]
pub struct Samples {
    pub viewings: Vec<Viewing>,
    /// How many of them a search may look at. The rest are the checks.
    pub searched: usize,
}

/// An expression, with its floats in each sample.
#[derive(Clone)]
pub struct Candidate {
    pub expr: Expr,
    pub values: Vec<Vec<f32>>,
}

/// What a float, a vector or a matrix was in each sample.
pub struct Target {
    pub values: Vec<Vec<f32>>,
    pub searched: usize,
    /// The largest of all its floats.
    scale: f32,
}

fn largest(floats: &[f32]) -> f32 {
    floats.iter().fold(0.0, |most, float| float.abs().max(most))
}

impl Target {
    pub fn new(values: Vec<Vec<f32>>, searched: usize) -> Self {
        let scale = largest(&values.concat());
        Self {
            values,
            searched,
            scale,
        }
    }

    fn part(&self, floats: std::ops::Range<usize>) -> Self {
        Self::new(
            self.values
                .iter()
                .map(|value| value[floats.clone()].into())
                .collect(),
            self.searched,
        )
    }

    /// Whether `floats` differ from the sample by no more than another order of operations would.
    pub fn is_close(&self, sample: usize, floats: &[f32]) -> bool {
        let wanted = &self.values[sample];
        let tolerance = 4e-6 * largest(wanted) + 4e-7 * self.scale;
        wanted
            .iter()
            .zip(floats)
            .all(|(a, b)| (a - b).abs() <= tolerance)
    }
}

/// Keeps the best of the candidates for one target: the first with the most exact samples.
pub struct Search<'a> {
    pub target: &'a Target,
    best: Option<(usize, Candidate)>,
}

impl<'a> Search<'a> {
    pub fn new(target: &'a Target) -> Self {
        Self { target, best: None }
    }

    pub fn is_done(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|(score, _)| *score == 2 * self.target.searched)
    }

    /// Considers `expr`, which is `value(sample)` in each sample, and says whether it is close.
    pub fn offer<V: AsRef<[f32]>>(
        &mut self,
        value: impl Fn(usize) -> V,
        expr: impl FnOnce() -> Expr,
    ) -> bool {
        let Target {
            values, searched, ..
        } = self.target;
        if self.is_done()
            || !(0..*searched).all(|sample| self.target.is_close(sample, value(sample).as_ref()))
        {
            return false;
        }
        let is_exact = |&sample: &usize| value(sample).as_ref() == values[sample];
        // The export's own sample outweighs all the others.
        let score = (0..*searched).filter(is_exact).count() + searched * usize::from(is_exact(&0));
        if self.best.as_ref().is_none_or(|(best, _)| score > *best) {
            let values = (0..values.len())
                .map(|sample| value(sample).as_ref().into())
                .collect();
            self.best = Some((
                score,
                Candidate {
                    expr: expr(),
                    values,
                },
            ));
        }
        true
    }

    pub fn finish(self) -> Option<Candidate> {
        self.best.map(|(_, candidate)| candidate)
    }
}

/// A formula that has passed the checks, and gives exactly the exported value.
#[derive(Clone)]
struct Formula {
    expr: Expr,
    is_rounded: bool,
}

fn checked(Candidate { expr, values }: Candidate, target: &Target) -> Option<Formula> {
    if !values
        .iter()
        .enumerate()
        .all(|(sample, value)| target.is_close(sample, value))
    {
        return None;
    }
    let rest: Vec<f32> = target.values[0]
        .iter()
        .zip(&values[0])
        .map(|(wanted, got)| wanted - got)
        .collect();
    let rounding = Expr::vector(&rest);
    let expr = match rest[..] {
        _ if rest.iter().all(|&float| float == 0.0) => expr,
        [float] => Expr::formula("({}) + {}", [expr, float.into()]),
        [_, _, _] => call!(vkfx_rounded_vec3(value: expr, rounding: rounding)),
        [_, _, _, _] => call!(vkfx_rounded_vec4(value: expr, rounding: rounding)),
        _ => call!(vkfx_rounded_mat4(value: expr, rounding: rounding)),
    };
    Some(Formula {
        expr,
        is_rounded: values != target.values,
    })
}

fn whole_numbers(floats: impl Iterator<Item = f32>) -> Option<Vec<i64>> {
    floats
        .map(|float| (float.fract() == 0.0 && float.abs() < 16e6).then_some(float as i64))
        .collect()
}

#[derive(Default)]
pub struct Formulas {
    /// By the indices of the numbers that they replace.
    pub by_index: HashMap<usize, Expr>,
    pub rounded: BTreeSet<String>,
}

struct Finder<'a> {
    numbers: &'a Numbers,
    probes: &'a Probes,
    /// In the order of the samples, which have the export's own in front.
    chosen: Vec<&'a Probe>,
    samples: Samples,
}

impl Finder<'_> {
    fn value_in<'v>(&'v self, changes: &'v Changes, index: usize) -> Option<&'v Value> {
        changes.get(&index).or(self.numbers.0[index].value.as_ref())
    }

    fn values(&self, index: usize) -> impl Iterator<Item = &Value> {
        let others = self
            .chosen
            .iter()
            .filter_map(move |probe| self.value_in(&probe.changes, index));
        self.numbers.0[index].value.iter().chain(others)
    }

    fn target(&self, index: usize) -> Target {
        Target::new(
            self.values(index)
                .map(|value| value.floats().into())
                .collect(),
            self.samples.searched,
        )
    }

    /// The number in each sample, if it is an integer; else each of its floats that is always whole.
    fn integers(&self, index: usize) -> Vec<Vec<i64>> {
        let integer = |value: &Value| match value {
            Value::Int(number) => Some(*number),
            Value::Floats(_) => None,
        };
        if let Some(integers) = self.values(index).map(integer).collect() {
            return vec![integers];
        }
        let floats = self
            .values(index)
            .next()
            .map_or(0, |value| value.floats().len());
        let parts = (0..floats)
            .filter_map(|part| whole_numbers(self.values(index).map(|value| value.floats()[part])));
        parts
            .filter(|values| values.iter().any(|&value| value != values[0]))
            .collect()
    }

    fn hints(&self, index: usize, changed: &BTreeSet<usize>) -> Hints {
        let floats = |changes| {
            self.value_in(changes, index)
                .map_or(Vec::new(), |value| value.floats().into())
        };
        let near = index.saturating_sub(NEIGHBORS)..self.numbers.0.len().min(index + NEIGHBORS + 1);
        let constants = near
            .filter(|other| !changed.contains(other))
            .filter_map(|other| {
                let floats = self.numbers.0[other].value.as_ref()?.floats();
                Some(Mat4::from_cols_array(floats.try_into().ok()?))
            });
        Hints {
            identity: self.probes.identity.as_ref().map(floats),
            eyes: self.probes.eyes.iter().flatten().map(floats).collect(),
            constants: constants.collect(),
        }
    }

    /// The widths and heights that belong together: those of the images and the viewports.
    fn extents(&self, changed: &BTreeSet<usize>, integers: &Integers) -> Vec<[IntegerTerm; 2]> {
        let term = |index| integers.formula(self.integers(index).first()?).cloned();
        let widths = changed
            .iter()
            .filter(|&&index| self.numbers.0[index].place.field == "width");
        let mut extents: Vec<[IntegerTerm; 2]> = Vec::new();
        for extent in widths.filter_map(|&index| Some([term(index)?, term(index + 1)?])) {
            if !extents.contains(&extent) {
                extents.push(extent);
            }
        }
        extents
    }

    fn obstacle(&self, index: usize) -> Obstacle {
        let place = &self.numbers.0[index].place;
        Obstacle {
            what: format!(
                "the CPU works out `{}` from it, by no formula that the exporter knows",
                place.name()
            ),
            site: place.site,
        }
    }
}

/// The searches for each kind of number.
struct Searches {
    integers: Integers,
    floats: Floats,
    matrices: Matrices,
    /// A frame has the same few floats over and over. These are by their bits.
    known_floats: HashMap<Vec<u32>, Option<Formula>>,
}

impl Searches {
    fn float(&mut self, target: &Target) -> Option<Formula> {
        let floats = target.values.concat();
        let exact = |expr| {
            Some(Formula {
                expr,
                is_rounded: false,
            })
        };
        if floats.iter().all(|&float| float == floats[0]) {
            return exact(floats[0].into());
        }
        if let Some(term) =
            whole_numbers(floats.iter().copied()).and_then(|values| self.integers.formula(&values))
        {
            return exact(Expr::symbol(&term.text));
        }
        let known = self
            .known_floats
            .entry(floats.iter().map(|float| float.to_bits()).collect());
        known
            .or_insert_with(|| checked(self.floats.find(target)?, target))
            .clone()
    }

    /// Float by float, of which the first three may be a vector's.
    fn by_parts(&mut self, target: &Target, hints: &Hints) -> Option<Formula> {
        let count = target.values[0].len();
        let parts: Vec<_> = (0..count)
            .map(|part| self.float(&target.part(part..part + 1)))
            .collect();
        let parts: Vec<Formula> = match parts.iter().cloned().collect() {
            Some(parts) => parts,
            None if count == 4 => {
                let xyz = target.part(0..3);
                let vector = checked(self.matrices.find(&xyz, hints)?, &xyz)?;
                let member = |name| Formula {
                    expr: Expr::formula(name, [vector.expr.clone()]),
                    ..vector
                };
                vec![
                    member("{}.x"),
                    member("{}.y"),
                    member("{}.z"),
                    parts[3].clone()?,
                ]
            }
            None => return None,
        };
        let is_rounded = parts.iter().any(|part| part.is_rounded);
        let mut parts: Vec<_> = parts.into_iter().map(|part| part.expr).collect();
        let expr = if count == 1 {
            parts.remove(0)
        } else {
            Expr::Vector(parts)
        };
        Some(Formula { expr, is_rounded })
    }
}

impl Formulas {
    /// For all that changes in `sets`.
    pub fn find(numbers: &Numbers, probes: &Probes, sets: &[&Set]) -> Result<Self, Obstacle> {
        let mut chosen = Vec::new();
        for set in sets {
            chosen.extend(set.as_ref().map_err(Obstacle::clone)?);
        }
        chosen.sort_by_key(|probe| probe.is_check);
        let samples = Samples {
            viewings: [probes.exported]
                .into_iter()
                .chain(chosen.iter().map(|probe| probe.viewing))
                .collect(),
            searched: 1 + chosen.iter().filter(|probe| !probe.is_check).count(),
        };
        let changed: BTreeSet<usize> = chosen
            .iter()
            .flat_map(|probe| probe.changes.keys().copied())
            .collect();
        let finder = Finder {
            numbers,
            probes,
            chosen,
            samples,
        };
        let samples = &finder.samples;
        let integers = Integers::find(
            samples,
            changed
                .iter()
                .flat_map(|&index| finder.integers(index))
                .collect(),
        );
        let mut searches = Searches {
            floats: Floats::new(samples, &finder.extents(&changed, &integers)),
            matrices: Matrices::new(samples),
            integers,
            known_floats: HashMap::new(),
        };

        let mut formulas = Self::default();
        for &index in &changed {
            let target = finder.target(index);
            let hints = finder.hints(index, &changed);
            let formula = if target.values[0].is_empty() {
                let term = searches.integers.formula(&finder.integers(index)[0]);
                term.map(|term| Formula {
                    expr: Expr::symbol(&term.text),
                    is_rounded: false,
                })
            } else {
                let whole = searches.matrices.find(&target, &hints);
                if let Some(matrix) = &whole {
                    searches.floats.learn_from(matrix);
                }
                match whole.and_then(|whole| checked(whole, &target)) {
                    Some(whole) if whole.is_rounded && target.values[0].len() <= 4 => searches
                        .by_parts(&target, &hints)
                        .filter(|parts| !parts.is_rounded)
                        .or(Some(whole)),
                    Some(whole) => Some(whole),
                    None => searches.by_parts(&target, &hints),
                }
            };
            let formula = formula.ok_or_else(|| finder.obstacle(index))?;
            let place = &numbers.0[index].place;
            let mut names = BTreeSet::new();
            add_names(&formula.expr, &mut names);
            // Objects are created before there is a camera.
            if place.site.is_none() && names.contains("camera") {
                return Err(finder.obstacle(index));
            }
            formulas
                .rounded
                .extend(formula.is_rounded.then(|| place.name()));
            formulas.by_index.insert(index, formula.expr);
        }
        Ok(formulas)
    }
}

#[cfg(test)]
pub fn test_samples() -> Samples {
    let sizes = [
        [200, 113],
        [16, 23],
        [29, 16],
        [97, 311],
        [640, 121],
        [358, 359],
        [1283, 541],
        [725, 1298],
        [2099, 900],
        [811, 503],
    ];
    let viewing = |(index, [width, height]): (usize, [u32; 2])| Viewing {
        size: ash::vk::Extent2D { width, height },
        camera: crate::demo::Camera::orbit(
            41.0 * index as f32,
            7.0 * index as f32,
            3.0 + index as f32,
        ),
    };
    Samples {
        viewings: sizes.into_iter().enumerate().map(viewing).collect(),
        searched: sizes.len() - 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_that_fails_only_its_check_is_refused() {
        let samples = test_samples();
        let mut values: Vec<_> = samples
            .viewings
            .iter()
            .map(|viewing| vec![0.3 * viewing.size.height as f32])
            .collect();
        let formula = |values| {
            let target = Target::new(values, samples.searched);
            checked(Floats::new(&samples, &[]).find(&target).unwrap(), &target)
        };
        assert_eq!(
            formula(values.clone()).unwrap().expr.on_one_line(),
            "0.3f * height"
        );
        values[samples.searched][0] += 0.01;
        assert!(formula(values).is_none());
    }
}
