import { Access } from '@teal/access';
import { type Field, fieldOfColumn, namedSubjects } from '@teal/model';
import { listColumns } from '@teal/rows';
import { type ModelAdmin, optionValue } from '@teal/site';

/** The list's columns that `listEditable` names, each with its field. */
export async function editableColumns(access: Access, admin: ModelAdmin): Promise<Map<Field, string>> {
  const names = await optionValue(admin.options.listEditable ?? [], access.request);
  if (names.length === 0 || !(await access.can(admin, 'change'))) return new Map();
  const named = names.flatMap((name) => namedSubjects(admin.model, name));
  const { configured } = await listColumns(access, admin);
  return new Map(
    configured.flatMap(({ name, shown }) => {
      const field = shown?.field && shown.steps.length === 0 && fieldOfColumn(admin.model, shown.field.column);
      return field && named.includes(field) && access.grants(admin).lets('change', field)
        ? [[field, name] as const]
        : [];
    }),
  );
}
