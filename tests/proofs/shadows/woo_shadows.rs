use super::rays::judge;

#[test]
fn with_no_bias_it_has_no_acne_where_the_plain_map_has() {
    let [plain, woo] =
        ["plain", "woo"].map(|method| judge("woo-shadows", &format!("method={method}")));
    assert!(plain.acne > 3000, "{plain:?}");
    assert!(woo.acne == 0 && woo.leaks == 0, "{woo:?}");
}
