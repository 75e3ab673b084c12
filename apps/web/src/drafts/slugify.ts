/** Letters that are more than a Latin one with an accent, each followed by its spelling. */
const SPELLINGS = new Map(
  [
    /* eslint-disable teal/translated -- letters and their spellings */
    'ßss æae œoe øo đd ðd þth łl ħh ıi',
    'αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo',
    'аa бb вv гg ґg дd еe єye жzh зz иi іi кk лl мm нn оo пp рr сs тt уu фf хh цts чch шsh щshch ъ ыy ь эe юyu яya',
    /* eslint-enable teal/translated */
  ]
    .flatMap((line) => line.split(' '))
    .map((pair) => [pair.charAt(0), pair.slice(1)]),
);

export function slugify(text: string, maxLength?: number): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .replace(/\p{L}/gu, (letter) => SPELLINGS.get(letter) ?? letter)
    .replace(/[^a-z0-9_]+/g, '-')
    .replace(/^-/, '')
    .slice(0, maxLength)
    .replace(/-$/, '');
}
