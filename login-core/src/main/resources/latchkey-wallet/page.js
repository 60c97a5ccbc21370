// Puts this page's address into the command that the page suggests.

function showLink() {
  const place = document.getElementById("link");
  if (place && location.hash) {
    // The text will be pasted into a shell, between single quotes, and anybody can make a link.
    place.textContent = location.href.replace(
      /[^\w:/.#=&%?+*[\]-]/g,
      (character) => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
  }
}

showLink();
addEventListener("hashchange", showLink);
