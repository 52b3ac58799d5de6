// Shows the demos that match every word, as `vkfx list` does.
const search = document.getElementById("search");

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const card of document.querySelectorAll(".card")) {
    card.hidden = !words.every((word) => card.dataset.words.includes(word));
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = !section.querySelector(".card:not([hidden])");
  }
  document.getElementById("nothing").hidden = !!document.querySelector(".card:not([hidden])");
}

search.addEventListener("input", filter);
// Coming back to the page restores the field's text without an input event.
window.addEventListener("pageshow", filter);
