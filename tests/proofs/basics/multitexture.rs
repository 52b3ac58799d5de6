use crate::rig::{Errors, Rig};

#[test]
fn the_lower_views_are_the_product_and_the_sum_of_the_upper_ones() {
    let picture = Rig::new("multitexture", [256, 128], "").draw(1.0);
    let views = || {
        picture
            .iter()
            .filter(|&(x, y, _)| x < 128 && y < 64)
            .map(|(x, y, _)| {
                [(0, 0), (128, 0), (0, 64), (128, 64)]
                    .map(|(right, down)| picture.at(x + right, y + down).truncate())
            })
    };
    let product = Errors::of(views().map(|[base, light, product, _]| (product, base * light)));
    let sum = Errors::of(views().map(|[base, light, _, sum]| (sum, base + light)));
    assert!(
        product.worst < 0.01 && sum.worst < 0.01,
        "{product:?} {sum:?}"
    );
    assert!(Errors::of(views().map(|[base, light, ..]| (base, light))).mean > 0.1);
}
