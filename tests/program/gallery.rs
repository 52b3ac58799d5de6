//! `gallery`.

use crate::{report::chromium, sandbox::Sandbox, search::found};
use image::imageops::crop_imm;

fn page(sandbox: &Sandbox, path: &str) -> String {
    String::from_utf8(sandbox.read(&format!("site/{path}"))).unwrap()
}

#[test]
fn it_has_loops_diagrams_a_search_and_the_reading_order_and_needs_no_network() {
    let sandbox = Sandbox::new();
    let ids = [
        "spinning-quad",
        "quaternion-transform",
        "game-of-life",
        "odd",
    ];
    sandbox.write(
        "fx/odd/effect.frag",
        "void mainImage(out vec4 c, vec2 p) { c = vec4(iTime / 4.0); }",
    );
    sandbox.write("fx/odd/effect.toml", "format = 1\ntitle = '\"><marquee>'");
    sandbox
        .run(&format!("gallery {} --effects fx -o site", ids.join(" ")))
        .succeeds();
    for (folder, name, expected) in [
        ("", "index.html", "&quot;&gt;&lt;marquee&gt;"),
        ("", "reading-order.html", "First steps"),
        (
            "demos/",
            "spinning-quad.html",
            "rel=\"next\" href=\"quaternion-transform.html\"",
        ),
        ("demos/", "spinning-quad.html", "quad.vert"),
        // It has its render pass only by way of the kit.
        ("demos/", "quaternion-transform.html", "create_render_pass"),
        // Only some of its frames have a generation.
        ("demos/", "game-of-life.html", ">edge-counts</text>"),
        (
            "demos/",
            "odd.html",
            ">dependency: color output → fragment shader</text>",
        ),
    ] {
        let html = page(&sandbox, &format!("{folder}{name}"));
        assert!(
            html.contains(expected) && !html.contains("<marquee"),
            "{name}: {expected}"
        );
        let after = |start| html.split(start).skip(1);
        let links = after(" href=\"")
            .chain(after(" src=\""))
            .map(|link| (folder, link));
        for (base, link) in links.chain(after("--loop:url(").map(|link| ("", link))) {
            let target = link.split(['"', '#', '?', ')']).next().unwrap();
            assert!(
                sandbox.path(&format!("site/{base}{target}")).exists(),
                "{name} links to {target}"
            );
        }
    }

    // It grows lighter by a quarter each second, from its preview's time on.
    let strip = image::open(sandbox.path("site/loops/odd.jpg"))
        .unwrap()
        .into_rgb8();
    assert_eq!(strip.dimensions(), (480, 24 * 272));
    let level =
        |frame: u32| i32::from(crop_imm(&strip, 0, frame * 272, 480, 272).to_image()[(9, 9)][0]);
    assert!((level(18) - level(6) - 64).abs() <= 3);
    assert!(
        level(23) > level(0) && level(0) > level(2),
        "its end fades into its start"
    );

    for words in [
        "compute shader",
        "push constants",
        "quaternion",
        "neighbours",
    ] {
        let address = format!("site/index.html?q={}", words.replace(' ', "+"));
        let dom = chromium(&sandbox, "--dump-dom", &address);
        let cards = dom.split("<a class=\"card\" href=\"demos/").skip(1);
        let shown = cards.filter(|card| !card.contains("hidden=\"\"><div"));
        let mut shown: Vec<_> = shown
            .map(|card| card.split('.').next().unwrap().to_owned())
            .collect();
        let listed = found(&sandbox, words).into_iter().map(|(id, _)| id);
        let mut listed: Vec<_> = listed.filter(|id| ids.contains(&id.as_str())).collect();
        shown.sort();
        listed.sort();
        assert!(
            shown == listed && !shown.is_empty(),
            "{words}: {shown:?} and {listed:?}"
        );
    }
}

#[test]
#[ignore = "takes minutes: it draws a loop of every demo"]
fn the_first_page_and_all_its_pictures_are_under_3_mb() {
    let sandbox = Sandbox::new();
    sandbox.run("gallery -o site").succeeds();
    let index = page(&sandbox, "index.html");
    let sources = index
        .split(" src=\"")
        .skip(1)
        .map(|link| link.split('"').next().unwrap());
    let sizes = sources
        .chain(["index.html", "style.css"])
        .map(|path| sandbox.read(&format!("site/{path}")).len());
    let bytes: usize = sizes.sum();
    println!("the first page loads {bytes} bytes");
    assert!(bytes < 3_000_000);
}
