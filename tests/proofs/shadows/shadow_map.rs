use super::rays::{draw, judge};

#[test]
fn every_filter_agrees_with_shadow_rays_away_from_edges() {
    for filter in ["nearest", "bilinear", "pcf"] {
        let verdict = judge("shadow-map", &format!("inset=false filter={filter}"));
        assert!(
            verdict.acne == 0 && verdict.leaks == 0,
            "{filter}: {verdict:?}"
        );
    }
}

#[test]
fn without_bias_surfaces_shadow_themselves() {
    let verdict = judge("shadow-map", "inset=false constant_bias=0 slope_bias=0");
    assert!(verdict.acne > 3000, "{verdict:?}");
}

#[test]
fn each_filter_gives_a_wider_edge_than_the_last() {
    let partly_lit = ["nearest", "bilinear", "pcf"].map(|filter| {
        let (_, picture) = draw(
            "shadow-map",
            &format!("inset=false map_size=96 filter={filter}"),
        );
        picture
            .data
            .iter()
            .filter(|texel| (0.02..0.98).contains(&texel.x))
            .count()
    });
    assert!(
        partly_lit.windows(2).all(|pair| 2 * pair[1] > 3 * pair[0]),
        "{partly_lit:?}"
    );
}
