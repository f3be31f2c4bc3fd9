import { signal } from '@preact/signals';

/** Keeps one question under way at a time. Of those that come up meanwhile, only the latest is asked. */
export class Latest<Question, Answer> {
  /** Undefined if there is no question, or the last one failed. */
  readonly answered = signal<{ question: Question; answer: Answer } | undefined>(undefined);
  private question: Question | undefined;
  private asking = false;

  constructor(private readonly answer: (question: Question) => Promise<Answer>) {}

  ask(question: Question | undefined): void {
    this.question = question;
    if (question === undefined) this.answered.value = undefined;
    else if (!this.asking) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.asking = true;
    for (let question: Question | undefined; this.question !== undefined && this.question !== question;) {
      question = this.question;
      const answer = await this.answer(question).catch(() => undefined);
      this.answered.value =
        this.question === undefined || answer === undefined ? undefined : { question, answer };
    }
    this.asking = false;
  }
}
