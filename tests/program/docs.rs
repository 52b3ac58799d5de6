//! The docs stay true to the demos.

use crate::sandbox::{ROOT, assert_current};
use std::{fs, path::Path};

#[test]
fn the_generated_index_lists_every_demo() {
    let mut page = String::from(
        "# The demos\n\n`vkfx ID` opens one, and `vkfx info ID` lists its parameters. The last column has the published effects\n\
         that it covers, which `vkfx list WORDS` also searches. A test generates this page.\n",
    );
    for group in vkfx::catalogue()
        .entries()
        .chunk_by(|a, b| a.category == b.category)
    {
        page += &format!(
            "\n## {}\n\n| | Demo | Classic names |\n| --- | --- | --- |\n",
            group[0].category
        );
        for entry in group {
            let (folder, info) = (format!("../demos/{}", entry.folder()), &entry.info);
            page += &format!(
                "| <img src=\"{folder}/preview.png\" width=\"200\" alt=\"\"> | [**{}**]({folder}) `{}`<br>{} | {} |\n",
                info.title,
                info.id,
                info.summary.replace('|', "\\|"),
                info.classic.join("; ")
            );
        }
    }
    assert_current("docs/demos.md", &page);
}

#[test]
fn the_reading_order_has_every_demo() {
    let page = fs::read_to_string(format!("{ROOT}/docs/reading-order.md")).unwrap();
    let catalogue = vkfx::catalogue();
    let missing: Vec<_> = catalogue
        .entries()
        .iter()
        .map(|entry| entry.folder())
        .filter(|folder| !page.contains(&format!("{folder})")))
        .collect();
    assert!(
        missing.is_empty(),
        "docs/reading-order.md lacks {missing:?}"
    );
}

#[test]
fn every_relative_link_leads_somewhere() {
    let root = Path::new(ROOT);
    let mut pages: Vec<_> = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| root.join(name)));
    pages.extend(
        vkfx::catalogue()
            .entries()
            .iter()
            .map(|entry| root.join(format!("demos/{}/README.md", entry.folder()))),
    );
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose
            .split("](")
            .skip(1)
            .filter(|link| !link.starts_with("http"))
        {
            let target = link.split([')', '#']).next().unwrap();
            assert!(
                page.with_file_name(target).exists(),
                "{} links to {target}",
                page.display()
            );
        }
    }
}
