import { tAs } from '@teal/i18n';

/** A Windows code page, and what words look like in the languages that are saved in it. */
export interface CodePage {
  readonly name: string;
  readonly label: () => string;
  readonly script: 'latin' | 'other' | 'multi-byte';
  /** What chardet calls it. */
  readonly detected: RegExp;
  /** One for each language: a real word fits at least one. */
  readonly words: readonly RegExp[];
}

/** `never` has the places in which those languages do not put a letter, but a misread byte does. */
function latin(alphabets: string, never = '$.'): Pick<CodePage, 'script' | 'words'> {
  const word = (letters: string): RegExp =>
    new RegExp(`^(?!.*(?:${never}))(?=.*[a-z]|.$)[a-z${letters}]+$`, 'iu');
  return { script: 'latin', words: alphabets.split(' ').map(word) };
}

const other = (letters: string): Pick<CodePage, 'script' | 'words'> => ({
  script: 'other',
  words: [new RegExp(`^[${letters}]+$`, 'u')],
});

const multiByte = (letters: string): Pick<CodePage, 'script' | 'words'> => ({
  script: 'multi-byte',
  words: [new RegExp(`^[\\w${letters}]+$`, 'u')],
});

export const WESTERN: CodePage = {
  name: 'windows-1252',
  label: () => tAs('character encoding')`Western European`,
  detected: /1252|8859-1$/,
  ...latin(
    'àâæçéèêëîïôœùûüÿ äöüßé áéíóúüñºª áâãàçéêíóôõúºª àèéìòóù àçèéíïòóúü æøåé åäöéšž',
    '[aeo]è|è[aeiou]|iæ$|[^aeiou]ë|ç[eilr]|ñ[^aeiouáéíóú]|ñ$|õ[^e]|[ìù].|à[^lsnrb]|î[^tlnc]|œ[^uidln]',
  ),
};

export const CODE_PAGES: readonly CodePage[] = [
  WESTERN,
  {
    name: 'windows-1250',
    label: () => tAs('character encoding')`Central European`,
    detected: /1250|8859-2$/,
    ...latin(
      'áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ',
      'ń[aeiou]|ř[bcdfghjklmnprstv](?<![aeiouáéíý]..)|[bcdfghjklmnpstv]č[bcdfghjlmprstv]|rčm|lčn|ăo|ę[tm]e',
    ),
  },
  {
    name: 'windows-1254',
    label: () => tAs('character encoding')`Turkish`,
    detected: /1254|8859-9$/,
    ...latin('çğıİöşüâîû'),
  },
  {
    name: 'windows-1257',
    label: () => tAs('character encoding')`Baltic`,
    detected: /1257/,
    ...latin('ąčęėįšųūž āčēģīķļņšūž äöõüšž', '[aeo]ė|ē[aou]'),
  },
  {
    name: 'windows-1251',
    label: () => tAs('character encoding')`Cyrillic`,
    detected: /1251/,
    ...other('\\p{sc=Cyrillic}'),
  },
  {
    name: 'windows-1253',
    label: () => tAs('character encoding')`Greek`,
    detected: /1253|8859-7$/,
    ...other('\\p{sc=Greek}'),
  },
  {
    name: 'windows-1255',
    label: () => tAs('character encoding')`Hebrew`,
    detected: /1255|8859-8/,
    ...other('\\p{sc=Hebrew}'),
  },
  {
    name: 'windows-1256',
    label: () => tAs('character encoding')`Arabic`,
    detected: /1256/,
    ...other('\\p{scx=Arabic}'),
  },
  {
    name: 'windows-874',
    label: () => tAs('character encoding')`Thai`,
    detected: /874/,
    ...other('\\p{sc=Thai}'),
  },
  {
    name: 'gb18030',
    label: () => tAs('character encoding')`Simplified Chinese`,
    detected: /GB18030/,
    ...multiByte('\\p{scx=Han}'),
  },
  {
    name: 'big5',
    label: () => tAs('character encoding')`Traditional Chinese`,
    detected: /Big5/,
    ...multiByte('\\p{scx=Han}'),
  },
  {
    name: 'shift_jis',
    label: () => tAs('character encoding')`Japanese`,
    detected: /Shift_JIS/,
    ...multiByte('\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}'),
  },
  {
    name: 'euc-kr',
    label: () => tAs('character encoding')`Korean`,
    detected: /EUC-KR/,
    ...multiByte('\\p{sc=Hangul}'),
  },
];
