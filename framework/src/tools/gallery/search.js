// Shows the demos that match, by the rules of `search.rs`.
const search = document.getElementById("search");
const cards = [...document.querySelectorAll(".card")];

function filter() {
  const words = search.value.toLowerCase().split(/[\s_]+/).filter(Boolean);
  const phrase = words.join(" ");
  const isFeature = words.length > 1 && cards.some((card) => card.dataset.vulkan.includes(phrase));
  const hasWords = (text) => words.every((word) => text.includes(word));
  for (const card of cards) {
    const { words: names, vulkan, readme } = card.dataset;
    const has = (text, others) => (isFeature ? text.includes(phrase) : hasWords(`${text} ${others}`));
    const place = [hasWords(names), has(vulkan, names), has(readme, `${names} ${vulkan}`)].indexOf(true);
    card.hidden = place < 0;
    card.querySelector("small").textContent = ["", "Uses it in Vulkan", "Mentions it"][place] ?? "";
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = !section.querySelector(".card:not([hidden])");
  }
  document.getElementById("nothing").hidden = !!document.querySelector(".card:not([hidden])");
}

search.value ||= new URLSearchParams(location.search).get("q") ?? "";
search.addEventListener("input", filter);
// Coming back to the page restores the field's text without an input event.
window.addEventListener("pageshow", filter);
