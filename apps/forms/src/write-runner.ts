import { Inject, Injectable } from '@nestjs/common';
import { asRefusal, explainDeleteFailure, once, type WriteContext } from '@teal/changes';
import { t, translate } from '@teal/i18n';
import { asSqlError, FieldErrors, Signer, TealError } from '@teal/platform';
import type { Call } from '@teal/service';
import { attemptOf } from './attempt.js';

type WriteCall =
  | Call<'addRow'>
  | Call<'changeRow'>
  | Call<'changeRows'>
  | Call<'deleteRow'>
  | Call<'restoreRow'>
  | Call<'revertEntry'>;

/** For what no single row was blamed for: a deferred constraint fails only at the commit. */
function explainFailure(error: unknown, { request, admin, access }: WriteCall): unknown {
  if (error instanceof TealError && error.details.keyUsed) return error;
  if (request.method === 'DELETE' && asSqlError(error)) return explainDeleteFailure(error, admin.model);
  const { schema, table } = asSqlError(error) ?? {};
  const other = schema && table ? access.site.withRef({ ...admin.model.ref, schema, table }) : undefined;
  if (!other || other === admin) return asRefusal(error, admin.model)?.toError() ?? error;
  const [[, message] = []] = asRefusal(error, other.model)?.entries() ?? [];
  return message ? FieldErrors.of([], t`${translate(other.model.labelPlural)}: ${message}`) : error;
}

/** Gives a write its transaction. It is not cancelled when the client leaves: someone who saves and closes the tab means it. */
@Injectable()
export class WriteRunner {
  constructor(@Inject(Signer) private readonly signer: Signer) {}

  async run<T>(call: WriteCall, write: (context: WriteContext) => Promise<T>): Promise<T> {
    const { access, admin, author } = call;
    const attempt = attemptOf(call, this.signer);
    try {
      return await call.data.write((session) =>
        once(session, attempt, () => write({ session, access, admin, author })),
      );
    } catch (error) {
      throw explainFailure(error, call);
    }
  }
}
