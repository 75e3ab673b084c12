export function decodeEscapes(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Gathers a string from its runs, without the reading aids that Japanese text carries. */
export class RichText {
  private gathered = '';
  private inText = false;
  private inReadingAid = false;

  open(tag: string): void {
    if (tag === 'rPh') this.inReadingAid = true;
    else if (tag === 't') this.inText = !this.inReadingAid;
  }

  text(text: string): void {
    if (this.inText) this.gathered += text;
  }

  close(tag: string): void {
    if (tag === 'rPh') this.inReadingAid = false;
    else if (tag === 't') this.inText = false;
  }

  take(): string {
    const text = decodeEscapes(this.gathered);
    this.gathered = '';
    return text;
  }
}
