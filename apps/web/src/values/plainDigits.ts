const FULL_WIDTH = /[\uff01-\uff5e]/g;
const ARABIC_DIGIT = /[\u0660-\u0669\u06f0-\u06f9]/g;
const DIRECTION_MARK = /[\u061c\u200e\u200f]/g;

/** Typed or pasted digits, signs and spaces in ASCII. Unicode's own normal form would turn 10² into 102. */
export function plainDigits(text: string): string {
  return text
    .replace(FULL_WIDTH, (sign) => String.fromCharCode(sign.charCodeAt(0) - 0xfee0))
    .replace(ARABIC_DIGIT, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(DIRECTION_MARK, '')
    .replaceAll('\u2212', '-')
    .replaceAll('\u2019', "'")
    .replace(/\s/g, ' ')
    .trim();
}
