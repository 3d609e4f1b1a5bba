const ZERO = 0x30;

/** A growing run of ASCII bytes. Most of a STEP file is coordinates, and strings for those would cost most of its time. */
export class Ascii {
  private bytes = new Uint8Array(1 << 16);
  length = 0;

  text(text: string): void {
    this.makeRoom(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[this.length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  /** From 0 to 2³¹ − 1, with leading zeros up to `width` digits. */
  integer(value: number, width = 1): void {
    let digits = width;
    while (value >= POWERS[digits]) digits++;
    this.makeRoom(digits);
    for (let i = digits - 1, rest = value | 0; i >= 0; i--, rest = (rest / 10) | 0)
      this.bytes[this.length + i] = ZERO + (rest % 10);
    this.length += digits;
  }

  /** Less than 2³¹ in size. Rounded to twelve decimals, with its point and without trailing zeros. */
  decimal(value: number): void {
    const size = Math.abs(value) + 0.5e-12;
    const whole = Math.floor(size);
    const millionths = Math.floor((size - whole) * 1e6);
    if (value < 0 && size >= 1e-12) this.text('-');
    this.integer(whole);
    this.text('.');
    this.integer(millionths, 6);
    this.integer(Math.floor(((size - whole) * 1e6 - millionths) * 1e6), 6);
    while (this.bytes[this.length - 1] === ZERO) this.length--;
  }

  /** The bytes so far, which are then forgotten. */
  take(): Uint8Array {
    const bytes = this.bytes.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  private makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const bytes = new Uint8Array(2 * (this.length + more));
    bytes.set(this.bytes);
    this.bytes = bytes;
  }
}

const POWERS = Array.from({ length: 11 }, (_, digits) => 10 ** digits);
