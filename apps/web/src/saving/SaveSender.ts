import { ApiError } from '../api/ApiError';
import { idempotencyKey } from '../api/idempotencyKey';

interface SendOptions<Body> {
  body: Body;
  idempotencyKey: string;
}

/** A save that went through, though its answer was lost at the time. */
export interface EarlierSave<Body, Answer> {
  body: Body;
  answer: Answer;
}

export type Send<Body, Answer> = (
  options: SendOptions<Body>,
  earlier: EarlierSave<Body, Answer> | undefined,
) => Promise<Answer>;

const isKeyUsed = (error: unknown): boolean => error instanceof ApiError && error.keyUsed;

const isRefusal = (error: unknown): boolean =>
  error instanceof ApiError && error.status >= 400 && error.status < 500;

/**
 * Sends one form's saves under one key until one is known to have gone through. The server takes a key once, so
 * however the form is edited between tries, no two of them are both saved.
 */
export class SaveSender<Body, Answer> {
  #key = idempotencyKey();
  #unanswered: { body: Body; repeat: () => Promise<Answer> }[] = [];
  #earlier: EarlierSave<Body, Answer> | undefined;

  async send(body: Body, send: Send<Body, Answer>): Promise<Answer> {
    const [options, earlier] = [{ body, idempotencyKey: this.#key }, this.#earlier];
    const repeat = (): Promise<Answer> => send(options, earlier);
    try {
      const answer = await repeat();
      this.#startFrom(undefined);
      return answer;
    } catch (error) {
      if (!isRefusal(error)) this.#unanswered.push({ body, repeat });
      const saved = isKeyUsed(error) ? await this.#findSaved() : undefined;
      if (!saved) throw error;
      this.#startFrom(saved);
      return this.send(body, send);
    }
  }

  /** The key is taken, so repeating writes nothing: the try that took it gets its answer, and the others are refused. */
  async #findSaved(): Promise<EarlierSave<Body, Answer> | undefined> {
    for (const { body, repeat } of this.#unanswered) {
      try {
        return { body, answer: await repeat() };
      } catch (error) {
        if (!isKeyUsed(error)) throw error;
      }
    }
    return undefined;
  }

  #startFrom(earlier: EarlierSave<Body, Answer> | undefined): void {
    this.#key = idempotencyKey();
    this.#unanswered = [];
    this.#earlier = earlier;
  }
}
