import type { SlotData, SlotName } from '@teal/admin/ui';
import { type ReactNode, use } from 'react';
import { Custom } from './Custom';

type Props<Name extends SlotName> = {
  name: Name;
  /** What the project's component gets. */
  with?: SlotData[Name];
  children?: ReactNode;
};

/** A block that a project's component may wrap or replace. */
export function Slot<Name extends SlotName>({ name, with: data, children }: Props<Name>): ReactNode {
  const custom = use(Custom);
  const { model, app } = (data ?? {}) as { model?: { key: string }; app?: string };
  const bundle = custom?.find('slots', name, { model: model?.key, app });
  if (!custom || !bundle) return children;
  return (
    <custom.Part bundle={bundle} place={name} props={data}>
      {children}
    </custom.Part>
  );
}
