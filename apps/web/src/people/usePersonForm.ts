import { useMutation, useQuery } from '@tanstack/react-query';
import type { BodyOf, PersonDetail, RolloutRight } from '@teal/contracts';
import { t } from '@teal/i18n';
import { useState } from 'react';
import { queryClient } from '../api/queryClient';
import { request } from '../api/request';
import { toast } from '../page/toast';
import { type AttributePair, attributesOf, pairsOf } from './attributePairs';
import { changedGrants, type Grants } from './grants';

type Details = Required<Pick<BodyOf<'changePerson'>, 'name' | 'active' | 'staff' | 'superuser' | 'password'>>;

interface PersonForm {
  details: Details;
  change: (details: Partial<Details>) => void;
  attributes: readonly AttributePair[];
  setAttributes: (pairs: AttributePair[]) => void;
  grants: Grants;
  setGrants: (grants: Grants) => void;
  rolloutRight: RolloutRight | undefined;
  setRolloutRight: (right: RolloutRight) => void;
  dirty: boolean;
  saving: boolean;
  error: Error | null;
  save: () => void;
}

export function usePersonForm(person: PersonDetail, bySuperuser: boolean): PersonForm {
  const saved: Details = {
    name: person.name,
    active: person.active,
    staff: person.staff,
    superuser: person.superuser,
    password: '',
  };
  const savedGrants: Grants = new Map(Object.entries(person.grants));
  const [edits, setEdits] = useState<Partial<Details>>({});
  const [editedGrants, setGrants] = useState<Grants>();
  const rightPath = `/users/${person.id}/rollout-right`;
  const savedRight = useQuery({
    queryKey: ['people', person.id, 'rollout-right'],
    queryFn: () => request<'getRolloutRight'>('GET', rightPath),
    enabled: bySuperuser,
  }).data?.right;
  const [editedRight, setRolloutRight] = useState<RolloutRight>();
  const right = editedRight === savedRight ? undefined : editedRight;

  const [pairs, setAttributes] = useState<AttributePair[]>();
  const attributes = pairs && attributesOf(pairs);

  const body = {
    ...Object.fromEntries(
      Object.entries(edits).filter(([name, value]) => value !== saved[name as keyof Details]),
    ),
    ...(attributes && JSON.stringify(attributes) !== JSON.stringify(person.attributes) && { attributes }),
  };
  const grants = changedGrants(savedGrants, editedGrants ?? savedGrants);
  const detailsChanged = Object.keys(body).length > 0;
  const grantsChanged = Object.keys(grants).length > 0;

  const saving = useMutation({
    mutationFn: async (): Promise<void> => {
      if (grantsChanged)
        await request<'changeGrants'>('PATCH', `/users/${person.id}/grants`, { body: { grants } });
      if (right) await request<'setRolloutRight'>('PUT', rightPath, { body: { right } });
      if (detailsChanged) await request<'changePerson'>('PATCH', `/users/${person.id}`, { body });
    },
    onSuccess: async () => {
      await queryClient.invalidateQueries({ queryKey: ['people'] });
      setEdits({});
      setAttributes(undefined);
      setGrants(undefined);
      setRolloutRight(undefined);
      // A superuser may have changed their own name or rights.
      void queryClient.invalidateQueries({ queryKey: ['session'] });
      toast(t`Saved ${person.username}.`);
    },
  });

  return {
    details: { ...saved, ...edits },
    change: (details) => setEdits({ ...edits, ...details }),
    attributes: pairs ?? pairsOf(person.attributes),
    setAttributes,
    grants: editedGrants ?? savedGrants,
    setGrants,
    rolloutRight: editedRight ?? savedRight,
    setRolloutRight,
    dirty: detailsChanged || grantsChanged || right !== undefined,
    saving: saving.isPending,
    error: saving.error,
    save: saving.mutate,
  };
}
