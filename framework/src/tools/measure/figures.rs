//! Numbers as text, for times that range from microseconds to seconds.

/// At least three significant digits, and no exponent: 0.0213, 2.13, 213, 2130.
pub fn significant(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.to_string();
    }
    // The magnitude after rounding, so that 0.09996 becomes 0.100 and not 0.1000.
    let rounded: f64 = format!("{value:.2e}").parse().unwrap_or(value);
    let magnitude = rounded.abs().log10().floor();
    let decimals = (2.0 - magnitude).clamp(0.0, 12.0) as usize;
    format!("{value:.decimals$}")
}

/// A ratio as a change: 1.031 is `+3.1%`.
pub fn change(ratio: f64) -> String {
    format!("{:+.1}%", (ratio - 1.0) * 100.0)
}

#[cfg(test)]
mod tests {
    use super::significant;

    #[test]
    fn a_small_time_keeps_its_digits_and_a_large_one_has_no_exponent() {
        let values = [0.0, 0.000_52, 0.021_34, 0.099_96, 2.134, 213.4, 21_340.0];
        assert_eq!(
            values.map(significant),
            ["0", "0.000520", "0.0213", "0.100", "2.13", "213", "21340"]
        );
    }
}
