import { useMantineColorScheme } from '@mantine/core';
import { IconArrowRight, IconBolt, IconKeyboard, IconPlus, IconTable, IconUpload } from '@tabler/icons-react';
import { inSentence, t } from '@teal/i18n';
import { modelHref } from '../models/modelHref';
import { useModels } from '../models/useModels';
import { addHref, importHref, pageHref } from '../navigation/hrefs';
import { useRolloutRight } from '../rollouts/useRolloutRight';
import { useSession } from '../session/useSession';
import { useStore } from '../shell/Store';
import { useTeams } from '../teams/useTeams';
import { SCHEMES } from '../theme/schemes';
import { type Command, type CommandGroup, matching } from './command';
import { overlay } from './overlay';
import { pageCommands } from './pageCommands';

const MOST_IN_GROUP = 8;

const CREATIONS = [
  {
    id: 'add',
    wording: (name: string): string => t`Add ${name}`,
    of: 'label',
    icon: IconPlus,
    href: addHref,
  },
  {
    id: 'import',
    wording: (name: string): string => t`Import ${name}`,
    of: 'labelPlural',
    icon: IconUpload,
    href: importHref,
  },
] as const;

const wordsOf = (text: string): string[] => text.trim().toLowerCase().split(/\s+/);

/** The verb is looked for in the first word, unless the language puts the name first. */
function isVerbTyped(text: string, wording: (name: string) => string): boolean {
  const typed = wordsOf(text).slice(0, wording('*').startsWith('*') ? undefined : 1);
  return wordsOf(wording('')).some((verb) => typed.some((word) => verb.startsWith(word)));
}

function usePages(): Command[] {
  const { user } = useSession();
  const teams = useTeams().data;
  const managesPeople = teams?.managesPeople ?? user?.superuser === true;
  const pages: [label: string, path: string, offered: boolean][] = [
    [t`Home`, '/', true],
    [t`Jobs`, '/jobs', true],
    [t`Audit log`, '/audit', true],
    [t`People`, '/people', managesPeople],
    [t`Teams`, '/teams', managesPeople || Boolean(teams?.teams.length)],
    [t`Rollouts`, '/rollouts', useRolloutRight() !== 'none'],
    [t`Approvals`, '/approvals', true],
    [t`Security`, '/account/security', true],
    [t`API tokens`, '/account/tokens', true],
  ];
  return pages.flatMap(([label, path, offered]) =>
    offered ? { id: path, label, icon: IconArrowRight, target: pageHref(path) } : [],
  );
}

/** What the palette can offer without asking the server. */
export function useLocalCommands(text: string, current: string | undefined): CommandGroup[] {
  const models = useModels().data?.filter(({ inMenu }) => inMenu) ?? [];
  const offer = useStore(pageCommands).at(-1);
  const { setColorScheme } = useMantineColorScheme();
  const typed = text.trim() !== '';

  // Someone who types a model's name wants its list or its rows, so these wait for their verb.
  const creations = CREATIONS.filter(({ wording }) => isVerbTyped(text, wording));
  const creating = models
    .filter(({ key, permissions }) => permissions.add && (typed || key === current))
    .flatMap((model) =>
      creations.map(({ id, wording, of, icon, href }): Command => ({
        id: `${id} ${model.key}`,
        label: wording(inSentence(model[of])),
        icon,
        target: href(model.key),
      })),
    );
  const groups: Record<string, Command[]> = {
    ...(offer && {
      [offer.heading]: offer.labels.map((label, index) => ({
        id: `action ${index}`,
        label,
        icon: IconBolt,
        target: () => offer.run(index),
      })),
    }),
    [t`Models`]: models
      .filter(({ isLink }) => typed || !isLink)
      .map((model) => ({
        id: `model ${model.key}`,
        label: model.labelPlural,
        detail: model.appLabel,
        icon: IconTable,
        target: modelHref(model),
      })),
    [t`Create`]: creating,
    [t`Pages`]: usePages(),
    [t`Preferences`]: [
      {
        id: 'shortcuts',
        label: t`Keyboard shortcuts`,
        icon: IconKeyboard,
        target: () => overlay.set('shortcuts'),
      },
      ...SCHEMES.map(({ scheme, label, Glyph }) => ({
        id: scheme,
        label,
        detail: t`Theme`,
        icon: Glyph,
        target: () => setColorScheme(scheme),
      })),
    ],
  };
  return Object.entries(groups).map(([heading, commands]) => ({
    heading,
    commands: matching(commands, text).slice(0, heading === offer?.heading ? undefined : MOST_IN_GROUP),
  }));
}
