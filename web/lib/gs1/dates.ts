/** GS1 places a two-digit year from 49 years before the present to 50 years after it. */
function fullYear(twoDigits: number): number {
  const earliest = new Date().getFullYear() - 49;
  return earliest + ((twoDigits - (earliest % 100) + 100) % 100);
}

/** The date that `digits` starts with, as YYYY-MM-DD, or undefined if there is no such day. */
export function leadingDate(digits: string, yearDigits: 2 | 4): string | undefined {
  const written = Number(digits.slice(0, yearDigits));
  const year = yearDigits === 2 ? fullYear(written) : written;
  const month = Number(digits.slice(yearDigits, yearDigits + 2));
  const day = Number(digits.slice(yearDigits + 2, yearDigits + 4));
  const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
  if (month < 1 || month > 12 || day > lastDay) return undefined;

  // Day 00 leaves the day open, which the standard reads as the month's last.
  const pad = (value: number, length: number) => String(value).padStart(length, '0');
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day || lastDay, 2)}`;
}
