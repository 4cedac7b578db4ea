// The bar at the top: pages, following the wall, zoom, and who this guest is.
import { ICONS, button, element, fill, icon, textElement } from "./dom.js";
import { ZOOM_STEP } from "./keys.js";
import { _ } from "./words.js";

/**
 * @param {import("./following.js").Following} following
 * @param {{name: string, zoom: (factor: number) => void}} guest
 */
export function showBar(following, { name, zoom }) {
  const { pages, index, hasWall, follows } = following;
  const isOwn = pages[index]?.id === following.ownPage;
  /** @type {(label: string, face: string, by: number) => HTMLElement} */
  const turner = (label, face, by) =>
    button(label, icon(face), () => following.turnTo(pages[index + by]),
      { disabled: !pages[index + by] });
  const counter = textElement("span", isOwn ? _("Yours") : `${index + 1} / ${pages.length}`);
  fill(element("pages"), pages.length > 1
    ? [turner(_("Previous page"), ICONS.previous, -1), counter,
      turner(_("Next page"), ICONS.next, 1)]
    : isOwn ? [textElement("span", _("Your page"), "alone")] : []);
  fill(element("zooms"), [
    button(_("Zoom out"), icon(ICONS.zoomOut), () => zoom(1 / ZOOM_STEP)),
    button(_("Zoom in"), icon(ICONS.zoomIn), () => zoom(ZOOM_STEP)),
  ]);
  const toggle = () => following.toggle();
  const follow = button(_("Follow the wall"), icon(ICONS.follow), toggle, { pressed: follows });
  fill(element("views"), [
    ...(hasWall ? [follow] : []),
    button(_("Show everything"), icon(ICONS.fit), () => following.showEverything()),
  ]);
  element("resume").hidden = follows || !hasWall;
  element("resume").onclick = toggle;
  element("initial").textContent = [...name][0] || "";
  element("own-name").textContent = name;
  element("you").setAttribute("aria-label", _("You are {}", name));
  element("bar").hidden = false;
}
