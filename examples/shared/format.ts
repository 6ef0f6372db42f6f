// Numbers, short enough for a column.

/** `512K`, `1.5G`. */
export function formatBytes(bytes: number): string {
  let value = bytes / 1024, unit = 0;
  for (; value >= 999.5 && unit < 4; unit++) value /= 1024;
  return value.toFixed(unit > 0 && value < 99.95 ? 1 : 0) + "KMGTP"[unit];
}

/** `3:07`, `2:03:07`, `12d03h`. */
export function formatDuration(total: number): string {
  const two = (value: number) => String(Math.floor(value)).padStart(2, "0");
  const hours = Math.floor(total / 3600), minutes = Math.floor(total / 60) % 60;
  if (hours >= 100) return `${Math.floor(hours / 24)}d${two(hours % 24)}h`;
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(total % 60)}`;
}
