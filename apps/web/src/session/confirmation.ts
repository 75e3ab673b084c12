import { ApiError } from '../api/ApiError';
import { Store } from '../shell/Store';

/** Set while a request waits for the person to sign in afresh. It is told whether they did. */
export const confirmation = new Store<{ settle: (signedIn: boolean) => void } | undefined>(undefined);

/** Makes a request that needs a recent sign-in. If there is none, it asks for one and tries again. */
export async function confirmed<Answer>(call: () => Promise<Answer>): Promise<Answer> {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof ApiError && error.signInAgain)) throw error;
    const signedIn = await new Promise<boolean>((settle) => confirmation.set({ settle }));
    confirmation.set(undefined);
    if (!signedIn) throw error;
    return call();
  }
}
