import type { Choices, ReadReply } from "../messages.js";
import type { Form } from "./form.js";
import type { Source } from "./sources.js";

type Read = (choices: Choices | null) => Promise<ReadReply>;

/** Reads a file as the form says, and sees to it that no typed rules are lost on a way through other sheets, files and examples. */
export class Reader {
  /** The last rules for each file's name and columns. */
  private readonly remembered = new Map<string, Choices>();

  constructor(private readonly form: Form) {}

  /** @param isNew Whether the source has just been opened, so that the form, if any, was filled for an earlier file of its name. */
  async read(source: Source, isNew: boolean, read: Read): Promise<ReadReply> {
    const typed = this.form.isFilled ? this.form.read() : null;
    const keyOf = (choices: Choices): string => JSON.stringify([source.name, choices.basis.fit]);
    if (typed && source.kind !== "example") {
      this.remembered.set(keyOf(typed), typed);
    }

    const reading = await read(typed);
    const fresh = reading.form;
    if (isNew && typed && fresh?.choices.basis.fit !== typed.basis.fit) {
      // It is another file after all, so not even the way to read the last one holds.
      this.form.clear();
      return this.read(source, isNew, read);
    }

    const earlier = fresh && fresh.choices.basis.fit !== typed?.basis.fit ? this.remembered.get(keyOf(fresh.choices)) : undefined;
    if (!fresh || !earlier) {
      return reading;
    }
    const choices = { ...earlier, shape: fresh.choices.shape };
    const again = await read(choices);
    return { ...again, form: again.form ?? { facts: fresh.facts, choices } };
  }
}
