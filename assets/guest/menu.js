// The sheet about this guest: their name, who else is here, the download, and leaving.
import { download, element } from "./dom.js";
import { _ } from "./words.js";

const field = /** @type {HTMLInputElement} */ (element("new-name"));

export function closeMenu() {
  element("menu").hidden = true;
  element("you").setAttribute("aria-expanded", "false");
}

/**
 * @param {{
 *   name: () => string, query: () => string, rename: (name: string) => void,
 *   loss: () => string, leave: () => void,
 * }} guest
 */
export function setUpMenu(guest) {
  let isWarned = false;
  element("you").onclick = () => {
    const opens = element("menu").hidden;
    element("menu").hidden = !opens;
    element("you").setAttribute("aria-expanded", String(opens));
    element("leave").textContent = _("Leave");
    field.value = guest.name();
    isWarned = false;
  };
  element("naming").onsubmit = (event) => {
    event.preventDefault();
    guest.rename(field.value);
    closeMenu();
  };
  element("download").onclick = () => {
    download(`board.pdf?${guest.query()}`, "");
    closeMenu();
  };
  element("leave").onclick = () => {
    if (guest.loss() && !isWarned) {
      isWarned = true;
      element("leave").textContent = guest.loss();
    } else {
      guest.leave();
    }
  };
}
