// A plugin's question, such as a vote. An answer stays out of the journal, which would leave a
// trace in the host's file and on this device. It is sent on each connection until the host has it.
import { button, columnsFor, element, fill, textElement } from "./dom.js";
import { notify, say } from "./status.js";
import { ASK, Writer } from "./wire.js";
import { _ } from "./words.js";

/** @typedef {{overlay: bigint, chosen: number, text: string, choices: string[]}} Asked */

export class Question {
  /** @param {import("./link.js").Link} link */
  constructor(link) {
    this.link = link;
    /** @type {Asked | undefined} */
    this.asked = undefined;
    /** @type {{index: number, isSent: boolean} | undefined} The host has yet to confirm it. */
    this.answer = undefined;
    this.run = 0n;
    this.answers = 0;
    const sheet = element("question");
    new ResizeObserver(() => {
      element("palette").style.setProperty("--question-width", `${sheet.offsetWidth}px`);
      element("palette").style.setProperty("--question-height", `${sheet.offsetHeight}px`);
    }).observe(sheet);
  }

  /**
   * Another run of the host gives the same numbers to other overlays.
   * @param {bigint} run
   */
  connect(run) {
    this.asked = run === this.run ? this.asked : undefined;
    this.run = run;
    this.answer = this.answer && { ...this.answer, isSent: false };
  }

  /** @param {import("./wire.js").Reader} reader */
  read(reader) {
    const [overlay, confirmed, chosen] = [reader.id(), reader.unsigned(), reader.unsigned() - 1];
    if (this.answer && overlay !== this.asked?.overlay) {
      notify(_("That question has closed. Your last answer may not have arrived in time."));
      this.answer = undefined;
    } else if (this.answer?.isSent && confirmed === this.answers) {
      this.answer = undefined;
    }
    this.asked = overlay
      ? { overlay, chosen, text: reader.text(), choices: reader.list(() => reader.text()) }
      : undefined;
    this.update();
  }

  /** @param {number} index */
  choose(index) {
    this.answer = { index, isSent: false };
    this.update();
  }

  update() {
    const { asked, answer, link } = this;
    element("question").hidden = !asked;
    if (!asked) {
      return;
    }
    if (answer && !answer.isSent && link.isOnline) {
      link.send(new Writer(ASK.answer).unsigned(asked.overlay, answer.index, ++this.answers));
      answer.isSent = true;
    }
    const marked = answer ? answer.index : asked.chosen;
    fill(element("choices"), asked.choices.map((label, i) =>
      button(label, textElement("span", label), () => this.choose(i), { pressed: i === marked })));
    const { style, childElementCount: count } = element("choices");
    style.setProperty("--upright", columnsFor(count, 5));
    style.setProperty("--sideways", columnsFor(count, 3));
    element("question").classList.toggle("unconfirmed", Boolean(answer));
    say("asking", asked.text);
    say("receipt", answer ? (link.isOnline ? _("Sending…") : _("Not sent yet. Still trying…"))
      : marked < 0 ? _("Tap your answer.") : _("Received. You can still change it."));
  }
}
