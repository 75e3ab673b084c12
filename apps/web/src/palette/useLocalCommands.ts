import { useMantineColorScheme } from '@mantine/core';
import { IconArrowRight, IconBolt, IconKeyboard, IconPlus, IconTable, IconUpload } from '@tabler/icons-react';
import { modelHref } from '../models/modelHref';
import { useModels } from '../models/useModels';
import { inSentence } from '../models/wording';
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

function usePages(): Command[] {
  const { user } = useSession();
  const teams = useTeams().data;
  const managesPeople = teams?.managesPeople ?? user?.superuser === true;
  const pages: [label: string, path: string, offered: boolean][] = [
    ['Home', '/', true],
    ['Jobs', '/jobs', true],
    ['Audit log', '/audit', true],
    ['People', '/people', managesPeople],
    ['Teams', '/teams', managesPeople || Boolean(teams?.teams.length)],
    ['Rollouts', '/rollouts', useRolloutRight() !== 'none'],
    ['Approvals', '/approvals', true],
    ['Security', '/account/security', true],
    ['API tokens', '/account/tokens', true],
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

  const creating = models.flatMap(({ key, label, labelPlural, permissions }): Command[] =>
    permissions.add && (typed || key === current)
      ? [
          { id: `add ${key}`, label: `Add ${inSentence(label)}`, icon: IconPlus, target: addHref(key) },
          {
            id: `import ${key}`,
            label: `Import ${inSentence(labelPlural)}`,
            icon: IconUpload,
            target: importHref(key),
          },
        ]
      : [],
  );
  // Someone who types a model's name wants its list or its rows, so these wait for their verb.
  const isVerbTyped = ({ label }: Command): boolean =>
    label.toLowerCase().startsWith(text.trim().toLowerCase().split(/\s/)[0] ?? '');
  const groups: Record<string, Command[]> = {
    ...(offer && {
      [offer.heading]: offer.labels.map((label, index) => ({
        id: `action ${index}`,
        label,
        icon: IconBolt,
        target: () => offer.run(index),
      })),
    }),
    Models: models
      .filter(({ isLink }) => typed || !isLink)
      .map((model) => ({
        id: `model ${model.key}`,
        label: model.labelPlural,
        detail: model.appLabel,
        icon: IconTable,
        target: modelHref(model),
      })),
    Create: creating.filter(isVerbTyped),
    Pages: usePages(),
    Preferences: [
      {
        id: 'shortcuts',
        label: 'Keyboard shortcuts',
        icon: IconKeyboard,
        target: () => overlay.set('shortcuts'),
      },
      ...SCHEMES.map(({ scheme, label, Glyph }) => ({
        id: scheme,
        label,
        detail: 'Theme',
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
